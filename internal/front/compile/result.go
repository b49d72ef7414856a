package compile

import (
	"sync"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/scanner"
)

// A Result is what remains of a compilation once the automata of single rules
// are no longer wanted. Package fagen defines its Lexer as this type. So the
// command, which looks further into a program than that package lets it, can
// convert a Result to a Lexer.
type Result struct {
	lexer  *gen.Lexer
	report *source.Report
	tables func() (*scanner.Spec, error)
}

// Result returns that of a program whose report has no error.
func (p *Program) Result(report *source.Report) *Result {
	return &Result{p.Lexer, report, sync.OnceValues(p.Lexer.Load)}
}

// Lexer returns what package gen needs.
func (r *Result) Lexer() *gen.Lexer { return r.lexer }

// Report returns the warnings.
func (r *Result) Report() *source.Report { return r.report }

// Tables returns what a scanner needs to run without being generated. The first call builds them.
func (r *Result) Tables() (*scanner.Spec, error) { return r.tables() }
