package regex_test

import (
	"regexp"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/internal/test/patterntest"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/internal/ucd"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

func TestPrintsAsWritten(t *testing.T) {
	for _, pattern := range []string{
		`()`, `[^\s\S]`, `.`, `(?s:.)`, `a|bc`, `(a|bc)d`, `(ab)*`, `é+`, `(a*)?`, `a{2}b{3,}c{4,5}?`,
		`\.\*\[\\`, `\t\n\x00\x60\x{301}`, `[\-\]\^]`, `[^"\\]`, `\Aa\z`,

		`\pL`, `\PL`, `\p{Han}`, `\p{Zs}`, `[\pL_]`, `[\pL\p{Nd}_]`, `[\pL\pM\pN]`, `[^\pL\p{Nd}_]`, `[\p{Greek}0-9]`,
		`[\pL!-~]`, `[\p{Ll}\p{Lu}]`, `[^\PLa-f]`, `[^\PL\p{Han}]`, `[^\PLx]|[\p{Nd}_]`, `a([^\PLx]|_)+`, `[^\pL\p{Nd}_]|x`,
		`[\p{XID_Start}_]\p{XID_Continue}*`, `\P{Emoji}`, `\p{Canadian_Aboriginal}`,
	} {
		assert.Equal(t, pattern, parse(t, pattern).String())
	}
}

func TestPrintsTreesBuiltByHand(t *testing.T) {
	for want, e := range map[string]regex.Expr{
		`[a-z]`:   regex.Chars{{Lo: 'm', Hi: 'z'}, {Lo: 'a', Hi: 'p'}},
		`.`:       regex.Chars{{Lo: 0, Hi: 9}, {Lo: 11, Hi: 0xD7FF}, {Lo: 0xE000, Hi: unicode.MaxRune}},
		`[^\s\S]`: regex.Chars{{Lo: 0xD800, Hi: 0xDFFF}},
		`a\xFF`:   regex.Literal("a\xFF"),
		`[^a]`:    regex.Bytes{{Lo: 0, Hi: 'a' - 1}, {Lo: 'a' + 1, Hi: 0xFF}},
		`()*`:     regex.Repeat{Sub: regex.Concat{}, Max: regex.Unbounded},
	} {
		assert.Equal(t, want, e.String())
	}
}

func TestEveryNameComesBack(t *testing.T) {
	for _, c := range ucd.Classes() {
		if len(c.Ranges()) > 4 {
			assert.Regexp(t, `^\\[pP](\w|\{\w+\})$`, parse(t, `\p{`+c.Names[0]+`}`).String(), c.Names[0])
		}
	}
}

func TestPrintThenParse(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		pattern := patterntest.LazyPatterns().Draw(t, "pattern")
		before, after := regexp.MustCompile(pattern), regexp.MustCompile(parse(t, pattern).String())
		for _, input := range patterntest.Inputs {
			require.Equal(t, before.FindStringIndex(input), after.FindStringIndex(input), "%#q on %q", after, input)
		}
	})
}

func TestPrintedClassesKeepTheirMembers(t *testing.T) {
	member := rapid.SampledFrom([]string{`\pL`, `\PL`, `\pN`, `\p{Nd}`, `\p{Lu}`, `\p{Greek}`, `\P{Han}`, `\pC`, `\w`, `x`, `é-ü`})
	class := rapid.Custom(func(t *rapid.T) string {
		return rapid.SampledFrom([]string{"[", "[^"}).Draw(t, "open") + strings.Join(rapid.SliceOfN(member, 1, 3).Draw(t, "members"), "") + "]"
	})
	named := rapid.Custom(func(t *rapid.T) regex.Expr { return parse(t, class.Draw(t, "one")+"|"+class.Draw(t, "other")) })
	plain := rapid.Map(patterntest.Classes(), func(c regex.Chars) regex.Expr { return c })
	spectest.Check(t, func(t *rapid.T) {
		e := rapid.OneOf(named, plain).Draw(t, "class")
		n, err := nfa.Thompson(e)
		require.NoError(t, err)
		patterntest.RequireSame(t, n, patterntest.NFA(t, e.String()))
	})
}
