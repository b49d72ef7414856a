package scantest

import (
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/inspect/samples"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/spectest"
)

// A trial is one run of a generated scanner beside the interpreter.
type trial struct {
	input    string
	seed     uint64
	readSize int // the most bytes that one Read gives; 0 to scan a string
	steer    int // the parser steps in after one token in this many; 0 for never
	inspect  int // likewise for Position and Rest
}

func TestAgreesWithInterpreter(t *testing.T) {
	for _, s := range subjects() {
		if !s.compare {
			continue
		}
		t.Run(s.name, func(t *testing.T) {
			p, err := s.compile()
			require.NoError(t, err)
			pieces, err := samples.Inputs(p, 0)
			require.NoError(t, err)
			inputs := inputs(p.Lexer, pieces, s.edit != nil)
			spectest.Check(t, func(t *rapid.T) {
				t.Logf("with the spec\n%s", s.spec)
				c := trial{
					input:    inputs.Draw(t, "input"),
					seed:     rapid.Uint64().Draw(t, "seed"),
					readSize: rapid.SampledFrom([]int{0, 1 << 20, 0, 1, 3, 100, 5000}).Draw(t, "read size"),
					steer:    rapid.SampledFrom([]int{0, 300, 20, 1}).Draw(t, "steer"),
					inspect:  rapid.SampledFrom([]int{0, 1, 100}).Draw(t, "inspect"),
				}
				require.NoError(t, c.run(p.Lexer, built[s.name]))
			})
		})
	}
}

func FuzzScanner(f *testing.F) {
	var targets []subject
	var lexers []*gen.Lexer
	for _, s := range subjects() {
		if p, err := s.compile(); s.compare {
			require.NoError(f, err)
			f.Add(uint8(len(targets)), strings.Repeat("if (a) \"b${c}\" /* é */ 1.5e [ab]\n", 9), uint64(0), uint8(0), uint8(0))
			targets, lexers = append(targets, s), append(lexers, p.Lexer)
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, input string, seed uint64, readSize, steer uint8) {
		i := int(which) % len(targets)
		c := trial{input, seed, int(readSize), int(steer), int(seed % 4)}
		require.NoError(t, c.run(lexers[i], built[targets[i].name]), targets[i].name)
	})
}

// inputs draws texts made of a few of the pieces, some clean for long enough to
// reach the fast paths, and some with errors and very long tokens among them.
func inputs(lexer *gen.Lexer, pieces []string, short bool) *rapid.Generator[string] {
	var clean []string
	for _, piece := range pieces {
		s, valid := interp.New(lexer, piece), piece != ""
		s.Terse = true
		for t := s.Next(); t.Kind != gen.EOF; t = s.Next() {
			valid = valid && t.Kind != gen.Invalid
		}
		if valid {
			clean = append(clean, piece)
		}
	}
	noise := append([]string{"\uFEFF", "\xFF\xFE", "\xE2\x82", "\x80", "\r\n", "\x00", "𐀀"}, spectest.Alphabet...)
	sizes, stretch := []int{10, 100, 3000, 30_000, 100_000}, 70_000
	if short {
		sizes, stretch = []int{10, 100, 700, 3000}, 300
	}
	return rapid.Custom(func(t *rapid.T) string {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		pick := func(from []string) string { return from[random.IntN(len(from))] }
		size := random.IntN(rapid.SampledFrom(sizes).Draw(t, "size"))
		upset := rapid.SampledFrom([]int{2, 20, 500, 1 << 30}).Draw(t, "upset")
		gap, theme := pick([]string{"", " ", "\n"}), []string{pick(append(clean, "a"))}
		for len(clean) > 0 && random.IntN(12) > 0 {
			theme = append(theme, pick(clean))
		}

		var b strings.Builder
		for b.Len() < size {
			switch piece := pick(theme); {
			case random.IntN(upset) > 0:
				b.WriteString(piece + gap)
			case random.IntN(10) == 0:
				at := random.IntN(len(piece))
				b.WriteString(piece[:at] + strings.Repeat(piece[at:at+1], random.IntN(1+random.IntN(stretch))) + piece[at:])
			default:
				b.WriteString(pick([]string{pick(noise), pick(pieces)}))
			}
		}
		return b.String()
	})
}

