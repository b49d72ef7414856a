package compile

// A rule that ends in / !B, \b or \B is guarded: the character after its match
// decides whether it is one. A DFA state in which such a rule wins must then
// also know the rule that wins if the guard fails, and so on. That is a chain,
// and the state accepts the chain's first link.

import (
	"errors"
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// A link is a rule of a [model.Mode].
type link struct {
	source    nfa.Rule // an index into the Sources of the ModeDFA
	guard     condition
	otherwise nfa.Rule // the next link, or NoRule
}

// chains numbers the links of one mode. The first link of each rule has the rule's own number.
type chains struct {
	links   []link
	numbers map[link]nfa.Rule
	used    []bool // whether a rule has its first link
}

func newChains(rules int) chains {
	c := chains{numbers: map[link]nfa.Rule{}, used: make([]bool, rules)}
	for r := range nfa.Rule(rules) {
		c.links = append(c.links, link{r, always, nfa.NoRule})
	}
	return c
}

// number returns a number for l that is least or more.
func (c *chains) number(l link, least nfa.Rule) nfa.Rule {
	n, ok := c.numbers[l]
	switch {
	case ok && n >= least:
		return n
	case !c.used[l.source] && l.source >= least:
		n, c.used[l.source], c.links[l.source] = l.source, true, l
	default:
		n, c.links = nfa.Rule(len(c.links)), append(c.links, l)
	}
	c.numbers[l] = n
	return n
}

// determinizeGuarded is the subset construction for a mode that has guarded rules.
func (c *compiler) determinizeGuarded(m *ModeDFA, place model.Place) (*dfa.DFA, error) {
	var all []variant
	for i, rule := range m.Sources {
		variants, err := c.variants(rule, place)
		if err != nil {
			return nil, err
		}
		for _, v := range variants {
			v.source = nfa.Rule(i)
			all = append(all, v)
		}
	}
	n := automatonOf(all)
	d, sets, err := dfa.Subsets(n, c.budget)
	if limit := (*dfa.LimitError)(nil); errors.As(err, &limit) && limit.Rule != nfa.NoRule {
		limit.Rule = all[limit.Rule].source
	}
	if err != nil {
		return nil, err
	}

	labelled := d.NFA()
	for s, set := range sets {
		accepted, atEnd := accepts(n, set, all)
		chain, err := c.chain(accepted)
		if err != nil {
			return nil, err
		}
		accept, atEnd := m.label(chain, atEnd)
		labelled.SetAccept(nfa.State(s), accept)
		labelled.SetAcceptAtEnd(nfa.State(s), atEnd)
	}
	return dfa.Determinize(labelled, dfa.NewBudget(d.Len())) // the same states, which are paid for
}

// accepts returns the variants that a set of the states of n accepts, in order,
// and the first rule that it accepts only at the end of the input.
func accepts(n *nfa.NFA, set []nfa.State, all []variant) (accepted []variant, atEnd nfa.Rule) {
	atEnd = nfa.NoRule
	for _, s := range set { // ascending, as the variants are
		if v := n.Accept(s); v != nfa.NoRule {
			accepted = append(accepted, all[v])
		}
		if v := n.AcceptAtEnd(s); v != nfa.NoRule && atEnd == nfa.NoRule {
			atEnd = all[v].source
		}
	}
	return accepted, atEnd
}

// chain returns those of the accepted variants that win for some next character.
func (c *compiler) chain(accepted []variant) (chain []variant, err error) {
	left := always // holds for the next characters that no variant has taken yet
	for _, v := range accepted {
		wins, err := c.and(left, v.guard)
		if err != nil {
			return nil, err
		}
		if wins.impossible() {
			continue
		}
		chain = append(chain, v)
		if left, err = c.and(left, v.guard.not()); err != nil || left.impossible() {
			return chain, err
		}
	}
	return chain, nil
}

// label returns what a state accepts, and what it accepts at the end of the input instead.
func (c *chains) label(chain []variant, onlyAtEnd nfa.Rule) (accept, atEnd nfa.Rule) {
	atEnd = onlyAtEnd
	if slices.ContainsFunc(chain, func(v variant) bool { return !v.guard.required && !onlyAtEnd.Beats(v.source) }) {
		atEnd = nfa.NoRule // the chain takes the text there too
	}
	accept = nfa.NoRule
	for i, v := range slices.Backward(chain) {
		least := nfa.Rule(0)
		if i == 0 {
			least = atEnd + 1 // a DFA keeps atEnd only where it is the lower number
		}
		accept = c.number(link{v.source, v.guard, accept}, least)
	}
	return accept, atEnd
}
