// Package flex turns the .l files of flex, lex and golex into specs.
//
// The spec cuts any input where flex would, as long as the actions do nothing
// but return a constant, change the start condition or call yymore. Any other
// action stays in the spec as a comment, and gets a warning.
package flex

import (
	"github.com/fagen/fagen/internal/compile"
	"github.com/fagen/fagen/internal/source"
)

// Import returns the spec for the file of the report, and adds to the report
// all that did not carry over. If it adds an error it returns "", and otherwise
// a spec that compiles with opts.
func Import(report *source.Report, opts compile.Options) string {
	f := read(report)
	if report.Errors() > 0 {
		return ""
	}
	p := newPlan(report, f)

	// Only the automata can tell which rules never win.
	draft := p.try(false, opts)
	if draft == nil {
		return ""
	}
	p.hide(draft)
	p.noteDefaultRule(draft)

	final := p.try(true, opts)
	if final == nil {
		return ""
	}
	return final.File.Text
}
