package nfa_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

func twoStates() *nfa.NFA {
	n := new(nfa.NFA)
	n.AddStart(n.AddState())
	n.SetAccept(n.AddState(), 0)
	return n
}

func TestInvalidAutomata(t *testing.T) {
	edge, epsilon, start := twoStates(), twoStates(), twoStates()
	edge.AddEdge(0, 2, 'a', 'a')
	epsilon.AddEpsilon(0, 3)
	start.AddStart(4)
	for n, want := range map[*nfa.NFA]string{
		nil:     "nfa: nil NFA",
		edge:    "nfa: no state 2 in an NFA of 2 states",
		epsilon: "nfa: no state 3 in an NFA of 2 states",
		start:   "nfa: no state 4 in an NFA of 2 states",
	} {
		require.EqualError(t, n.Validate(), want)
		_, err := nfa.Repeat(n, 0, regex.Unbounded)
		require.EqualError(t, err, want)
		_, err = nfa.Eliminate(n)
		require.EqualError(t, err, want)
		_, err = nfa.Kleene(n)
		require.EqualError(t, err, want)
		for _, use := range []func(){
			func() { nfa.SingleAccept(n) }, func() { nfa.Star(n) }, func() { nfa.Rules(n) },
			func() { nfa.Union(n, twoStates()) }, func() { nfa.Concat(twoStates(), n) },
			func() { nfa.NewCloser(n) }, func() { nfa.NewDecoder(n) }, func() { n.Match("a") }, func() { n.StatesAfter("") },
		} {
			assert.PanicsWithError(t, want, use)
		}
	}

	edge.SetAccept(edge.AddState(), 1)
	assert.Equal(t, nfa.Rule(1), edge.Match("a"), "a move may be added before its target")
}

func TestStatesOutOfRange(t *testing.T) {
	n := twoStates()
	for _, use := range []func(nfa.State){
		func(s nfa.State) { n.AddEdge(s, 0, 'a', 'a') }, func(s nfa.State) { n.AddEpsilon(s, 0) },
		func(s nfa.State) { n.SetAccept(s, 0) }, func(s nfa.State) { n.SetAcceptAtEnd(s, 0) },
		func(s nfa.State) { n.Accept(s) }, func(s nfa.State) { n.AcceptAtEnd(s) },
		func(s nfa.State) { n.Edges(s) }, func(s nfa.State) { n.Epsilons(s) },
		func(s nfa.State) { nfa.NewCloser(n).Closure([]nfa.State{s}) }, func(s nfa.State) { nfa.NewDecoder(n).Moves(s) },
	} {
		assert.PanicsWithError(t, "nfa: no state 2 in an NFA of 2 states", func() { use(2) })
		assert.PanicsWithError(t, "nfa: no state -1 in an NFA of 2 states", func() { use(-1) })
	}
	assert.PanicsWithError(t, "nfa: no state -1 in an NFA of 2 states", func() { n.AddStart(-1) })
	assert.PanicsWithError(t, "nfa: invalid rule -2", func() { n.SetAccept(0, -2) })

	n.AddEdge(0, 1, 'z', 'a')
	assert.Empty(t, n.Edges(0))
}

func TestZeroValues(t *testing.T) {
	n := new(nfa.NFA)
	assert.Equal(t, nfa.NoRule, n.Match(""))
	assert.Equal(t, nfa.NoRule, nfa.Rules(n).Match(""))
	assert.Equal(t, nfa.Rule(0), nfa.Star(n).Match(""))
	for _, toRegex := range []func(*nfa.NFA) (regex.Expr, error){nfa.Eliminate, nfa.Kleene} {
		e, err := toRegex(n)
		require.NoError(t, err)
		assert.Equal(t, regex.Alt{}, e)
	}

	stale := nfa.NewCloser(n)
	n.AddState()
	for _, c := range []*nfa.Closer{stale, {}} {
		assert.PanicsWithError(t, "nfa: a Closer must come from NewCloser, and its NFA must not gain states", func() { c.Closure(nil) })
	}
	assert.PanicsWithError(t, "nfa: a Decoder must come from NewDecoder", func() { new(nfa.Decoder).Moves(0) })
}

func TestThompsonRefusesBadTrees(t *testing.T) {
	for _, tt := range []struct {
		e    regex.Expr
		want string
	}{
		{nil, "nil Expr"},
		{regex.Alt{nil}, "nil Expr"},
		{regex.Repeat{}, "nil Expr"},
		{regex.Concat{&regex.Repeat{}}, "*regex.Repeat is not an Expr"},
		{regex.Anchor(9), "cannot match the anchor Anchor(9)"},
		{regex.Repeat{Sub: regex.Literal("a"), Min: 3}, "invalid repeat count {3,0}"},
		{regex.Repeat{Sub: regex.Literal("a"), Max: math.MaxInt}, "the limit is"},
	} {
		_, err := nfa.Thompson(tt.e)
		assert.ErrorContains(t, err, tt.want)
	}
}
