package compile_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/test/spectest"
)

func TestLazyRuleThatPrefersAShorterAlternative(t *testing.T) {
	const why = ": a lazy quantifier makes the whole rule prefer an earlier alternative to a longer one"
	const quotes = `1:1: warning: S takes only "''" of "''''''"` + why
	checkMessages(t, [][2]string{
		{"S = ´'[a-z]*'´ | ´'''.*?'''´", quotes},
		{"S = ´'[a-z]*'|'''.*?'''´", quotes},
		{"S = ´'.*?'´ | ´'''.*?'''´", quotes},
		{"S = ´'.*?'´ | ´'''[a-z]*'''´", quotes},
		{"S = \"r\"? body\nbody = ´'[a-z]*'´ | ´'''.*?'''´", quotes},
		{"S = ´1+´ | ´1*\\.1´ | ´<.*?>´", `1:1: warning: S takes only "1" of "1.1"` + why},
		{"S = ´#.*?(\\r|\\r\\n)´", `1:1: warning: S takes only "#\r" of "#\r\n"` + why},
		{"S = ´'(.|\\\\')*?'´", `1:1: warning: S takes only "'\\'" of "'\\''"` + why},

		{"S = ´'''.*?'''´ | ´'[a-z]*'´", ""},
		{"S = ´'[a-z]*'´\nS = ´'''.*?'''´", ""},
		{"S = ´\\s+´ | ´//.*´ | ´(?s)/\\*.*?\\*/´", ""},
		{"S = ´(?s)<!--.*?(-->|--!>)´", ""},
		{"S = ´'(\\\\.|.)*?'´", ""},
		{"S = ´/\\*(.|\\r|\\n)*?\\*/´", ""},
		{"S = ´<.*?>´ | ´<.*´", ""},
	})
}

func TestUpToWhatCanBeEmptyOrRepeats(t *testing.T) {
	const empty = `1:9: warning: ~ matches only the empty string here, since what follows it can be empty: of "abc" it takes nothing`
	checkMessages(t, [][2]string{
		{`S = "'" ~"'"* "'"`, empty},
		{`S = "'" ~´\r?\n?´`, empty},
		{"S = \"'\" ~end x:\"'\"\nend = \"a\" | \"\"", empty},
		{`S = "'" ~"'"+ "'"`, `1:9: warning: ~ ends with the first match, so the repetition after it has no effect: of "''" it takes "'"`},
		{`S = "'" ~"'"`, ""},
		{`S = "'" (~"'")*`, ""},
		{`S = "'" ~"'"{3}`, ""},
		{`S = "'" ~("*"+ "/")`, ""},
	})
}

func TestRuleThatEndsInsideACharacter(t *testing.T) {
	const end = "\nend = ´[\\n\\x{2028}]´"
	checkMessages(t, [][2]string{
		{`C = "#" (byte* -- end)` + end, `1:1: warning: C can end inside the character U+2028: of "#\u2028" it takes "#\xe2\x80"`},
		{`C = byte+ - (byte* "é" byte*)`, `1:1: warning: C can end inside the character U+00E9: of "é" it takes "\xc3"`},
		{`C = "#" (byte* -- end) / (end | eof)` + end + "\ntest \"#\\xe9\\u2028#\" -> C\"#\\xe9\" Invalid\"\\u2028\" C", ""},
		{`C = "#" (´(?s:.)´* -- end)` + end, ""},
		{`C = "#" (byte* -- end) "\n"` + end, ""},
		{`C = "#" (byte* -- "é")` + "\noption bytes", ""},
		{`C = "#" (byte* -- "\n")`, ""},
		{`C = byte - "\n"`, ""},
	})
}

func TestRemedyForARuleWithoutText(t *testing.T) {
	for spec, remedy := range map[string]string{
		`X = "" / "a"`:         "its token would be empty",
		`X = "" / eof`:         "Name = eof",
		"X = `^`":              "its token would be empty",
		"X = `\\b`":            "its token would be empty",
		`X = "a" - "a"`:        "a -, -- or &",
		"X = `a*?`":            "a lazy quantifier",
		"X = `[^\\s\\S]` \"\"": "an empty class",
	} {
		_, report := spectest.Try(spec)
		require.Len(t, report.Diagnostics(), 1, spec)
		assert.Contains(t, report.Diagnostics()[0].Remedy, remedy, spec)
	}
}

func TestRuleThatOnlyFoldingBeyondASCIIHides(t *testing.T) {
	checkMessages(t, [][2]string{
		{
			"keywords nocase Kw { λ }\nBig = \"Λ\"\ntest \"λΛ\" -> KwΛ Big",
			`2:1: warning: Big keeps "Λ", which the keyword KwΛ (line 1) would take by folding case beyond ASCII`,
		},
		{
			"keywords nocase { été } / !\"x\"\nBig = ´ÉTÉ|éTé´ / !\"x\"\ntest \"ÉTÉÉtééTé\" -> Big Été Été",
			`2:1: warning: Big keeps "ÉTÉ", which the keyword Été (line 1) would take by folding case beyond ASCII`,
		},
		{"keywords nocase { λ }\nName = ´\\pL+´\ntest \"Λ\" -> Λ", ""},
		{"keywords nocase { été }\nBig = \"éTé\"", `2:1: Big never matches: Été (line 1) takes "éTé"; move it up`},
		{"option nocase\nkeywords nocase { λ }\nBig = \"Λ\"", `3:1: Big never matches: Λ (line 2) takes "Λ"; move it up`},
	})
}

func TestExamplesHaveNoWarnings(t *testing.T) {
	paths, err := filepath.Glob("../../../examples/*/*.fagen")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		if !strings.Contains(string(text), "\ninclude ") {
			_, report := spectest.Try(string(text))
			assert.Empty(t, report.String(), path)
		}
	}
}
