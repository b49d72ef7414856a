package replace

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Each snippet in the guide is a part of an example, and so compiles.
func TestGuideQuotesTheExamples(t *testing.T) {
	guide, err := os.ReadFile("../../docs/replacing.md")
	require.NoError(t, err)
	snippets := regexp.MustCompile("(?s)```(go|fagen)\r?\n(.*?)```").FindAllStringSubmatch(string(guide), -1)
	require.NotEmpty(t, snippets)

	sources := map[string]string{"go": allText(t, "../*/*.go"), "fagen": allText(t, "../*/*.fagen")}
	for _, snippet := range snippets {
		language, code := snippet[1], snippet[2]
		quoted := strings.Contains(sources[language], unindented(code))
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
