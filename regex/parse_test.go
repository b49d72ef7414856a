package regex_test

import (
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/regex"
)

func parse(t require.TestingT, pattern string) regex.Expr {
	e, err := regex.Parse(pattern)
	require.NoError(t, err)
	return e
}

func TestParse(t *testing.T) {
	a := regex.Literal("a")
	for pattern, want := range map[string]regex.Expr{
		``:         regex.Literal(""),
		`a(b)é`:    regex.Literal("abé"),
		`[a-cx]`:   regex.Chars{{Lo: 'a', Hi: 'c'}, {Lo: 'x', Hi: 'x'}},
		`(?i)k`:    regex.Chars{{Lo: 'K', Hi: 'K'}, {Lo: 'k', Hi: 'k'}, {Lo: '\u212A', Hi: '\u212A'}},
		`.`:        regex.Chars{{Lo: 0, Hi: 9}, {Lo: 11, Hi: unicode.MaxRune}},
		`\x{D800}`: regex.Chars{{Lo: 0xD800, Hi: 0xD800}},
		`a|bc`:     regex.Alt{a, regex.Literal("bc")},
		`a*?`:      regex.Repeat{Sub: a, Max: regex.Unbounded, Lazy: true},
		`a{2,5}`:   regex.Repeat{Sub: a, Min: 2, Max: 5},
		`^a$`:      regex.Concat{regex.BeginLine, a, regex.EndLine},
		`(?-m)^a$`: regex.Concat{regex.BeginText, a, regex.EndText},
		`\b\B`:     regex.Concat{regex.WordBoundary, regex.NoWordBoundary},
	} {
		assert.Equal(t, want, parse(t, pattern), "%#q", pattern)
	}
}

func TestParseBytes(t *testing.T) {
	for pattern, want := range map[string]regex.Expr{
		`\xE9`:        regex.Literal("\xE9"),
		`(?i)\xE9`:    regex.Literal("\xE9"),
		`\351`:        regex.Literal("\xE9"),
		`\Qé.\E`:      regex.Literal("é."),
		`(?i)k`:       regex.Bytes{{Lo: 'K', Hi: 'K'}, {Lo: 'k', Hi: 'k'}},
		`[^a]`:        regex.Bytes{{Lo: 0, Hi: 'a' - 1}, {Lo: 'a' + 1, Hi: 0xFF}},
		`[]x-\xF0]`:   regex.Bytes{{Lo: ']', Hi: ']'}, {Lo: 'x', Hi: 0xF0}},
		`[\x80-\xFF]`: regex.Bytes{{Lo: 0x80, Hi: 0xFF}},
		`é+`:          regex.Repeat{Sub: regex.Literal("é"), Min: 1, Max: regex.Unbounded},
	} {
		got, err := regex.ParseBytes(pattern)
		require.NoError(t, err, "%#q", pattern)
		assert.Equal(t, want, got, "%#q", pattern)

		again, err := regex.ParseBytes(got.String())
		require.NoError(t, err, "%#q", got)
		assert.Equal(t, want, again, "%#q printed as %#q", pattern, got)
	}
}

func TestSyntaxErrors(t *testing.T) {
	for _, tt := range []struct {
		parse         func(string) (regex.Expr, error)
		pattern, want string
		offset        int
	}{
		{regex.Parse, `ab[z-a]`, "invalid character class range: `z-a`", 3},
		{regex.Parse, `a**`, "invalid nested repetition operator: `**`", 1},
		{regex.Parse, `a{1001}`, "invalid repeat count: `{1001}`", 1},
		{regex.Parse, strings.Repeat("(", 1001) + strings.Repeat(")", 1001), "expression nests too deeply", 0},
		{regex.ParseBytes, `a[é]`, "not a single byte: `é`", 2},
		{regex.ParseBytes, `a\x{100}`, "not a single byte: `\\x{100}`", 1},
	} {
		_, err := tt.parse(tt.pattern)
		var bad *regex.SyntaxError
		require.ErrorAs(t, err, &bad, "%#q", tt.pattern)
		assert.Equal(t, tt.want, bad.Error())
		assert.Equal(t, tt.offset, bad.Offset, "%#q", tt.pattern)
	}
}
