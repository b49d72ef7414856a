package explain_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/inspect/explain"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/patterntest"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

func share(t require.TestingT, p *compile.Program, name, mode string) *explain.Share {
	s, err := subject.Find(p, name, mode)
	require.NoError(t, err)
	result, err := explain.ShareOf(p, s, dfa.DefaultMaxStates)
	require.NoError(t, err)
	return result
}

func TestRegexps(t *testing.T) {
	for _, tt := range []struct{ spec, regexp, malformed string }{
		{"B = `x\\pL*`\nA = `\\pL+`", `[^\PLx]\pL*`, ""},
		{"A = `[01]*1[01]{9}`", `[01]*1[01]{9}`, ""},
		{"A = `a*`", `a+`, ""},
		{"A = `<.*?>`", `<[^\n>]*>`, ""},
		{"A = `a` / `b` eof", `ab\z`, ""},
		{"B = `^a`\nA = `[ab]`", `[ab]`, ""},
		{"B = `a\\b`\nA = `[ab]`", `[ab]`, ""},
		{"B = `a` / !`b`\nB = `a` / !`c`\nA = `[ab]`", `b`, ""},
		{"B = `\\ba`\nA = `[ab]`", `[ab]`, ""},
		{"A = `^\\b[a ]`", `a`, ""},
		{"A = `[a ]\\b` / !`\\w`", `a`, ""},
		{"A = `[01]*1[01]{9}\\b`", `[01]*1[01]{9}`, ""},
		{"A = x:`[ab]+` y:(`[bc]*` -- `b`)", `[ab]+c*`, ""},
		{"A = \"\\xC3\" \"\\xA9\"", `é`, ""},
		{"A = \"<\" byte*", `<(?s:.)*`, `"<\x80"`},
		{"A = \"<\" byte* / eof", `<(?s:.)*\z`, `"<\x80"`},
		{"option bytes\nA = `[\\x80-\\xFF]+`", `[\x80-\xFF]+`, ""},
	} {
		got := share(t, spectest.Compile(t, tt.spec), "A", "")
		assert.Equal(t, tt.regexp, got.Regexp, tt.spec)
		assert.Equal(t, tt.malformed, got.Malformed, tt.spec)
	}
}

// The regexp of a name matches just the strings that the scanner's automaton gives to it.
func TestRegexpIsWhatTheRuleWins(t *testing.T) {
	inputs := spectest.Strings(3)
	spectest.CheckSome(t, 25, func(t *rapid.T) {
		p := spectest.Programs(spectest.Everything).Draw(t, "spec")
		m := rapid.SampledFrom(p.Forms()).Draw(t, "form")
		if len(m.Sources) == 0 || slices.ContainsFunc(m.Decl.Entries, func(e spec.Entry) bool { return e.Rule.Place != model.Anywhere }) {
			t.Skip()
		}
		name := rapid.SampledFrom(m.Sources).Draw(t, "rule").Name.Text
		got := share(t, p, name, m.Name)
		if got.TooLarge != nil {
			t.Skip()
		}
		named := func(r *compile.RuleNFA) bool { return r.Name.Text == name }
		wins := func(input string) bool {
			return slices.ContainsFunc(m.Forms(), func(m *compile.ModeDFA) bool {
				return slices.ContainsFunc(m.Places(), func(place model.Place) bool {
					d := m.At(place)
					return slices.ContainsFunc(append(m.Chain(d.Accept(d.Run(input))), m.Chain(d.Match(input))...), named)
				})
			})
		}

		re := patterntest.Whole(got.Regexp)
		for _, input := range append(got.Examples, inputs...) {
			text := input
			if got.Bytes { // to Go, \xNN is the character with that number
				text = ""
				for _, b := range []byte(input) {
					text += string(rune(b))
				}
			}
			require.Equal(t, wins(input), re.MatchString(text), "%#q on %q in\n%s", got.Regexp, input, p.File.Text)
		}
		for _, example := range got.Examples {
			require.True(t, wins(example), "%q", example)
		}
	})
}

