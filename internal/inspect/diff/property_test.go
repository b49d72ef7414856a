package diff_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/diff"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
)

// Each of these often changes nothing in a random spec, and often very little.
var replacements = [][2]string{
	{`\b`, `\B`}, {" `\\b`", " / !`\\w`"}, {" `\\B`", ""}, {"/ !", "/ "}, {`!"a"`, "!`[ab]`"}, {"/ !", "// "}, {"`^` ", ""}, {`^\b`, "^"},
	{"x:", "y:"}, {"y:", ""}, {"z:", ""}, {` "a"`, ` z:"a"`}, {" at x", ""}, {", at end", " at x"}, {"%q", "%s"},
	{")+", ")*"}, {")*", ")?"}, {"]+`", "]`"}, {"]*`", "]{0,2}`"}, {`"a"`, "`[ab]`"}, {"`.`", "byte"}, {" / ", " "}, {" eof", ` "a"`},
	{"else -> pop", ""}, {"else -> goto main", "else -> pop"}, {"option", "//"}, {"tab 2", "tab 3"}, {", ignore Note", ""},
	{"after A", "after B"}, {"after B", "after B A"}, {" Invalid {", " A {"}, {"} else {", "}\nafter A {"}, {"trivia C", "trivia Invalid"},
	{"= eof", `= "z"`}, {"ErrOne", "ErrTwo"}, {"%U", "%#U"}, {"use main -> ", "use main // "}, {", pop", ""}, {", joined", ""}, {", strict", ""},
	{")?", ")"}, {" | ", " "},
}

// neighbours draws a spec, and another that has two rules swapped or one replacement made.
func neighbours(t *rapid.T) (old, changed *compile.Program) {
	old = spectest.Programs(spectest.Everything).Draw(t, "spec")
	text, _, _ := strings.Cut(old.File.Text, "\ntest ")
	lines := strings.Split(text, "\n")
	var variants [][]string
	for i, line := range lines {
		for _, r := range replacements {
			if strings.Contains(line, r[0]) {
				variants = append(variants, slices.Replace(slices.Clone(lines), i, i+1, strings.Replace(line, r[0], r[1], 1)))
			}
		}
		if i > 0 && strings.Contains(line, " = ") && strings.Contains(lines[i-1], " = ") {
			variants = append(variants, slices.Replace(slices.Clone(lines), i-1, i+1, line, lines[i-1]))
		}
	}
	if variants == nil {
		t.Skip("there is nothing to change")
	}
	changed = spectest.Repair(t, rapid.SampledFrom(variants).Draw(t, "variant"))
	t.Logf("comparing\n%s\nand\n%s", old.File.Text, changed.File.Text)
	return old, changed
}

// observed returns all that a parser can learn of an input, but for the wording of fagen's own errors.
func observed(p *compile.Program, input string) (all []string) {
	s := interp.New(p.Lexer, input)
	s.Terse = true
	for t := s.NextOrSkipped(); t.Kind != model.EOF; t = s.NextOrSkipped() {
		line, column := s.Position(t.Offset)
		all = append(all, fmt.Sprint(t, line, column, s.Mode, s.Stack))
		if t.Kind != "" {
			all = append(all, fmt.Sprint(s.Part("x"), s.Part("y"), s.Part("z")))
		}
	}
	return all
}

func TestNoDifferenceMeansSameTokens(t *testing.T) {
	short, same := spectest.Strings(3), 0
	spectest.CheckSome(t, 40, func(t *rapid.T) {
		old, changed := neighbours(t)
		result, err := diff.Compare(old, changed, dfa.DefaultMaxStates)
		require.NoError(t, err)
		if len(result.Structure)+len(result.Inputs) > 0 {
			return
		}
		same++
		for _, input := range slices.Concat(short, rapid.SliceOfN(spectest.Inputs(old), 30, 30).Draw(t, "inputs")) {
			require.Equal(t, observed(old, input), observed(changed, input), "on %q", input)
		}
	})
	require.Positive(t, same)
}

