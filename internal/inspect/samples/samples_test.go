package samples_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/samples"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
)

// An event is a move between two states, or with stop the end of input in one.
type event struct {
	in       *dfa.DFA
	from, to dfa.State
	stop     bool
	eof      bool // the eof rule of the form applies
}

// events returns what a lexer goes through on some inputs, perhaps only up to the first error in each.
func events(p *compile.Program, inputs []string, stopAtError bool) map[event]bool {
	seen := map[event]bool{}
	for _, input := range inputs {
		s := interp.New(p.Lexer, input)
		s.Terse = true
		s.Observe = func(m interp.Match) {
			state := m.DFA.Start()
			for i := m.Start; i <= m.Stop && i < len(input); i++ {
				next := m.DFA.Next(state, input[i])
				seen[event{in: m.DFA, from: state, to: next}], state = true, next
			}
			if m.EOF {
				seen[event{in: m.Form.DFA, eof: true}] = true
			}
			if m.Stop == len(input) && m.Stop > m.Start {
				seen[event{in: m.DFA, from: state, stop: true}] = true
			}
		}
		for kind := ""; kind != model.EOF && (kind != model.Invalid || !stopAtError); {
			kind = s.Next().Kind
		}
	}
	return seen
}

func requireCovered(t require.TestingT, p *compile.Program, d *dfa.DFA, seen map[event]bool) {
	for s := dfa.Dead + 1; int(s) < d.Len(); s++ {
		require.True(t, s == d.Start() || seen[event{in: d, from: s, stop: true}], "no sample stops in state %d of\n%s", s, p.File.Text)
		for b := range 256 {
			if to := d.Next(s, byte(b)); !seen[event{in: d, from: s, to: to}] {
				require.Fail(t, "uncovered", "no sample goes from state %d to %d in\n%s", s, to, p.File.Text)
			}
		}
	}
}

func TestCoversExamples(t *testing.T) {
	for _, path := range []string{"examples/golang/golang", "examples/json/json", "testdata/specs/everything"} {
		text, err := os.ReadFile("../../../" + path + ".fagen")
		require.NoError(t, err)
		p := spectest.Compile(t, string(text))
		inputs, err := samples.Inputs(p, 0)
		require.NoError(t, err)
		seen := events(p, inputs, true)
		for _, m := range p.Forms() {
			for _, place := range m.Places() {
				requireCovered(t, p, m.At(place), seen)
			}
		}
		again, _ := samples.Inputs(p, 0)
		assert.Equal(t, inputs, again)
	}
}

// With modes some moves cannot be taken at all, so the samples are held to
// every form that any short input enters, and to its eof rule.
func TestCoversRandomSpecs(t *testing.T) {
	short := spectest.Strings(3)
	spectest.CheckSome(t, 30, func(t *rapid.T) {
		p := spectest.Programs(spectest.Everything).Draw(t, "spec")
		inputs, err := samples.Inputs(p, 0)
		require.NoError(t, err)
		for _, stopAtError := range []bool{true, false} {
			seen := events(p, inputs, stopAtError)
			requireCovered(t, p, p.Modes[0].At(model.InputStart), seen)

			used := map[*dfa.DFA]bool{}
			for e := range seen {
				used[e.in] = true
			}
			for e := range events(p, short, stopAtError) {
				require.True(t, used[e.in] || e.from == dfa.Dead || stopAtError && e.to == dfa.Dead, "an automaton has no sample in\n%s", p.File.Text)
				require.True(t, !e.eof || seen[e] || stopAtError, "an eof rule has no sample in\n%s", p.File.Text)
			}
		}
	})
}

