package interp_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/model"
)

func TestWhatCountsAsThePreviousToken(t *testing.T) {
	const spec = blocks + `
		option trivia Note
		after Indent { I = "!" }
		after Invalid { E = "!" }
		after L { P = "!" }
		after Nl { N = "!" }
		X = "!"`
	for input, want := range map[string]string{
		"!":        "X@0 Nl@1",
		"\n!":      "X@1 Nl@2",
		"a\n!":     "W@0 Nl@1 N@2 Nl@3",
		"a\n !":    "W@0 Nl@1 Indent@3 I@3 Nl@4 Dedent@4",
		"(\n## !)": "L@0 Note@2 P@5 R@6 Nl@7",
		"?!":       "Invalid@0 (0: unexpected character '?') E@1 Nl@2",
	} {
		assert.Equal(t, want, rest(scanner(t, spec, input)), "%q", input)
	}
}

func TestEndOfInput(t *testing.T) {
	const open = `_ = "<" -> more, push m` + "\n"
	for _, c := range []struct{ spec, input, want string }{
		{`A = eof`, "", "A@0"},
		{"A = eof -> goto m\nmode m { B = eof }", "", "A@0"},
		{"A = eof -> pop", "", "A@0"},
		{open + "A = eof\nmode m { B = eof -> pop }", "<", "B@0 A@1"},
		{open + "A = eof\nmode m { B = eof -> pop, push m }", "<", "B@0"},
		{open + "A = eof\nmode m { _ = eof -> pop }", "<", "A@1"},
		{open + "A = eof\nmode m { _ = eof -> pop, more }", "<", "A@0"},
		{open + "A = eof\nmode m { _ = eof -> more }", "<", "Invalid@0 (0: incomplete token: unexpected end of input at 1:2)"},
		{open + "after Invalid { A = eof }\nmode m { use main }", "<", "Invalid@0 (0: incomplete token: unexpected end of input at 1:2)"},
		{blocks + "\nEnd = eof", "a\n b", "W@0 Nl@1 Indent@3 W@3 End@4 Nl@4 Dedent@4"},
		{blocks + "\nEnd = eof", "a\n b\n", "W@0 Nl@1 Indent@3 W@3 Nl@4 Dedent@5 End@5 Nl@5"},
		{blocks + "\nafter Nl { End = eof }", "a", "W@0 Nl@1"},
	} {
		assert.Equal(t, c.want, rest(scanner(t, c.spec, c.input)), "%s", c.spec)
	}
}

func TestGivingBytesBackRenewsTheEnd(t *testing.T) {
	s := scanner(t, "_ = \"a\" -> more\nEnd = eof", "aa")
	require.Equal(t, "aa", s.Next().Text)
	assert.Empty(t, rest(s.Clone()))
	s.Advance(-1)
	require.Equal(t, "a", s.Next().Text)
	require.Equal(t, model.EOF, s.Next().Kind)
	s.Advance(-1)
	assert.Empty(t, rest(s))
}

func TestMovesOnAFullOrEmptyStack(t *testing.T) {
	const spec = "else -> push m, push m\nEnd = eof -> push m\nmode m { A = \"a\" }\nmode n { else -> pop, pop }"
	s := scanner(t, spec, "a")
	s.Stack = slices.Repeat([]int{0}, model.MaxModeDepth-1)
	assert.Equal(t, "Invalid@0 (0: unexpected character 'a') End@1", rest(s))

	s = scanner(t, spec, "")
	s.Stack = slices.Repeat([]int{0}, model.MaxModeDepth)
	assert.Equal(t, "Invalid@0 (0: modes nest more than 65536 deep)", rest(s))

	s = scanner(t, spec, "a")
	s.Mode, s.Stack = 2, []int{1}
	assert.Equal(t, model.Invalid, s.Next().Kind)
	assert.Equal(t, []int{1}, s.Stack)
}

func TestErrorValuesAndVerbs(t *testing.T) {
	const rule = `Invalid = "<" x:byte* -> errorf "%U %#U %x" x x x, is ErrOdd`
	for _, c := range []struct{ spec, input, want string }{
		{rule, "<éa", "U+00E9 U+00E9 'é' c3a961"},
		{rule, "<\n", "U+000A U+000A 0a"},
		{rule, "<\xe9", "U+FFFD U+FFFD '\uFFFD' e9"},
		{rule, "<", "U+FFFD U+FFFD '\uFFFD' "},
		{rule + "\noption bytes", "<\xe9", "U+00E9 U+00E9 'é' e9"},
	} {
		token := scanner(t, c.spec, c.input).Next()
		assert.Equal(t, c.want, token.Problem)
		assert.Equal(t, "ErrOdd", token.Is)
	}
}

func TestOptionNoCase(t *testing.T) {
	for _, c := range []struct {
		rule, input string
		matches     bool
	}{
		{`T = "ské"`, "SKÉ", true},
		{`T = "k"`, "\u212A", false},
		{`T = ´[a-z]é´`, "KÉ", true},
		{`T = ´[a-z]´`, "ſ", false},
		{`T = ´[^k]´`, "K", false},
		{`T = ´[^k]´`, "\u212A", true},
		{`T = ´\W´`, "ſ", true},
		{`T = ´\x{212A}´`, "k", false},
		{`T = ´a(?-i:b)c´`, "AbC", true},
		{`T = ´(?-i)a´`, "A", false},
		{`T = "a" / !"b"`, "aB", false},
		{"T = ´a[b-c]´\noption bytes", "AC", true},
		{"keywords { T }", "t", true},
	} {
		assert.Equal(t, c.matches, scanner(t, c.rule+"\noption nocase", c.input).Next().Kind == "T", "%s on %q", c.rule, c.input)
	}
}
