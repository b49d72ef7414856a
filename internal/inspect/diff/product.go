package diff

import (
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/nfa"
)

// A product runs side by side the automata that two specs use in one mode, at one place.
type product struct {
	*comparison
	where Difference // with only the mode and the place
	sides [2]side

	// These belong to the search for what can follow a match.
	bytes    []byte
	hopeless map[lookahead]bool
}

// A side is one spec's part in a product.
type side struct {
	*dfa.DFA
	mode  int
	rules []comparedRule
}

// A pair holds a rule of the old spec and one of the new.
type pair [2]*comparedRule

func (p pair) written() [2]*compile.RuleNFA { return [2]*compile.RuleNFA{p[0].written, p[1].written} }

// A node is where a string leads in both specs.
type node struct {
	states [2]dfa.State
	cuts   cuts // followed only while there is a cutter
}

// A criterion reports whether two rules treat the strings that lead to n differently.
type criterion func(n node, rules pair, atEnd bool) bool

// compare looks first at kinds and actions. Each pair of rules that agree in those,
// but not in how context and parts are written, then gets a search of its own.
func (p *product) compare() error {
	var unsettled []pair
	listed := map[[2]*compile.RuleNFA]bool{}
	err := p.search(nil, func(_ node, rules pair, _ bool) bool {
		differ := rules[0].effect != rules[1].effect
		if !differ && rules[0].cutting != rules[1].cutting && !listed[rules.written()] {
			listed[rules.written()], unsettled = true, append(unsettled, rules)
		}
		return differ
	})
	for i := 0; i < len(unsettled) && err == nil; i++ {
		k := newCutter(unsettled[i], keepsText(p.programs[0]) || keepsText(p.programs[1]))
		err = p.search(k, func(n node, rules pair, atEnd bool) bool {
			return rules.written() == unsettled[i].written() && !k.agree(n.cuts, atEnd)
		})
	}
	return err
}

func keepsText(p *compile.Program) bool {
	return slices.ContainsFunc(p.Rules, func(r *compile.RuleNFA) bool { return r.More })
}

// search puts each kind of string to a criterion, shortest first. With a cutter, it
// keeps to the strings that both of its rules might match.
func (p *product) search(k *cutter, differ criterion) error {
	const cutsPerState = 64 // this many bytes of them cost as much as a state

	a, b := p.sides[0].DFA, p.sides[1].DFA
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

	var search witness.BreadthFirst[node]
	for n := range search.From(start, witness.Bytes(automata...), next) {
		if err := p.spend(1 + len(n.cuts)/cutsPerState); err != nil {
			return err
		}
		if err := p.visit(n, differ, func() string { return search.Path(n) }); err != nil {
			return err
		}
	}
	return nil
}

// visit tests the rules that can win at n: where the input ends, and where it goes on.
func (p *product) visit(n node, differ criterion, path func() string) error {
	old, changed := p.sides[0], p.sides[1]
	if last := (pair{old.atEnd(n.states[0]), changed.atEnd(n.states[1])}); !p.reported[last.written()] && differ(n, last, true) {
		d := p.where
		d.Input = path()
		d.AtEnd = old.AcceptAtEnd(n.states[0]) != nfa.NoRule || changed.AcceptAtEnd(n.states[1]) != nfa.NoRule
		p.report(d, last)
	}
	for _, a := range old.claims(old.Accept(n.states[0])) {
		for _, b := range changed.claims(changed.Accept(n.states[1])) {
			rules := pair{a.rule, b.rule}
			if p.reported[rules.written()] || contradict(a.needs, b.needs) || !differ(n, rules, false) {
				continue
			}
			following, err := p.following(n.states, a, b)
			if err != nil {
				return err
			}
			if following != "" {
				d := p.where
				d.Input, d.Following = path(), following
				p.report(d, rules)
			}
		}
	}
	return nil
}
