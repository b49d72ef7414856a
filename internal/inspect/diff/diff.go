// Package diff decides whether two specs make the same match at every place of
// every input.
//
// Two matches are the same if they have the same length, kind and actions, and
// are cut alike into token, named parts and trailing context. The proof is a
// search of the product of the specs' automata, in product.go. Where it finds a
// string that they treat differently, guards.go looks for an input in which that
// string is the longest match. cuts.go follows where two rules cut a string, and
// options.go compares what needs no input.
package diff

import (
	"fmt"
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
}

// Compare returns the differences between two programs. It visits at most
// maxStates pairs of states.
func Compare(old, changed *compile.Program, maxStates int) (*Result, error) {
	c := &comparison{
		programs:  [2]*compile.Program{old, changed},
		reported:  map[[2]*compile.RuleNFA]bool{},
		maxStates: maxStates,
	}
	c.options()
	c.modeNames()
	for i, m := range old.Lexer.Modes {
		if j := modeIndex(changed, m.Name); j >= 0 {
			if err := c.modes([2]int{i, j}); err != nil {
				return nil, err
			}
		}
	}
	return &c.Result, nil
}

type comparison struct {
	Result
	programs          [2]*compile.Program
	languages         languages
	reported          map[[2]*compile.RuleNFA]bool
	states, maxStates int
}

func modeIndex(p *compile.Program, name string) int {
	return slices.IndexFunc(p.Lexer.Modes, func(m model.Mode) bool { return m.Name == name })
}

// modes compares a mode of the old spec with one of the new, at each place where
// either has an automaton of its own.
func (c *comparison) modes(index [2]int) error {
	old, changed := c.programs[0].Modes[index[0]], c.programs[1].Modes[index[1]]
	c.elseLines(*old.Mode, *changed.Mode)

	rules := [2][]comparedRule{c.rules(0, index[0]), c.rules(1, index[1])}
	places := slices.Sorted(slices.Values(slices.Concat(old.Places(), changed.Places())))
	for _, place := range slices.Compact(places) {
		p := &product{
			comparison: c,
			where:      Difference{Mode: old.Name, Place: place},
			sides:      [2]side{{old.At(place), index[0], rules[0]}, {changed.At(place), index[1], rules[1]}},
			hopeless:   map[lookahead]bool{},
		}
		if err := p.compare(); err != nil {
			return err
		}
	}
	return nil
}

// spend counts states against the limit.
func (c *comparison) spend(states int) error {
	if c.states += states; c.states > c.maxStates {
		return fmt.Errorf("comparing the specs needs at least %d states; the limit is %d; raise --max-states", c.states, c.maxStates)
	}
	return nil
}
