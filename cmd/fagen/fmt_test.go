//go:build unix

package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestFmtRewritesInPlace(t *testing.T) {
	dir := t.TempDir()
	path, link := filepath.Join(dir, "a.fagen"), filepath.Join(dir, "link.fagen")
	// Only a line end is out of place.
	require.NoError(t, os.WriteFile(path, []byte("A = a\nB = b\r\n"), 0o600))
	require.NoError(t, os.Symlink(path, link))
	rewrite := func() os.FileInfo {
		require.Equal(t, exitOK, run([]string{"fmt", "-w", link}))
		info, err := os.Stat(path)
		require.NoError(t, err)
		return info
	}

	first := rewrite()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, "A = a\nB = b\n", string(text))
	assert.Equal(t, os.FileMode(0o600), first.Mode())
	assert.True(t, os.SameFile(first, rewrite()), "a formatted file was replaced")
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, entries, 2)
}
