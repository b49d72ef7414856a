package javascript

import (
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
)

// The module bench compares this scanner with another on the source of npm.

func Example() {
	for t := range NewScanner("n = `${a / 2}px`.split(/ +/)").All() {
		fmt.Println(t.Kind, t.Text)
	}
	// Output:
	// Identifier n
	// Assign =
	// TemplateHead `${
	// Identifier a
	// Divide /
	// Number 2
	// TemplateTail }px`
	// Dot .
	// Identifier split
	// LParen (
	// RegExp / +/
	// RParen )
}

func ExampleScanner_Overrule() {
	s := NewScanner("if (a) /b/.test(c)")
	for range 4 {
		s.Next()
	}
	guess := s.Next()
	t := s.Overrule(guess) // The parser has read a condition, so a statement starts here.
	fmt.Println(guess.Kind, t.Kind, t.Text, s.Next().Kind)
	// Output: Divide RegExp /b/ Dot
}

// describe returns the texts of the tokens, with errors in brackets. It overrules the token at one offset.
func describe(s *Scanner, overruled int) string {
	var words []string
	for t := s.Next(); t.Kind != EOF; t = s.Next() {
		if t.Offset == overruled {
			t = s.Overrule(t)
		}
		if t.Kind == Invalid {
			t.Text = "[" + s.Err().Error() + "]"
		}
		words = append(words, t.Text)
	}
	return strings.Join(words, " ")
}

func check(t *testing.T, input string, overruled int, want string) {
	t.Helper()
	assert.Equal(t, want, describe(NewScanner(input), overruled), input)
	assert.Equal(t, want, describe(NewReader(iotest.OneByteReader(strings.NewReader(input))), overruled), "%q byte by byte", input)
}

func TestOverrule(t *testing.T) {
	for input, want := range map[string]string{
		"x={}/a/g":       "x = { } / a / g",
		"x={}/2":         "x = { } / 2",
		"a++ /=/ /2":     "a ++ /=/ / 2",
		"`${yield/a/b}`": "`${ yield / a / b }`",
		"if(a)/b":        "if ( a ) [1:6: unterminated regular expression] b",
	} {
		check(t, input, strings.Index(input, "/"), want)
	}
}

func TestErrors(t *testing.T) {
	for input, want := range map[string]string{
		"'a\nb":       "[1:1: unterminated string] \n b",
		"a\r/* b":     "a \r [2:1: unterminated comment]",
		"`a":          "[1:1: unterminated template]",
		"`${a}b":      "`${ a [1:5: unterminated template]",
		"`${{a":       "`${ { a [1:6: unterminated template]",
		"=/a\u2028/":  "= [1:2: unterminated regular expression] a \u2028 /",
		"1.toFixed()": "[1:1: malformed number 1.toFixed] ( )",
	} {
		check(t, input, -1, want)
	}
}
