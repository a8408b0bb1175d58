// Prints the package-level constants of the given packages, with the types and values that go/types gives them.
package main

import (
	"encoding/json"
	"go/build"
	"go/constant"
	"go/importer"
	"go/token"
	"go/types"
	"log"
	"os"
	"strconv"
)

// spelled gives a float as the fraction that it is, so that no rounding is compared.
func spelled(value constant.Value) string {
	switch value.Kind() {
	case constant.Float:
		if constant.Num(value).Kind() == constant.Unknown {
			return "inexact"
		}
		return constant.Num(value).ExactString() + "/" + constant.Denom(value).ExactString()
	case constant.Complex:
		return spelled(constant.ToFloat(constant.Real(value))) + " " + spelled(constant.ToFloat(constant.Imag(value)))
	case constant.String:
		return strconv.Quote(constant.StringVal(value))
	}
	return value.ExactString()
}

func main() {
	build.Default.CgoEnabled = false
	loader := importer.ForCompiler(token.NewFileSet(), "source", nil)
	all := map[string]map[string]string{}
	for _, path := range os.Args[1:] {
		loaded, err := loader.Import(path)
		if err != nil {
			log.Fatal(err)
		}
		all[path] = map[string]string{}
		for _, name := range loaded.Scope().Names() {
			declared, ok := loaded.Scope().Lookup(name).(*types.Const)
			if !ok {
				continue
			}
			value, info := declared.Val(), declared.Type().Underlying().(*types.Basic).Info()
			if info&types.IsFloat != 0 {
				value = constant.ToFloat(value)
			} else if info&types.IsComplex != 0 {
				value = constant.ToComplex(value)
			}
			typeName := types.TypeString(types.Unalias(declared.Type()), (*types.Package).Name)
			all[path][name] = typeName + " = " + spelled(value)
		}
	}
	if err := json.NewEncoder(os.Stdout).Encode(all); err != nil {
		log.Fatal(err)
	}
}
