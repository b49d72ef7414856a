package check

import (
	"slices"
	"unicode"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

// A charView shows an automaton over bytes as one over whole characters.
type charView struct {
	automaton *dfa.DFA

	// sorter accepts every character, and ends in different states for two that
	// a guard tells apart.
	sorter *dfa.DFA

	bytes []byte
	rests map[statePair][]character // for the states inside a character
}

type statePair struct{ automaton, sorter dfa.State }

// A character stands for all those with the same effect.
type character struct {
	text string
	effect
}

type effect struct {
	statePair          // where it leads
	inside    nfa.Rule // the last rule to match before the character is complete
}

func newCharView(d *dfa.DFA, rules []gen.Rule, bytes bool, budget *dfa.Budget) (*charView, error) {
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
		if g := rule.Guard; g != nil && !seen[g.Chars] {
			seen[g.Chars], parts = true, append(parts, g.Chars.NFA())
		}
	}
	sorter, err := dfa.Determinize(nfa.Rules(parts...), budget)
	if err != nil {
		return nil, err
	}
	return &charView{d, sorter, witness.Bytes(d, sorter), map[statePair][]character{}}, nil
}

// characters returns those that can follow in state s, the most readable
// first. Malformed bytes are among them only if the automaton reads them.
func (v *charView) characters(s dfa.State) []character {
	characters := v.rest(statePair{s, v.sorter.Start()})
	for _, b := range v.bytes {
		if to := v.automaton.Next(s, b); to != dfa.Dead && v.sorter.Next(v.sorter.Start(), b) == dfa.Dead {
			characters = append(characters, character{string([]byte{b}), effect{statePair{to, dfa.Dead}, nfa.NoRule}})
		}
	}
	return characters
}

// rest returns the ways to finish a character.
func (v *charView) rest(from statePair) (characters []character) {
	add := func(b byte, a character) {
		if !slices.ContainsFunc(characters, func(known character) bool { return known.effect == a.effect }) {
			characters = append(characters, character{string([]byte{b}) + a.text, a.effect})
		}
	}
	for _, b := range v.bytes {
		to := statePair{v.automaton.Next(from.automaton, b), v.sorter.Next(from.sorter, b)}
		switch {
		case to.sorter == dfa.Dead:
		case v.sorter.Accept(to.sorter) != nfa.NoRule:
			add(b, character{"", effect{to, nfa.NoRule}})
		default:
			if v.rests[to] == nil {
				v.rests[to] = v.rest(to)
			}
			for _, a := range v.rests[to] {
				if a.inside == nfa.NoRule {
					a.inside = v.automaton.Accept(to.automaton)
				}
				add(b, a)
			}
		}
	}
	return characters
}
