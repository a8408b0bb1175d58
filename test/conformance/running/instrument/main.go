// Instrument makes every function of a module report that it runs, and hooks the standard library.
//
//	instrument MODULE STD GOROOT OUT
//
// MODULE is rewritten in place, so give it a copy. STD holds the files that are added to the standard library. OUT gets
// functions.json, and overlay.json for the go command. No line moves, so positions at run time are those of the source.
package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// A function is numbered by its index in functions.json.
type function struct {
	File    string `json:"file"`
	Line    int    `json:"line"`
	EndLine int    `json:"endLine"`
	// Later holds its go and defer statements. The runtime places their calls elsewhere than at the parenthesis.
	Later []laterCall `json:"later,omitempty"`
}

type laterCall struct {
	Deferred      bool `json:"deferred"`
	StatementLine int  `json:"statementLine"`
	Line          int  `json:"line"`
}

type insertion struct {
	offset int
	text   string
}

func main() {
	if len(os.Args) != 5 {
		fmt.Fprintln(os.Stderr, "usage: instrument MODULE STD GOROOT OUT")
		os.Exit(2)
	}
	if err := run(os.Args[1], os.Args[2], os.Args[3], os.Args[4]); err != nil {
		fmt.Fprintln(os.Stderr, "instrument:", err)
		os.Exit(1)
	}
}

func run(module, std, goroot, out string) error {
	overlay, err := hookStandardLibrary(std, filepath.Join(goroot, "src"), out)
	if err != nil {
		return err
	}
	if err := writeJSON(filepath.Join(out, "overlay.json"), map[string]any{"Replace": overlay}); err != nil {
		return err
	}
	functions := []function{}
	err = filepath.WalkDir(module, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() && (entry.Name() == "vendor" || entry.Name() == "testdata") {
			return filepath.SkipDir
		}
		if !entry.Type().IsRegular() || !strings.HasSuffix(path, ".go") {
			return nil
		}
		functions, err = instrumentFile(module, path, functions)
		return err
	})
	if err != nil {
		return err
	}
	return writeJSON(filepath.Join(out, "functions.json"), functions)
}

func instrumentFile(module, path string, functions []function) ([]function, error) {
	source, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	// A line directive would make the runtime report positions in another file.
	source = bytes.ReplaceAll(source, []byte("\n//line "), []byte("\n// line "))
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, path, source, parser.SkipObjectResolution)
	if err != nil {
		// The compiler will report the error if the file is part of the build.
		return functions, nil
	}
	relative, _ := filepath.Rel(module, path)
	insertions := []insertion{{fset.Position(file.Name.End()).Offset, `; import yeahwoogoProbe "yeahwoogo/probe"`}}
	ast.Inspect(file, func(node ast.Node) bool {
		var body *ast.BlockStmt
		switch node := node.(type) {
		case *ast.FuncDecl:
			body = node.Body
		case *ast.FuncLit:
			body = node.Body
		}
		if body != nil {
			line := fset.Position(node.Pos()).Line
			found := function{filepath.ToSlash(relative), line, fset.Position(node.End()).Line, laterCalls(fset, body)}
			enter := fmt.Sprintf("yeahwoogoProbe.Enter(%d);", len(functions))
			insertions = append(insertions, insertion{fset.Position(body.Lbrace).Offset + 1, enter})
			functions = append(functions, found)
		}
		return true
	})
	if len(insertions) == 1 {
		return functions, nil
	}
	return functions, os.WriteFile(path, insert(source, insertions), 0o644)
}

func laterCalls(fset *token.FileSet, body *ast.BlockStmt) (calls []laterCall) {
	line := func(position token.Pos) int { return fset.Position(position).Line }
	ast.Inspect(body, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.GoStmt:
			calls = append(calls, laterCall{false, line(node.Go), line(node.Call.Lparen)})
		case *ast.DeferStmt:
			calls = append(calls, laterCall{true, line(node.Defer), line(node.Call.Lparen)})
		}
		_, isLiteral := node.(*ast.FuncLit)
		return !isLiteral
	})
	return calls
}

func insert(source []byte, insertions []insertion) []byte {
	slices.SortFunc(insertions, func(a, b insertion) int { return a.offset - b.offset })
	var result []byte
	done := 0
	for _, each := range insertions {
		result = append(append(result, source[done:each.offset]...), each.text...)
		done = each.offset
	}
	return append(result, source[done:]...)
}

func writeJSON(path string, value any) error {
	text, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return os.WriteFile(path, text, 0o644)
}
