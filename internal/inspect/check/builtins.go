package check

import (
	"go/types"
	"slices"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
)

// HiddenBuiltins adds an error for each of Go's predeclared names that the scanner
// for p needs and its package declares anew. Only writing the scanner shows which
// it needs, so this is for a command that does not write it anyway.
func HiddenBuiltins(report *source.Report, p *compile.Program, to Destination, opts gen.Options) error {
	if !slices.ContainsFunc(types.Universe.Names(), to.Scope.Has) {
		return nil
	}
	needed := map[string]bool{}
	opts.Package, opts.Taken = "p", func(name string) bool {
		needed[name] = true
		return false
	}
	if _, err := gen.Generate((*gen.Lexer)(p.Lexer), opts); err != nil {
		return err
	}
	for _, name := range types.Universe.Names() {
		if needed[name] && to.Scope.Has(name) {
			report.Errorf(0, "the scanner needs Go's own %s, but %s declares another", name, to.Scope[name].File).
				Fix("rename that one, or generate the scanner into a package of its own")
		}
	}
	return nil
}