// replay has the interpreter find the first match in the input of d, at its place.
func replay(p *compile.Program, d diff.Difference) (rule *compile.RuleNFA, token, whole int) {
	before := map[model.Place]string{model.LineStart: "\n", model.AfterWord: "a"}[d.Place]
	if d.MidLine {
		before = " "
	}
	lexer := *p.Lexer
	lexer.Indentation, lexer.KeepBOM = nil, true
	s := interp.New(&lexer, before+d.Input+d.Following)
	s.Mode = slices.IndexFunc(lexer.Modes, func(m model.Mode) bool { return m.Name == d.Mode })
	s.Previous = d.Previous[0] // these specs have no option kind
	s.Advance(len(before))
	s.Observe = func(m interp.Match) {
		if m.Winner() != nil {
			rule, token, whole = p.Winner(m), m.End-m.Start, m.ContextEnd-m.Start
		}
		s.Observe = nil
	}
	s.NextOrSkipped()
	return rule, token, whole
}

func TestWitnessesAreReal(t *testing.T) {
	guarded := 0
	spectest.CheckSome(t, 50, func(t *rapid.T) {
		old, changed := neighbours(t)
		result, err := diff.Compare(old, changed, dfa.DefaultMaxStates)
		require.NoError(t, err)
		for _, d := range result.Inputs {
			for i, p := range [...]*compile.Program{old, changed} {
				rule, token, whole := replay(p, d)
				if o := d.Outcomes[i]; o.Rule == nil {
					require.True(t, rule == nil || whole < len(d.Input), "%+v", d)
				} else {
					require.Same(t, o.Rule, rule, "%+v", d)
					require.Equal(t, [2]int{o.Length, len(d.Input)}, [2]int{token, whole}, "%+v", d)
				}
			}
			a, b := d.Outcomes[0], d.Outcomes[1]
			require.True(t, a.Effect != b.Effect || a.Length != b.Length || !slices.Equal(a.Parts, b.Parts), "%+v is treated alike", d)
			if d.Following != "" {
				guarded++
			}
		}
	})
	require.Positive(t, guarded)
}

// Two rules that cut the same sequence in different places differ just if some text shows it.
func TestComparesCutsExactly(t *testing.T) {
	var texts []string
	for n := 2; n < 1<<8; n++ { // all of a and b, up to seven long
		texts = append(texts, strings.NewReplacer("0", "a", "1", "b").Replace(fmt.Sprintf("%b", n)[1:]))
	}
	pattern := rapid.SampledFrom([]string{"`a`", "`a*`", "`b?`", "`[ab]*`", "`a|ab`", "`(ab)*`", "`a?b+`"})
	spectest.Check(t, func(t *rapid.T) {
		patterns := rapid.SliceOfN(pattern, 2, 4).Draw(t, "patterns")
		draw := func() *compile.Program {
			items := slices.Clone(patterns)
			for i, name := range []string{"x:", "y:", "z:", "/ "}[4-len(items):] {
				items[i] = rapid.SampledFrom([]string{name, name, "", "x:"}).Draw(t, "name") + items[i]
			}
			for range rapid.IntRange(0, 2).Draw(t, "groups") {
				from := rapid.IntRange(0, len(items)-1).Draw(t, "from")
				to := rapid.IntRange(from+1, len(items)).Draw(t, "to")
				group := "(" + strings.Join(items[from:to], rapid.SampledFrom([]string{" ", " | "}).Draw(t, "joint")) + ")"
				if !strings.Contains(group, "/") {
					items = slices.Replace(items, from, to, group+rapid.SampledFrom([]string{"", "?"}).Draw(t, "count"))
				}
			}
			return spectest.Repair(t, []string{"A = " + strings.Join(items, " ")})
		}
		old, changed := draw(), draw()
		result, err := diff.Compare(old, changed, dfa.DefaultMaxStates)
		require.NoError(t, err)
		if slices.ContainsFunc(result.Inputs, func(d diff.Difference) bool { return d.Outcomes[0].Effect != d.Outcomes[1].Effect }) {
			t.Skip("the groups have changed what the rule matches")
		}
		differs := func(text string) bool { return !slices.Equal(observed(old, text), observed(changed, text)) }
		require.Equal(t, slices.ContainsFunc(texts, differs), len(result.Inputs) > 0, "%s\n%s\n%+v", old.File.Text, changed.File.Text, result)
	})
}
