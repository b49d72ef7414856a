package nfa_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/internal/test/patterntest"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

func forBothMethods(t *testing.T, test func(t *testing.T, toRegex func(*nfa.NFA) (regex.Expr, error))) {
	t.Run("Eliminate", func(t *testing.T) { test(t, nfa.Eliminate) })
	t.Run("Kleene", func(t *testing.T) { test(t, nfa.Kleene) })
}

func TestKnownExpressions(t *testing.T) {
	atEnd := patterntest.Diagram("0 a 1", states{0}, nil)
	atEnd.SetAcceptAtEnd(1, 0)
	forBothMethods(t, func(t *testing.T, toRegex func(*nfa.NFA) (regex.Expr, error)) {
		for want, n := range map[string]*nfa.NFA{
			`1*0[01]*`:        patterntest.Diagram("1 1 1; 1 0 2; 2 01 2", states{1}, states{2}),
			`[01]*1[01]{1,2}`: patterntest.Diagram("0 01 0; 0 1 1; 1 01 2; 2 01 3", states{0}, states{2, 3}),
			`[^\s\S]`:         new(nfa.NFA),
			`()`:              nfa.Concat(),
			`a`:               patterntest.Diagram("0 a 1; 0 b 2; 3 c 1", states{0}, states{1}),
			`a\z`:             atEnd,
			`[\pL_]\pN*`:      patterntest.NFA(t, `[_\pL]\pN*`),
			`é\xFF`:           thompson(t, regex.Literal("é\xFF")),
		} {
			e, err := toRegex(n)
			require.NoError(t, err)
			assert.Equal(t, want, e.String())
		}
	})
}

func TestRoundTripOfPatterns(t *testing.T) {
	forBothMethods(t, func(t *testing.T, toRegex func(*nfa.NFA) (regex.Expr, error)) {
		spectest.Check(t, func(t *rapid.T) {
			n := patterntest.NFA(t, patterntest.Patterns().Draw(t, "pattern"))
			e, err := toRegex(patterntest.DFA(t, n).Minimize().NFA())
			if errors.As(err, new(*nfa.RegexLimitError)) {
				t.Skip(err)
			}
			require.NoError(t, err)
			patterntest.RequireSame(t, n, patterntest.NFA(t, e.String()))
		})
	})
}

func TestRoundTripOfAutomata(t *testing.T) {
	forBothMethods(t, func(t *testing.T, toRegex func(*nfa.NFA) (regex.Expr, error)) {
		spectest.Check(t, func(t *rapid.T) {
			n := patterntest.Automata().Draw(t, "automaton")
			overBytes := rapid.Bool().Draw(t, "bytes")
			if overBytes {
				n = nfa.Concat(thompson(t, regex.Alt{regex.Bytes{{Lo: 'a', Hi: 0xC3}}, regex.Literal("é")}), n)
			}
			e, err := toRegex(n)
			require.NoError(t, err)
			parse := map[bool]func(string) (regex.Expr, error){false: regex.Parse, true: regex.ParseBytes}[overBytes]
			e, err = parse(e.String())
			require.NoError(t, err)
			patterntest.RequireSame(t, n, thompson(t, e))
		})
	})
}

func TestExpressionLimits(t *testing.T) {
	exponential := patterntest.DFA(t, patterntest.NFA(t, `[01]*1[01]{6}`)).Minimize().NFA()
	for _, tt := range []struct {
		toRegex func(*nfa.NFA) (regex.Expr, error)
		n       *nfa.NFA
		unit    string
		limit   int
	}{
		{nfa.Eliminate, exponential, "bytes", nfa.MaxRegexLength},
		{nfa.Kleene, exponential, "bytes", nfa.MaxRegexLength},
		{nfa.Kleene, patterntest.NFA(t, `a{300}`), "states", nfa.MaxKleeneStates},
	} {
		_, err := tt.toRegex(tt.n)
		var limit *nfa.RegexLimitError
		require.ErrorAs(t, err, &limit)
		assert.Equal(t, tt.unit, limit.Unit)
		assert.Equal(t, tt.limit, limit.Limit)
		assert.Greater(t, limit.Amount, tt.limit)
	}
}

// However deep its nesting, an expression that is not refused can be parsed.
func TestDeepExpressions(t *testing.T) {
	refused := 0
	for depth := 100; depth <= 400; depth += 50 {
		n := new(nfa.NFA) // balanced brackets, up to that depth
		n.AddStart(n.AddState())
		n.SetAccept(0, 0)
		for s := range nfa.State(depth) {
			n.AddEdge(s, n.AddState(), '<', '<')
			n.AddEdge(s+1, s, '>', '>')
		}
		e, err := nfa.Eliminate(n)
		if err != nil {
			refused++
			require.ErrorContains(t, err, "levels; the limit is 450")
			continue
		}
		assert.Regexp(t, patterntest.Whole(e.String()), strings.Repeat("<", depth)+strings.Repeat(">", depth))
	}
	assert.Equal(t, 4, refused)
}
