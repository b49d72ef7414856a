// Package patterntest makes patterns, automata and inputs for the tests of
// packages regex, nfa and dfa.
package patterntest

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

// Inputs holds every short string of the characters that random patterns tell
// apart, and longer ones of the two that they use most. They are in order of length.
var Inputs = func() []string {
	all := append(words(3, "a", "b", "c", "\n", "é", "€", "😀"), words(6, "a", "b")...)
	slices.SortStableFunc(all, func(a, b string) int { return len(a) - len(b) })
	return all
}()

func words(length int, chars ...string) []string {
	all := []string{""}
	if length > 0 {
		for _, rest := range words(length-1, chars...) {
			for _, c := range chars {
				all = append(all, c+rest)
			}
		}
	}
	return all
}

var (
	atoms  = []string{"a", "b", "a", "b", "ab", "c", "[ab]", "[^a]", ".", "é", "[aé€]", "(?i:É)", "😀", "()", `[^\s\S]`}
	greedy = []string{"%s%s", "(%s|%s)", "%s%s", "(%s|%s)", "(%s)*", "(%s)+", "(%s)?", "(%s){2}", "(%s){1,3}", "(%s){2,}"}
	lazy   = append([]string{"(%s)*?", "(%s)+?", "(%s)??", "(%s){1,2}?"}, greedy...)
)

// Patterns draws patterns without anchors or lazy quantifiers.
func Patterns() *rapid.Generator[string] { return patterns(greedy, 3) }

// LazyPatterns draws patterns that may have lazy quantifiers.
func LazyPatterns() *rapid.Generator[string] { return patterns(lazy, 3) }

func patterns(forms []string, depth int) *rapid.Generator[string] {
	if depth == 0 {
		return rapid.SampledFrom(atoms)
	}
	part := rapid.OneOf(patterns(forms, depth-1), patterns(forms, depth-1), patterns(forms, 0))
	return rapid.Custom(func(t *rapid.T) string {
		form := rapid.SampledFrom(forms).Draw(t, "form")
		for range strings.Count(form, "%s") {
			form = strings.Replace(form, "%s", part.Draw(t, "part"), 1)
		}
		return form
	})
}

// Classes draws classes whose ranges, in any order, end near the places where
// the UTF-8 encoding changes its form.
func Classes() *rapid.Generator[regex.Chars] {
	char := rapid.Custom(func(t *rapid.T) rune {
		edge := rapid.SampledFrom([]rune{0, 0x80, 0x800, 0x1000, 0xD800, 0xE000, 0x10000, 0x40000, 0x100000, unicode.MaxRune}).Draw(t, "edge")
		return min(max(edge+rapid.Int32Range(-5000, 5000).Draw(t, "offset"), 0), unicode.MaxRune)
	})
	return rapid.Custom(func(t *rapid.T) (class regex.Chars) {
		for range rapid.IntRange(1, 5).Draw(t, "ranges") {
			a, b := char.Draw(t, "a"), char.Draw(t, "b")
			class = append(class, regex.Range{Lo: min(a, b), Hi: max(a, b)})
		}
		return class
	})
}

// Automata draws automata of up to five states over a, b and c, with ε-moves,
// several start states and two rules.
func Automata() *rapid.Generator[*nfa.NFA] {
	return rapid.Custom(func(t *rapid.T) *nfa.NFA {
		n := new(nfa.NFA)
		for range rapid.IntRange(2, 5).Draw(t, "states") {
			n.SetAccept(n.AddState(), rapid.SampledFrom([]nfa.Rule{nfa.NoRule, 0, nfa.NoRule, 1}).Draw(t, "rule"))
		}
		state := func() nfa.State { return nfa.State(rapid.IntRange(0, n.Len()-1).Draw(t, "state")) }
		n.AddStart(0)
		n.AddStart(state())
		for from := range nfa.State(n.Len()) {
			for _, on := range rapid.SliceOfN(rapid.SampledFrom([]string{"aa", "bb", "ab", "bc", ""}), 1, 3).Draw(t, "moves") {
				if on == "" {
					n.AddEpsilon(from, state())
				} else {
					n.AddEdge(from, state(), on[0], on[1])
				}
			}
		}
		return n
	})
}

// Whole returns Go's own matcher for the strings that pattern matches whole.
func Whole(pattern string) *regexp.Regexp { return regexp.MustCompile(`\A(?:` + pattern + `)\z`) }

// NFA returns Thompson's automaton for a pattern.
func NFA(t require.TestingT, pattern string) *nfa.NFA {
	e, err := regex.Parse(pattern)
	require.NoError(t, err)
	n, err := nfa.Thompson(e)
	require.NoError(t, err)
	return n
}

// DFA returns the subset automaton of n.
func DFA(t require.TestingT, n *nfa.NFA) *dfa.DFA {
	d, err := dfa.Determinize(n, nil)
	require.NoError(t, err)
	return d
}

// RequireSame stops the test unless a and b accept the same strings.
func RequireSame(t require.TestingT, a, b *nfa.NFA) {
	same, witness, err := dfa.Equivalent(DFA(t, a), DFA(t, b), nil)
	require.NoError(t, err)
	require.True(t, same, "the languages differ on %q", witness)
}

// Diagram builds an automaton from moves such as "0 ab 1; 1 ε 2": from state 0
// on a or b to state 1, and on to 2.
func Diagram(moves string, starts, accepts []nfa.State) *nfa.NFA {
	n := new(nfa.NFA)
	for move := range strings.SplitSeq(moves, ";") {
		var from, to nfa.State
		var on string
		if _, err := fmt.Sscan(move, &from, &on, &to); err != nil {
			panic("bad move " + strconv.Quote(move))
		}
		for n.Len() <= int(max(from, to)) {
			n.AddState()
		}
		if on == "ε" {
			n.AddEpsilon(from, to)
			continue
		}
		for _, b := range []byte(on) {
			n.AddEdge(from, to, b, b)
		}
	}
	for _, s := range starts {
		n.AddStart(s)
	}
	for _, s := range accepts {
		n.SetAccept(s, 0)
	}
	return n
}
