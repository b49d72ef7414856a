// Package diff decides whether two specs make the same match at every place of
// every input.
//
// Two matches are the same if they have the same length, kind and actions, and
// are cut alike into token, named parts and trailing context. The proof is a
// search of the product of the specs' automata, in product.go. Where it finds a
// string that they treat differently, guards.go looks for an input in which that
// string is the longest match. cuts.go follows where two rules cut a string,
// previous.go finds the forms of a mode to compare, and options.go compares what
// needs no input. fields_test.go holds all this to the fields of package model.
package diff

import (
	"slices"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/model"
)

// A Result is all that sets two specs apart.
type Result struct {
	Structure []string // differences in options, modes and else lines, in words
	Inputs    []Difference
}

// A Difference is a shortest string that a pair of rules treat differently.
type Difference struct {
	Mode  string
	Place model.Place

	// Previous is the token before, as each spec calls it. It is empty if the
	// difference shows where there is none.
	Previous [2]string

	// EOF is set if the input has ended. The outcomes are then those of the eof rules.
	EOF bool

	// Where the rest of the input is Input and then Following, Input is the
	// longest text that either spec matches.
	Input, Following string

	AtEnd   bool // the outcomes depend on the input ending with Input
	MidLine bool // Place is Anywhere, but they are not those at the start of the input

	Outcomes [2]Outcome // in the old spec, and in the new
}

// An Outcome is what one spec makes of a string.
type Outcome struct {
	Rule   *compile.RuleNFA // nil if none matches
	Effect string           // its kind and actions, as a spec would write them
	Length int              // of the token, without context
	Parts  []Part           // all that the rule names
}

// A Part is a named part of a token.
type Part struct {
	Name, Text string
	Offset     int

	// Missing is set if the token has no such part and that can be told from an
	// empty one: it then stands before any text that more has kept.
	Missing bool
}

// Compare returns the differences between two programs. It visits at most
// maxStates pairs of states, and a maxStates above the default allows more steps.
func Compare(old, changed *compile.Program, maxStates int) (*Result, error) {
	c := &comparison{
		programs:  [2]*compile.Program{old, changed},
		keepsText: keepsText(old) || keepsText(changed),
		described: map[*compile.ModeDFA][]comparedRule{},
		compared:  map[[2]*model.Mode]bool{},
		reported:  map[[2]*compile.RuleNFA]bool{},
		budget:    budget{maxStates: maxStates},
	}
	c.roles = [2]map[string]string{c.rolesOf(0), c.rolesOf(1)}
	c.options()
	modes := c.pairModes()
	c.previous = newPreviousTokens(old.Lexer, changed.Lexer)
	for i := 0; i < len(c.previous.pairs); i++ { // comparing finds more
		for _, m := range modes {
			if err := c.forms(m, c.previous.pairs[i]); err != nil {
				return nil, err
			}
		}
	}
	return &c.Result, nil
}

type comparison struct {
	Result
	budget
	programs  [2]*compile.Program
	roles     [2]map[string]string // by token: what its constant does not tell of it
	keepsText bool                 // either spec has a rule with more
	languages languages
	previous  *previousTokens

	described map[*compile.ModeDFA][]comparedRule
	compared  map[[2]*model.Mode]bool
	reported  map[[2]*compile.RuleNFA]bool
}

func keepsText(p *compile.Program) bool {
	return slices.ContainsFunc(p.Rules, func(r *compile.RuleNFA) bool { return r.More })
}

// forms compares what a mode of each spec is like after a token: at each place
// where either has an automaton of its own, and at the end of the input.
func (c *comparison) forms(modes [2]*model.Mode, previous [2]string) error {
	for _, form := range slices.Concat(modes[0].After, modes[1].After) {
		c.steps += 1 + len(form.Tokens)/8
	}
	forms := [2]*model.Mode{modes[0].Form(previous[0]), modes[1].Form(previous[1])}
	if err := c.spend(0, 1); err != nil || c.compared[forms] {
		return err
	}
	c.compared[forms] = true

	old, changed := c.programs[0].Of(forms[0]), c.programs[1].Of(forms[1])
	places := slices.Sorted(slices.Values(slices.Concat(old.Places(), changed.Places())))
	for _, place := range slices.Compact(places) {
		p := &product{
			comparison: c,
			where:      Difference{Mode: modes[0].Name, Place: place, Previous: previous},
			sides:      [2]side{{old.At(place), old, c.rules(0, old)}, {changed.At(place), changed, c.rules(1, changed)}},
			hopeless:   map[lookahead]bool{},
		}
		if err := p.compare(); err != nil {
			return err
		}
	}
	if ends := (pair{c.end(0, old), c.end(1, changed)}); c.differInEffect(ends) && !c.reported[ends.written()] {
		c.add(Difference{Mode: modes[0].Name, Previous: previous, EOF: true}, ends)
	}
	return nil
}

// differInEffect compares the kinds and actions of two rules that take the same text.
// If their kinds agree, it notes that their tokens can be the previous ones together.
func (c *comparison) differInEffect(rules pair) bool {
	if rules[0].kind == rules[1].kind {
		c.previous.add(rules[0].Token, rules[1].Token)
	}
	return rules[0].effect != rules[1].effect
}
