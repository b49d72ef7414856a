package source

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestDecode(t *testing.T) {
	for _, c := range []struct{ name, data, want string }{
		{"plain", "é\n", "é\n"},
		{"mark", "\uFEFFé\n", "é\n"},
		{"two marks", "\uFEFF\uFEFFé", "é"},
		{"line ends", "a\r\nb\rc\n", "a\nb\nc\n"},
		{"UTF-16LE", "\xFF\xFE\xE9\x00\r\x00\n\x00\x3D\xD8\x00\xDE", "é\n😀"},
		{"UTF-16BE", "\xFE\xFF\x00\xE9\xD8\x3D\xDE\x00", "é😀"},
		{"UTF-16 cut short", "\xFF\xFEa\x00b", "a\xFF"},
		{"Latin-1 is left for the parser to report", "\xE9", "\xE9"},
	} {
		assert.Equal(t, c.want, Decode("f", []byte(c.data)).Text, c.name)
	}
}

func TestReadLimit(t *testing.T) {
	path := filepath.Join(t.TempDir(), "f")
	require.NoError(t, os.WriteFile(path, make([]byte, MaxSize), 0o600))
	file, err := Read(path)
	require.NoError(t, err)
	assert.Len(t, file.Text, MaxSize)

	require.NoError(t, os.Truncate(path, 5_000_000))
	_, err = Read(path)
	require.EqualError(t, err, path+" is too large: it has 5000000 bytes; the limit is 4194304")
}

func TestLineAndColumn(t *testing.T) {
	file := New("f", "aé\n\n\tb\n")
	for pos, want := range map[Pos][2]int{0: {1, 1}, 3: {1, 3}, 4: {2, 1}, 6: {3, 2}, 8: {4, 1}} {
		assert.Equal(t, want, [2]int{file.Line(pos), file.Column(pos)}, "offset %d", pos)
	}
}

func TestCaretStandsUnderItsCharacter(t *testing.T) {
	x := func(n int) string { return strings.Repeat("x", n) }
	for text, want := range map[string]string{
		"one\nab!c\nthree":    "f:2:3: oops\n\tab!c\n\t  ^\n",
		"\ta\t!\r\n":          "f:1:4: oops\n\t\ta\t!\n\t\t \t^\n",
		"名e\u0301!":           "f:1:4: oops\n\t名e\u0301!\n\t   ^\n",
		"\x1b\xff!\u202E":     "f:1:3: oops\n\t��!�\n\t  ^\n",
		x(500) + "!" + x(500): "f:1:501: oops\n\t..." + x(100) + "!" + x(99) + "...\n\t" + strings.Repeat(" ", 103) + "^\n",
	} {
		report := &Report{File: New("f", text)}
		report.Errorf(Pos(strings.Index(text, "!")), "oops")
		assert.Equal(t, want, report.String())
	}
}

func TestReportOrder(t *testing.T) {
	report := &Report{File: New("f", "ab")}
	report.Notef(0, "third")
	report.Errorf(1, "second").Fix("mend %s", "it")
	report.Warnf(0, "first")
	assert.Equal(t, 1, report.Errors())
	assert.Equal(t, "f:1:1: warning: first\n\tab\n\t^\n"+
		"f:1:2: second\n\tab\n\t ^\n\tmend it\n"+
		"f:1:1: note: third\n\tab\n\t^\n", report.String())
}

func TestFloodIsCutShort(t *testing.T) {
	report := &Report{File: New("f", "")}
	for range 3 * maxListed {
		report.Warnf(0, "noise")
	}
	report.Errorf(0, "the cause")
	list := report.Diagnostics()
	require.Len(t, list, maxListed+2)
	assert.Equal(t, "the cause", list[maxListed].Message)
	assert.Equal(t, "3000 warnings in all; only 1000 are listed", list[maxListed+1].Message)
}
