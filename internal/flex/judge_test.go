package flex

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/samples"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/model"
)

// This file has what it takes to let flex and golex judge the imported scanners.

// long asks for the slow tests too.
var long = os.Getenv("FAGEN_LONG") != ""

// effort returns how much of something to try.
func effort(usual, inLongRun int) int {
	if long {
		return inLongRun
	}
	return usual
}

func needTools(t *testing.T, tools ...string) {
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("%s is not installed, so there is no scanner to compare with", tool)
		}
	}
}

// build runs commands that make a program called scanner out of files, and returns its path.
func build(t *testing.T, files map[string]string, commands ...string) string {
	dir := t.TempDir()
	for name, content := range files {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	for _, line := range commands {
		args := strings.Fields(line)
		cmd := exec.CommandContext(t.Context(), args[0], args[1:]...)
		cmd.Dir = dir
		out, err := cmd.CombinedOutput()
		require.NoError(t, err, "%s\n%s", out, files["lexer.l"])
	}
	return filepath.Join(dir, "scanner")
}

// runScanner returns the lines that such a program prints for each input.
func runScanner(t *testing.T, binary string, inputs []string) [][]string {
	var stdin bytes.Buffer
	for _, input := range inputs {
		fmt.Fprintf(&stdin, "%d\n%s", len(input), input)
	}
	cmd := exec.CommandContext(t.Context(), binary)
	cmd.Stdin = &stdin
	out, err := cmd.Output()
	require.NoError(t, err)

	lines, tokens := strings.Split(string(out), "\n"), make([][]string, len(inputs))
	for i := range inputs {
		n := slices.Index(lines, "")
		require.NotEqual(t, -1, n, "the scanner stopped early")
		tokens[i], lines = lines[:n], lines[n+1:]
	}
	return tokens
}

func requireTokens(t *testing.T, want, got []string, input, file string, p *compile.Program) {
	if !slices.Equal(want, got) {
		require.Equal(t, want, got, "input %q\n%s\n%s", input, file, p.File.Text)
	}
}

func inputsFor(t *testing.T, p *compile.Program) []string {
	inputs, err := samples.Inputs(p, 0)
	require.NoError(t, err)
	return append(inputs, shuffled(inputs, effort(100, 2000))...)
}

// scan returns the kind, offset and length of each token.
func scan(p *compile.Program, input string) (tokens []string) {
	s := interp.New(p.Lexer, input)
	var last interp.Match
	s.Observe = func(m interp.Match) { last = m }
	for t := s.Next(); t.Kind != model.EOF; t = s.Next() {
		if last.Start == len(input) && t.Kind != model.Invalid { // flex has no text at the end
			tokens = append(tokens, t.Kind+" end")
		} else if last.Start < len(input) { // else it is text pending from yymore, which flex drops
			tokens = append(tokens, fmt.Sprint(t.Kind, " ", t.Offset, " ", len(t.Text)))
		}
	}
	return tokens
}

// shuffled returns random texts made of random bytes and of pieces of inputs.
func shuffled(inputs []string, count int) (texts []string) {
	random := rand.New(rand.NewPCG(1, 2))
	for range count {
		var text []byte
		for i := range 1 + random.IntN(6) {
			switch piece := inputs[random.IntN(len(inputs))]; {
			case i == 0 || random.IntN(2) == 0:
				text = append(text, piece...)
			case random.IntN(3) == 0:
				text = append(text, "\n"+string([]byte{byte(random.IntN(256))})...)
			default:
				text = append(text, piece[random.IntN(len(piece)+1):]...)
			}
		}
		texts = append(texts, string(text))
	}
	return texts
}

// A grammar draws random patterns in the dialect of flex or golex.
type grammar struct {
	*rand.Rand
	atoms, groups, repeats []string
}

func (g grammar) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

// pattern may use the first so many of the definitions d0, d1 and so on.
func (g grammar) pattern(depth, definitions int) string {
	sub := func() string { return g.pattern(depth-1, definitions) }
	switch choice := g.IntN(9); {
	case depth == 0 && choice < 2 && definitions > 0:
		return fmt.Sprintf("{d%d}", g.IntN(definitions))
	case depth == 0:
		return g.pick(g.atoms...)
	case choice < 4:
		return sub() + sub()
	case choice < 5:
		return sub() + "|" + sub()
	case choice < 6:
		return g.pick(g.groups...) + sub() + ")"
	case choice < 8:
		return "(" + sub() + ")" + g.pick(g.repeats...)
	}
	return g.pattern(0, definitions) + g.pick("*", "+", "?")
}
