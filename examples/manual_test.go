package examples_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
)

var pages = []string{"replacing.md", "recipes.md", "state.md", "layout.md", "interactive.md"}

func TestManualQuotesTestedCode(t *testing.T) {
	tested := allText(t, "*/*.go") + allText(t, "../bench/participle/*.go") + allText(t, "../bench/chroma/*.go")
	for _, page := range pages {
		assertQuoted(t, blocks(t, page, "go"), tested)
	}
}

// A spec in the manual has test lines, or else is a piece of an example.
func TestSpecsInTheManualAreTested(t *testing.T) {
	examples := allText(t, "*/*.fagen")
	for _, page := range pages {
		for _, spec := range blocks(t, page, "fagen") {
			if !strings.Contains(spec, "\ntest ") {
				assertQuoted(t, []string{spec}, examples)
				continue
			}
			report := &source.Report{File: source.New(page, spec)}
			if p := compile.Compile(report, compile.Options{}); report.Errors() == 0 {
				p.RunTests(report)
			}
			assert.Empty(t, report.String())
		}
	}
}

// blocks returns the code in one language on a page of the manual.
func blocks(t *testing.T, page, language string) (all []string) {
	text, err := os.ReadFile(filepath.Join("../docs", page))
	require.NoError(t, err)
	for _, match := range regexp.MustCompile("(?s)```"+language+"\r?\n(.*?)```").FindAllStringSubmatch(string(text), -1) {
		all = append(all, match[1])
	}
	require.NotEmpty(t, all)
	return all
}

func assertQuoted(t *testing.T, snippets []string, sources string) {
	t.Helper()
	for _, code := range snippets {
		quoted := strings.Contains(sources, unindented(code))
		assert.True(t, quoted, "no example has this:\n%s", code)
	}
}

func allText(t *testing.T, pattern string) string {
	paths, err := filepath.Glob(pattern)
	require.NoError(t, err)
	var text strings.Builder
	for _, path := range paths {
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		text.Write(data)
	}
	return unindented(text.String())
}

var indentation = regexp.MustCompile(`(?m)^\t+`)

func unindented(code string) string { return indentation.ReplaceAllString(code, "") }
