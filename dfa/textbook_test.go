package dfa_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/test/patterntest"
	"github.com/fagen/fagen/nfa"
)

type states = []nfa.State

var (
	// Sipser's N4, with its states counted from 0.
	n4            = patterntest.Diagram("0 b 1; 0 ε 2; 1 a 1; 1 ab 2; 2 a 0", states{0}, states{0})
	thirdFromLast = nthFromLast(3)
	decimal       = patterntest.Diagram(strings.ReplaceAll(
		"0 ε 1; 0 +- 1; 1 d 1; 1 d 4; 1 . 2; 2 d 3; 3 d 3; 4 . 3; 3 ε 5", "d", "0123456789"), states{0}, states{5})
)

// nthFromLast accepts the strings whose n-th symbol from the end is 1.
func nthFromLast(n int) *nfa.NFA {
	moves := "0 01 0; 0 1 1"
	for s := 1; s < n; s++ {
		moves += fmt.Sprintf("; %d 01 %d", s, s+1)
	}
	return patterntest.Diagram(moves, states{0}, states{nfa.State(n)})
}

func fromPattern(t require.TestingT, pattern string) *dfa.DFA {
	return patterntest.DFA(t, patterntest.NFA(t, pattern))
}

func TestTextbookSizes(t *testing.T) {
	const cycles = "1 a 2; 2 a 1; 3 a 4; 4 a 5; 5 a 3"
	for _, tt := range []struct {
		pattern          string
		n                *nfa.NFA
		subsets, minimal int
	}{
		{`[01]*(101|11)[01]*`, patterntest.Diagram("1 01 1; 1 1 2; 2 0 3; 2 ε 3; 3 1 4; 4 01 4", states{1}, states{4}), 6, 4},
		{`((ba*[ab])?a)*`, n4, 5, 5},
		{`[01]*01`, patterntest.Diagram("0 01 0; 0 0 1; 1 1 2", states{0}, states{2}), 3, 3},
		{`[+-]?(\d+\.\d*|\.\d+)`, decimal, 6, 5},
		{`[01]*1[01][01]`, thirdFromLast, 8, 8},
		{`(11|110)*0`, patterntest.Diagram("0 0 4; 0 1 1; 0 1 2; 1 1 0; 2 1 3; 3 0 0", states{0}, states{4}), 5, 5},
		{`(aa)*|(aaa)*`, patterntest.Diagram("0 ε 1; 0 ε 3; "+cycles, states{0}, states{1, 3}), 7, 6},
		{`(aa)*|(aaa)*`, patterntest.Diagram(cycles, states{1, 3}, states{1, 3}), 6, 6},
	} {
		d := patterntest.DFA(t, tt.n)
		assert.Equal(t, tt.subsets, d.Len()-1, tt.pattern)
		assert.Equal(t, tt.minimal, d.Minimize().Len()-1, tt.pattern)
		patterntest.RequireSame(t, tt.n, patterntest.NFA(t, tt.pattern))
	}
}

func TestPowerSetOfN4(t *testing.T) {
	const one, two, three dfa.State = 1, 2, 4
	d, reachable, err := dfa.PowerSet(n4)
	require.NoError(t, err)
	assert.Equal(t, 8, d.Len())
	assert.Equal(t, one|three, d.Start())
	assert.Equal(t, two|three, d.Next(two, 'a'))
	assert.Equal(t, three, d.Next(two, 'b'))
	for set, ok := range reachable {
		assert.Equal(t, dfa.State(set) != one && dfa.State(set) != one|two, ok, "set %03b", set)
	}

	_, _, err = dfa.PowerSet(nthFromLast(dfa.MaxPowerSetStates))
	require.EqualError(t, err, "the NFA has 17 states; the limit for a power set is 16")
}

func TestTextbookRuns(t *testing.T) {
	for _, tt := range []struct {
		n       *nfa.NFA
		input   string
		want    states
		accepts bool
	}{
		{decimal, "", states{0, 1}, false},
		{decimal, "5", states{1, 4}, false},
		{decimal, "5.", states{2, 3, 5}, true},
		{decimal, "5.6", states{3, 5}, true},
		{decimal, "-12.5", states{3, 5}, true},
		{decimal, "+10.00", states{3, 5}, true},
		{decimal, "-.6", states{3, 5}, true},
		{decimal, ".", states{2}, false},
		{thirdFromLast, "111", states{0, 1, 2, 3}, true},
		{thirdFromLast, "011", states{0, 1, 2}, false},
	} {
		d, sets, err := dfa.Subsets(tt.n, nil)
		require.NoError(t, err)
		assert.Equal(t, tt.want, tt.n.StatesAfter(tt.input), "%q", tt.input)
		assert.Equal(t, tt.want, sets[d.Run(tt.input)], "%q", tt.input)
		assert.Equal(t, tt.accepts, tt.n.Match(tt.input) == 0, "%q", tt.input)
		assert.Equal(t, tt.accepts, d.Match(tt.input) == 0, "%q", tt.input)
	}
}

func TestExponentialGrowth(t *testing.T) {
	for n := 1; n <= 12; n++ {
		small := nthFromLast(n)
		assert.Equal(t, n+1, small.Len())
		assert.Equal(t, 1<<n, patterntest.DFA(t, small).Minimize().Len()-1)
	}
}

func TestEqualLanguages(t *testing.T) {
	for a, b := range map[string]string{`(01)*|(10)*|0(10)*|1(01)*`: `1?(01)*0?`, `(00|000)*`: `(000*)?`} {
		patterntest.RequireSame(t, patterntest.NFA(t, a), patterntest.NFA(t, b))
		assert.Equal(t, fromPattern(t, a).Minimize(), fromPattern(t, b).Minimize())
	}
}
