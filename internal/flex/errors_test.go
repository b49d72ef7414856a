package flex

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
)

// errorsOf returns the first line of each error, without the file's name.
func errorsOf(t *testing.T, text string) (lines []string) {
	r := attempt("in.l", text, compile.Options{MaxStates: 5000})
	for _, d := range r.report.Diagnostics() {
		if d.Severity == source.Error {
			line := r.report.File.List(d).Heading()
			lines = append(lines, strings.TrimPrefix(line, "in.l:"))
			assert.NotEmpty(t, d.Remedy, "%s", line)
			assert.NotContains(t, d.Remedy, "%!")
		}
	}
	assert.Equal(t, lines == nil, r.spec != "", "there is a spec or an error")
	return lines
}

func TestErrors(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{" \n", "1:1: the file is empty"},
		{"Word = `[a-z]+`\n", "1:1: the file has no %% line: it is cut short, or is not a flex file"},
		{"%\x00%\x00", "1:2: NUL byte: the file is binary, or UTF-16 without a byte-order mark"},
		{"/* %% */\n", "2:1: the file ends before its rules"},
		{"%{\n%%\n", "1:1: this %{ is never closed"},
		{"%top{\n%%\n", "1:5: this { is never closed"},
		{"/* a\n%%\n", "1:1: this comment or string is never closed"},
		{"%token A\n%%\n", "1:1: unknown directive %token"},
		{"%x A 1\n%%\n", "1:6: expected the name of a start condition, found '1'"},
		{"%option prefix=“a” ;\n%%\n", "1:20: expected an option, found ';'"},
		{"# note\n%%\n", "1:1: expected a definition, found '#'"},
		{"D\n%%\n", "1:2: expected the pattern of D, found the end of the line"},
		{"D\u00A0a\n%%\n", "1:2: no-break or typographic space (U+00A0)"},
		{"Café a\n%%\n", "1:4: expected the pattern of Caf, found 'é'"},
		{"D a\nD b\n%%\n", "2:1: D is already defined, at line 1"},
		{"D a b\n%%\n{D} ;\n{D}+ ;\n", "1:4: the pattern of D ends before its line does"},
		{"A {B}\nB {A}\n%%\n{A} ;\n", "2:3: {A} is defined in terms of itself"},
		{"%%\n{D} ;\n", "2:1: {D} is not defined"},
		{"%%\n<S>a ;\n", "2:2: unknown start condition S"},
		{"%%\n<= ;\n", "2:2: expected the name of a start condition, found '='"},
		{"%%\n<*>{\na ;\n", "2:4: this { is never closed"},
		{"%%\na ;\n}\n", "3:1: this } closes nothing"},
		{"%%\na\n{\nf();\n}\n", "3:1: this { has no pattern before it"},
		{"%%\na { f(\"}\");\n", "2:3: this { is never closed"},
		{"%%\na |\n", "2:1: the action of this rule is |, but no rule follows"},
		{"%%\n\"a ;\n", "2:1: this string has no closing quote"},
		{"%%\n[a {\nf();\n}\n", "2:1: this [ is never closed"},
		{"%%\n(a b) ;\n", "2:1: this ( is never closed"},
		{"%%\na) ;\n", "2:2: this ) closes nothing"},
		{"%%\na| ;\n", "2:3: part of the pattern is missing here"},
		{"%%\n+ ;\n", "2:1: this + repeats nothing"},
		{"%%\na\\\n", "2:2: a backslash ends the line"},
		{"%%\na{return A;}\n", "2:2: this { starts neither a name nor a count"},
		{"%%\na{3,2} ;\n", "2:2: the count {3,2} runs backwards"},
		{"%%\n[z-a] ;\n", "2:2: this range runs backwards"},
		{"%%\n[[:word:]] ;\n", "2:2: unknown class [:word:]"},
		{"%%\n[a]{-}b ;\n", "2:4: {-} and {+} work only between classes"},
		{"%%\n(?=a) ;\n", "2:2: unknown kind of group"},
		{"%%\na/b$ ;\n", "2:4: a rule has one trailing context at most"},
		{"%%\n(a/b) ;\n", "2:3: trailing context cannot stand inside parentheses or a definition"},
		{"%yyc c\n%%\n\\u20ac\n", `3:1: \u20ac is more than a byte`},
		{"%%\n“if” return IF;\n", "2:1: curly quote “"},
		{"%%\nif\u00A0return IF;\n", "2:3: no-break or typographic space (U+00A0)"},
		{"%%\nif return\u00A0IF;\n", "2:10: no-break or typographic space (U+00A0)"},
		{"%%\nif return ‘+’;\n", "2:11: curly quote ‘"},
	} {
		assert.Equal(t, []string{c.want}, errorsOf(t, c.text), "%q", c.text)
	}
}

