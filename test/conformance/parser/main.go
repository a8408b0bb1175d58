// Parser reads a JSON list of Go files' texts, and prints what go/parser makes of each.
package main

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"strings"
)

type verdict struct {
	Error        string        `json:"error"`
	Declarations []declaration `json:"declarations"`
}

type declaration struct {
	Keyword string `json:"keyword"`
	Names   string `json:"names"`
	Line    int    `json:"line"`
	EndLine int    `json:"endLine"`
	Idents  int    `json:"idents"`
	Calls   int    `json:"calls"`
	Blocks  int    `json:"blocks"`
}

func main() {
	var texts []string
	if err := json.NewDecoder(os.Stdin).Decode(&texts); err != nil {
		fmt.Fprintln(os.Stderr, "parser:", err)
		os.Exit(1)
	}
	verdicts := make([]verdict, len(texts))
	for i, text := range texts {
		verdicts[i] = parse(text)
	}
	json.NewEncoder(os.Stdout).Encode(verdicts)
}

func parse(text string) verdict {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "p.go", text, parser.SkipObjectResolution)
	if err != nil {
		return verdict{Error: err.Error()}
	}
	found := []declaration{}
	add := func(keyword string, node ast.Node, idents ...*ast.Ident) {
		names := make([]string, len(idents))
		for i, ident := range idents {
			names[i] = ident.Name
		}
		each := count(node)
		each.Keyword, each.Names = keyword, strings.Join(names, ",")
		each.Line, each.EndLine = files.PositionFor(node.Pos(), false).Line, files.PositionFor(node.End()-1, false).Line
		found = append(found, each)
	}
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			add("func", decl, decl.Name)
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					add("type", spec, spec.Name)
				case *ast.ValueSpec:
					add(decl.Tok.String(), spec, spec.Names...)
				}
			}
		}
	}
	return verdict{Declarations: found}
}

// count leaves out the braces of switch and select, which hold clauses and are no block of ours.
func count(root ast.Node) (counts declaration) {
	ast.Inspect(root, func(node ast.Node) bool {
		switch node.(type) {
		case *ast.Ident:
			counts.Idents++
		case *ast.CallExpr:
			counts.Calls++
		case *ast.BlockStmt:
			counts.Blocks++
		case *ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.SelectStmt:
			counts.Blocks--
		}
		return true
	})
	return counts
}
