// Judge prints, one JSON object a line, what go/types says of every call in some packages.
//
//	judge [-tests] FOLDER PATTERN...
//
// The target is linux/amd64 with cgo. Blind to what a function value holds, as go/types is.
package main

import (
	"bufio"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
)

func main() {
	tests := flag.Bool("tests", false, "judge test files too")
	flag.Parse()
	if flag.NArg() < 2 {
		fmt.Fprintln(os.Stderr, "usage: judge [-tests] FOLDER PATTERN...")
		os.Exit(2)
	}
	if err := run(flag.Arg(0), flag.Args()[1:], *tests); err != nil {
		fmt.Fprintln(os.Stderr, "judge:", err)
		os.Exit(1)
	}
}

func run(folder string, patterns []string, tests bool) error {
	root, err := filepath.Abs(folder)
	if err != nil {
		return err
	}
	if root, err = filepath.EvalSymlinks(root); err != nil {
		return err
	}
	packages, err := list(root, patterns, tests)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(os.Stdout)
	encoder := json.NewEncoder(out)
	loader := newLoader()
	judged := judgedPackages(packages)
	if len(judged) == 0 {
		return fmt.Errorf("no package matches %v in %s", patterns, root)
	}
	for _, listed := range packages {
		checked := loader.check(listed, judged[listed])
		if !judged[listed] {
			continue
		}
		for _, call := range callsOf(checked, root) {
			if err := encoder.Encode(call); err != nil {
				return err
			}
		}
	}
	return out.Flush()
}
