package dfa_test

import (
	"fmt"
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/test/patterntest"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/nfa"
)

// lexers draws automata with several rules, from patterns or at random.
func lexers() *rapid.Generator[*nfa.NFA] {
	return rapid.OneOf(patterntest.Automata(), rapid.Custom(func(t *rapid.T) *nfa.NFA {
		return nfa.Rules(patterntest.NFA(t, patterntest.Patterns().Draw(t, "p")), patterntest.NFA(t, patterntest.Patterns().Draw(t, "q")))
	}))
}

func TestEveryStageAgreesWithGo(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		var parts []*nfa.NFA
		var judges []*regexp.Regexp
		for _, pattern := range rapid.SliceOfN(patterntest.Patterns(), 1, 3).Draw(t, "patterns") {
			parts, judges = append(parts, patterntest.NFA(t, pattern)), append(judges, patterntest.Whole(pattern))
		}
		n := nfa.Rules(parts...)
		d := patterntest.DFA(t, n)
		minimal := d.Minimize()
		back := minimal.NFA()
		for _, input := range patterntest.Inputs {
			want := nfa.Rule(slices.IndexFunc(judges, func(re *regexp.Regexp) bool { return re.MatchString(input) }))
			got := [...]nfa.Rule{n.Match(input), d.Match(input), minimal.Match(input), back.Match(input)}
			require.Equal(t, [...]nfa.Rule{want, want, want, want}, got, "%q", input)
		}
	})
}

// mooreStates counts the kinds of state in d, by splitting them until nothing changes.
func mooreStates(d *dfa.DFA) int {
	_, bytes := dfa.Classes(d)
	kind := make([]int, d.Len())
	for count := 0; ; {
		ids, next := map[string]int{}, make([]int, d.Len())
		for s := range dfa.State(d.Len()) {
			looks := []int{kind[s], int(d.Accept(s))}
			for _, b := range bytes {
				looks = append(looks, kind[d.Next(s, b)])
			}
			key := fmt.Sprint(looks)
			if ids[key] == 0 {
				ids[key] = len(ids) + 1
			}
			next[s] = ids[key]
		}
		if len(ids) == count {
			return count
		}
		kind, count = next, len(ids)
	}
}

func TestMinimizeAgreesWithMoore(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		d := patterntest.DFA(t, lexers().Draw(t, "automaton"))
		minimal := d.Minimize()
		require.Equal(t, mooreStates(d), minimal.Len())
		require.Equal(t, minimal, patterntest.DFA(t, minimal.NFA()).Minimize())
	})
}

func TestPowerSetHoldsTheSubsets(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		n := patterntest.Automata().Draw(t, "automaton")
		full, reachable, err := dfa.PowerSet(n)
		require.NoError(t, err)
		d, sets, err := dfa.Subsets(n, nil)
		require.NoError(t, err)
		want := make([]bool, 1<<n.Len())
		for _, set := range sets {
			number := 0
			for _, s := range set {
				number |= 1 << s
			}
			want[number] = true
		}
		require.Equal(t, want, reachable)
		require.Equal(t, d.Minimize(), full.Minimize())
	})
}

func TestProducts(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		a, b := patterntest.DFA(t, lexers().Draw(t, "a")), patterntest.DFA(t, lexers().Draw(t, "b"))
		union, err := dfa.Union(a, b, nil)
		require.NoError(t, err)
		both, err := dfa.Intersect(a, b, nil)
		require.NoError(t, err)
		only, err := dfa.Difference(a, b, nil)
		require.NoError(t, err)
		results := []*dfa.DFA{union, both, only, a.Complement(), a.FirstMatch(), a.Select(func(r nfa.Rule) bool { return r == 1 })}

		for _, input := range append([]string{"\xFF", "a\xC3"}, patterntest.Inputs...) {
			inA, inB, first := a.Match(input) != nfa.NoRule, b.Match(input) != nfa.NoRule, true
			for i := range len(input) {
				first = first && a.Match(input[:i]) == nfa.NoRule
			}
			for i, want := range []bool{inA || inB, inA && inB, inA && !inB, !inA, inA && first, a.Match(input) == 1} {
				if got := results[i].Match(input) == 0; got != want {
					t.Fatalf("result %d accepts %q: %v", i, input, got)
				}
			}
		}
	})
}

func TestWitnessesAreShortest(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		a, b := patterntest.DFA(t, lexers().Draw(t, "a")), patterntest.DFA(t, lexers().Draw(t, "b"))
		in := func(d *dfa.DFA, input string) bool { return d.Match(input) != nfa.NoRule }
		check := func(found bool, witness string, shows func(string) bool) {
			require.True(t, !found || shows(witness), "%q shows nothing", witness)
			if i := slices.IndexFunc(patterntest.Inputs, shows); i >= 0 {
				require.True(t, found && len(witness) <= len(patterntest.Inputs[i]), "%q is missed", patterntest.Inputs[i])
			}
		}

		witness, ok := a.Shortest()
		check(ok, witness, func(s string) bool { return in(a, s) })
		ok, witness, err := dfa.Equivalent(a, b, nil)
		require.NoError(t, err)
		check(!ok, witness, func(s string) bool { return in(a, s) != in(b, s) })
		ok, witness, err = dfa.Includes(a, b, nil)
		require.NoError(t, err)
		check(!ok, witness, func(s string) bool { return in(b, s) && !in(a, s) })
	})
}

func TestExamplesAreAcceptedAndDistinct(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		d := patterntest.DFA(t, lexers().Draw(t, "automaton"))
		examples := d.Examples(4)
		_, some := d.Shortest()
		require.Equal(t, some, len(examples) > 0)
		require.LessOrEqual(t, len(examples), 4)
		for i, example := range examples {
			require.NotEqual(t, nfa.NoRule, d.Match(example), "%q", example)
			require.NotContains(t, examples[:i], example)
		}
	})
}

// requirePreferred checks that the longest prefix that Preferred accepts is Go's match.
func requirePreferred(t require.TestingT, pattern string) {
	d, err := dfa.Preferred(patterntest.NFA(t, pattern), nil)
	require.NoError(t, err)
	re := regexp.MustCompile(`\A(?:` + pattern + `)`)
	for _, input := range patterntest.Inputs {
		want, got := -1, len(input)
		if at := re.FindStringIndex(input); at != nil {
			want = at[1]
		}
		for got >= 0 && d.Match(input[:got]) == nfa.NoRule {
			got--
		}
		require.Equal(t, want, got, "%#q on %q", pattern, input)
	}
}

func TestPreferredAgreesWithGo(t *testing.T) {
	for _, pattern := range []string{`a.*?b`, `(a|ab)+?c??`, `(|a)*`, `(|a)+`, `(a*?)*`, `(a*?)+b?`, `(a??b??)*`} {
		requirePreferred(t, pattern)
	}
	spectest.Check(t, func(t *rapid.T) { requirePreferred(t, patterntest.LazyPatterns().Draw(t, "pattern")) })
}
