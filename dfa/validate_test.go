package dfa_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/nfa"
)

func TestNilAndZeroDFA(t *testing.T) {
	const want = "dfa: nil or zero DFA; get one from Determinize"
	good := minimal("a")
	for _, d := range []*dfa.DFA{nil, {}} {
		assert.Zero(t, d.Len())
		for _, use := range []func(){
			func() { d.Start() }, func() { d.Next(0, 'a') }, func() { d.Accept(0) }, func() { d.AcceptAtEnd(0) },
			func() { d.Edges(0) }, func() { d.Run("") }, func() { d.Match("") }, func() { d.NFA() }, func() { d.Minimize() },
			func() { d.Complement() }, func() { d.FirstMatch() }, func() { d.Shortest() }, func() { d.Examples(1) },
			func() { d.Select(func(nfa.Rule) bool { return true }) }, func() { d.Loops(func(dfa.State) bool { return true }) },
			func() { dfa.Classes(good, d) },
		} {
			assert.PanicsWithError(t, want, use)
		}
		_, err := d.Regex()
		require.EqualError(t, err, want)
		for _, pair := range [][2]*dfa.DFA{{d, good}, {good, d}} {
			for _, combine := range []func(a, b *dfa.DFA, budget *dfa.Budget) (*dfa.DFA, error){dfa.Union, dfa.Intersect, dfa.Difference} {
				_, err = combine(pair[0], pair[1], nil)
				require.EqualError(t, err, want)
			}
			for _, compare := range []func(a, b *dfa.DFA, budget *dfa.Budget) (bool, string, error){dfa.Equivalent, dfa.Includes} {
				_, _, err = compare(pair[0], pair[1], nil)
				require.EqualError(t, err, want)
			}
		}
	}
}

func TestBadArguments(t *testing.T) {
	d := minimal("a")
	for _, s := range []dfa.State{-1, 3} {
		for _, use := range []func(){func() { d.Next(s, 'a') }, func() { d.Accept(s) }, func() { d.AcceptAtEnd(s) }, func() { d.Edges(s) }} {
			assert.PanicsWithError(t, fmt.Sprintf("dfa: no state %d in a DFA of 3 states", s), use)
		}
	}
	assert.PanicsWithError(t, "dfa: nil function for keep", func() { d.Select(nil) })
	assert.PanicsWithError(t, "dfa: nil function for keep", func() { d.Loops(nil) })
	assert.Empty(t, d.Examples(-1))

	_, err := dfa.Determinize(d.NFA(), new(dfa.Budget))
	assert.ErrorContains(t, err, "the limit is 0")
}

func TestInvalidAndZeroNFA(t *testing.T) {
	dangling := new(nfa.NFA)
	dangling.AddStart(0)
	for _, construct := range []func(*nfa.NFA) (*dfa.DFA, error){
		func(n *nfa.NFA) (*dfa.DFA, error) { return dfa.Determinize(n, nil) },
		func(n *nfa.NFA) (*dfa.DFA, error) { return dfa.Preferred(n, nil) },
		func(n *nfa.NFA) (*dfa.DFA, error) { d, _, err := dfa.Subsets(n, nil); return d, err },
		func(n *nfa.NFA) (*dfa.DFA, error) { d, _, err := dfa.PowerSet(n); return d, err },
	} {
		_, err := construct(nil)
		require.EqualError(t, err, "nfa: nil NFA")
		_, err = construct(dangling)
		require.EqualError(t, err, "nfa: no state 0 in an NFA of 0 states")

		d, err := construct(new(nfa.NFA))
		require.NoError(t, err)
		assert.Equal(t, dfa.Dead, d.Minimize().Start())
	}
}
