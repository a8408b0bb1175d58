// Usage runs a command and writes its wall time, processor time and peak memory to a file, as JSON.
//
//	usage FILE COMMAND ARGUMENT...
//
// The peak is that of the largest single process. Linux and macOS only.
package main

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"syscall"
	"time"
)

func main() {
	command := exec.Command(os.Args[2], os.Args[3:]...)
	command.Stdout, command.Stderr = os.Stdout, os.Stderr
	start := time.Now()
	err := command.Run()
	wall := time.Since(start)
	if err == nil {
		state := command.ProcessState
		mib := float64(state.SysUsage().(*syscall.Rusage).Maxrss) / 1024
		if runtime.GOOS == "darwin" {
			mib /= 1024
		}
		cpu := state.UserTime() + state.SystemTime()
		report := fmt.Sprintf(`{"ms":%f,"cpu":%f,"mib":%f}`, wall.Seconds()*1000, cpu.Seconds()*1000, mib)
		err = os.WriteFile(os.Args[1], []byte(report), 0o644)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
