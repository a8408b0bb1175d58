// Package probe reports which function a command line ran.
package probe

import (
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
)

var ran string

// Ran records its caller. Every handler is written on one line, so that line is the handler's.
func Ran() error {
	_, file, line, _ := runtime.Caller(1)
	ran = fmt.Sprintf("%s:%d", filepath.Base(file), line)
	return nil
}

// Try prints a command line and the handler that running it reached, or "-".
func Try(line []string, run func()) {
	ran = "-"
	run()
	fmt.Println("command", strings.Join(line, " "), ran)
}
