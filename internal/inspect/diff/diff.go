// Package diff decides whether two specs treat every string alike.
//
// A string is taken as one whole match. It is treated alike if, in each mode and
// at each place, both specs reject it, or both give it the same kind and the
// same actions and cut the same trailing context from it.
package diff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/ucd"
	"github.com/fagen/fagen/nfa"
)

// A Result is all that sets two specs apart.
type Result struct {
	Structure []string // modes and options that only one has, in words
	Inputs    []Difference
}

// A Difference is a shortest string that a pair of rules treat differently.
type Difference struct {
	Mode  string
	Place spec.Place
	Input string
	AtEnd bool // they differ only if the input ends there

	Outcomes [2]Outcome // in the old spec, and in the new
}

// An Outcome is what one spec makes of a string.
type Outcome struct {
	Rule   *compile.RuleNFA // nil if none matches
	Effect string           // its kind and actions, as a spec would write them
	Length int              // of the token, without context
}

// Compare returns the differences between two programs. It visits at most
// maxStates pairs of states.
func Compare(old, changed *compile.Program, maxStates int) (*Result, error) {
	c := &comparison{programs: [2]*compile.Program{old, changed}, maxStates: maxStates, reported: map[[2]*compile.RuleNFA]bool{}}
	for i, p := range c.programs {
		other := c.programs[1-i]
		if p.Spec.Bytes && !other.Spec.Bytes {
			c.Structure = append(c.Structure, "option bytes is only in "+p.File.Name)
		}
		for _, m := range p.Lexer.Modes {
			if !slices.ContainsFunc(other.Lexer.Modes, func(o gen.Mode) bool { return o.Name == m.Name }) {
				c.Structure = append(c.Structure, fmt.Sprintf("mode %s is only in %s", m.Name, p.File.Name))
			}
		}
	}
	for i, m := range old.Lexer.Modes {
		j := slices.IndexFunc(changed.Lexer.Modes, func(o gen.Mode) bool { return o.Name == m.Name })
		if j < 0 {
			continue
		}
		for place := spec.Anywhere; place <= spec.InputStart; place++ {
			if !slices.Contains(old.Modes[i].Places(), place) && !slices.Contains(changed.Modes[j].Places(), place) {
				continue
			}
			if err := c.modes([2]int{i, j}, place); err != nil {
				return nil, err
			}
		}
	}
	return &c.Result, nil
}

type comparison struct {
	Result
	programs          [2]*compile.Program
	reported          map[[2]*compile.RuleNFA]bool
	states, maxStates int
}

// A side is one spec's part in the comparison of a mode.
type side struct {
	*dfa.DFA
	rules   []*compile.RuleNFA
	actions []gen.Rule
	effects []string
}

// A node is where a string leads in both specs.
type node struct {
	states [2]dfa.State
	cuts   cuts // followed only while a pair of rules with context is compared
}

func (c *comparison) modes(modes [2]int, place spec.Place) error {
	var sides [2]side
	for i, p := range c.programs {
		m := p.Modes[modes[i]]
		sides[i] = side{DFA: m.DFA(place), rules: m.Rules, actions: p.Lexer.Modes[modes[i]].Rules}
		for _, rule := range sides[i].actions {
			sides[i].effects = append(sides[i].effects, effect(rule, p.Lexer.Kinds, c.programs[1-i].Lexer.Kinds != nil))
		}
	}
	where := Difference{Mode: c.programs[0].Modes[modes[0]].Name.Text, Place: place}

	// First the kinds and actions. Pairs of rules that agree in those, but have
	// context, then get a search of their own for the place where they cut.
	var withContext [][2]nfa.Rule
	err := c.search(sides, nil, func(_ node, rules [2]nfa.Rule, atEnd bool, path func() string) {
		switch {
		case sides[0].effect(rules[0]) != sides[1].effect(rules[1]):
			c.report(where, sides, rules, atEnd, path)
		case rules[0] == nfa.NoRule, slices.Contains(withContext, rules):
		case sides[0].actions[rules[0]].Head != nil, sides[1].actions[rules[1]].Head != nil:
			withContext = append(withContext, rules)
		}
	})
	for _, pair := range withContext {
		if err != nil {
			break
		}
		k := &cutter{sides[0].actions[pair[0]], sides[1].actions[pair[1]]}
		err = c.search(sides, k, func(n node, rules [2]nfa.Rule, atEnd bool, path func() string) {
			if rules == pair && !k.agree(n.cuts, atEnd) {
				c.report(where, sides, rules, atEnd, path)
			}
		})
	}
	return err
}

