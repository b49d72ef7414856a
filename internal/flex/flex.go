// Package flex turns the .l files of flex, lex and golex into specs.
//
// The spec cuts any input where flex would, as long as the actions do nothing
// but return a constant, change the start condition or call yymore. Any other
// action stays in the spec as a comment, and gets a warning.
package flex

import (
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
)

// Import returns the spec for the file of the report, which compiles with opts,
// and adds to the report all that did not carry over. If there can be no spec,
// it returns "" and adds only the errors.
func Import(report *source.Report, opts compile.Options) string {
	found := &source.Report{File: report.File}
	spec := convert(found, opts)
	for _, d := range found.Diagnostics() {
		if d.Severity == source.Error || found.Errors() == 0 {
			add(report, d)
		}
	}
	return spec
}

func add(report *source.Report, d *source.Diagnostic) {
	tell := report.Notef
	switch d.Severity {
	case source.Error:
		tell = report.Errorf
	case source.Warning:
		tell = report.Warnf
	}
	tell(d.Pos, "%s", d.Message).Remedy = d.Remedy
}

func convert(report *source.Report, opts compile.Options) string {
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
