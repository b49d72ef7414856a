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
	for t := range s.All() {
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
			word = "[" + s.Err().Error() + "]"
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
		`"a ${x} b" c`:         `" <a > ${ x } < b> " c NL`,
		`"a ${f("b ${c}")} d"`: `" <a > ${ f ( " <b > ${ c } " ) } < d> " NL`,
		`"${ {k: 1} } }"`:      `" ${ { k : 1 } } < }> " NL`,
		`"\${x} \" # $5"`:      `" <\${x} \" # > <$> <5> " NL`,
		"\"${1 +\n  2}\"":      `" ${ 1 + 2 } " NL`,
		"\"open\nx":            `" <open> [1:6: the string is not closed] x NL`,
		`"open`:                `" <open> [1:6: the string is not closed] NL`,
		"\"\xe9 a\" #\xe9 b":   "\" <\xe9 a> \" NL",
	})
}

func TestIndentation(t *testing.T) {
	check(t, map[string]string{
		"if a:\n  b\nc\n":           "if a : NL INDENT b NL DEDENT c NL",
		"a\n b\n   c\nd":            "a NL INDENT b NL INDENT c NL DEDENT DEDENT d NL",
		"a\r\n b\r\n  c":            "a NL INDENT b NL INDENT c NL DEDENT DEDENT",
		"\na\n b\n\n# c\n\t\n d\n":  "a NL INDENT b NL d NL DEDENT",
		"f(1,\n\t2,\n      3)\ng\n": "f ( 1 , 2 , 3 ) NL g NL",
		"a\n    b\n  c":             "a NL INDENT b NL DEDENT [3:3: no open block has this indentation] c NL",
	})
}
