package format_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/format"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/inspect/diff"
	"github.com/fagen/fagen/internal/test/spectest"
)

// visibleLines returns the lines that are not blank, without their white space.
func visibleLines(text string) (lines []string) {
	for line := range strings.Lines(strings.ReplaceAll(text, "\r", "\n")) {
		if line = strings.Join(strings.Fields(line), ""); line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

// requireFaithful formats text, and requires that only white space changes, and only once.
func requireFaithful(t require.TestingT, text string) string {
	out := formatted(t, text)
	require.Equal(t, visibleLines(text), visibleLines(out))
	require.Equal(t, out, formatted(t, out))
	return out
}

func requireSameMeaning(t require.TestingT, a, b string) {
	result, err := diff.Compare(spectest.Compile(t, a), spectest.Compile(t, b), dfa.DefaultMaxStates)
	require.NoError(t, err)
	require.Zero(t, *result, "%s\n%s", a, b)
}

// readAll returns the text of the files that match each pattern, from the module's root.
func readAll(t testing.TB, patterns ...string) (texts []string) {
	for _, pattern := range patterns {
		paths, err := filepath.Glob("../../../" + pattern)
		require.NoError(t, err)
		require.NotEmpty(t, paths, pattern)
		for _, path := range paths {
			text, err := os.ReadFile(path)
			require.NoError(t, err)
			texts = append(texts, string(text))
		}
	}
	return texts
}

// knownSpecs returns the project's specs and conformance cases that compile on their own.
func knownSpecs(t testing.TB) []string {
	texts := readAll(t, "examples/*/*.fagen", "bench/specs/*.fagen", "testdata/specs/*.fagen")
	for _, c := range spectest.ReadCases("../../../testdata/cases") {
		texts = append(texts, c.Spec)
	}
	return slices.DeleteFunc(texts, func(text string) bool {
		_, report := spectest.Try(text)
		return report.Errors() > 0
	})
}

func TestKnownSpecsKeepTheirMeaning(t *testing.T) {
	specs := knownSpecs(t)
	require.Greater(t, len(specs), 30)
	for i, text := range specs {
		messy := rapid.Custom(func(t *rapid.T) string { return respace(t, breakLines(t, text)) }).Example(i)
		requireFaithful(t, text)
		requireSameMeaning(t, text, requireFaithful(t, messy))
	}
}

func TestRandomSpecsKeepTheirMeaning(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		text := spectest.Programs(spectest.Everything).Draw(t, "spec").File.Text
		broken := breakLines(t, text)
		out := requireFaithful(t, respace(t, broken))
		requireSameMeaning(t, text, out)
		require.Equal(t, out, formatted(t, respace(t, broken)), "the layout depends on the author's spacing")
	})
}

// breakLines adds comments, blank lines and line breaks where the language allows them.
func breakLines(t *rapid.T, text string) string {
	var b strings.Builder
	endLine := func() {
		b.WriteString(rapid.SampledFrom([]string{"\n", "\n", "// 注 = \"\n", "\n\n\n", "\n// { ->\n", "//\n\n// `\n"}).Draw(t, "end"))
	}
	for line := range strings.SplitSeq(text, "\n") {
		tokens, comment := spec.SplitLine(line)
		for i, token := range tokens {
			fmt.Fprint(&b, token, " ")
			if i+1 < len(tokens) && mayBreak(tokens[:i+1], tokens[i+1]) && rapid.IntRange(0, 3).Draw(t, "break") == 3 {
				endLine()
			}
		}
		b.WriteString(comment)
		endLine()
	}
	return b.String()
}

func mayBreak(before []string, next string) bool {
	if before[0] == "test" || before[0] == "else" || before[0] == "keywords" || before[0] == "use" {
		return before[len(before)-1] == "->" && next != "}"
	}
	if len(before) < 2 || before[1] != "=" || slices.Contains(before, "automaton") {
		return false
	}
	latest := before[len(before)-1]
	return next == "|" || next == ")" || slices.Contains([]string{"|", "-", "--", "&", "/", "->", "("}, latest) ||
		latest == "," && slices.Contains(before, "->") ||
		latest == "=" && (next == "(" || strings.ContainsAny(next, "\"`")) // not in an option's block
}

// respace changes the spaces around tokens, to none wherever two stay apart without.
func respace(t *rapid.T, text string) string {
	spaces := rapid.SampledFrom([]string{"", " ", "   ", "\t"})
	var b strings.Builder
	for line := range strings.SplitSeq(text, "\n") {
		tokens, comment := spec.SplitLine(line)
		latest := ""
		for _, token := range tokens {
			space := spaces.Draw(t, "space")
			if joined, _ := spec.SplitLine(latest + token); space == "" && !slices.Equal(joined, []string{latest, token}) {
				space = " "
			}
			b.WriteString(space + token)
			latest = token
		}
		if len(tokens) > 0 {
			b.WriteString(" ")
		}
		b.WriteString(comment + spaces.Draw(t, "space") + "\n")
	}
	return b.String()
}

func FuzzSource(f *testing.F) {
	for _, text := range readAll(f, "internal/front/format/testdata/layout.txtar") {
		for _, part := range regexp.MustCompile(`(?m)^(-- .* --|===)\n`).Split(text, -1) {
			f.Add(part)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "\uFEFF") || !utf8.ValidString(text) {
			t.Skip("the encoding may change")
		}
		if _, err := format.Source("test.fagen", []byte(text)); err == nil {
			requireFaithful(t, text)
		}
	})
}
