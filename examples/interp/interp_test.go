package interp

import (
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
)

// describe returns the tokens of s: by kind where the text would not tell, and errors in brackets.
func describe(s *Scanner) string {
	var words []string
	for t, err := range Tokens(s) {
		word := t.Text
		switch t.Kind {
		case Indent:
			word = "INDENT"
		case Dedent:
			word = "DEDENT"
		case Newline:
			word = "NL"
		case Text:
			word = "<" + t.Text + ">"
		case Invalid:
			word = "[" + err.Error() + "]"
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

func check(t *testing.T, cases map[string]string) {
	t.Helper()
	for input, want := range cases {
		assert.Equal(t, want, describe(NewScanner(input)), input)
		assert.Equal(t, want, describe(NewReader(iotest.OneByteReader(strings.NewReader(input)))), "%q byte by byte", input)
	}
}

func TestInterpolation(t *testing.T) {
	check(t, map[string]string{
		`"a ${x} b" c`:         `" <a > ${ x } < b> " c`,
		`"a ${f("b ${c}")} d"`: `" <a > ${ f ( " <b > ${ c } " ) } < d> "`,
		`"${ {k: 1} } }"`:      `" ${ { k : 1 } } < }> "`,
		`"\${x} \" # $5"`:      `" <\${x} \" # > <$> <5> "`,
		"\"${1 +\n  2}\"":      `" ${ 1 + 2 } "`,
		"\"open\nx":            `" <open> [1:6: the string is not closed] x`,
	})
}

func TestIndentation(t *testing.T) {
	check(t, map[string]string{
		"if a:\n  b\nc\n":           "if a : NL INDENT b NL DEDENT c NL",
		"a\n b\n   c\nd":            "a NL INDENT b NL INDENT c NL DEDENT DEDENT d",
		"a\r\n b\r\n  c":            "a NL INDENT b NL INDENT c DEDENT DEDENT",
		"\na\n b\n\n# c\n\t\n d\n":  "a NL INDENT b NL d NL DEDENT",
		"f(1,\n\t2,\n      3)\ng\n": "f ( 1 , 2 , 3 ) NL g NL",
		"a\n    b\n  c":             "a NL INDENT b NL DEDENT [3:3: no open block has this indentation] c",
		"a\n \tb":                   "a NL [2:1: indent with spaces, not tabs] b",
	})
}

func TestStopsWhenAsked(t *testing.T) {
	const input, tokens = "a\n  b\n    c\n d\n  e", 16
	for stop := 1; stop <= tokens; stop++ {
		seen := 0
		for token, err := range Tokens(NewScanner(input)) {
			assert.Equal(t, token.Kind == Invalid, err != nil)
			if seen++; seen == stop {
				break
			}
		}
		assert.Equal(t, stop, seen)
	}
}
