package nfa_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/internal/test/patterntest"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

type states = []nfa.State

func TestClosureIsTransitiveAndSurvivesCycles(t *testing.T) {
	n := patterntest.Diagram("0 ε 2; 0 ε 1; 2 ε 3; 3 ε 0; 1 a 4", nil, nil)
	closer := nfa.NewCloser(n)
	assert.Equal(t, states{0, 2, 3, 1}, closer.Closure(states{0}))
	assert.Equal(t, states{4, 1}, closer.Closure(states{4, 1, 4}))
	assert.Empty(t, closer.Closure(nil))
}

func TestZeroValueAcceptsNothing(t *testing.T) {
	assert.Equal(t, nfa.NoRule, new(nfa.NFA).Match(""))
}

func TestRulesKeepTheirOrder(t *testing.T) {
	last := patterntest.Diagram("0 x 1", states{0}, nil)
	last.SetAcceptAtEnd(1, 0)
	n := nfa.Rules(last, patterntest.NFA(t, `if`), patterntest.NFA(t, `[a-z]+`))
	for input, want := range map[string]nfa.Rule{"x": 0, "if": 1, "i": 2, "iff": 2, "": nfa.NoRule, "1": nfa.NoRule} {
		assert.Equal(t, want, n.Match(input), "%q", input)
	}
}

func TestKeywordSetHasAMoveForEachWord(t *testing.T) {
	n := nfa.Union(patterntest.NFA(t, `ebay`), patterntest.NFA(t, `web`))
	require.Len(t, n.Starts(), 1)
	assert.Len(t, n.Epsilons(n.Starts()[0]), 2)
	assert.Empty(t, n.Edges(n.Starts()[0]))
	patterntest.RequireSame(t, n, patterntest.NFA(t, `ebay|web`))
}

// If the old start were made to accept, so would be "a".
func TestStarHasAFreshStart(t *testing.T) {
	n := nfa.Star(patterntest.Diagram("0 a 0; 0 b 1", states{0}, states{1}))
	assert.Equal(t, nfa.NoRule, n.Match("a"))
	patterntest.RequireSame(t, n, patterntest.NFA(t, `(a*b)*`))
}

// requireOneWayThrough checks for one start with no move in, and one accept with no move out.
func requireOneWayThrough(t require.TestingT, n *nfa.NFA) {
	require.Len(t, n.Starts(), 1)
	accepts := 0
	for s := range nfa.State(n.Len()) {
		targets := slices.Clone(n.Epsilons(s))
		for _, e := range n.Edges(s) {
			targets = append(targets, e.To)
		}
		require.NotContains(t, targets, n.Starts()[0])
		if n.Accept(s) != nfa.NoRule {
			accepts++
			require.Empty(t, targets)
		}
	}
	require.Equal(t, 1, accepts)
}

func TestThompsonShape(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		requireOneWayThrough(t, patterntest.NFA(t, patterntest.LazyPatterns().Draw(t, "pattern")))
	})
}

func TestSingleAccept(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		n := patterntest.Automata().Draw(t, "automaton")
		single := nfa.SingleAccept(n)
		requireOneWayThrough(t, single)
		patterntest.RequireSame(t, n, single)
	})
}

func TestCombinations(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		p, q := patterntest.Patterns().Draw(t, "p"), patterntest.Patterns().Draw(t, "q")
		// Minimal automata have moves into their starts and out of their accepts.
		a := patterntest.DFA(t, patterntest.NFA(t, p)).Minimize().NFA()
		b := patterntest.DFA(t, patterntest.NFA(t, q)).Minimize().NFA()
		repeated, err := nfa.Repeat(a, 1, 2)
		require.NoError(t, err)
		for i, n := range []*nfa.NFA{nfa.Union(a, b), nfa.Concat(a, b), nfa.Star(a), repeated} {
			want := patterntest.Whole([]string{p + "|" + q, p + q, "(" + p + ")*", "(" + p + "){1,2}"}[i])
			for _, input := range patterntest.Inputs[:150] {
				require.Equal(t, want.MatchString(input), n.Match(input) == 0, "%#q on %q", want, input)
			}
		}
	})
}

func TestThompsonRefuses(t *testing.T) {
	a := regex.Literal("a")
	_, err := nfa.Thompson(regex.Concat{a, regex.WordBoundary})
	require.EqualError(t, err, `an automaton cannot match the anchor \b`)
	_, err = nfa.Thompson(regex.Repeat{Sub: a, Min: 3, Max: 2})
	require.EqualError(t, err, "invalid repeat count {3,2}")

	var limit *nfa.LimitError
	_, err = nfa.Thompson(regex.Repeat{Sub: regex.Repeat{Sub: a, Min: 1000, Max: 1000}, Min: 1000, Max: 1000})
	require.ErrorAs(t, err, &limit)
	assert.Greater(t, limit.States, nfa.MaxStates)
	_, err = nfa.Repeat(patterntest.NFA(t, `\pL`), 0, 100_000)
	require.ErrorAs(t, err, &limit)
}
