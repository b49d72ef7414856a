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
	declared := slices.DeleteFunc(types.Universe.Names(), func(name string) bool { return !to.Scope.Has(name) })
	if len(declared) == 0 {
		return nil
	}
	generateBeside := func(taken ...string) error {
		opts.Package, opts.Taken = "p", func(name string) bool { return slices.Contains(taken, name) }
		_, err := gen.Generate((*gen.Lexer)(p.Lexer), opts)
		return err
	}
	if generateBeside(declared...) == nil {
		return nil
	}
	if err := generateBeside(); err != nil {
		return err
	}
	var harmless []string // the scanner may avoid one name by using another
	for _, name := range declared {
		if generateBeside(append(harmless, name)...) == nil {
			harmless = append(harmless, name)
			continue
		}
		report.Errorf(0, "the scanner needs Go's own %s, but %s declares another", name, to.Scope[name].File).
			Fix("rename that one, or generate the scanner into a package of its own")
	}
	return nil
}
