package nfa

import (
	"slices"

	"github.com/fagen/fagen/regex"
)

// The functions in this file copy their arguments. Except for Rules, they treat
// an automaton as a plain language: any accepting state counts, and the result
// accepts as rule 0. A state that accepts only at the end of input stays so.

// SingleAccept returns an automaton for the same language as n that has one
// start state and one accepting state.
func SingleAccept(n *NFA) *NFA {
	var b builder
	return b.finish(b.embed(n))
}

// Union returns an automaton that accepts what any of parts accepts.
func Union(parts ...*NFA) *NFA {
	var b builder
	return b.finish(b.union(each(parts, b.embed)))
}

// Concat returns an automaton that accepts a string from each of parts in turn.
func Concat(parts ...*NFA) *NFA {
	var b builder
	return b.finish(b.concat(each(parts, b.embed)))
}

// Star returns an automaton that accepts any number of strings from n.
func Star(n *NFA) *NFA {
	var b builder
	p := b.embed(n)
	star := b.newPiece()
	for _, from := range [...]State{star.in, p.out} {
		b.AddEpsilon(from, p.in)
		b.AddEpsilon(from, star.out)
	}
	return b.finish(star)
}

// Repeat returns an automaton that accepts from lo to hi strings from n, where
// hi may be [regex.Unbounded]. It fails with a [*LimitError] if that is too large.
func Repeat(n *NFA, lo, hi int) (*NFA, error) {
	if err := n.Validate(); err != nil {
		return nil, err
	}
	if lo == 0 && hi == regex.Unbounded {
		return Star(n), nil
	}
	var b builder
	result := b.finish(b.repeat(func() piece { return b.embed(n) }, lo, hi, false))
	if b.err != nil {
		return nil, b.err
	}
	return result, nil
}

// Rules returns the automaton of a lexer: it accepts what parts[i] accepts as
// rule i. State 0 is its start, and the states of parts follow in order.
func Rules(parts ...*NFA) *NFA {
	size := 1
	for _, part := range parts {
		part.mustBeValid()
		size += part.Len()
	}
	n := &NFA{states: make([]state, 0, size)}
	start := n.AddState()
	n.AddStart(start)
	for i, part := range parts {
		base := n.copyStates(part, Rule(i))
		for _, s := range part.starts {
			n.AddEpsilon(start, base+s)
		}
	}
	return n
}

// embed copies n between two fresh states. They are what makes it safe to loop
// around an automaton whose start has moves into it.
func (b *builder) embed(n *NFA) piece {
	n.mustBeValid()
	p := b.newPiece()
	base := b.copyStates(n, 0)
	for _, s := range n.starts {
		b.AddEpsilon(p.in, base+s)
	}
	for s := base; int(s) < b.Len(); s++ {
		if b.Accept(s) != NoRule {
			b.SetAccept(s, NoRule)
			b.AddEpsilon(s, p.out)
		}
	}
	return p
}

// copyStates appends the states of other, which then accept as rule r, and
// returns what was added to their numbers.
func (n *NFA) copyStates(other *NFA, r Rule) State {
	base := State(n.Len())
	for _, s := range other.states {
		s.epsilons, s.edges = slices.Clone(s.epsilons), slices.Clone(s.edges)
		for i := range s.epsilons {
			s.epsilons[i] += base
		}
		for i := range s.edges {
			s.edges[i].To += base
		}
		if s.accept != NoRule {
			s.accept = r
		}
		if s.atEnd != NoRule {
			s.atEnd = r
		}
		n.states = append(n.states, s)
	}
	return base
}
