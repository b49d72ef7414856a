package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The README's first scanner is this example's, and prints what the README says.
func TestReadme(t *testing.T) {
	readme, err := os.ReadFile("../../README.md")
	require.NoError(t, err)
	block := func(language string) string {
		_, text, found := strings.Cut(string(readme), "```"+language+"\n")
		require.True(t, found, language)
		text, _, _ = strings.Cut(text, "```")
		return text
	}
	spec, err := os.ReadFile("calc.fagen")
	require.NoError(t, err)
	assert.Contains(t, string(spec), block("fagen"))

	dir := t.TempDir()
	in := func(name string) string { return filepath.Join(dir, name) }
	require.NoError(t, os.WriteFile(in("calc.fagen"), []byte(block("fagen")), 0o644))
	require.NoError(t, os.WriteFile(in("main.go"), []byte(block("go")), 0o644))
	output, err := exec.Command("go", "tool", "fagen", in("calc.fagen")).CombinedOutput()
	require.NoError(t, err, "%s", output)
	output, err = exec.Command("go", "run", in("main.go"), in("calc_fagen.go")).CombinedOutput()
	require.NoError(t, err, "%s", output)
	assert.Equal(t, block("text"), string(output))
}
