package python

import (
	"encoding/json"
	"fmt"
	"os"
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

func needPython(t *testing.T) {
	t.Parallel()
	version, err := exec.Command("python3", "--version").Output()
	if err != nil || !strings.HasPrefix(string(version), "Python 3.11.") {
		t.Skip("this test needs Python 3.11 as python3; later versions cut f-strings into pieces")
	}
}

// blocks returns what testdata/blocks.py prints for a program: the depth of each statement, or its error.
func blocks(program string) (depths string) {
	s, depth := NewScanner(program), 0
	for t := range s.All() {
		switch t.Kind {
		case Indent:
			depth++
		case Dedent:
			depth--
		case Newline:
			depths += fmt.Sprint(depth)
		case Invalid:
			class := "IndentationError"
			if strings.Contains(s.Err().Error(), "tab") {
				class = "TabError"
			}
			return fmt.Sprint(class, " ", s.Position(t.Offset).Line)
		}
	}
	return depths
}

func TestBlocksAgreeWithTheCompiler(t *testing.T) {
	needPython(t)
	programs := []string{
		"if a:\n b\n \\\nc\n",
		"if a:\n b\n\\\n c\n",
		"if a:\n b\n\\\nc\n",
		"if a:\n  \\\r\n     \\\r\nb\r\n  c\n",
		"if a:\n  b\n \\\n\n  c\n",
		"if a:\n  b\n c\n",
		"if a:\n\tb\n\tif c:\n\t d\n\te\n",
		"if a:\n\tb\n        c\n",
		"if a:\n    if b:\n\tc\n",
		"if a:\n\tb\n        # c\n\td(\n        1)\n",
		"if a:\n b\n  \f c\n",
	}
	output, err := exec.Command("python3", append([]string{"testdata/blocks.py"}, programs...)...).Output()
	require.NoError(t, err)
	want := strings.Split(strings.TrimSpace(string(output)), "\n")
	require.Len(t, want, len(programs))
	for i, program := range programs {
		assert.Equal(t, want[i], blocks(program), "%q", program)
	}
	assert.Subset(t, want, []string{"011", "TabError 3", "IndentationError 3"})
}

func TestAgreesWithTokenize(t *testing.T) {
	needPython(t)
	every := "400"
	if os.Getenv("FAGEN_LONG") != "" {
		every = "1"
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
