package format_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/front/format"
	"github.com/fagen/fagen/internal/front/source"
)

func formatted(t require.TestingT, text string) string {
	out, err := format.Source("test.fagen", []byte(text))
	require.NoError(t, err)
	return string(out)
}

func TestLayout(t *testing.T) {
	cases, err := txtar.ParseFile("testdata/layout.txtar")
	require.NoError(t, err)
	for _, c := range cases.Files {
		t.Run(c.Name, func(t *testing.T) {
			text, want, ok := strings.Cut(string(c.Data), "===\n")
			require.True(t, ok)
			assert.Equal(t, want, formatted(t, text))
			assert.Equal(t, want, formatted(t, want))
		})
	}
}

func TestEncodings(t *testing.T) {
	for text, want := range map[string]string{
		"A=a":                       "A = a\n",
		"A=a // c\r\n\r\nB=b\n":     "A = a // c\r\n\r\nB = b\r\n",
		"A=a\nB=b\r\n":              "A = a\nB = b\n",
		"A=a\rB=b\r":                "A = a\nB = b\n",
		"\uFEFFA=a\r\n":             "\uFEFFA = a\r\n",
		"\xFF\xFEA\x00=\x00a\x00":   "A = a\n",
		"\xFE\xFF\x00A\x00=\x00a":   "A = a\n",
		"\fA\v=\t`a\t ` // \t\f\n ": "A = `a\t ` //\n",
	} {
		assert.Equal(t, want, formatted(t, text), "%q", text)
	}
}

func TestSyntaxErrors(t *testing.T) {
	for text, want := range map[string]string{
		"A = a\nB = )\n":  "test.fagen:2:5: expected an expression",
		"A = `a\nb`\n":    "test.fagen:1:5: this pattern has no closing backquote",
		"mode m {\n":      "test.fagen:1:8: this { is never closed",
		"A = \"\xe9\"\n":  "test.fagen:1:6: byte 0xe9 is not UTF-8",
		"%%\n[a-z]+ ECHO": "test.fagen:1:1: this is a flex file",
	} {
		out, err := format.Source("test.fagen", []byte(text))
		require.ErrorAs(t, err, new(*format.SyntaxError))
		require.ErrorContains(t, err, want)
		assert.Nil(t, out)
	}
}

// A spec that fagen could not read back must not be written.
func TestSizeLimit(t *testing.T) {
	_, err := format.Source("a", []byte(strings.Repeat("\n", source.MaxSize+1)))
	require.ErrorContains(t, err, "a is too large")
	_, err = format.Source("a", []byte(strings.Repeat("A", source.MaxSize/4)+"=a\n|b\n|c\n|d\n"))
	require.ErrorContains(t, err, "a would be too large once formatted")
}

func TestExampleInTheManual(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/commands.md")
	require.NoError(t, err)
	example := regexp.MustCompile("(?s)## fmt\n.*?```fagen\n(.*?)```").FindStringSubmatch(string(manual))
	require.NotNil(t, example)
	assert.Equal(t, example[1], formatted(t, example[1]))
}
