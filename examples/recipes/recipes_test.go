package recipes

import (
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
)

// check takes each input to its tokens, over a string and byte by byte.
func check(t *testing.T, cases map[string]string) {
	t.Helper()
	for input, want := range cases {
		assert.Equal(t, want, describe(NewScanner(input)), "%q", input)
		assert.Equal(t, want, describe(NewReader(iotest.OneByteReader(strings.NewReader(input)))), "%q byte by byte", input)
	}
}

func describe(s *Scanner) string {
	var words []string
	l := lexer{Scanner: s}
	for t := l.next(); t.Kind != EOF; t = l.next() {
		switch t.Kind {
		case RawHeredoc:
			whole, closed := rawHeredoc(s, t)
			words = append(words, fmt.Sprintf("[%s] %t", whole.Text, closed))
		case Text:
			words = append(words, "["+t.Text+"]")
		case Invalid:
			words = append(words, s.Err().Error())
		default:
			words = append(words, t.Kind.String())
		}
	}
	return strings.Join(words, " ")
}

func TestRawHeredoc(t *testing.T) {
	check(t, map[string]string{
		"<<'A'\nA\nb":               "[<<'A'\nA] true Newline Name",
		"<<'A'\r\n\xe9\r\nA\r\nb":   "[<<'A'\r\n\xe9\r\nA] true Newline Name",
		"<<'A'\n\n \tA\n":           "[<<'A'\n\n \tA] true Newline",
		"<<'A'\nAB\nb A\nA \n${\nA": "[<<'A'\nAB\nb A\nA \n${\nA] true",
		"<<'A'\nB\n":                "[<<'A'\nB\n] false",
		"<<'A'\n":                   "[<<'A'\n] false",
	})
}

func TestHeredocWithCode(t *testing.T) {
	check(t, map[string]string{
		"<<A\nA\nb":                  "HeredocStart HeredocEnd Newline Name",
		"<<A\r\n\xe9 $b\r\n\tA\r\n":  "HeredocStart [\xe9 ] [$] [b\r\n] HeredocEnd Newline",
		"<<A\nB\n${{b}}A\nA":         "HeredocStart [B] [\n] Interp LBrace Name RBrace RBrace [A\n] HeredocEnd",
		"<<A\n${<<B\nA\nB\n}\nA":     "HeredocStart Interp HeredocStart [A] [\n] HeredocEnd Newline RBrace [\n] HeredocEnd",
		"<<A\n${<<'B'\n}\nB\n}\nA\n": "HeredocStart Interp [<<'B'\n}\nB] true Newline RBrace [\n] HeredocEnd Newline",
		"<<A\nA b":                   "HeredocStart [A b] 2:4: heredoc is not closed",
	})
}

func Example_lineDirectives() {
	s := NewScanner("a\n#line 40 \"gram.y\"\nb\nc\n#line 7\nd")
	from := origins{{file: "gram.go"}}
	var names []Token
	for t := range s.All() {
		switch t.Kind {
		case Directive:
			from.add(s, t)
		case Name:
			names = append(names, t)
		}
	}
	for _, t := range names {
		file, line := from.find(s.Position(t.Offset))
		fmt.Printf("%s:%d: %s\n", file, line, t.Text)
	}
	// Output:
	// gram.go:1: a
	// gram.y:40: b
	// gram.y:41: c
	// gram.y:7: d
}

func TestTabColumn(t *testing.T) {
	for input, want := range map[string]int{
		"x": 1, "\tx": 5, "abc\tx": 5, "abcd\tx": 9, "\t\n é\t\ta x\t": 11, "\xe9\tx": 5,
	} {
		assert.Equal(t, want, tabColumn(NewScanner(input), strings.Index(input, "x"), 4), "%q", input)
	}
}

func TestPaddedTokensAddUpToTheInput(t *testing.T) {
	const input = "\uFEFF a // b\xe9\r\n\n\t{ ? } // c"
	var all strings.Builder
	var kinds []Kind
	for s, done := NewScanner(input), false; !done; {
		p := nextPadded(s)
		for _, t := range append(p.Before, p.Token) {
			all.WriteString(t.Text)
		}
		kinds, done = append(kinds, p.Kind), p.Kind == EOF
	}
	assert.Equal(t, input, all.String())
	assert.Equal(t, []Kind{Name, LBrace, Invalid, RBrace, EOF}, kinds)
}
