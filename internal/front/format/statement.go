package format

import (
	"slices"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/ucd"
)

// A statement is what the layout needs to know of a statement so far. The lines
// of a block count as statements of their own.
type statement struct {
	word, latest string // its first token and its latest
	tokens       int
	isDefinition bool
	inExpression bool // a { here opens a count or an automaton
	hasArrow     bool

	first     *line   // nil if it starts in the middle of a line
	rest      []*line // the lines that continue it outside brackets
	irregular bool    // it has a line break other than before a | outside brackets
}

func (s *statement) take(token string) {
	if s.tokens == 0 {
		s.word = token
	}
	s.latest = token
	s.tokens++
	s.isDefinition = s.isDefinition || token == "="
	s.hasArrow = s.hasArrow || token == "->"
	s.inExpression = s.inExpression || token == "=" || token == "/" || token == "->"
}

func (s *statement) isTest() bool { return s.word == "test" && !s.isDefinition }

// goesOnWith reports whether the latest token carries s on to a line with these tokens.
func (s *statement) goesOnWith(tokens []string) bool {
	if s.isTest() { // its list of kinds may be empty
		first, _ := utf8.DecodeRuneInString(tokens[0])
		return s.latest == "->" && ucd.IsUpper(first) && !slices.Contains(tokens, "=")
	}
	switch s.latest {
	case "=", "|", "-", "--", "&", "/", "->":
		return true
	}
	return s.latest == "," && s.hasArrow
}

// hangAlternatives moves each | of a definition under its =, as grammars are
// printed, if the definition breaks its lines nowhere else.
func (s *statement) hangAlternatives() {
	if s.irregular || s.first == nil || !s.first.cells[columnEquals].used {
		return
	}
	for _, l := range s.rest {
		l.indent, l.width = s.first.indent, s.first.cells[columnFirst].width
		l.cells[columnFirst], l.cells[columnEquals] = cell{}, l.cells[columnFirst]
		l.cells[columnEquals].used = true // a blank line too, so that the column goes on
	}
}
