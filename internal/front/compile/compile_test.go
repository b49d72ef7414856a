package compile_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
)

func TestStagesAgree(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		p := spectest.Programs(spectest.Everything).Draw(t, "spec")
		t.Log(p.File.Text)
		require.NoError(t, p.Lexer.Validate())
		inputs := append(spectest.Strings(2), rapid.SliceOfN(spectest.Inputs(p), 20, 20).Draw(t, "inputs")...)
		for _, m := range p.Forms() {
			for _, place := range m.Places() {
				n := m.NFA(place)
				subsets, err := dfa.Determinize(n, nil)
				require.NoError(t, err)
				for _, input := range inputs {
					require.Equal(t, n.Match(input), subsets.Match(input), "%q", input)
					if !slices.ContainsFunc(m.Sources, (*compile.RuleNFA).Guarded) {
						require.Equal(t, n.Match(input), m.At(place).Match(input), "%q", input)
					}
				}
			}
		}
	})
}

func TestNoByteIsLost(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		p := spectest.Programs(spectest.Everything).Draw(t, "spec")
		t.Log(p.File.Text)
		for _, input := range rapid.SliceOfN(spectest.Inputs(p), 20, 20).Draw(t, "inputs") {
			s, read := interp.New(p.Lexer, input), ""
			if !p.Spec.Bytes && !p.Spec.KeepBOM && strings.HasPrefix(input, "\uFEFF") {
				read = "\uFEFF"
			}
			for token := s.NextOrSkipped(); token.Kind != model.EOF; token = s.NextOrSkipped() {
				require.True(t, token.Text != "" || p.Spec.Indent != nil || token.Offset == len(input))
				require.Len(t, read, token.Offset)
				read += token.Text
			}
			require.Equal(t, input, read)
		}
	})
}

func TestEmptyRuleGetsOneMessage(t *testing.T) {
	_, report := spectest.Try(`A = ""`)
	require.Len(t, report.Diagnostics(), 1)
	require.Contains(t, report.String(), "A never matches")
}

func TestLiterals(t *testing.T) {
	p := spectest.Compile(t, strings.ReplaceAll(`
		keywords nocase { Select }
		Arrow   = "-" ">"
		Plus    = ´\+{2}´ | "++"
		Left    = ´[xy]´ - "y"
		Call    = ´f´ / "("
		Same    = ´^#´
		Two     = "<"
		Two     = ">"
		Either  = ´[()]´
		Longer  = "1" "1"?
		Many    = "2"+
		Invalid = "@"
		_       = " "
		mode m { Same = "#" }`, "´", "`"))
	want := map[string]string{"Select": "Select", "Arrow": "->", "Plus": "++", "Left": "x", "Call": "f", "Same": "#"}
	require.Equal(t, want, p.Lexer.Literals)
}

func TestOneFormForEachListOfRules(t *testing.T) {
	p := spectest.Compile(t, `
		keywords { a b c d e }
		after A B { use m }
		after C { use m }
		after D { X = "x" }
		after E {}
		mode m { Y = "y" }`)
	var previous [][]string
	for _, form := range p.Modes[0].Forms() {
		previous = append(previous, form.Previous)
	}
	require.Equal(t, [][]string{nil, {"A", "B", "C"}, {"D"}}, previous)
}