func TestOtherFormatsAreNamed(t *testing.T) {
	for name, tool := range map[string]string{"Calc.g4": "ANTLR", "a/b.RL": "Ragel", "lexer.nex": "nex"} {
		r := attempt(name, "%%{ machine m; }%%\n", compile.Options{})
		assert.Len(t, r.report.Diagnostics(), 1)
		assert.Contains(t, r.report.String(), "this file is for "+tool+",")
	}
}

func TestAllErrorsInOneRun(t *testing.T) {
	assert.Len(t, errorsOf(t, "%bad\n%%\n[a ;\nb ;\n<S>c ;\n{D} ;\n"), 4)
	assert.Len(t, errorsOf(t, "%%\n"+strings.Repeat("[\n", 1000)), 50)
}

func TestErrorsComeAlone(t *testing.T) {
	r := attempt("in.l", "%%\na f();\n[01]*1[01]{30} ;\n", compile.Options{MaxStates: 100})
	assert.Equal(t, 1, r.report.Errors())
	assert.Len(t, r.report.Diagnostics(), 1)
}

func TestTruncatedFiles(t *testing.T) {
	text := readFile(t, sampleDir+"/conditions.l")
	refused, step := 0, effort(11, 1)
	for size := 0; size < len(text); size += step {
		if errorsOf(t, text[:size]) != nil {
			refused++
		}
	}
	assert.Greater(t, refused, len(text)/step/2)
}

func TestLimits(t *testing.T) {
	lines := func(n int, format string) string {
		var b strings.Builder
		for i := range n {
			fmt.Fprintf(&b, format, i, i+1)
		}
		return b.String()
	}
	for _, c := range []struct{ name, text, want string }{
		{"parentheses", "%%\n" + strings.Repeat("(", 5000), "nests at least 1001 deep"},
		{"quantifiers", "%%\na" + strings.Repeat("+", 5000), "nests at least 1001 deep"},
		{"definitions", lines(5000, "d%d {d%d}\n") + "%%\n{d0} ;", "nests at least 1001 deep"},
		{"splices", "d ^{d}a\n%%\n{d} ;", "nests at least 1001 deep"},
		{"scopes", "%%\n" + strings.Repeat("<*>{\n", 5000), "at least 1001 scopes"},
		{"count", "%%\na{99999999999999999999} ;", "the count is 99999999999999999999"},
		{"nested counts", "%%\n((a{1000}){1000}){1000} ;", "this rule expands to at least"},
		{"doubling", lines(60, "d%[1]d {d%[2]d}{d%[2]d}\n") + "d60 a\n%%\n{d0} ;", "expands to at least"},
		{"doubling splices", lines(60, "d%[1]d ^{d%[2]d}{d%[2]d}\n") + "d60 a\n%%\n{d0} ;", "characters and operators"},
		{"conditions", lines(2000, "%%x a%d b%d\n") + "%%\n", "at least 1001 start conditions"},
		{"rules", "%%\n" + strings.Repeat("a ;\n", 60_000), "at least 50001 rules;"},
		{"many definitions", lines(60_000, "d%d a%d\n") + "%%\n", "at least 50001 definitions"},
		{"spec size", "%%\n" + strings.Repeat("a |\n", 1000) + "b " + strings.Repeat("BEGIN 0;", 1000), "the spec would have at least"},
		{"pairs", lines(400, "%%s a%d b%d\n") + "%%\n" + lines(400, "x%dy%d ;\n"), "once for every start condition"},
		{"states", "%%\na ;\n[01]*1[01]{30} return BITS;\n", "3:1: BITS is too large: the DFA needs at least"},
	} {
		t.Run(c.name, func(t *testing.T) {
			errs := errorsOf(t, c.text)
			require.Len(t, errs, 1)
			assert.Contains(t, errs[0], c.want)
			assert.Contains(t, errs[0], "; the limit is ")
		})
	}
}
