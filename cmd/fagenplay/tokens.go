package main

import (
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/inspect/explain"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/model"
)

// A token is a row of the page's table. Its texts are quoted, since JSON cannot hold every byte.
type token struct {
	Kind                 string // empty if the text is skipped
	Text, Mode           string
	Offset, Line, Column int            // as the scanner counts
	Start, End           int            // in the text area
	Parts                []explain.Part `json:",omitempty"`
	Problem              string         `json:",omitempty"`
}

func (j *job) scan(p *compile.Program, _ *source.Report, a *answer) (err error) {
	input := string(j.Input)
	s := interp.New(p.Lexer, input)
	if s.Mode, err = subject.FindMode(p, j.Mode); err != nil {
		return err
	}
	mode := s.Mode // of the rule that ends the token
	s.Observe = func(m interp.Match) { mode = m.Mode }
	index, partNames := shownIndexes(input), p.Lexer.PartNames()
	for t := s.NextOrSkipped(); t.Kind != model.EOF; t = s.NextOrSkipped() {
		row := token{
			Kind: t.Kind, Text: compile.Quote(t.Text), Mode: p.Lexer.Modes[mode].Name, Problem: t.Problem,
			Offset: t.Offset, Start: index[t.Offset], End: index[t.Offset+len(t.Text)], Parts: parts(s, partNames),
		}
		row.Line, row.Column = s.Position(t.Offset)
		a.Tokens, mode = append(a.Tokens, row), s.Mode
	}
	a.Kinds = p.Lexer.KindNames()
	return nil
}

// parts returns those of the scanner's latest token that are not empty, from left to right.
func parts(s *interp.Scanner, names []string) (found []explain.Part) {
	offsets := map[string]int{}
	for _, name := range names {
		if part := s.Part(name); part.Text != "" {
			found, offsets[name] = append(found, explain.Part{Name: name, Text: compile.Quote(part.Text)}), part.Offset
		}
	}
	slices.SortStableFunc(found, func(a, b explain.Part) int { return offsets[a.Name] - offsets[b.Name] })
	return found
}

// A search is a paragraph of fagen explain --input, with its texts quoted.
type search struct {
	explain.Search
	Verdict []string `json:"verdict"`
}

func (j *job) why(p *compile.Program, _ *source.Report, a *answer) error {
	mode, err := subject.FindMode(p, j.Mode)
	if err != nil {
		return err
	}
	searches, err := explain.TraceToken(p, mode, string(j.Input), j.Token, dfa.NewBudget(j.MaxStates))
	for _, s := range searches {
		verdict := s.Verdict()
		s.Text = compile.Quote(s.Text)
		for i, step := range s.Steps {
			s.Steps[i].Text = compile.Quote(step.Text)
		}
		a.Why = append(a.Why, search{s, verdict})
	}
	return err
}

// shown returns input as a text area holds it: with \n for every kind of line end,
// and U+FFFD for each malformed byte.
func shown(input []byte) string {
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string([]rune(string(input))))
}

// shownIndexes maps each offset of input to an index of the shown text, in UTF-16
// units. A character goes with its first byte, and \r\n with its \n.
func shownIndexes(input string) []int {
	indexes := make([]int, 1, len(input)+1)
	for index := 0; input != ""; {
		r, size := utf8.DecodeRuneInString(input)
		if !strings.HasPrefix(input, "\r\n") {
			index += utf16.RuneLen(r)
		}
		for range size {
			indexes = append(indexes, index)
		}
		input = input[size:]
	}
	return indexes
}
