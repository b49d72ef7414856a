package regex_test

import (
	"regexp"
	"regexp/syntax"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/regex"
)

// Pieces of syntax in any order must be accepted, and match, as they do in Go.
func TestSyntaxIsGos(t *testing.T) {
	pieces := strings.Fields(`a k K s é É ſ 1 2 , - : ^ $ . _ | * + ? { } {2} {1,} {1001} ( ) ( ) [ ] [ ] [^ [: :] \
		(?i) (?i) (?-i) (?i: (?is-m: (?i-i) (?U) (?: (? (?-) (?P<n> (?<n> (?P< \Q \E \A \z \b \B \C \d \W \S \pN \P{Lu}
		\p{^Ll} \p \p{ \x \x4b \x{17f} \x{110000} \153 \0 \1 \8 \n \- \] \{ \é [:upper:] [:^lower:] [:none:]`)
	inputs := append(strings.Fields("a A k K \u212A s S ſ é É 1 2 , - : ^ ] [ { } _ aa aA a1 a{2} kK 1a"), "", "\n", "a\n")
	spectest.Check(t, func(t *rapid.T) {
		for range 50 {
			pattern := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 7).Draw(t, "pieces"), "")
			_, refused := syntax.Parse(pattern, syntax.Perl)
			e, err := regex.Parse(pattern)
			require.Equal(t, refused == nil, err == nil, "%#q: %v, but in Go %v", pattern, err, refused)
			if err != nil {
				var bad *regex.SyntaxError
				require.ErrorAs(t, err, &bad)
				require.True(t, strings.HasPrefix(pattern[bad.Offset:], bad.Text), "%#q: %v at %d", pattern, bad, bad.Offset)
				continue
			}
			want, got := regexp.MustCompile("(?m)"+pattern), regexp.MustCompile(e.String())
			for _, input := range inputs {
				require.Equal(t, want.FindStringIndex(input), got.FindStringIndex(input), "%#q as %#q on %q", pattern, got, input)
			}
		}
	})
}

// The text at fault is marked. In most patterns it also occurs earlier, where it is valid.
func TestErrorOffsets(t *testing.T) {
	for _, marked := range []string{
		`[**]a«**»`, `\**a«**»b**`, `[*]|«*»`, `\+(«+»)`, `a*?b«*??»`, `(?i)\pL[**]é«**»`,
		`[{1001}]a«{1001}»`, `a{40}(b{40})«{40}»c{40}`, `[{2}]|«{2}»`,
		`z-a[«z-a»]`, `[:no:][«[:no:]»]`, `\\q«\q»`, `\b[«\b»]`, `\d[a-«\d»]`, `\pL[a-«\p»L]`, `\\1«\1»`, `\x41«\x4g»`,
		`\Q\p{No!}\E«\p{No!}»`, `\[a«[a»`, `[(?=]«(?=»a)`, `[(?P<!>]«(?P<!>»a)`,
		`(a)«(b(c)»`, `(a)«)b»`, `a\\«»\`, "\uFFFD«\xff»",
	} {
		before, rest, _ := strings.Cut(marked, "«")
		text, after, _ := strings.Cut(rest, "»")
		pattern := before + text + after
		for _, parse := range []func(string) (regex.Expr, error){regex.Parse, regex.ParseBytes} {
			_, err := parse(pattern)
			var bad *regex.SyntaxError
			require.ErrorAs(t, err, &bad, "%#q", pattern)
			assert.Equal(t, text, bad.Text, "%#q", pattern)
			assert.Equal(t, len(before), bad.Offset, "%#q", pattern)
		}
	}
}
