package fagen

import (
	"fmt"
	"io"
	"slices"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/scanner"
	"github.com/fagen/fagen/model"
)

// A Lexer is a compiled spec. It is safe for concurrent use.
type Lexer struct {
	model  *model.Lexer
	tables *scanner.Spec
	report *source.Report

	matcher func() *matcher // built when it is first needed
}

// A Kind says what a token is. After EOF and Invalid, the tokens of the spec are
// numbered in the order in which they first appear, even under option kind.
type Kind int

// The kinds that every lexer has.
const (
	EOF     Kind = iota // the end of the input
	Invalid             // text that no rule matches, or that a rule calls an error
)

// A Mode is a set of rules. The mode main, in which scanning starts, is 0.
type Mode int

// A Part is a named part of a token.
type Part int

// NewScanner returns a scanner over src. The texts of its tokens are parts of src.
func (l *Lexer) NewScanner(src string) *Scanner { return &Scanner{*l.tables.NewScanner(src), l} }

// NewReader returns a scanner over r. It reads up to 64 KiB at a time, and only
// when the next token is in doubt.
func (l *Lexer) NewReader(r io.Reader) *Scanner { return &Scanner{*l.tables.NewReader(r), l} }

// NewFeeder returns a scanner that never blocks. It gets its input from [Scanner.Feed]
// and [Scanner.End], and [Scanner.TryNext] returns the tokens that this input decides.
func (l *Lexer) NewFeeder() *Scanner { return &Scanner{*l.tables.NewFeeder(), l} }

// Generate returns the Go source of a scanner, as the command writes it.
func (l *Lexer) Generate(opts gen.Options) ([]byte, error) {
	return gen.Generate((*gen.Lexer)(l.model), opts)
}

// Warnings returns what is likely to be a mistake in the spec, though it compiled.
func (l *Lexer) Warnings() []*Diagnostic { return diagnostics(l.report) }

// KindName returns the name that the spec has for k.
func (l *Lexer) KindName(k Kind) string {
	if names := l.tables.Names; uint(k) < uint(len(names)) {
		return names[k]
	}
	return fmt.Sprintf("Kind(%d)", k)
}

// Kind returns the kind with this name, and reports whether there is one.
func (l *Lexer) Kind(name string) (Kind, bool) {
	i := slices.Index(l.tables.Names, name)
	return Kind(i), i >= 0
}

// Mode returns the mode with this name, and reports whether there is one.
func (l *Lexer) Mode(name string) (Mode, bool) {
	i := l.model.ModeIndex(name)
	return Mode(i), i >= 0
}

// Part returns the part with this name, and reports whether there is one.
func (l *Lexer) Part(name string) (Part, bool) {
	i := slices.Index(l.model.PartNames(), name)
	return Part(i), i >= 0
}

// ErrorValue returns the error that rules of the spec name after "is", and reports whether
// there is one with this name. [errors.Is] finds it in the result of [Scanner.Err].
func (l *Lexer) ErrorValue(name string) (error, bool) { //nolint:revive // The error is the value that is looked up.
	i := slices.Index(l.model.ErrorNames(), name)
	if i < 0 {
		return nil, false
	}
	return l.tables.Errors[i], true
}
