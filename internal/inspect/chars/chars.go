// Package chars shows an automaton over bytes as one over whole characters.
package chars

import (
	"unicode"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

// A View lists the characters that an automaton or a guard can tell apart.
type View struct {
	automaton *dfa.DFA
	inside    func(dfa.State) nfa.Rule

	// sorter accepts every character, and ends in different states for two that
	// a guard tells apart.
	sorter *dfa.DFA

	bytes []byte
	rests map[statePair][]Char // for the states inside a character
}

type statePair struct{ automaton, sorter dfa.State }

// A Char stands for all the characters that have the same effect.
type Char struct {
	Text string
	effect
}

type effect struct {
	To     dfa.State // where it leads the automaton
	Inside nfa.Rule  // the last rule to match before the character is complete
	sort   dfa.State // where it leads the sorter
}

// NewView returns a view of d, which is an automaton for these rules. inside
// returns the rule that matches in a state if that lies inside a character. With
// bytes, every byte is a character.
func NewView(d *dfa.DFA, inside func(dfa.State) nfa.Rule, rules []*compile.RuleNFA, bytes bool, budget *dfa.Budget) (*View, error) {
	var char regex.Expr = regex.Chars{{Hi: unicode.MaxRune}}
	if bytes {
		char = regex.Bytes{{Hi: 0xFF}}
	}
	anyChar, err := nfa.Thompson(char)
	if err != nil {
		return nil, err
	}
	parts, seen := []*nfa.NFA{anyChar}, map[*dfa.DFA]bool{}
	for _, rule := range rules {
		for _, set := range rule.GuardSets() {
			if !seen[set] {
				seen[set], parts = true, append(parts, set.NFA())
			}
		}
	}
	sorter, err := dfa.Determinize(nfa.Rules(parts...), budget)
	if err != nil {
		return nil, err
	}
	return &View{d, inside, sorter, witness.Bytes(d, sorter), map[statePair][]Char{}}, nil
}

// Bytes returns one byte of each class that the view tells apart, the most readable first.
func (v *View) Bytes() []byte { return v.bytes }

// After returns the characters that can follow in state s, the most readable
// first. Malformed bytes are among them only if the automaton reads them.
func (v *View) After(s dfa.State) []Char {
	chars := v.rest(statePair{s, v.sorter.Start()})
	for _, b := range v.bytes {
		if to := v.automaton.Next(s, b); to != dfa.Dead && v.sorter.Next(v.sorter.Start(), b) == dfa.Dead {
			chars = append(chars, Char{string([]byte{b}), effect{to, nfa.NoRule, dfa.Dead}})
		}
	}
	return chars
}

// rest returns the ways to finish a character.
func (v *View) rest(from statePair) (chars []Char) {
	known := map[effect]bool{}
	add := func(b byte, c Char) {
		if !known[c.effect] {
			known[c.effect], chars = true, append(chars, Char{string([]byte{b}) + c.Text, c.effect})
		}
	}
	for _, b := range v.bytes {
		to := statePair{v.automaton.Next(from.automaton, b), v.sorter.Next(from.sorter, b)}
		switch {
		case to.sorter == dfa.Dead:
		case v.sorter.Accept(to.sorter) != nfa.NoRule:
			add(b, Char{"", effect{to.automaton, nfa.NoRule, to.sorter}})
		default:
			if v.rests[to] == nil {
				v.rests[to] = v.rest(to)
			}
			for _, c := range v.rests[to] {
				if c.Inside == nfa.NoRule {
					c.Inside = v.inside(to.automaton)
				}
				add(b, c)
			}
		}
	}
	return chars
}
