package python

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func Example() {
	s := NewScanner("if x:\n    f(1,\n  2)\ny\n")
	for t := range s.All() {
		fmt.Printf("%d %s %q\n", s.Position(t.Offset).Line, t.Kind, t.Text)
	}
	// Output:
	// 1 Name "if"
	// 1 Name "x"
	// 1 Colon ":"
	// 1 Newline "\n"
	// 2 Indent ""
	// 2 Name "f"
	// 2 LPar "("
	// 2 Number "1"
	// 2 Comma ","
	// 3 Number "2"
	// 3 RPar ")"
	// 3 Newline "\n"
	// 4 Dedent ""
	// 4 Name "y"
	// 4 Newline "\n"
}

// A token is as tokenize gives it: the kind is in capitals, and columns count from 0.
type token struct {
	Kind, Text   string
	Line, Column int
}

// A file is one line of what testdata/tokens.py prints.
type file struct {
	Path, Source string
	Tokens       []token
	Refusal      string // why Python cannot read it
}

func scan(src string) (all []token) {
	s := NewScanner(src)
	for t := range s.All() {
		pos := s.Position(t.Offset)
		all = append(all, token{strings.ToUpper(t.Kind.String()), t.Text, pos.Line, pos.Column - 1})
	}
	return all
}

// expected returns the tokens of tokenize, changed in each way that the scanner is known to differ.
func expected(theirs []token) (all []token) {
	for _, t := range theirs {
		switch bad := t.Kind == "ERRORTOKEN"; {
		case t.Kind == "NL": // option indent drops a line end that ends no statement
			continue
		case t.Kind == "ENDMARKER": // All stops before EOF
			continue
		case t.Kind == "INDENT": // ours is empty and comes after the blanks, and theirs holds them
			t.Text, t.Column = "", len(t.Text)
		case bad && t.Text == " ": // tokenize also blames the blanks before a bad character
			continue
		case bad && unicode.IsMark([]rune(t.Text)[0]): // unlike Python's compiler, it allows no mark in a name
			all[len(all)-1].Text += t.Text
			continue
		case bad:
			t.Kind = "INVALID"
		}
		all = append(all, t)
	}
	return all
}

func TestAgreesWithTokenize(t *testing.T) {
	version, err := exec.Command("python3", "--version").Output()
	if err != nil || !strings.HasPrefix(string(version), "Python 3.11.") {
		t.Skip("this test needs Python 3.11 as python3; later versions cut f-strings into pieces")
	}
	every := "1"
	if testing.Short() {
		every = "20"
	}
	python := exec.CommandContext(t.Context(), "python3", "testdata/tokens.py", every)
	output, err := python.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, python.Start())

	files, tokens := 0, 0
	for lines := json.NewDecoder(output); lines.More(); {
		var f file
		require.NoError(t, lines.Decode(&f))
		if f.Refusal != "" {
			t.Logf("Python refuses %s: %s", f.Path, f.Refusal)
			continue
		}
		want, got := expected(f.Tokens), scan(f.Source)
		files, tokens = files+1, tokens+len(want)
		if !slices.Equal(want, got) {
			i := 0
			for i < min(len(want), len(got)) && want[i] == got[i] {
				i++
			}
			assert.Equal(t, want[i:min(i+3, len(want))], got[i:min(i+3, len(got))], f.Path)
		}
	}
	require.NoError(t, python.Wait())
	assert.Positive(t, tokens)
	t.Logf("compared %d tokens in %d files", tokens, files)
}