// search calls visit with the winners of each kind of string, shortest first.
// With a cutter, it keeps to the strings that both of its rules might match.
func (c *comparison) search(sides [2]side, k *cutter, visit func(n node, rules [2]nfa.Rule, atEnd bool, path func() string)) error {
	a, b := sides[0].DFA, sides[1].DFA
	start, automata := node{states: [2]dfa.State{a.Start(), b.Start()}}, []*dfa.DFA{a, b}
	if k != nil {
		start.cuts, automata = k.start(), append(automata, k.automata()...)
	}
	next := func(n node, on byte) (node, bool) {
		n.states = [2]dfa.State{a.Next(n.states[0], on), b.Next(n.states[1], on)}
		if k == nil {
			return n, n.states != [2]dfa.State{}
		}
		alive := n.states[0] != dfa.Dead && n.states[1] != dfa.Dead
		if alive {
			n.cuts, alive = k.next(n.cuts, on)
		}
		return n, alive
	}

	var search witness.Search[node]
	for n := range search.From(start, witness.Bytes(automata...), next) {
		if c.states += 1 + len(n.cuts.threads)/threadsPerState; c.states > c.maxStates {
			return fmt.Errorf("comparing the specs needs at least %d states; the limit is %d; raise --max-states", c.states, c.maxStates)
		}
		path := func() string { return search.Path(n) }
		visit(n, [2]nfa.Rule{a.Accept(n.states[0]), b.Accept(n.states[1])}, false, path)
		visit(n, [2]nfa.Rule{compile.Winner(a, n.states[0]), compile.Winner(b, n.states[1])}, true, path)
	}
	return nil
}

func (c *comparison) report(d Difference, sides [2]side, rules [2]nfa.Rule, atEnd bool, path func() string) {
	var pair [2]*compile.RuleNFA
	for i, r := range rules {
		if r != nfa.NoRule {
			pair[i] = sides[i].rules[r]
		}
	}
	if c.reported[pair] {
		return
	}
	c.reported[pair], d.Input, d.AtEnd = true, path(), atEnd
	for i, r := range rules {
		if r != nfa.NoRule {
			d.Outcomes[i] = Outcome{pair[i], sides[i].effect(r), interp.TokenLength(sides[i].actions[r], d.Input, atEnd)}
		}
	}
	c.Inputs = append(c.Inputs, d)
}

func (s side) effect(r nfa.Rule) string {
	if r == nfa.NoRule {
		return ""
	}
	return s.effects[r]
}

// effect returns the kind and actions of a rule. Where both specs return
// existing constants, the kind is the constant, whatever the token is called.
func effect(r gen.Rule, kinds *gen.Kinds, otherHasKinds bool) string {
	name := r.Token
	if name == "" {
		name = spec.Skip
	} else if kinds != nil && otherHasKinds {
		name = kinds.Values[name]
	}
	var actions []string
	if r.More {
		actions = append(actions, "more")
	}
	for _, move := range r.Moves {
		actions = append(actions, strings.TrimSpace(string(move.Op)+" "+move.Mode))
	}
	if r.Error != "" {
		actions = append(actions, ucd.Sprintf("error %q", r.Error))
	}
	if actions == nil {
		return name
	}
	return name + " -> " + strings.Join(actions, ", ")
}
