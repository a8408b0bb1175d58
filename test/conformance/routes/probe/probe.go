// Package probe lets a service report its routes, each with the functions that a request for it really ran.
package probe

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"runtime"
	"sync"
)

var (
	lock       sync.Mutex
	ran        []string
	parameters = regexp.MustCompile(`\{[^}]*\}|:\w+|\*\w*`)
)

// Mark notes that its caller ran.
func Mark() { mark(2) }

func mark(skip int) {
	pc, _, _, _ := runtime.Caller(skip)
	lock.Lock()
	defer lock.Unlock()
	ran = append(ran, runtime.FuncForPC(pc).Name())
}

// Report prints a route, with the marks since the last one.
func Report(method, host, path string) {
	lock.Lock()
	defer lock.Unlock()
	json.NewEncoder(os.Stdout).Encode(map[string]any{"method": method, "host": host, "path": path, "ran": ran})
	ran = nil
}

// Request makes a request that fits a route.
func Request(method, host, path string) *http.Request {
	if method == "ANY" {
		method = http.MethodPatch
	}
	request := httptest.NewRequest(method, parameters.ReplaceAllString(path, "7"), nil)
	if host != "" {
		request.Host = host
	}
	return request
}

// Try sends a request for a route, and reports it.
func Try(handler http.Handler, method, host, path string) {
	handler.ServeHTTP(httptest.NewRecorder(), Request(method, host, path))
	Report(method, host, path)
}

// Forget drops the marks of a request that found no route.
func Forget() {
	lock.Lock()
	defer lock.Unlock()
	ran = nil
}
