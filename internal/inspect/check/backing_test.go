package check

import (
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/nfa"
)

// backsUp returns how many whole characters the first search of input reads in
// vain, and the rule that it returns to.
func backsUp(p *compile.Program, form *compile.ModeDFA, input string) (characters int, rule nfa.Rule) {
	var matches []interp.Match
	s := interp.New(p.Lexer, input)
	s.Terse, s.Observe = true, func(m interp.Match) { matches = append(matches, m) }
	s.Previous = subject.SamplePrevious(form)
	s.NextOrSkipped()
	m := matches[0]
	for end := 0; end < len(input); {
		_, size := utf8.DecodeRuneInString(input[end:])
		if p.Spec.Bytes {
			size = 1
		}
		if end += size; m.ContextEnd < end && end <= m.Stop {
			characters++
		}
	}
	return characters, m.Rule
}

func TestBackingUpAgreesWithTheScanner(t *testing.T) {
	inputs := spectest.Strings(4)[1:]
	spectest.CheckSome(t, 40, func(t *rapid.T) {
		p := spectest.Programs(spectest.Boundaries, spectest.Structure, spectest.Previous, spectest.Ends, spectest.Moves).Draw(t, "spec")
		m := rapid.SampledFrom(p.Modes[0].Forms()).Draw(t, "form")
		if len(m.Places()) > 1 {
			t.Skip()
		}
		f := newFinder(p, 10_000)
		require.NoError(t, f.backingUp(m))
		f.backingUpMatched()

		bounds := map[*compile.RuleNFA]int{} // by nil, where nothing matches
		decl := func(rule nfa.Rule) *compile.RuleNFA {
			if rule == nfa.NoRule {
				return nil
			}
			return m.Source(rule)
		}
		for _, n := range f.notes[BackingUp] {
			characters, rule := backsUp(p, m, n.Example)
			if utf8.ValidString(n.Example) {
				require.Positive(t, characters, "%s in\n%s", n.Message, p.File.Text)
			}
			bounds[decl(rule)] = n.weight
		}
		for _, input := range inputs {
			characters, rule := backsUp(p, m, input)
			require.LessOrEqual(t, characters, bounds[decl(rule)], "%q in\n%s", input, p.File.Text)
		}
	})
}
