package main

import (
	"bufio"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestScanPrintsBeforeItWaits(t *testing.T) {
	var out strings.Builder
	p := &tokenPrinter{console: &console{out: bufio.NewWriter(&out)}}
	require.NoError(t, p.load(newLoader(new(pflag.FlagSet)), "../../examples/calc/calc.fagen", ""))

	var shown string
	waiting := readerFunc(func([]byte) (int, error) {
		shown = out.String()
		return 0, io.EOF
	})
	require.NoError(t, p.scan("input", io.MultiReader(strings.NewReader("1 + 2"), waiting)))
	assert.Equal(t, "1:1\tNumber\t\"1\"\n1:3\tPlus\t\"+\"\n", shown)
}

func TestWindowReadsOnToTheEndOfTheLine(t *testing.T) {
	const text = "ab\rcd@ef\rgh\nij"
	for lineEnds, want := range map[string]string{"\n": "ab\rcd|@ef\rgh", "\n\r": "cd|@ef"} {
		w := &window{from: iotest.OneByteReader(strings.NewReader(text)), lineEnds: lineEnds}
		_, err := io.ReadFull(w, make([]byte, 6))
		require.NoError(t, err)
		before, after, _ := w.around(5)
		assert.Equal(t, want, before+"|"+after)

		rest, err := io.ReadAll(w)
		require.NoError(t, err)
		assert.Equal(t, text[6:], string(rest))
	}
}

func TestWindowForgets(t *testing.T) {
	text := strings.Repeat("one line\n", windowSize)
	w := &window{from: strings.NewReader(text), lineEnds: "\n"}
	_, err := io.Copy(io.Discard, w)
	require.NoError(t, err)
	assert.Less(t, len(w.held), 3*windowSize)

	before, after, held := w.around(len(text) - 5)
	assert.Equal(t, "one |line", before+"|"+after)
	assert.True(t, held)
	_, _, held = w.around(4)
	assert.False(t, held)
}
