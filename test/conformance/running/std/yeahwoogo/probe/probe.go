// Package probe appends what happens to the file $YEAHWOOGO_RECORD, one JSON object a line. Each line is written at
// once, so a program may be killed. Package net imports the probe, so the probe can import very little.
package probe

import (
	"os"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"unsafe"
)

// A request is kept where the runtime keeps profile labels, because a new goroutine inherits those.
type request struct {
	noLabels [4]uintptr
	name     string
}

//go:linkname setLabels runtime/pprof.runtime_setProfLabel
func setLabels(unsafe.Pointer)

//go:linkname labels runtime/pprof.runtime_getProfLabel
func labels() unsafe.Pointer

type call struct {
	callee int
	caller uintptr
	labels unsafe.Pointer
}

var (
	record, _ = os.OpenFile(os.Getenv("YEAHWOOGO_RECORD"), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o644)

	lock     sync.RWMutex
	seen     = map[call]bool{}
	requests = map[unsafe.Pointer]*request{}
	owned    = map[string]bool{}
)

// Enter records the call of the function that calls Enter, once for each call site and request.
func Enter(function int) {
	var caller [1]uintptr
	runtime.Callers(3, caller[:])
	key := call{function, caller[0], labels()}
	lock.RLock()
	known := seen[key]
	lock.RUnlock()
	if known {
		return
	}
	frame, _ := runtime.CallersFrames([]uintptr{key.caller}).Next()
	place := frame.File + ":" + strconv.Itoa(frame.Line)
	if frame.Function == "runtime.goexit" {
		// All goroutines start from this one address, so it cannot stand for a call site.
		place = creator()
	} else {
		lock.Lock()
		seen[key] = true
		lock.Unlock()
	}
	write("call", `"callee":`+strconv.Itoa(function)+`,"from":`+quote(place))
}

// creator gives the place of the go statement that started this goroutine.
func creator() string {
	stack := make([]byte, 4096)
	_, created, _ := strings.Cut(string(stack[:runtime.Stack(stack, false)]), "\ncreated by ")
	_, place, _ := strings.Cut(created, "\n\t")
	place, _, _ = strings.Cut(place, "\n")
	place, _, _ = strings.Cut(place, " +0x")
	return place
}

// Serve counts this goroutine, and those that it starts, to a request until done is called.
func Serve(name string) (done func()) {
	current, before := &request{name: name}, labels()
	lock.Lock()
	requests[unsafe.Pointer(current)] = current
	lock.Unlock()
	setLabels(unsafe.Pointer(current))
	return func() {
		write("served", `"text":""`)
		setLabels(before)
	}
}

// Effect records a statement or an outbound request with the call stack, innermost first.
func Effect(kind, text string) {
	callers := make([]uintptr, 256)
	frames := runtime.CallersFrames(callers[:runtime.Callers(2, callers)])
	var places []string
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		places = append(places, quote(frame.File+":"+strconv.Itoa(frame.Line)))
	}
	write(kind, `"text":`+quote(text)+`,"stack":[`+strings.Join(places, ",")+`]`)
}

// Own records that this process listens on an address.
func Own(network, address string) {
	lock.Lock()
	owned[address] = true
	lock.Unlock()
	write("listen", `"network":`+quote(network)+`,"text":`+quote(address))
}

// Owns says whether this process has listened on an address.
func Owns(address string) bool {
	lock.RLock()
	defer lock.RUnlock()
	return owned[address]
}

func write(kind, fields string) {
	lock.RLock()
	current := requests[labels()]
	lock.RUnlock()
	if current != nil {
		fields += `,"request":` + quote(current.name)
	}
	record.WriteString(`{"kind":"` + kind + `",` + fields + "}\n")
}

func quote(text string) string {
	quoted := []byte{'"'}
	for _, char := range []byte(text) {
		if char < ' ' || char == '"' || char == '\\' {
			quoted = append(quoted, '\\', 'u', '0', '0', "0123456789abcdef"[char>>4], "0123456789abcdef"[char&15])
		} else {
			quoted = append(quoted, char)
		}
	}
	return string(quoted) + `"`
}
