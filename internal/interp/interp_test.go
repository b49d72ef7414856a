package interp_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
)

// scanner compiles a spec in which ´ stands for a backquote.
func scanner(t *testing.T, spec, input string) *interp.Scanner {
	t.Helper()
	return interp.New(spectest.Compile(t, strings.ReplaceAll(spec, "´", "`")).Lexer, input)
}

// rest lists the kinds and offsets of the remaining tokens, and their problems.
func rest(s *interp.Scanner) string {
	var list []string
	for t := s.Next(); t.Kind != model.EOF; t = s.Next() {
		if list = append(list, fmt.Sprint(t.Kind, "@", t.Offset)); t.Kind == model.Invalid {
			list = append(list, fmt.Sprintf("(%d: %s)", t.ProblemAt, t.Problem))
		}
	}
	return strings.Join(list, " ")
}

const blocks = `
	option indent { newline Nl, open L, close R, ignore Note, tab 4 }
	option newline cr
	_    = ´[ \t\f]+´ | "\\\n"
	Nl   = ´\r\n?|\n´
	Note = ´#[^#]*#´
	W    = ´[a-z]´
	L    = "("
	R    = ")"`

func TestIndentation(t *testing.T) {
	for input, want := range map[string]string{
		" a":             "Indent@1 W@1 Nl@2 Dedent@2",
		"a\n  b\n c":     "W@0 Nl@1 Indent@4 W@4 Nl@5 Dedent@7 Invalid@7 (7: no open block has this indentation) W@7 Nl@8",
		"  \ta\n    b":   "Indent@3 W@3 Nl@4 W@9 Nl@10 Dedent@10",
		"a\n  \fb":       "W@0 Nl@1 W@5 Nl@6",
		"a\r b\r\n":      "W@0 Nl@1 Indent@3 W@3 Nl@4 Dedent@6",
		"a\\\n  b":       "W@0 W@5 Nl@6",
		"## a":           "Note@0 W@3 Nl@4",
		"#\n #a":         "Note@0 Indent@4 W@4 Nl@5 Dedent@5",
		" ##":            "Note@1",
		" ?":             "Indent@1 Invalid@1 (1: unexpected character '?') Nl@2 Dedent@2",
		")\n(\n a)\n(\n": "R@0 Nl@1 L@2 W@5 R@6 Nl@7 L@8 Nl@10",
		"\uFEFF a":       "Indent@4 W@4 Nl@5 Dedent@5",
	} {
		assert.Equal(t, want, rest(scanner(t, blocks, input)), "%q", input)
	}
}

func TestIndentComesBeforeTheActionsOfItsToken(t *testing.T) {
	s := scanner(t, blocks+"\nQ = \"'\" -> push m\nmode m { Q = \"'\" -> pop }", " ''")
	require.Equal(t, model.Indent, s.Next().Kind)
	assert.Equal(t, "''", s.Rest())
	assert.Zero(t, s.Mode)
}

func TestElse(t *testing.T) {
	const spec = `
		A = "a" -> push one
		_ = "<" -> more, push two
		Z = "z"
		else -> pop
		mode one { B = "bb"
			else -> goto two }
		mode two { C = "c"
			else -> pop }
		mode user { use two }`
	for input, want := range map[string]string{
		"abbcz": "A@0 B@1 C@3 Z@4",
		"ab":    "A@0 Invalid@1 (1: unexpected character 'b')",
		"<z":    "Z@0",
	} {
		assert.Equal(t, want, rest(scanner(t, spec, input)), "%q", input)
	}

	s := scanner(t, spec, "a")
	rest(s)
	assert.Equal(t, 1, s.Mode, "else needs input")

	s = scanner(t, spec, "z")
	s.Mode, s.Stack = 3, []int{0}
	assert.Equal(t, model.Invalid, s.Next().Kind, "use brings no else")
}

func TestErrorMessagesAndPositions(t *testing.T) {
	const spec = `
		_       = "<" -> more
		Invalid = "\\" esc:´.´ -> errorf "bad %q in %s, 5%%" esc text at esc
		Invalid = "!" ´[a-z]*´ / ";" -> error "5%% %s", at end
		Invalid = "?" | "-" sign:"-" -> errorf "[%s]" sign at sign
		Semi    = ";"`
	for input, want := range map[string]string{
		`<\é`:  `Invalid@0 (2: bad "é" in <\é, 5%)`,
		"!ab;": "Invalid@0 (3: 5%% %s) Semi@3",
		";--?": "Semi@0 Invalid@1 (2: [-]) Invalid@3 (3: [])",
	} {
		assert.Equal(t, want, rest(scanner(t, spec, input)), "%q", input)
	}
}

func TestPartsBelongToTheRulesOwnMatch(t *testing.T) {
	s := scanner(t, "_ = \"<\" -> more\nA = all:´[a<]*a´ / \"a;\"\nB = head:C \"b\"\nC = inner:\"c\"\nX = ´.´", "aaa;cb")
	s.Next()
	assert.Equal(t, interp.Token{Kind: "A", Text: "aa"}, s.Part("all"))
	s.Advance(2)
	assert.Equal(t, "aa", s.Part("all").Text)
	s.Next()
	assert.Equal(t, interp.Token{Kind: "B", Offset: 4, Text: "c"}, s.Part("head"))
	assert.Equal(t, interp.Token{Kind: "B", Offset: 4}, s.Part("inner"))

	s = scanner(t, "_ = \"<\" -> more\nA = all:´<?a´ \"b\"? / !\"c\"\n_ = \"(\" -> more", "(a")
	assert.Equal(t, "(a", s.Next().Text)
	assert.Equal(t, interp.Token{Kind: "A", Offset: 1, Text: "a"}, s.Part("all"))
}

func TestReadThrough(t *testing.T) {
	s := scanner(t, `Open = "<<"`, "<<a>>>b")
	s.Next()
	token, ok := s.ReadThrough(">>")
	assert.True(t, ok)
	assert.Equal(t, interp.Token{Kind: "Open", Text: "<<a>>"}, token)
	token, ok = s.ReadThrough(">>")
	assert.False(t, ok)
	assert.Equal(t, "<<a>>>b", token.Text)
	assert.Empty(t, s.Rest())
}

func TestColumnsAndCharOffsets(t *testing.T) {
	const input = "\uFEFFé\r\n😀\xffx"
	for options, want := range map[string][2]int{
		"":                                 {3, 5},
		"option column byte":               {6, 9},
		"option column utf16":              {4, 6},
		"option bom keep":                  {3, 6},
		"option newline cr":                {3, 5},
		"option bytes":                     {6, 12},
		"option bytes\noption column char": {3, 6},
	} {
		s := scanner(t, options+"\nA = byte", input)
		line, column := s.Position(len(input) - 1)
		assert.Equal(t, 2, line, options)
		assert.Equal(t, want, [2]int{column, s.CharOffset(len(input) - 1)}, options)
	}
}

func TestCloneIsIndependent(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		p := spectest.Programs(spectest.Everything).Draw(t, "spec")
		input, taken := spectest.Inputs(p).Draw(t, "input"), rapid.IntRange(0, 8).Draw(t, "taken")
		s, twin := interp.New(p.Lexer, input), interp.New(p.Lexer, input)
		for range taken {
			rest(s.Clone())
			require.Equal(t, twin.Next(), s.Next())
		}
		saved, want := s.Clone(), rest(twin)
		require.Equal(t, want, rest(s))
		require.Equal(t, want, rest(saved))
	})
}
