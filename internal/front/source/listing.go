package source

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/ucd"
)

// Reach is how many bytes of a line are shown on each side of a place.
const Reach = 100

// A Listing is a diagnostic with all that it takes to print it.
type Listing struct {
	File            string
	Line, Column    int
	Severity        Severity
	Message, Remedy string

	// The line up to the place, and from there on. More than Reach bytes show as "...".
	Before, After string
}

// List looks up the place of d.
func (f *File) List(d *Diagnostic) Listing {
	f, pos := f.Locate(d.Pos)
	line := f.Line(pos)
	return Listing{
		File: f.Name, Line: line, Column: f.Column(pos), Severity: d.Severity, Message: d.Message, Remedy: d.Remedy,
		Before: f.Text[f.lines[line-1]:pos], After: f.Text[pos:],
	}
}

// Heading returns file:line:column: message.
func (l Listing) Heading() string {
	label := ""
	if l.Severity != Error {
		label = string(l.Severity) + ": "
	}
	return fmt.Sprintf("%s:%d:%d: %s%s", Visible(l.File), l.Line, l.Column, label, Visible(l.Message))
}

// String returns the heading, the line with a caret under the place, and the remedy.
func (l Listing) String() string {
	before, after := l.Before, l.After
	if cut := len(before) - Reach; cut > 0 {
		before = "..." + strings.ToValidUTF8(before[cut:], "")
	}
	if len(after) > Reach {
		after = strings.ToValidUTF8(after[:Reach], "?") + "..."
	}
	after, _, _ = strings.Cut(after, "\n")
	before, after = Visible(before), Visible(strings.TrimSuffix(after, "\r"))

	text := fmt.Sprintf("%s\n\t%s%s\n\t%s^\n", l.Heading(), before, after, blank(before))
	if l.Remedy != "" {
		text += "\t" + Visible(l.Remedy) + "\n"
	}
	return text
}

// Visible replaces what would not show on a terminal, or would control it.
func Visible(text string) string {
	return strings.Map(func(r rune) rune {
		if r == '\t' || ucd.IsGraphic(r) {
			return r
		}
		return utf8.RuneError
	}, text)
}

// blank returns white space as wide as text is on a terminal.
func blank(text string) string {
	parts := strings.Split(text, "\t")
	for i, part := range parts {
		parts[i] = strings.Repeat(" ", Width(part))
	}
	return strings.Join(parts, "\t")
}
