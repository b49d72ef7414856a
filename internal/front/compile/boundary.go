package compile

import (
	"slices"
	"sync"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

// Word characters are ASCII, as in Go's regexp, so one byte tells whether a text starts or ends with one.
var (
	allBytes   = regex.Bytes{{Lo: 0, Hi: 0xFF}}
	wordBytes  = regex.Bytes{{Lo: '0', Hi: '9'}, {Lo: 'A', Hi: 'Z'}, {Lo: '_', Hi: '_'}, {Lo: 'a', Hi: 'z'}}
	otherBytes = regex.Bytes{{Lo: 0, Hi: '/'}, {Lo: ':', Hi: '@'}, {Lo: '[', Hi: '^'}, {Lo: '`', Hi: '`'}, {Lo: '{', Hi: 0xFF}}
)

// oneOf accepts one of the bytes.
func oneOf(bytes regex.Bytes) *nfa.NFA {
	n := new(nfa.NFA)
	from, to := n.AddState(), n.AddState()
	n.AddStart(from)
	n.SetAccept(to, 0)
	for _, r := range bytes {
		n.AddEdge(from, to, byte(r.Lo), byte(r.Hi))
	}
	return n
}

// wordAutomata holds what word boundaries are built from.
type wordAutomata struct {
	character *dfa.DFA

	// These accept the texts with a word character at that end (true), or with another (false).
	startingWith, endingWith map[bool]*dfa.DFA
}

var words = sync.OnceValue(func() wordAutomata {
	build := func(parts ...*nfa.NFA) *dfa.DFA {
		d, _ := dfa.Determinize(nfa.Concat(parts...), nil) // three states cannot exceed the budget
		return d.Minimize()
	}
	word, other, rest := oneOf(wordBytes), oneOf(otherBytes), nfa.Star(oneOf(allBytes))
	return wordAutomata{
		character:    build(word),
		startingWith: map[bool]*dfa.DFA{true: build(word, rest), false: build(other, rest)},
		endingWith:   map[bool]*dfa.DFA{true: build(rest, word), false: build(rest, other)},
	}
})

// neighbourIsWord reports whether b needs a word character on one side, given the other.
func neighbourIsWord(b spec.Boundary, isWord bool) bool { return isWord == (b == spec.NoWordBoundary) }

// addLeading splits a rule that starts with \b or \B by the character before it.
func (c *compiler) addLeading(rule *RuleNFA) error {
	if rule.Leading == "" {
		return nil
	}
	rule.afterWord = restrict(rule.NFA, words().startingWith[neighbourIsWord(rule.Leading, true)])
	rule.elsewhere = restrict(rule.NFA, words().startingWith[neighbourIsWord(rule.Leading, false)])
	return c.spend(rule.afterWord.Len() + rule.elsewhere.Len())
}

// restrict returns an automaton for those strings of n that the small automaton
// filter accepts too. Unlike [dfa.Intersect], it need not determinize n, and
// keeps what n accepts at the end of the input.
func restrict(n *nfa.NFA, filter *dfa.DFA) *nfa.NFA {
	type pair struct {
		n      nfa.State
		filter dfa.State
	}
	var pairs []pair
	result, states := new(nfa.NFA), map[pair]nfa.State{}
	stateFor := func(p pair) nfa.State {
		if _, ok := states[p]; !ok {
			states[p], pairs = result.AddState(), append(pairs, p)
		}
		return states[p]
	}
	allowed := make([][]dfa.Edge, filter.Len())
	for s := range allowed {
		allowed[s] = slices.Collect(filter.Edges(dfa.State(s)))
	}

	for _, s := range n.Starts() {
		result.AddStart(stateFor(pair{s, filter.Start()}))
	}
	for from := nfa.State(0); int(from) < len(pairs); from++ {
		p := pairs[from]
		if filter.Accept(p.filter) != nfa.NoRule {
			result.SetAccept(from, n.Accept(p.n))
			result.SetAcceptAtEnd(from, n.AcceptAtEnd(p.n))
		}
		for _, to := range n.Epsilons(p.n) {
			result.AddEpsilon(from, stateFor(pair{to, p.filter}))
		}
		for _, e := range n.Edges(p.n) {
			for _, f := range allowed[p.filter] {
				if lo, hi := max(e.Lo, f.Lo), min(e.Hi, f.Hi); lo <= hi {
					result.AddEdge(from, stateFor(pair{e.To, f.To}), lo, hi)
				}
			}
		}
	}
	return result
}
