package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestColourOnlyOnATerminal(t *testing.T) {
	device, err := os.Open("/dev/zero") // a character device, as a terminal is
	if err != nil {
		t.Skip(err)
	}
	defer device.Close()
	file, err := os.Create(filepath.Join(t.TempDir(), "out"))
	require.NoError(t, err)
	defer file.Close()

	t.Setenv("TERM", "xterm")
	t.Setenv("NO_COLOR", "")
	assert.Equal(t, "\x1b[31mx\x1b[0m", paint(device, red, "x"))
	assert.Equal(t, "x", paint(file, red, "x"))
	t.Setenv("NO_COLOR", "1")
	assert.Equal(t, "x", paint(device, red, "x"))
}
