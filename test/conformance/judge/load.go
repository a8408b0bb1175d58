// Lists packages with the go command and type-checks them from source, so that nothing is compiled.

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"unsafe"
)

type listedPackage struct {
	ImportPath, Dir, Name, ForTest     string
	GoFiles, CgoFiles, CompiledGoFiles []string
	ImportMap                          map[string]string
	DepOnly                            bool
}

// path drops the " [p.test]" by which the go command tells a package's variants apart.
func (p *listedPackage) path() string {
	path, _, _ := strings.Cut(p.ImportPath, " ")
	return path
}

// list returns the packages and all that they import, each after its imports.
func list(root string, patterns []string, tests bool) ([]*listedPackage, error) {
	args := []string{"list", "-e", "-deps", "-compiled", "-pgo=off", fmt.Sprint("-test=", tests),
		"-json=ImportPath,Dir,Name,ForTest,GoFiles,CgoFiles,CompiledGoFiles,ImportMap,DepOnly", "--"}
	command := exec.Command("go", append(args, patterns...)...)
	command.Dir = root
	command.Env = append(os.Environ(), "PWD="+root, "GOOS=linux", "GOARCH=amd64", "CGO_ENABLED=1")
	command.Stderr = os.Stderr
	output, err := command.Output()
	// A missing C header fails the command, which has listed every package all the same.
	if len(output) == 0 && err != nil {
		return nil, fmt.Errorf("go list: %w", err)
	}
	var packages []*listedPackage
	for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
		listed := new(listedPackage)
		if err := decoder.Decode(listed); err != nil {
			return nil, err
		}
		packages = append(packages, listed)
	}
	return packages, nil
}

// judgedPackages picks one variant of each package that was asked for: the one with its tests, if any.
func judgedPackages(packages []*listedPackage) map[*listedPackage]bool {
	byPath := map[string]*listedPackage{}
	for _, p := range packages {
		testMain := p.Name == "main" && strings.HasSuffix(p.ImportPath, ".test")
		if p.DepOnly || testMain || p.Name == "" {
			continue
		}
		if byPath[p.path()] == nil || p.ForTest == p.path() {
			byPath[p.path()] = p
		}
	}
	judged := map[*listedPackage]bool{}
	for _, p := range byPath {
		judged[p] = true
	}
	return judged
}

type checkedPackage struct {
	fset  *token.FileSet
	types *types.Package
	files []*ast.File
	info  *types.Info
}

type loader struct {
	fset     *token.FileSet
	packages map[string]*types.Package
}

func newLoader() *loader {
	return &loader{token.NewFileSet(), map[string]*types.Package{"unsafe": types.Unsafe}}
}

type importer func(path string) (*types.Package, error)

func (i importer) Import(path string) (*types.Package, error) { return i(path) }

func (l *loader) check(p *listedPackage, bodies bool) *checkedPackage {
	checked := &checkedPackage{fset: l.fset, types: types.Unsafe}
	if p.ImportPath == "unsafe" || p.Name == "" {
		return checked
	}
	var problems []error
	for _, name := range sourcesOf(p) {
		file, err := parser.ParseFile(l.fset, filepath.Join(p.Dir, name), nil, parser.SkipObjectResolution)
		if err != nil {
			problems = append(problems, err)
		}
		if file != nil {
			checked.files = append(checked.files, file)
		}
	}
	config := &types.Config{
		IgnoreFuncBodies: !bodies,
		Sizes:            types.SizesFor("gc", "amd64"),
		Error:            func(err error) { problems = append(problems, err) },
		Importer: importer(func(path string) (*types.Package, error) {
			if mapped, ok := p.ImportMap[path]; ok {
				path = mapped
			}
			if found := l.packages[path]; found != nil {
				return found, nil
			}
			return nil, fmt.Errorf("package %s is missing", path)
		}),
	}
	files := slices.Clone(checked.files)
	if declarations := l.cgoDeclarations(p); declarations != nil {
		files = append(files, declarations)
		useCgoDeclarations(config)
	} else {
		config.FakeImportC = true
	}
	if bodies {
		checked.info = &types.Info{
			Types:      map[ast.Expr]types.TypeAndValue{},
			Defs:       map[*ast.Ident]types.Object{},
			Uses:       map[*ast.Ident]types.Object{},
			Selections: map[*ast.SelectorExpr]*types.Selection{},
		}
	}
	checked.types, _ = config.Check(p.path(), l.fset, files, checked.info)
	l.packages[p.ImportPath] = checked.types
	if bodies && len(problems) > 0 {
		fmt.Fprintf(os.Stderr, "judge: %s has %d errors, the first: %v\n", p.path(), len(problems), problems[0])
	}
	return checked
}

// sourcesOf orders files by name, tests last. That order numbers the init functions.
func sourcesOf(p *listedPackage) []string {
	var sources, tests []string
	for _, name := range slices.Sorted(slices.Values(slices.Concat(p.GoFiles, p.CgoFiles))) {
		if strings.HasSuffix(name, "_test.go") {
			tests = append(tests, name)
		} else if !filepath.IsAbs(name) {
			sources = append(sources, name)
		}
	}
	return append(sources, tests...)
}

// cgoDeclarations parses _cgo_gotypes.go, the first file that cgo made. It is nil where cgo failed.
func (l *loader) cgoDeclarations(p *listedPackage) *ast.File {
	made := slices.IndexFunc(p.CompiledGoFiles, filepath.IsAbs)
	if len(p.CgoFiles) == 0 || made < 0 {
		return nil
	}
	file, err := parser.ParseFile(l.fset, p.CompiledGoFiles[made], nil, parser.SkipObjectResolution)
	if err != nil {
		return nil
	}
	return file
}

// useCgoDeclarations makes go/types read C.x from cgo's declarations, so that files are checked as
// they were written and not as cgo rewrites them. The switch exists but is not exported.
func useCgoDeclarations(config *types.Config) {
	field := reflect.ValueOf(config).Elem().FieldByName("go115UsesCgo")
	*(*bool)(unsafe.Pointer(field.UnsafeAddr())) = true
}
