package probe

import (
	"net"
	"net/http"
	"strings"
)

var matched []string

// Served is Mark for a handler of net/http. It also notes the pattern that matched, with what was stripped on the way.
func Served(r *http.Request) {
	mark(2)
	if !strings.Contains(r.Pattern, "/") {
		return
	}
	method, rest, found := strings.Cut(r.Pattern, " ")
	if !found {
		method, rest = "ANY", r.Pattern
	}
	slash := strings.Index(rest, "/")
	lock.Lock()
	defer lock.Unlock()
	matched = []string{method, rest[:slash], strings.TrimSuffix(r.RequestURI, r.URL.Path) + rest[slash:]}
}

// Explore asks a server on loopback for each path, with several methods and hosts, and reports the routes that answer.
func Explore(server *http.Server, paths []string) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		panic(err)
	}
	go server.Serve(listener)
	defer server.Close()
	for _, path := range paths {
		for _, method := range []string{"GET", "POST", "PUT", "PATCH", "DELETE"} {
			for _, host := range []string{"example.com", "files.example.com"} {
				request, _ := http.NewRequest(method, "http://"+listener.Addr().String()+path, nil)
				request.Host = host
				response, err := http.DefaultClient.Do(request)
				if err != nil {
					panic(err)
				}
				response.Body.Close()
				lock.Lock()
				route := matched
				if matched = nil; route == nil {
					ran = nil
				}
				lock.Unlock()
				if route != nil {
					Report(route[0], route[1], route[2])
				}
			}
		}
	}
}
