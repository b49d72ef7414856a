package nfa

import (
	"errors"
	"slices"
)

// A Closer computes ε-closures in one automaton. It keeps its working memory
// between calls, so each takes time in proportion to its result.
type Closer struct {
	nfa        *NFA
	round      int
	seen       []int // the last round in which each state was reached
	stack, set []State
}

// NewCloser returns a Closer for n, which must not gain states afterwards.
func NewCloser(n *NFA) *Closer {
	n.mustBeValid()
	return &Closer{nfa: n, seen: make([]int, n.Len())}
}

// Closure returns the states that ε-moves reach from the given ones, those
// included, in order of preference. The next call overwrites the result.
func (c *Closer) Closure(from []State) []State {
	if c.nfa == nil || c.nfa.Len() != len(c.seen) {
		panic(errors.New("nfa: a Closer must come from NewCloser, and its NFA must not gain states"))
	}
	c.round++
	c.set = c.set[:0]
	c.push(from)
	for len(c.stack) > 0 {
		s := c.stack[len(c.stack)-1]
		c.stack = c.stack[:len(c.stack)-1]
		if epsilons := c.nfa.Epsilons(s); c.seen[s] != c.round {
			c.seen[s] = c.round
			c.set = append(c.set, s)
			c.push(epsilons)
		}
	}
	return c.set
}

// push stacks states so that the first comes off first.
func (c *Closer) push(states []State) {
	for _, s := range slices.Backward(states) {
		c.stack = append(c.stack, s)
	}
}

// StatesAfter returns the states that n can be in after input, in ascending order.
func (n *NFA) StatesAfter(input string) []State {
	closer := NewCloser(n)
	set := closer.Closure(n.starts)
	var moved []State
	for i := 0; i < len(input) && len(set) > 0; i++ {
		moved = moved[:0]
		for _, s := range set {
			for _, e := range n.Edges(s) {
				if e.Lo <= input[i] && input[i] <= e.Hi {
					moved = append(moved, e.To)
				}
			}
		}
		set = closer.Closure(moved)
	}
	slices.Sort(set)
	return set
}

// Match returns the lowest rule that accepts the whole of input, or NoRule.
func (n *NFA) Match(input string) Rule {
	best := NoRule
	for _, s := range n.StatesAfter(input) {
		for _, r := range [...]Rule{n.Accept(s), n.AcceptAtEnd(s)} {
			if r.Beats(best) {
				best = r
			}
		}
	}
	return best
}
