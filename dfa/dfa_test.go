package dfa_test

import (
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/test/patterntest"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

func TestAcceptAtEnd(t *testing.T) {
	last := patterntest.Diagram("0 a 1", states{0}, nil)
	last.SetAcceptAtEnd(1, 0)
	word := patterntest.NFA(t, `a+`)

	d := patterntest.DFA(t, nfa.Rules(last, word)).Minimize()
	assert.Equal(t, nfa.Rule(1), d.Accept(d.Run("a")))
	assert.Equal(t, nfa.Rule(0), d.AcceptAtEnd(d.Run("a")))
	assert.Equal(t, nfa.Rule(0), d.Match("a"))

	first := d.Select(func(r nfa.Rule) bool { return r == 0 })
	e, err := first.Regex()
	require.NoError(t, err)
	assert.Equal(t, `a\z`, e.String())
	same, _, err := dfa.Equivalent(first, fromPattern(t, `a`), nil)
	require.NoError(t, err)
	assert.True(t, same, "as whole strings")

	d = patterntest.DFA(t, nfa.Rules(word, last))
	assert.Equal(t, nfa.NoRule, d.AcceptAtEnd(d.Run("a")), "an earlier rule wins at the end too")
}

func TestEdges(t *testing.T) {
	d := fromPattern(t, `[a-cx]|[0-9]y`).Minimize()
	want := []dfa.Edge{{Lo: '0', Hi: '9', To: d.Run("0")}, {Lo: 'a', Hi: 'c', To: d.Run("a")}, {Lo: 'x', Hi: 'x', To: d.Run("a")}}
	assert.Equal(t, want, slices.Collect(d.Edges(d.Start())))
	assert.Empty(t, slices.Collect(d.Edges(dfa.Dead)))

	class, first := dfa.Classes(d, fromPattern(t, `b`).Minimize())
	assert.Equal(t, []byte("\x000aby"), first)
	assert.Equal(t, class['a'], class['x'])
}

func TestLoops(t *testing.T) {
	d := fromPattern(t, `ab*cde*f`).Minimize()
	loops := d.Loops(func(dfa.State) bool { return true })
	for input, want := range map[string]bool{"": false, "a": true, "ac": true, "acd": true, "acdf": false, "x": false} {
		assert.Equal(t, want, loops[d.Run(input)], "%q", input)
	}
	assert.NotContains(t, d.Loops(func(s dfa.State) bool { return s == d.Run("ac") }), true)
}

func TestRegex(t *testing.T) {
	for _, pattern := range []string{
		`[^\s\S]`, `()`, `(?s:.)*`, `\pL{1,10}`, `[\pL_][\pL\p{Nd}_]*`, `[^\pL\pN]+`, `[0-9]+(\.[0-9]+)?`,
		`"([^"\\]|\\.)*"`, `/\*([^*]|\*+[^*/])*\*+/`, `a{1000}`,
	} {
		e, err := fromPattern(t, pattern).Regex()
		require.NoError(t, err)
		assert.Equal(t, pattern, e.String())
	}
}

func TestBudget(t *testing.T) {
	var limit *dfa.LimitError
	_, err := dfa.Determinize(nfa.Rules(patterntest.NFA(t, `[01]+`), nthFromLast(30), decimal), dfa.NewBudget(2000))
	require.ErrorAs(t, err, &limit)
	assert.Equal(t, &dfa.LimitError{Unit: "states", Amount: 2001, Limit: 2000, Rule: 1}, limit)
	require.EqualError(t, err, "the DFA needs at least 2001 states; the limit is 2000")

	shared := dfa.NewBudget(12)
	d, err := dfa.Determinize(thirdFromLast, shared)
	require.NoError(t, err)
	_, _, err = dfa.Equivalent(d, d, shared)
	require.ErrorAs(t, err, &limit)
}

// With the stack kept this small, recursion on the states would end the process.
func TestNothingRecursesOnStates(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(256 << 10))
	const length = 20_000
	n, word := new(nfa.NFA), strings.Repeat("ab", length/2)
	n.AddStart(n.AddState())
	for s := range nfa.State(length) {
		n.AddEpsilon(s, n.AddState())
	}
	for _, b := range []byte(word) {
		next := n.AddState()
		n.AddEdge(next-1, next, b, b)
	}
	n.SetAccept(nfa.State(n.Len()-1), 0)
	assert.Equal(t, nfa.Rule(0), nfa.Star(n).Match(word))

	d := patterntest.DFA(t, n).Minimize()
	assert.Equal(t, length+2, d.Len())
	assert.Equal(t, []string{word}, d.Examples(2))
	assert.NotContains(t, d.Loops(func(dfa.State) bool { return true }), true)
	_, witness, err := dfa.Includes(d.Complement(), d, nil)
	require.NoError(t, err)
	assert.Equal(t, word, witness)
	e, err := d.Regex()
	require.NoError(t, err)
	assert.Equal(t, regex.Literal(word), e)

	// Every prefix: the expression nests as deep as the word is long.
	for s := range nfa.State(n.Len()) {
		n.SetAccept(s, 0)
	}
	_, err = patterntest.DFA(t, n).Regex()
	require.ErrorAs(t, err, new(*nfa.RegexLimitError))
}
