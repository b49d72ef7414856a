package model

import (
	"cmp"

	"github.com/fagen/fagen/dfa"
)

// A Place says what precedes a match. InputStart is a case of LineStart, and
// all are cases of Anywhere.
type Place int

// The places.
const (
	Anywhere Place = iota
	LineStart
	InputStart
	AfterWord // after an ASCII letter, digit or _

	Places = 4 // how many there are
)

// Is reports whether p is a case of other.
func (p Place) Is(other Place) bool {
	return p == other || other == Anywhere || p == InputStart && other == LineStart
}

// At returns the automaton that m uses for a match that starts at p.
func (m *Mode) At(p Place) *dfa.DFA {
	switch p {
	case InputStart:
		return cmp.Or(m.InputStart, m.At(LineStart))
	case LineStart:
		return cmp.Or(m.LineStart, m.DFA)
	case AfterWord:
		return cmp.Or(m.AfterWord, m.DFA)
	}
	return m.DFA
}
