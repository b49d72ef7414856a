package flex

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/samples"
	"github.com/fagen/fagen/internal/interp"
)

// The tests of this file let flex itself judge the imported scanners.

func TestFilesAgreeWithFlex(t *testing.T) {
	for _, path := range sampleFiles(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			agreeWithFlex(t, readFile(t, path))
		})
	}
}

func TestRandomGrammarsAgreeWithFlex(t *testing.T) {
	for seed := range uint64(6) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			agreeWithFlex(t, randomGrammar(rand.New(rand.NewPCG(seed, 0))))
		})
	}
}

func agreeWithFlex(t *testing.T, text string) {
	binary, names := buildWithFlex(t, text)
	p := compiled(t, imported(t, text).spec)
	inputs, err := samples.Inputs(p, 0)
	require.NoError(t, err)
	inputs = append(inputs, shuffled(inputs, 2000)...)

	var stdin bytes.Buffer
	for _, input := range inputs {
		fmt.Fprintf(&stdin, "%d\n%s", len(input), input)
	}
	cmd := exec.CommandContext(t.Context(), binary)
	cmd.Stdin = &stdin
	out, err := cmd.Output()
	require.NoError(t, err)

	lines := strings.Split(string(out), "\n")
	for _, input := range inputs {
		var want []string
		for ; lines[0] != ""; lines = lines[1:] {
			code, place, _ := strings.Cut(lines[0], " ")
			want = append(want, names[code]+" "+place)
		}
		lines = lines[1:]
		if got := scan(p, input); !slices.Equal(want, got) {
			require.Equal(t, want, got, "input %q\n%s\n%s", input, text, p.File.Text)
		}
	}
}

// scan returns the kind, offset and length of each token.
func scan(p *compile.Program, input string) (tokens []string) {
	s := interp.New(p.Lexer, input)
	var last interp.Match
	s.Observe = func(m interp.Match) { last = m }
	for t := s.Next(); t.Kind != gen.EOF; t = s.Next() {
		if last.Start < len(input) { // else it is text pending from yymore, which flex drops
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

var returnedName = regexp.MustCompile(`return \(?([A-Z]\w*)`)

// buildWithFlex returns a program that runs the scanner, and the name for each code that it prints.
func buildWithFlex(t *testing.T, text string) (binary string, names map[string]string) {
	for _, tool := range []string{"flex", "gcc"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("%s is not installed, so there is no scanner to compare with", tool)
		}
	}
	names = map[string]string{"-1": gen.Invalid}
	for char := range rune(256) {
		names[fmt.Sprint(char)] = characterName(char)
	}
	var header strings.Builder
	defined := map[string]bool{}
	for _, m := range returnedName.FindAllStringSubmatch(text, -1) {
		if code := fmt.Sprint(len(names)); !defined[m[1]] {
			defined[m[1]], names[code] = true, m[1]
			fmt.Fprintf(&header, "#define %s %s\n", m[1], code)
		}
	}

	dir := t.TempDir()
	driver := readFile(t, filepath.Join(sampleDir, "driver.c"))
	for name, content := range map[string]string{"lexer.l": text, "tokens.h": header.String(), "driver.c": driver} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	for _, args := range [][]string{{"flex", "-w", "lexer.l"}, {"gcc", "-w", "-o", "scanner", "driver.c"}} {
		cmd := exec.CommandContext(t.Context(), args[0], args[1:]...)
		cmd.Dir = dir
		out, err := cmd.CombinedOutput()
		require.NoError(t, err, "%s\n%s", out, text)
	}
	return filepath.Join(dir, "scanner"), names
}

// randomGrammar returns rules in many start conditions, each entered by a byte
// of its own. Contexts have a fixed length, since flex gets others wrong.
func randomGrammar(random *rand.Rand) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	var pattern func(depth, definitions int) string
	pattern = func(depth, definitions int) string {
		sub := func() string { return pattern(depth-1, definitions) }
		switch choice := random.IntN(9); {
		case depth == 0 && choice < 2 && definitions > 0:
			return fmt.Sprintf("{d%d}", random.IntN(definitions))
		case depth == 0:
			return pick("a", "b", "B", "k", "-", ".", `\n`, `"ab"`, `"a."`, `""`, `\.`, `\x61`, `\351`, "`", "]",
				"[ab]", "[^a]", "[a-c]", "[B-b]", "[-.]", `[^\n\200-\377]`, "[[:upper:]_]", "[a-k]{-}[b]", "[a]{+}[K]")
		case choice < 4:
			return sub() + sub()
		case choice < 5:
			return sub() + "|" + sub()
		case choice < 6:
			return pick("(", "(?i:", "(?-i:", "(?s:", "(?is:") + sub() + ")"
		case choice < 8:
			return "(" + sub() + ")" + pick("*", "+", "?", "{2}", "{0,2}", "+?")
		}
		return pattern(0, definitions) + pick("*", "+", "?")
	}

	const conditions, definitions, rules = 12, 6, 60
	var b strings.Builder
	b.WriteString(pick("", "", "%option caseless\n"))
	for i := range conditions {
		fmt.Fprintf(&b, "%s c%d\n", pick("%x", "%x", "%s"), i)
	}
	for i := range definitions {
		fmt.Fprintf(&b, "d%d %s\n", i, pattern(random.IntN(2), i))
	}
	b.WriteString("%%\n")
	for i := range conditions {
		fmt.Fprintf(&b, "<INITIAL>\\%o BEGIN(c%d);\n", 0x10+i, i)
	}
	condition := func() string { return fmt.Sprint("c", random.IntN(conditions)) }
	for i := range rules {
		prefix := pick("<"+condition()+">", "<"+condition()+">", "<"+condition()+">", "<"+condition()+","+condition()+">")
		if random.IntN(10) == 0 {
			prefix = pick("", "<*>")
		}
		body := pattern(1+random.IntN(3), definitions)
		if random.IntN(4) == 0 {
			body = "(" + body + ")" + pick("a", "[bk]") + pick("$", "/b", `/[a\n].`)
		}
		action := fmt.Sprintf("return T%d;", i)
		action = pick(action, action, action, ";", "{ BEGIN("+condition()+"); "+action+" }")
		fmt.Fprintf(&b, "%s%s%s %s\n", prefix, pick("", "", "", "^"), body, action)
	}
	return b.String()
}
