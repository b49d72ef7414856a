package fagen

import (
	"strings"

	"github.com/fagen/fagen/internal/front/source"
)

// A Diagnostic is an error or a warning about a place in a spec.
type Diagnostic struct {
	File         string // the name of the spec, or of a file that it includes
	Line, Column int    // from 1; a column is a character
	Warning      bool   // it does not keep the spec from compiling
	Message      string
	Remedy       string // what to do about it, or empty

	before, after string // the text of its line
}

// Error returns the place and the message, on one line.
func (d *Diagnostic) Error() string { return d.listing().Heading() }

// Detail returns the diagnostic as the command prints it: what Error returns,
// the line of the spec with a caret under the place, and the remedy.
func (d *Diagnostic) Detail() string { return strings.TrimSuffix(d.listing().String(), "\n") }

func (d *Diagnostic) listing() source.Listing {
	l := source.Listing{
		File: d.File, Line: d.Line, Column: d.Column, Severity: source.Error,
		Message: d.Message, Remedy: d.Remedy, Before: d.before, After: d.after,
	}
	if d.Warning {
		l.Severity = source.Warning
	}
	return l
}

func diagnostics(report *source.Report) (all []*Diagnostic) {
	for _, d := range report.Diagnostics() {
		l := report.File.List(d)
		all = append(all, &Diagnostic{
			File: l.File, Line: l.Line, Column: l.Column, Warning: l.Severity != source.Error,
			Message: l.Message, Remedy: l.Remedy, before: l.Before, after: l.After,
		})
	}
	return all
}

// A SpecError says why a spec does not compile.
type SpecError struct {
	// Diagnostics holds the errors and the warnings, in the order of their places.
	Diagnostics []*Diagnostic
}

// Error returns the detail of every diagnostic.
func (e *SpecError) Error() string {
	var details []string
	for _, d := range e.Diagnostics {
		details = append(details, d.Detail())
	}
	return strings.Join(details, "\n")
}

// Unwrap returns the diagnostics that are not warnings, so that [errors.As] finds the first.
func (e *SpecError) Unwrap() (errs []error) {
	for _, d := range e.Diagnostics {
		if !d.Warning {
			errs = append(errs, d)
		}
	}
	return errs
}
