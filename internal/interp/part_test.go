package interp_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/spectest"
)

// A span is where a part lies in its token.
type span struct{ start, end int }

// cutByForce tries every length for each item in turn, the longest first.
func cutByForce(items []*regexp.Regexp, text string, start int) ([]span, bool) {
	if len(items) == 0 {
		return nil, start == len(text)
	}
	for end := len(text); end >= start; end-- {
		if items[0].MatchString(text[start:end]) {
			if rest, ok := cutByForce(items[1:], text, end); ok {
				return append([]span{{start, end}}, rest...), true
			}
		}
	}
	return nil, false
}

// partsOf returns a rule with the parts p0, p1 ... in each alternative.
func partsOf(alternatives ...[]string) string {
	var written []string
	for _, patterns := range alternatives {
		var items []string
		for i, pattern := range patterns {
			items = append(items, fmt.Sprintf("p%d:`%s`", i, pattern))
		}
		written = append(written, strings.Join(items, " "))
	}
	return "T = " + strings.Join(written, " | ")
}

// eachToken calls check for each short text that is one token of the rule, with its first n parts.
func eachToken(t *rapid.T, rule string, n int, check func(text string, parts []span)) {
	p := spectest.Compile(t, rule)
	for _, text := range spectest.Strings(4) {
		s := interp.New(p.Lexer, text)
		if token := s.Next(); token.Kind != "T" || token.Text != text {
			continue
		}
		var parts []span
		for i := range n {
			part := s.Part(fmt.Sprint("p", i))
			parts = append(parts, span{part.Offset, part.Offset + len(part.Text)})
			require.Equal(t, text[parts[i].start:parts[i].end], part.Text)
		}
		check(text, parts)
	}
}

func TestPartsAgreeWithBruteForce(t *testing.T) {
	const most = 4
	patterns := rapid.SampledFrom([]string{"a", "a*", "[ab]+", "a|ab", "(ab)*", "b?", "(a|bc)+", "c|bcc|", ".{1,2}", "[^a]*", "é?", "(aa)*"})
	spectest.Check(t, func(t *rapid.T) {
		alternatives := rapid.SliceOfN(rapid.SliceOfN(patterns, 1, most), 1, 3).Draw(t, "alternatives")
		compiled := make([][]*regexp.Regexp, len(alternatives))
		for i, alternative := range alternatives {
			for _, pattern := range alternative {
				// No part of a character is a character.
				compiled[i] = append(compiled[i], regexp.MustCompile(`\A(?:`+strings.NewReplacer(".", `[^\n\x{FFFD}]`, "[^", `[^\x{FFFD}`).Replace(pattern)+`)\z`))
			}
		}
		eachToken(t, partsOf(alternatives...), most, func(text string, parts []span) {
			want := make([]span, most)
			for _, items := range compiled {
				if spans, ok := cutByForce(items, text, 0); ok {
					copy(want, spans)
					break
				}
			}
			require.Equal(t, want, parts, "%q", text)
		})
	})
}

// Go's regexp prefers the earlier alternative where a part prefers the longer
// text. In these patterns the two are the same.
func TestPartsAgreeWithRegexp(t *testing.T) {
	patterns := rapid.SampledFrom([]string{"a", "a*", "[ab]+", "(?:ab)*", "b?", "abc|ab|a", ".{1,2}", "[^a]*", "é?", "(?:aa)*"})
	spectest.Check(t, func(t *rapid.T) {
		items := rapid.SliceOfN(patterns, 1, 5).Draw(t, "items")
		re := regexp.MustCompile(`\A(` + strings.Join(items, ")(") + `)\z`)
		eachToken(t, partsOf(items), len(items), func(text string, parts []span) {
			at := re.FindStringSubmatchIndex(text)
			for i, part := range parts {
				require.Equal(t, span{at[2*i+2], at[2*i+3]}, part, "part %d of %q", i, text)
			}
		})
	})
}

func TestPartsInGroups(t *testing.T) {
	for _, c := range []struct{ rule, input, want string }{
		{`"1" ("-" x:´[a-z]+´)? ("+" y:´[a-z]+´)?`, "1+b", "@0 b@2"},
		{`"1" ("-" x:´[a-z]+´)? ("+" y:´[a-z]+´)?`, "1-a+b", "a@2 b@4"},
		{`(x:"a" | x:"ab" | "abc") y:´b?c?´`, "ab", "ab@0 @2"},
		{`(x:"a" | x:"ab" | "abc") y:´b?c?´`, "abc", "@0 @3"},
		{`"<" ("a" | x:´[ab]´) y:"c"`, "<ac", "@0 c@2"},
		{`"<" x:("a" (y:"b")?)? ">"`, "<ab>", "ab@1 b@2"},
		{`"<" (x:´a*´ y:´a*´) "a"`, "<aaa", "aa@1 @3"},
	} {
		s := scanner(t, "T = "+c.rule, c.input)
		require.Equal(t, c.input, s.Next().Text)
		x, y := s.Part("x"), s.Part("y")
		require.Equal(t, c.want, fmt.Sprintf("%s@%d %s@%d", x.Text, x.Offset, y.Text, y.Offset), "%s on %q", c.rule, c.input)
	}
}
