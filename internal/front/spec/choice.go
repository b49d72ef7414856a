package spec

import (
	"regexp"
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/model"
)

// Choices are what can be written at a place in a spec.
type Choices struct {
	Start source.Pos // of the word that has been begun there
	Roles []Role     // the names that a spec defines with these
	Words []string   // the language's own
}

// ChoicesAt returns the choices for the word that ends at offset. It tries words
// there and sees what the parser makes of them, so it has no grammar of its own.
func ChoicesAt(text string, offset source.Pos) Choices {
	before := strings.TrimRightFunc(text[:offset], isNameChar)
	after := strings.TrimLeftFunc(text[offset:], isNameChar)
	c := Choices{Start: source.Pos(len(before))}
	if tokens, comment := SplitLine(before[strings.LastIndexByte(before, '\n')+1:] + "X"); comment != "" || tokens[len(tokens)-1] != "X" {
		return c // in a comment, a string or a pattern
	}

	switch name := try(before, "X"+after); {
	case name.Defines:
	case name.isOperand:
		c.Roles, c.Words = []Role{OfFragment, OfToken}, append([]string{"automaton"}, builtIns[OfFragment]...)
	case name.Role == OfMode:
		c.Roles, c.Words = []Role{OfMode}, []string{Main}
	case name.isAPI:
		c.Words = model.APINames()
	case name.Role == OfToken:
		c.Roles, c.Words = []Role{OfToken}, []string{model.Invalid}
	case try(before, "X = x").Defines:
		c.Roles, c.Words = []Role{OfToken}, slices.Concat(statementWords, []string{model.Invalid})
	default:
		c.Words = wordsAfter(before)
		// A statement that is still being written leaves no mention. If it takes the name,
		// even if only before an =, as option kind does, it most likely wants a token.
		if name.failed && (name.fault == nil || try(before, "X = x").fault == nil) {
			c.Roles, c.Words = []Role{OfToken}, append(c.Words, model.Invalid)
		}
	}
	return c
}

// A trial is what the parser made of a word.
type trial struct {
	Mention
	isAPI  bool
	failed bool               // the spec has a syntax error
	fault  *source.Diagnostic // the error at the word, if there is one
}

// try parses before+rest, and returns what became of the first word of rest.
func try(before, rest string) (t trial) {
	p, pos := newParser(&source.Report{File: source.New("", before+rest)}), source.Pos(len(before))
	p.syntaxOnly = true
	for _, m := range p.mentions() {
		if m.Pos == pos {
			t.Mention = m
		}
	}
	t.failed = p.report.Errors() > 0
	t.isAPI = slices.ContainsFunc(p.spec.API, func(name Name) bool { return name.Pos == pos })
	for _, d := range p.report.Diagnostics() {
		if d.Pos == pos && d.Severity == source.Error {
			t.fault = d
		}
	}
	return t
}

var plainWord = regexp.MustCompile(`(\[\])?\b[a-z][a-z0-9]*`)

// wordsAfter returns the options, settings, values or actions that can follow before.
// The error for a wrong one names them all, among words that the parser refuses too.
func wordsAfter(before string) (words []string) {
	fault := try(before, "xxxxxxxx").fault
	if fault == nil {
		return nil
	}
	candidates := plainWord.FindAllString(fault.Message+" "+fault.Remedy, -1)
	slices.Sort(candidates)
	return slices.DeleteFunc(slices.Compact(candidates), func(word string) bool { return try(before, word).fault != nil })
}
