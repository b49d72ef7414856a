package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Severity says how much a diagnostic matters.
type Severity string

// The severities. Only an error makes a command fail.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
	Note    Severity = "note"
)

// A Diagnostic is something to tell the user about a place in a file.
type Diagnostic struct {
	Pos      Pos
	Severity Severity
	Message  string
	Remedy   string // what to do about it
}

// Fix sets the remedy.
func (d *Diagnostic) Fix(format string, args ...any) { d.Remedy = fmt.Sprintf(format, args...) }

// maxListed is how many errors, and how many warnings, a report keeps. Nobody
// reads more, and a file with a fault in every byte would take gigabytes.
const maxListed = 1000

// A Report collects the diagnostics about one file and those that it includes.
type Report struct {
	File             *File
	list             []*Diagnostic
	errors, warnings tally
}

// A tally counts the diagnostics of one severity.
type tally struct {
	count    int
	unlisted *Diagnostic // the first past maxListed
}

// Errorf adds an error.
func (r *Report) Errorf(pos Pos, format string, args ...any) *Diagnostic {
	return r.add(&r.errors, &Diagnostic{Pos: pos, Severity: Error, Message: fmt.Sprintf(format, args...)})
}

// Warnf adds a warning.
func (r *Report) Warnf(pos Pos, format string, args ...any) *Diagnostic {
	return r.add(&r.warnings, &Diagnostic{Pos: pos, Severity: Warning, Message: fmt.Sprintf(format, args...)})
}

// Notef adds a note.
func (r *Report) Notef(pos Pos, format string, args ...any) *Diagnostic {
	d := &Diagnostic{Pos: pos, Severity: Note, Message: fmt.Sprintf(format, args...)}
	r.list = append(r.list, d)
	return d
}

// Add adds a copy of d.
func (r *Report) Add(d Diagnostic) {
	switch d.Severity {
	case Error:
		r.add(&r.errors, &d)
	case Warning:
		r.add(&r.warnings, &d)
	default:
		r.list = append(r.list, &d)
	}
}

func (r *Report) add(t *tally, d *Diagnostic) *Diagnostic {
	if t.count++; t.count <= maxListed {
		r.list = append(r.list, d)
	} else if t.unlisted == nil {
		t.unlisted = d
	}
	return d
}

// Errors returns how many errors have been added.
func (r *Report) Errors() int { return r.errors.count }

// Diagnostics returns the errors and warnings in order of position, and then
// the notes in the order in which they were added. If there are too many to
// list, a last one says how many are missing.
func (r *Report) Diagnostics() []*Diagnostic {
	place := func(d *Diagnostic) Pos {
		if d.Severity == Note {
			return r.File.end()
		}
		return d.Pos
	}
	list := slices.SortedStableFunc(slices.Values(r.list), func(a, b *Diagnostic) int {
		return cmp.Compare(place(a), place(b))
	})
	for _, t := range []tally{r.warnings, r.errors} {
		if d := t.unlisted; d != nil {
			list = append(list, &Diagnostic{
				Pos: d.Pos, Severity: d.Severity,
				Message: fmt.Sprintf("%d %ss in all; only %d are listed", t.count, d.Severity, maxListed),
				Remedy:  "fix those, and run again",
			})
		}
	}
	return list
}

// String returns all the diagnostics, formatted.
func (r *Report) String() string {
	var b strings.Builder
	for _, d := range r.Diagnostics() {
		b.WriteString(r.File.List(d).String())
	}
	return b.String()
}
