package interactive

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/examples/javascript"
)

func TestPrompt(t *testing.T) {
	for input, want := range map[string]string{
		"a\nb # (\n":             "> [a\n]> [b # (\n]> ",
		"fn f() {\ng(\n)\n}\n":   "> .   .     .   [fn f() {\ng(\n)\n}\n]> ",
		"\"a\n\nb\"\n":           "> . . [\"a\n\nb\"\n]> ",
		"\"(\" ) ?\n":            "> [\"(\" ) ?\n]> ",
		"the input ends after (": "> .   [the input ends after (\n]",
	} {
		var out strings.Builder
		require.NoError(t, Prompt(strings.NewReader(input), &out, func(src string) { fmt.Fprintf(&out, "[%s]", src) }))
		assert.Equal(t, want, out.String(), "%q", input)
	}
}

func ExampleParser_Expect() {
	p := Parser{NewScanner("# A function.\nfn double(x {\n}"), "main.script"}
	for _, kind := range []Kind{Fn, Name, LParen, Name, RParen} {
		if err := p.Expect(kind); err != nil {
			fmt.Println(err)
		}
	}
	// Output:
	// main.script:2:13: expected )
	// fn double(x {
	//             ^
}

func TestCaret(t *testing.T) {
	for input, want := range map[string]string{
		"\t\"é\" ?\r\n": "f:1:6: unexpected character '?'\n\t\"é\" ?\n\t    ^",
		"\"\"":          "f:1:3: expected Name\n\"\"\n  ^",
		"\"\"\n":        "f:2:1: expected Name\n\n^",
	} {
		p := Parser{NewScanner(input), "f"}
		require.NoError(t, p.Expect(String))
		assert.EqualError(t, p.Expect(Name), want)
	}
}

func ExampleSession() {
	c := NewSession(func(command []string) { fmt.Println(command) })
	for _, chunk := range []string{"set vol", "ume 1.", "5\r\nplay\r", "\nsto"} {
		fmt.Printf("%q\n", chunk)
		if _, err := io.WriteString(c, chunk); err != nil {
			fmt.Println(err)
		}
	}
	fmt.Println(c.Close())
	// Output:
	// "set vol"
	// "ume 1."
	// "5\r\nplay\r"
	// [set volume 1.5]
	// "\nsto"
	// [play]
	// 3:4: the last command is cut off
}

func TestSessionIsTheSameHoweverItIsCut(t *testing.T) {
	input := []byte("set a 1.25\r\n\r\nget 10\r\n")
	for size := 1; size <= len(input); size++ {
		var got [][]string
		c := NewSession(func(command []string) { got = append(got, command) })
		for chunk := range slices.Chunk(input, size) {
			_, err := c.Write(chunk)
			require.NoError(t, err)
		}
		assert.Equal(t, [][]string{{"set", "a", "1.25"}, nil, {"get", "10"}}, got, "in chunks of %d", size)
		assert.NoError(t, c.Close())
	}
}

func TestSessionRefusesAnEndlessWord(t *testing.T) {
	_, err := io.WriteString(NewSession(nil), strings.Repeat("a", 2000))
	assert.EqualError(t, err, "1:1: token longer than 1024 bytes")
}

// A color is what an editor keeps for a byte. That of skipped text is zero.
type color struct {
	kind        javascript.Kind
	startsToken bool
}

func paint(colors []color, tokens []javascript.Token) {
	for _, t := range tokens {
		for i := range len(t.Text) {
			colors[t.Offset+i] = color{t.Kind, i == 0}
		}
	}
}

func TestReplaceAgreesWithAWholeScan(t *testing.T) {
	pieces := strings.Split("a|in|1|.|?|e|+|=| |\n|\n|\n|\r|\u2028|\uFEFF|é|/|/|*|//|/*|*/|[|]|(|)|{|}|}|`|$|${|'|\\|#!", "|")
	random := rand.New(rand.NewPCG(1, 2))
	buffers := 200
	if os.Getenv("FAGEN_LONG") != "" {
		buffers = 10_000
	}
	for range buffers {
		var b Buffer
		var colors []color
		for range 60 {
			from := random.IntN(len(b.Text) + 1)
			to := min(from+random.IntN(3), len(b.Text))
			before, text := b.Text, ""
			for range random.IntN(4) {
				text += pieces[random.IntN(len(pieces))]
			}
			start, end, tokens := b.Replace(from, to, text)
			colors = slices.Replace(colors, from, to, make([]color, len(text))...)
			clear(colors[start:end])
			paint(colors, tokens)

			var whole Buffer
			whole.Replace(0, 0, b.Text)
			want := make([]color, len(b.Text))
			paint(want, slices.Collect(javascript.NewScanner(b.Text).All()))
			require.True(t, slices.Equal(want, colors) && slices.Equal(whole.lines, b.lines), "%q with %q at %d to %d", before, text, from, to)
		}
	}
}

func TestReplaceScansOnlyWhatItMust(t *testing.T) {
	const line = "let a = `${b}` / 2;\n"
	var b Buffer
	b.Replace(0, 0, strings.Repeat(line, 1000))
	middle := 500*len(line) + len("let a")

	start, end, _ := b.Replace(middle, middle, "bc")
	assert.Equal(t, line+"let abc = `${b}` / 2;\n", b.Text[start:end])

	_, end, _ = b.Replace(middle, middle, "`${")
	assert.Equal(t, len(b.Text), end, "all the rest is inside a template")
}
