// Names the caller and the callee of each call in a checked package.

package main

import (
	"fmt"
	"go/ast"
	"go/types"
	"path/filepath"
	"regexp"
	"strings"
)

type call struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Caller string `json:"caller"`
	// Callee is null unless Kind is static or interface.
	Callee *string `json:"callee"`
	// Kind is static, interface, dynamic, cgo, or unknown where the code does not type-check.
	Kind string `json:"kind"`
	// Package is the callee's.
	Package string `json:"package,omitempty"`
	// Form says how the call is written, to group misses by.
	Form string `json:"form"`
}

func callsOf(p *checkedPackage, root string) []call {
	var calls []call
	inits := 0
	// go/types gives all blank functions one name. The product numbers them from the second on.
	blanks := map[string]int{}
	for _, file := range p.files {
		for _, declaration := range file.Decls {
			caller := p.types.Path() + ".init"
			if function, ok := declaration.(*ast.FuncDecl); ok {
				if function.Recv == nil && function.Name.Name == "init" {
					inits++
					caller = fmt.Sprintf("%s#%d", caller, inits)
				} else if object, ok := p.info.Defs[function.Name].(*types.Func); ok {
					caller = idOf(object)
					if object.Name() == "_" {
						owner := strings.Replace(caller, "(*", "(", 1)
						if blanks[owner]++; blanks[owner] > 1 {
							caller = fmt.Sprintf("%s#%d", caller, blanks[owner])
						}
					}
				}
			}
			ast.Inspect(declaration, func(node ast.Node) bool {
				expr, ok := node.(*ast.CallExpr)
				if !ok {
					return true
				}
				if found, ok := classify(p.info, expr); ok {
					position := p.fset.PositionFor(expr.Lparen, false)
					relative, _ := filepath.Rel(root, position.Filename)
					found.File, found.Line, found.Column = filepath.ToSlash(relative), position.Line, position.Column
					found.Caller = caller
					calls = append(calls, found)
				}
				return true
			})
		}
	}
	return calls
}

var typeParameters = regexp.MustCompile(`\[.*\]`)

func idOf(function *types.Func) string {
	return typeParameters.ReplaceAllString(function.Origin().FullName(), "")
}

// classify reports false for conversions and builtins, which are no calls.
func classify(info *types.Info, expr *ast.CallExpr) (call, bool) {
	fun := ast.Unparen(expr.Fun)
	known, typed := info.Types[fun]
	if known.IsType() || known.IsBuiltin() {
		return call{}, false
	}
	switch indexed := fun.(type) {
	case *ast.IndexExpr:
		fun = ast.Unparen(indexed.X)
	case *ast.IndexListExpr:
		fun = ast.Unparen(indexed.X)
	}
	var object types.Object
	form := "function"
	switch named := fun.(type) {
	case *ast.Ident:
		object = info.Uses[named]
	case *ast.SelectorExpr:
		if isC(info, named.X) {
			return call{Kind: "cgo", Form: "C function"}, true
		}
		object, form = info.Uses[named.Sel], selectorForm(info, named)
	}
	function, ok := object.(*types.Func)
	if !ok {
		if !typed || known.Type == types.Typ[types.Invalid] {
			return call{Kind: "unknown", Form: shapeOf(info, fun)}, true
		}
		return call{Kind: "dynamic", Form: "value of " + shapeOf(info, fun)}, true
	}
	id := idOf(function)
	found := call{Callee: &id, Kind: "static", Form: form}
	if receiver := function.Signature().Recv(); receiver != nil && types.IsInterface(receiver.Type()) {
		found.Kind = "interface"
	}
	if function.Origin().FullName() != id || function.Signature().TypeParams().Len() > 0 {
		found.Form = "generic " + form
	}
	if function.Pkg() != nil {
		found.Package = function.Pkg().Path()
	}
	return found, true
}

func isC(info *types.Info, expr ast.Expr) bool {
	name, ok := expr.(*ast.Ident)
	if !ok {
		return false
	}
	imported, ok := info.Uses[name].(*types.PkgName)
	return ok && imported.Imported().Path() == "C"
}

func selectorForm(info *types.Info, selector *ast.SelectorExpr) string {
	selection := info.Selections[selector]
	switch {
	case selection == nil:
		return "imported function"
	case selection.Kind() == types.MethodExpr:
		return "method expression"
	}
	if _, ok := types.Unalias(selection.Recv()).(*types.TypeParam); ok {
		return "method of a type parameter"
	}
	if len(selection.Index()) > 1 {
		return "promoted method of " + shapeOf(info, selector.X)
	}
	return "method of " + shapeOf(info, selector.X)
}

func shapeOf(info *types.Info, expr ast.Expr) string {
	switch shape := ast.Unparen(expr).(type) {
	case *ast.Ident:
		if variable, ok := info.Uses[shape].(*types.Var); ok && variable.Pkg() != nil && variable.Parent() == variable.Pkg().Scope() {
			return "a package variable"
		}
		return "a local"
	case *ast.SelectorExpr:
		if info.Selections[shape] == nil {
			return "an imported variable"
		}
		return "a field"
	case *ast.CallExpr:
		return "a result"
	case *ast.IndexExpr:
		return "an element"
	default:
		return "a " + strings.TrimPrefix(fmt.Sprintf("%T", shape), "*ast.")
	}
}
