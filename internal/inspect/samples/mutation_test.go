package samples_test

import (
	"flag"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/diff"
	"github.com/fagen/fagen/internal/inspect/samples"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
)

var mutantShare = flag.Int("mutants", 10, "try this `percentage` of the mutants of the examples")

var testLines = regexp.MustCompile(`(?m)^\s*test\s+["\x60].*`)

// A token is what even a lexer without messages reports.
type token struct{ kind, text string }

// upToInvalid returns the tokens that a lexer gives if it stops at its first error.
func upToInvalid(p *compile.Program, input string) (tokens []token) {
	s := interp.New(p.Lexer, input)
	s.Terse = true
	for {
		t := s.Next()
		kind := t.Kind
		if p.Lexer.Kinds != nil {
			kind = p.Lexer.Kinds.Values[kind]
		}
		if tokens = append(tokens, token{kind, t.Text}); t.Kind == model.EOF || t.Kind == model.Invalid {
			return tokens
		}
	}
}

// shows returns a function that reports whether the samples of p tell it from another spec.
func shows(t *testing.T, p *compile.Program) func(*compile.Program) bool {
	inputs, err := samples.Inputs(p, 0)
	require.NoError(t, err)
	want := make([][]token, len(inputs))
	for i, input := range inputs {
		want[i] = upToInvalid(p, input)
	}
	return func(other *compile.Program) bool {
		for i, input := range inputs {
			if !slices.Equal(want[i], upToInvalid(other, input)) {
				return true
			}
		}
		return false
	}
}

func TestShowsMutants(t *testing.T) {
	if !spectest.Long() {
		t.Skip("compiles hundreds of specs; set FAGEN_LONG=1")
	}
	paths, err := filepath.Glob("../../../examples/*/*.fagen")
	require.NoError(t, err)
	t.Logf("there are %d specs", len(paths))
	var differing, shown int
	for _, path := range paths {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		text := testLines.ReplaceAllString(string(data), "") // they would refuse some mutants
		p := spectest.Compile(t, text)
		show, all := shows(t, p), mutants(text)
		rand.New(rand.NewPCG(1, 2)).Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
		for _, m := range all[:len(all)**mutantShare/100] {
			mutant, report := spectest.Try(m.apply(text))
			if report.Errors() > 0 {
				continue
			}
			result, err := diff.Compare(p, mutant, dfa.DefaultMaxStates)
			require.NoError(t, err)
			isShown := show(mutant)
			if len(result.Inputs) == 0 {
				require.False(t, isShown, "diff misses %s in %s", m.line(text), path)
				continue
			}
			if differing++; isShown {
				shown++
			} else {
				t.Logf("%s: no sample shows %s, which differs on %q", filepath.Base(path), m.line(text), result.Inputs[0].Input)
			}
		}
	}
	t.Logf("the samples show %d of %d mutants", shown, differing)
	require.Greater(t, differing, 100)
	assert.GreaterOrEqual(t, 100*shown, 98*differing)
}

// The samples of a spec must reach every rule that some short input reaches, or no
// change of that rule would show.
func TestReachesEveryRule(t *testing.T) {
	short := spectest.Strings(3)
	spectest.CheckSome(t, 30, func(t *rapid.T) {
		p := spectest.Programs(spectest.Everything).Draw(t, "spec")
		winners := func(inputs []string) map[*compile.RuleNFA]string {
			reached := map[*compile.RuleNFA]string{}
			for _, input := range inputs {
				s := interp.New(p.Lexer, input)
				s.Terse, s.Observe = true, func(m interp.Match) { reached[p.Winner(m)] = input }
				for kind := ""; kind != model.EOF; {
					kind = s.Next().Kind
				}
			}
			delete(reached, nil)
			return reached
		}
		inputs, err := samples.Inputs(p, 0)
		require.NoError(t, err)
		sampled := winners(inputs)
		for rule, input := range winners(short) {
			_, ok := sampled[rule]
			require.True(t, ok, "no sample reaches line %d, as %q does, in\n%s", p.File.Line(rule.Name.Pos), input, p.File.Text)
		}
	})
}
