// Package words finds a perfect hash for a mode whose tokens are all fixed words.
package words

import (
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/cut"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// A mode may have this many words for each rule, and spareWords more. One that has
// more has a pattern such as \d{4}, which a DFA says better than a list.
const wordsPerRule, spareWords = 4, 32

// A Word is a text that is one whole token.
type Word struct{ Text, Token string }

// List returns every word of m at the start of the input, in order. If fold is set, the words
// have their ASCII letters in lower case, and each matches in any case. List returns
// nothing if the mode has a context, or too many words.
func List(m *model.Mode) (words []Word, fold bool) {
	if slices.ContainsFunc(m.Rules, func(r model.Rule) bool { return r.Head != nil }) {
		return nil, false
	}
	d := m.At(model.InputStart)
	for s := range dfa.State(d.Len()) {
		if d.AcceptAtEnd(s) != nfa.NoRule {
			return nil, false
		}
	}
	token := func(r nfa.Rule) string {
		if r = cut.AtEnd(m.Rules, r); r == nfa.NoRule || m.Rules[r].Token == model.Invalid {
			return ""
		}
		return m.Rules[r].Token
	}
	tokens, err := keep(d, func(r nfa.Rule) bool { return token(r) != "" })
	if err != nil || slices.Contains(tokens.Loops(func(s dfa.State) bool { return s != dfa.Dead }), true) {
		return nil, false
	}

	fold = folds(tokens)
	type prefix struct {
		state  dfa.State
		length int
		last   byte
	}
	var text []byte
	for stack := []prefix{{state: tokens.Start()}}; len(stack) > 0; {
		p := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; p.length > 0 {
			text = append(text[:p.length-1], p.last)
		}
		if r := tokens.Accept(p.state); r != nfa.NoRule {
			words = append(words, Word{string(text), token(r)})
		}
		if len(words) > wordsPerRule*len(m.Rules)+spareWords {
			return nil, false
		}
		for _, e := range slices.Backward(slices.Collect(tokens.Edges(p.state))) {
			for b := int(e.Hi); b >= int(e.Lo); b-- {
				if !fold || b < 'A' || b > 'Z' {
					stack = append(stack, prefix{e.To, p.length + 1, byte(b)})
				}
			}
		}
	}
	return words, fold
}

// keep returns a minimal automaton that accepts what d does, but only for the rules that are wanted.
func keep(d *dfa.DFA, wanted func(nfa.Rule) bool) (*dfa.DFA, error) {
	n := d.NFA()
	for s := range nfa.State(n.Len()) {
		if !wanted(n.Accept(s)) {
			n.SetAccept(s, nfa.NoRule)
		}
	}
	const rowSteps = 4 // lets the budget, at 100 steps a state, pay for full rows
	kept, err := dfa.Determinize(n, dfa.NewBudget(rowSteps*n.Len()))
	if err != nil {
		return nil, err
	}
	return kept.Minimize(), nil
}

// folds reports whether d reads some ASCII letter, and each in both cases alike.
func folds(d *dfa.DFA) (found bool) {
	for s := range dfa.State(d.Len()) {
		for b := byte('a'); b <= 'z'; b++ {
			if d.Next(s, b) != d.Next(s, b&^CaseBit) {
				return false
			}
			found = found || d.Next(s, b) != dfa.Dead
		}
	}
	return found
}