func TestGoGrammar(t *testing.T) {
	file, err := source.Read("../../../examples/golang/golang.fagen")
	require.NoError(t, err)
	p := spectest.Compile(t, file.Text)
	for i, rule := range p.Modes[0].Sources {
		if i%8 != 0 && !spectest.Long() {
			continue
		}
		got := share(t, p, rule.Name.Text, "")
		var won []*nfa.NFA
		for _, form := range p.Forms() {
			won = append(won, form.DFA.Select(func(r nfa.Rule) bool { return form.Source(r).Name.Text == rule.Name.Text }).NFA())
		}
		want := patterntest.DFA(t, nfa.Union(won...))
		if got.Malformed != "" { // the regexp covers only the well-formed strings
			want, err = dfa.Intersect(want, patterntest.DFA(t, patterntest.NFA(t, `(?s).*`)), nil)
			require.NoError(t, err)
		}
		patterntest.RequireSame(t, want.NFA(), patterntest.NFA(t, got.Regexp))
		assert.Less(t, len(got.Regexp), 2500, rule.Name.Text)
	}
}

// The trace follows each rule on its own, and must come to what the scanner does.
func TestTraceAgreesWithTheScanner(t *testing.T) {
	spectest.CheckSome(t, 40, func(t *rapid.T) {
		p := spectest.Programs(spectest.Everything).Draw(t, "spec")
		input := spectest.Inputs(p).Draw(t, "input")
		trace, err := explain.TraceOf(p, 0, input, nil)
		require.NoError(t, err)

		var kinds, traced []string
		for s := interp.New(p.Lexer, input); !slices.Contains(kinds, model.EOF); {
			kinds = append(kinds, s.Next().Kind)
		}
		taken := ""
		if !p.Spec.Bytes && !p.Spec.KeepBOM && strings.HasPrefix(input, "\uFEFF") {
			taken = "\uFEFF"
		}
		for _, s := range trace.Searches {
			switch {
			case s.Winner == nil && !s.Else:
				traced = append(traced, cmp.Or(s.Inserted, model.Invalid))
			case s.Winner != nil && s.Winner.Name != spec.Skip && !s.Dropped:
				traced = append(traced, s.Winner.Name)
			}
			require.Len(t, taken, s.Offset)
			taken += s.Text
			read, accepted, winner := "", "", ""
			for i, step := range s.Steps {
				require.True(t, len(step.Alive) > 0 || i == len(s.Steps)-1)
				if read += step.Text; step.Accept != "" {
					accepted, winner = read, step.Accept
				}
			}
			require.True(t, strings.HasPrefix(input[s.Offset:], read))
			if s.Winner == nil || s.EOF {
				require.Empty(t, winner)
				continue
			}
			require.Equal(t, s.Winner.Name, winner)
			require.Equal(t, s.Text+s.Context, accepted)
			require.True(t, strings.HasPrefix(read, accepted+s.Retreat))
		}
		require.Equal(t, input, taken)
		require.Equal(t, kinds, append(traced, model.EOF))
	})
}

func TestTraceOfIndentation(t *testing.T) {
	p := spectest.Compile(t, "option indent { newline Nl }\nNl = `\\n`\nW = `[a-z]`\n_ = ` +`")
	trace, err := explain.TraceOf(p, 0, "a\n\n  b\n c", nil)
	require.NoError(t, err)
	var events []string
	for _, s := range trace.Searches {
		if s.Inserted != "" || s.Dropped {
			events = append(events, fmt.Sprintf("%d:%d %s", s.Line, s.Column, cmp.Or(s.Problem, s.Inserted, "dropped")))
		}
	}
	assert.Equal(t, []string{"2:1 dropped", "3:3 Indent", "4:2 Dedent", "4:2 no open block has this indentation", "4:3 Nl"}, events)
}

func TestTraceLimits(t *testing.T) {
	p := spectest.Compile(t, "A = `a`\nB = `a+b`\nC = `a+c`\nD = `a+d`\nE = `a+e`")
	_, err := explain.TraceOf(p, 0, strings.Repeat("a", explain.MaxInput+1), nil)
	require.EqualError(t, err, "the input has 1025 bytes; the limit for explaining is 1024")
	_, err = explain.TraceOf(p, 0, strings.Repeat("a", explain.MaxInput), nil)
	require.ErrorContains(t, err, "steps; the limit is 2000000")
}