// run returns the first thing on which the scanner and the interpreter disagree.
func (c trial) run(lexer *gen.Lexer, with constructors) error {
	random := rand.New(rand.NewPCG(c.seed, 0))
	oneIn := func(n int) bool { return n > 0 && random.IntN(n) == 0 }
	got, want := with.fromString(c.input), interp.New(lexer, c.input)
	if c.readSize > 0 {
		got = with.fromReader(&choppy{c.input, c.readSize, rand.New(rand.NewPCG(c.seed, 1))})
	}

	work := 0 // the interpreter is quadratic, and a parser can give back for ever
	want.Observe = func(m interp.Match) { work += 1 + m.Stop - m.Start }
	var problem string // of the latest Invalid token
	var kept, copies []string
	for i := 0; work < 400_000 && i < 2*len(c.input)+10; i++ {
		want.Terse = c.inspect == 0 || !oneIn(1+i/50)
		t, w := got.Next(), want.Next()
		if t != (token{w.Kind, w.Offset, w.Text}) {
			return fmt.Errorf("token %d is %.80q, want %.80q at %d, got %d", i, t.Kind+" "+t.Text, w.Kind+" "+w.Text, w.Offset, t.Offset)
		}
		kept, copies = append(kept, t.Text), append(copies, w.Text)
		if w.Kind == gen.Invalid {
			if problem = ""; !want.Terse {
				line, column := want.Position(w.Offset)
				problem = fmt.Sprintf("%d:%d: %s", line, column, w.Problem)
			}
		}
		if oneIn(c.steer) {
			steer(got, want, len(lexer.Modes), random)
		}
		if oneIn(c.inspect * (1 + w.Offset/500)) { // its positions are slow far into the input
			if err := c.look(got, want, w.Offset+random.IntN(len(w.Text)+1)*random.IntN(2), problem); err != nil {
				return fmt.Errorf("after token %d, at %d: %w", i, w.Offset, err)
			}
		}
		if w.Kind == gen.EOF && oneIn(2) {
			break
		}
	}
	if strings.Join(kept, "") != strings.Join(copies, "") {
		return fmt.Errorf("the text of a token has changed")
	}
	return nil
}

func steer(got scanner, want *interp.Scanner, modes int, random *rand.Rand) {
	m, hasModes := got.(modal)
	switch mode, choice := random.IntN(modes), random.IntN(6); {
	case choice == 0 && hasModes:
		m.SetMode(mode)
		want.Mode = mode
	case choice == 1 && hasModes:
		m.Push(mode)
		want.Mode, want.Stack = mode, append(want.Stack, want.Mode)
	case choice == 2 && hasModes && len(want.Stack) > 0:
		m.Pop()
		want.Mode, want.Stack = want.Stack[len(want.Stack)-1], want.Stack[:len(want.Stack)-1]
	default:
		for range 1 + random.IntN(2) {
			n := (random.IntN(7) - 3) * (1 + 40*(random.IntN(10)/9))
			got.Advance(n)
			want.Advance(n)
		}
	}
}

// look compares all that can be asked between two tokens.
func (c trial) look(got scanner, want *interp.Scanner, offset int, problem string) error {
	rest := got.Rest()
	if n := len(want.Rest()); len(rest) > n || len(rest) < n && (c.readSize == 0 || rest == "") ||
		!strings.HasPrefix(want.Rest(), rest[:min(len(rest), 50)]) {
		return fmt.Errorf("the rest is %.50q, want %.50q", rest, want.Rest())
	}
	line, column := want.Position(offset)
	if p := got.Position(offset); p != (position{offset, line, column}) {
		return fmt.Errorf("the position is %v, want %d:%d", p, line, column)
	}
	if err := got.Err(); problem != "" && fmt.Sprint(err) != problem {
		return fmt.Errorf("the error is %q, want %q", fmt.Sprint(err), problem)
	}
	if m, ok := got.(modal); ok && m.Mode() != want.Mode {
		return fmt.Errorf("the mode is %d, want %d", m.Mode(), want.Mode)
	}
	return nil
}

// A choppy reader cuts its text at random, sometimes gives nothing, and may
// give io.EOF together with the last bytes.
type choppy struct {
	text   string
	most   int
	random *rand.Rand
}

func (r *choppy) Read(p []byte) (int, error) {
	n := copy(p[:min(len(p), r.random.IntN(r.most+1))], r.text)
	if r.text = r.text[n:]; r.text == "" && r.random.IntN(2) == 0 {
		return n, io.EOF
	}
	return n, nil
}
