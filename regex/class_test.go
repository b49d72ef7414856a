package regex_test

import (
	"maps"
	"slices"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/test/patterntest"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

func TestUnicodeClasses(t *testing.T) {
	const capital, small = "\U00016EA0", "\U00016EBB" // letters that came with Unicode 17.0
	for _, tt := range []struct{ pattern, in, out string }{
		{`\pL`, "aé" + capital, "1_"},
		{`\p{gc=Lu}`, "A" + capital, "a" + small},
		{`\P{^uppercase letter}`, "A", "a"},
		{`\p{Script=Greek}`, "αΩ", "a"},
		{`[^\p{Grek}\d]`, "a", "α1"},
		{`\p{Canadian_Aboriginal}`, "ᐃ", "a"},
		{`\p{XID_Start}`, "a℘", "1_·"},
		{`\p{XID_Continue}`, "a1_·", "-"},
		{`\p{Extended_Pictographic}`, "😀", "1"},
		{`\P{White_Space}`, "a\u200B", " \u00A0"},
		{`(?i)` + capital, capital + small, "a"},
		{`(?i)[^` + small + `]`, "a", capital + small},
		{`(?i)\p{Lu}`, "a" + small, "1"},
		{`(?i)\P{Lu}`, "1", "a" + small},
		{`(?i)\x{1FD3}`, "\u0390", "ι"}, // they fold alike from Unicode 15.1 on
		{`(?i)\W`, "-", "k\u212A"},
	} {
		n := patterntest.NFA(t, tt.pattern)
		for _, r := range tt.in {
			assert.NotEqual(t, nfa.NoRule, n.Match(string(r)), "%s lacks %U", tt.pattern, r)
		}
		for _, r := range tt.out {
			assert.Equal(t, nfa.NoRule, n.Match(string(r)), "%s has %U", tt.pattern, r)
		}
	}
}

func TestGosNamesAreKnown(t *testing.T) {
	names := slices.Concat(slices.Collect(maps.Keys(unicode.Categories)), slices.Collect(maps.Keys(unicode.Scripts)))
	for _, name := range append(names, "Any", "ASCII", "Assigned", "Lc", "Cased_Letter", "cntrl", "punct", "_l u-") {
		_, err := regex.Parse(`\p{` + name + `}`)
		assert.NoError(t, err)
	}
}

func TestUnknownNames(t *testing.T) {
	for pattern, meant := range map[string]string{
		`\p{XID_Statr}`:   "; did you mean XID_Start?",
		`\P{^greec}`:      "; did you mean Greek?",
		`\p{Script=Gerk}`: "; did you mean Grek?",
		`\p{gc=Greek}`:    "; did you mean Greek?",
		`\p{sc:Greek}`:    "; did you mean Greek?",
		`\p{Emoji=Y}`:     "; did you mean Emoji?",
		`\p{L&}`:          "; did you mean LC?",
		`\p{Klingon}`:     "",
		`\pQ`:             "",
		`\p{}`:            "",
	} {
		_, err := regex.Parse(pattern)
		require.EqualError(t, err, "unknown Unicode class `"+pattern+"`"+meant)
	}
	_, err := regex.Parse(`\p{Greek`)
	assert.EqualError(t, err, "missing closing }: `\\p{Greek`")
}

func TestUnicodeClassesOverBytes(t *testing.T) {
	for pattern, want := range map[string]string{
		`\pL`: `[A-Za-z]`, `\PL`: `[^A-Za-z]`, `\p{Any}`: `(?s:.)`, `\p{Greek}`: `[^\s\S]`, `(?i)[\xC9\xFF]`: `[\xC9\xFF]`,
		`[\xC9\xE9]`: `[\xC9\xE9]`,
	} {
		e, err := regex.ParseBytes(pattern)
		require.NoError(t, err)
		assert.Equal(t, want, e.String(), pattern)
	}
}
