package diff

import (
	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/nfa"
)

// A product runs side by side the automata that two specs use in one form of a mode, at one place.
type product struct {
	*comparison
	where Difference // with only the mode, the place and the previous token
	sides [2]side

	// These belong to the search for what can follow a match.
	bytes    []byte
	hopeless map[lookahead]bool
}

// A side is one spec's part in a product.
type side struct {
	*dfa.DFA
	form  *compile.ModeDFA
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
		differ := p.differInEffect(rules)
		if !differ && rules[0].cutting != rules[1].cutting && !listed[rules.written()] {
			listed[rules.written()], unsettled = true, append(unsettled, rules)
		}
		return differ
	})
	for i := 0; i < len(unsettled) && err == nil; i++ {
		k := newCutter(unsettled[i], p.keepsText)
		err = p.search(k, func(n node, rules pair, atEnd bool) bool {
			return rules.written() == unsettled[i].written() && !k.agree(n.cuts, atEnd)
		})
	}
	return err
}

// classes returns a byte for each class of those that the automata cannot tell apart.
func (p *product) classes(automata []*dfa.DFA) []byte {
	p.steps += 64 * len(automata)
	return witness.Bytes(automata...)
}

// search puts each kind of string to a criterion, shortest first. With a cutter, it
// keeps to the strings that both of its rules might match.
func (p *product) search(k *cutter, differ criterion) error {
	a, b := p.sides[0].DFA, p.sides[1].DFA
	start, automata := node{states: [2]dfa.State{a.Start(), b.Start()}}, []*dfa.DFA{a, b}
	if k != nil {
		start.cuts, automata = k.start(), append(automata, k.automata()...)
	}
	next := func(n node, on byte) (node, bool) {
		n.states = [2]dfa.State{a.Next(n.states[0], on), b.Next(n.states[1], on)}
		if p.steps++; k == nil {
			return n, n.states != [2]dfa.State{}
		}
		alive := n.states[0] != dfa.Dead && n.states[1] != dfa.Dead
		if alive {
			p.steps += n.cuts.cost()
			n.cuts, alive = k.next(n.cuts, on)
		}
		return n, alive
	}

	var search witness.BreadthFirst[node]
	for n := range search.From(start, p.classes(automata), next) {
		if err := p.spend(1+len(n.cuts)/bytesPerState, 0); err != nil {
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
	if last := p.atEnd(n.states); !p.reported[last.written()] && differ(n, last, true) {
		d := p.where
		d.Input = path()
		d.AtEnd = old.AcceptAtEnd(n.states[0]) != nfa.NoRule || changed.AcceptAtEnd(n.states[1]) != nfa.NoRule
		p.report(d, last)
	}
	assumed := &assumptions{among: map[language]bool{}}
	for a := range p.claimants(old, old.Accept(n.states[0]), assumed) {
		for b := range p.claimants(changed, changed.Accept(n.states[1]), assumed) {
			if err := p.spend(0, 4+len(n.cuts)); err != nil {
				return err
			}
			rules := pair{a, b}
			if p.reported[rules.written()] || !differ(n, rules, false) {
				continue
			}
			following, err := p.following(n.states, assumed.needs)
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