func TestShowsSmallDifferences(t *testing.T) {
	const (
		indent = "option indent { newline N, open L, close R, ignore C, tab 4 }\n_ = `[ \\t]+`\nN = `\\n`\nL = `<`\nR = `>`\nC = `#`\nW = `w`"
		lines  = "option newline cr\nFirst = `^a`\nOther = `a`\n_ = `[\\r\\n]`"
		after  = "option trivia C\nA = `a`\nB = `b`\nC = `c`\n_ = `<` -> push m\nmode m {\nafter A B { X = `x{2}`\nE = eof -> pop }\nY = `y`\n}\nafter E { F = eof }"
		joined = "option indent { newline N, joined, strict }\n_ = `([ \\t]|\\\\\\n)+`\nN = `\\n`\nW = `w`\nafter N Indent { First = `f{2}` }\nafter Dedent { Out = `o{2}` }"
		orElse = "Open = `<` -> push first\nmode first {\nA = `a`\nelse -> goto second\n}\nmode second { B = `b{2}` }"
	)
	for _, c := range []struct{ spec, old, changed string }{
		{"S = `\"([a-z]|\\\\u[0-9]{2})*\"`", "{2}", "{1,2}"},
		{"S = `\"([a-z]|\\\\u[0-9]{2})*\"`", "{2}", "{2,3}"},
		{"S = `'[^\\x00-\\x1F']*'`", "x00", "x01"},
		{"S = `'[a-\\x{10FFFF}]'`", "10FFFF", "10FFFE"},
		{"N = `\\d+(\\.\\d+)?`", ")?", ")*"},
		{`N = "<" "!--" ">"`, `--"`, `--"?`},
		{"Op = `[<=>]` | `[<=>!]=`", "=>!", ">!"},
		{"_ = `\\s` | `#.*`", ".*", "[^\\t\\n]*"},
		{"U = `[0-9A-F]{4}` - `D[89A-F]..`", "[89", "[9"},
		{"Last = `[a-z]+` / eof\nWord = `[b-z]+`\n_ = ` `", "b-z", "b-y"},
		{"N = `\\d+` / !`[a-f]`\nL = `[a-z]`", "a-f", "a-g"},
		{"keywords { do if } / !`[a-f]`\nL = `[a-z]`", "a-f", "a-e"},
		{"N = `-\\d{2}\\B`\nL = `[a-z_]`", "{2}", "{1,2}"},
		{"A = `\\Ba{2}`\nB = `b`", "{2}", "{1,2}"},
		{orElse, "{2}", "{1,2}"},
		{orElse, "else -> goto second", ""},
		{after, "{2}", "{1,2}"},
		{after, "E = eof -> pop", "E = eof"},
		{after, "F = eof", "G = eof"},
		{joined, ", joined", ""},
		{joined, ", strict", ""},
		{joined, "f{2}", "f{1,2}"},
		{joined, "o{2}", "o{1,2}"},
		{lines, "option newline cr", ""},
		{"option bom keep\nA = `a`", "option bom keep", ""},
		{indent, "tab 4", "tab 5"},
		{indent, "tab 4", "tab 3"},
		{indent, "ignore C, ", ""},
		{indent, "open L, close R, ", ""},
	} {
		changed := spectest.Compile(t, strings.Replace(c.spec, c.old, c.changed, 1))
		assert.True(t, shows(t, spectest.Compile(t, c.spec))(changed), "%s for %s in\n%s", c.changed, c.old, c.spec)
	}
}

// This is the shape of a lexer for several versions of a language, as imported from flex.
func TestTakesManyLargeModes(t *testing.T) {
	const modes = 16
	words := 20
	if spectest.Long() {
		words = 600
	}
	var text strings.Builder
	text.WriteString("use common\n")
	for m := range modes {
		fmt.Fprintf(&text, "mode v%d {\nOnly = \"only%d\"\nuse common\n}\n", m, m)
	}
	text.WriteString("mode common {\n_ = `\\s+`\n_ = \"@end_keywords\" -> pop\n")
	for m := range modes {
		fmt.Fprintf(&text, "_ = `@begin_keywords *\"%d\"` -> push v%d\n", m, m)
	}
	for w := range words {
		fmt.Fprintf(&text, "Word = \"w%x\"\n", w*w*w)
	}
	text.WriteString("Name = `[A-Za-z_][\\w$]*`\n}")

	inputs, err := samples.Inputs(spectest.Compile(t, text.String()), 0)
	require.NoError(t, err)
	assert.Contains(t, inputs, `@begin_keywords"15"only15`)
}

func TestEntries(t *testing.T) {
	p := spectest.Compile(t, `
Open = "<<" -> push under, push over
mode over { Close = ">" -> pop }
mode under { Word = "w" }
mode apart { Word = "x" }`)
	got := map[string]string{}
	for m, input := range samples.Entries(p) {
		got[m.Name] = input
	}
	assert.Equal(t, map[string]string{"main": "", "over": "<<", "under": "<<>"}, got)
}

func TestMalformedComeLast(t *testing.T) {
	p := spectest.Compile(t, "Text = `<` (`[^>]` | byte - `>`)* `>`\nWord = `[aé]+`\n_ = ` `")
	inputs, err := samples.Inputs(p, 0)
	require.NoError(t, err)
	first := slices.IndexFunc(inputs, func(input string) bool { return !utf8.ValidString(input) })
	require.Positive(t, first)
	assert.False(t, slices.ContainsFunc(inputs[first:], utf8.ValidString))
	for _, probe := range []string{"<>", "aé", "<=>", "<\U0010FFFF>"} {
		assert.Contains(t, strings.Join(inputs[:first], "\n"), probe, "it shares an input with malformed text")
	}
}

// A probe can select another form of its mode. That must not cost each an input of its own.
func TestPacksProbes(t *testing.T) {
	const rules = "_ = ` `\nName = `[a-z]+`\nNumber = `[0-9]+`\nOp = `[-+*<>]=?`\n"
	for _, text := range []string{rules, rules + "after Name Number { Div = `/` } else { Regex = `/[a-z]+/` }"} {
		p := spectest.Compile(t, text)
		inputs, err := samples.Inputs(p, 0)
		require.NoError(t, err)
		for _, form := range p.Forms() {
			assert.True(t, slices.ContainsFunc(inputs, func(input string) bool {
				seen := events(p, []string{input}, true)
				reads := func(b byte) bool {
					return seen[event{in: form.DFA, from: form.DFA.Start(), to: form.DFA.Next(form.DFA.Start(), b)}]
				}
				return reads('a') && reads('0') && reads('*')
			}), "no input has three kinds of token after %v in\n%s", form.Previous, text)
		}
	}
}
