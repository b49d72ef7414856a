package regex_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/internal/test/patterntest"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/regex"
)

func star(e regex.Expr) regex.Expr { return regex.Repeat{Sub: e, Max: regex.Unbounded} }

// The laws are stated on trees, since the parser applies some of them itself.
func TestLaws(t *testing.T) {
	type alt = regex.Alt
	type cat = regex.Concat
	epsilon, empty, s := regex.Literal(""), alt{}, regex.Literal("xy")
	for _, pattern := range []string{`a`, `ab`, `[a-c]`, `a|bc`, `a*b`} {
		r := parse(t, pattern)
		for law, sides := range map[string][2]regex.Expr{
			"(ε|R)* = R*":   {star(alt{epsilon, r}), star(r)},
			"(ε|R)R* = R*":  {cat{alt{epsilon, r}, star(r)}, star(r)},
			"R|RS* = RS*":   {alt{r, cat{r, star(s)}}, cat{r, star(s)}},
			"ε|R|R* = R*":   {alt{epsilon, r, star(r)}, star(r)},
			"∅R = ∅":        {cat{empty, r}, empty},
			"R∅ = ∅":        {cat{r, empty}, empty},
			"∅|R = R":       {alt{empty, r}, r},
			"∅* = ε":        {star(empty), epsilon},
			"R|R = R":       {alt{r, r}, r},
			"R** = R*":      {star(star(r)), star(r)},
			"RR* = R+":      {cat{r, star(r)}, regex.Repeat{Sub: r, Min: 1, Max: regex.Unbounded}},
			"(R*|S)* = ...": {star(alt{star(r), s}), star(alt{r, s})},
		} {
			assert.Equal(t, sides[1].String(), regex.Simplify(sides[0]).String(), "%s for R = %s", law, pattern)
		}
	}
}

func TestSimplify(t *testing.T) {
	for pattern, want := range map[string]string{
		`(a)|(b)|(c)`:        `[a-c]`,
		`(abc)|(abd)`:        `ab[cd]`,
		`(xab)|(yab)`:        `[xy]ab`,
		`break|check`:        `break|check`,
		`(a(a(a)?)?)?`:       `a{0,3}`,
		`(aa)?`:              `(aa)?`,
		`[01][01][01]?`:      `[01]{2,3}`,
		`all`:                `all`,
		`(a*b*)*`:            `[ab]*`,
		`(a+)+?`:             `a+`,
		`\Aa\z`:              `\Aa\z`,
		`a{1000}a{1000}`:     `a{1000}a{1000}`,
		`(a{600}b)(a{600}b)`: `a{600}ba{600}b`,
	} {
		assert.Equal(t, want, regex.Simplify(parse(t, pattern)).String(), "%#q", pattern)
	}
}

func TestSimplifyKeepsBytesAndCharactersApart(t *testing.T) {
	a, high, char := regex.Literal("a"), regex.Literal("\xE9"), regex.Literal("é")
	assert.Equal(t, regex.Bytes{{Lo: 'a', Hi: 'a'}, {Lo: 0xE9, Hi: 0xE9}}, regex.Simplify(regex.Alt{a, high}))
	assert.Equal(t, regex.Alt{char, high}, regex.Simplify(regex.Alt{char, high}))
}

func TestSimplifyKeepsTheLanguage(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		parts := rapid.SliceOfN(patterntest.LazyPatterns(), 1, 3).Draw(t, "parts")
		pattern := "(" + strings.Join(parts, ")|(") + ")"
		patterntest.RequireSame(t, patterntest.NFA(t, pattern), patterntest.NFA(t, regex.Simplify(parse(t, pattern)).String()))
	})
}
