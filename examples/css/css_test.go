package css

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func Example() {
	for t := range NewScanner([]byte("a:hover{margin:-.5em;color:#f00}")).All() {
		fmt.Printf("%s %s\n", t.Kind, t.Text)
	}
	// Output:
	// Ident a
	// Colon :
	// Ident hover
	// LBrace {
	// Ident margin
	// Colon :
	// Dimension -.5em
	// Semicolon ;
	// Ident color
	// Colon :
	// Hash #f00
	// RBrace }
}

// check takes each input to its tokens, where Whitespace is left out.
func check(t *testing.T, cases map[string]string) {
	t.Helper()
	for src, want := range cases {
		var got []string
		for token := range NewScanner([]byte(src)).All() {
			if token.Kind != Whitespace {
				got = append(got, fmt.Sprintf("%s<%s>", token.Kind, token.Text))
			}
		}
		assert.Equal(t, want, strings.Join(got, " "), src)
	}
}

func TestNames(t *testing.T) {
	check(t, map[string]string{
		"a -b -- --1 _é\x00":  "Ident<a> Ident<-b> Ident<--> Ident<--1> Ident<_é\x00>",
		`\31 0 \1234567 a\ b`: `Ident<\31 0> Ident<\1234567> Ident<a\ b>`,
		"\\41\r\nb a\\\nb":    "Ident<\\41\r\nb> Ident<a> Delim<\\> Ident<b>",
		"@media @-x @1 @-":    "AtKeyword<@media> AtKeyword<@-x> Delim<@> Number<1> Delim<@> Delim<->",
		"#1a #- # rgb( a (":   "Hash<#1a> Hash<#-> Delim<#> Function<rgb(> Ident<a> LParen<(>",
	})
}

func TestNumbers(t *testing.T) {
	check(t, map[string]string{
		"+1 -.5 1.5E-3 1.":  "Number<+1> Number<-.5> Number<1.5E-3> Number<1> Delim<.>",
		"50% 1e2% 1.2.3":    "Percentage<50%> Percentage<1e2%> Number<1.2> Number<.3>",
		"1em 1e 1e- 1e3e4":  "Dimension<1em> Dimension<1e> Dimension<1e-> Dimension<1e3e4>",
		"1e3-x 1e3- 1e3-5":  "Dimension<1e3-x> Number<1e3> Delim<-> Number<1e3> Number<-5>",
		"1e+ 2n-1 2n+1 U+A": "Dimension<1e> Delim<+> Dimension<2n-1> Dimension<2n> Number<+1> Ident<U> Delim<+> Ident<A>",
	})
}

func TestStrings(t *testing.T) {
	check(t, map[string]string{
		`"a'\"" 'b"'`:         `String<"a'\""> String<'b"'>`,
		"'a\\\r\nb' '\\41\n'": "String<'a\\\r\nb'> String<'\\41\n'>",
		"'a\nb \"c\f":         "BadString<'a> Ident<b> BadString<\"c>",
	})
}

func TestURLs(t *testing.T) {
	check(t, map[string]string{
		`url() URL( a/*b\) ) \75 r\6C(c)`: `URL<url()> URL<URL( a/*b\) )> URL<\75 r\6C(c)>`,
		`url( "a") url('b')`:              `Function<url(> String<"a"> RParen<)> Function<url(> String<'b'> RParen<)>`,
		`url(a b) url(a"\)) url(())`:      `BadURL<url(a b)> BadURL<url(a"\))> BadURL<url(()> RParen<)>`,
		"url(a\\\n) url(\x7F)":            "BadURL<url(a\\\n)> BadURL<url(\x7F)>",
		"curl(a)":                         "Function<curl(> Ident<a> RParen<)>",
	})
}

func TestPunctuation(t *testing.T) {
	check(t, map[string]string{
		"<!-- --> <!- a-->": "CDO<<!--> CDC<-->> Delim<<> Delim<!> Delim<-> Ident<a--> Delim<>>",
		"[a~=b],":           "LBracket<[> Ident<a> Delim<~> Delim<=> Ident<b> RBracket<]> Comma<,>",
		"/*/ * */*/":        "Comment</*/ * */> Delim<*> Delim</>",
	})
}

func TestMalformedUTF8IsLikeAnyLetter(t *testing.T) {
	check(t, map[string]string{
		"a\xe9b \\\xe9 \\é":             "Ident<a\xe9b> Ident<\\\xe9> Ident<\\é>",
		"/*\xe9 a*/ '\xe9 a' url(\xe9)": "Comment</*\xe9 a*/> String<'\xe9 a'> URL<url(\xe9)>",
	})
}

func TestEndOfInputClosesAnyToken(t *testing.T) {
	for src, kind := range map[string]Kind{
		`/* a *`: Comment, `\`: Ident, `-\`: Ident, `@a\`: AtKeyword, `#\`: Hash, `1\`: Dimension,
		`"a`: String, `'a\`: String, `url(`: URL, `url(a `: URL, `url(a\`: URL, `url(a b`: BadURL,
	} {
		check(t, map[string]string{src: fmt.Sprintf("%s<%s>", kind, src)})
	}
}
