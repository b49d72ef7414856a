package scantest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/samples"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
)

func TestAgreesWithInterpreter(t *testing.T) {
	for _, s := range subjects() {
		if !s.compare {
			continue
		}
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			p, err := s.compile()
			require.NoError(t, err)
			compare(t, p, built[s.name], s.edit != nil)
		})
	}
}

// The scanner that is not generated needs no compiler, so it can try many more specs. It has
// tiny blocks and buffers too, and its invariants are checked after every call.
func TestLoadedAgreesWithInterpreter(t *testing.T) {
	var specs []string
	for _, s := range subjects() {
		if s.compare && !slices.Contains(specs, s.spec) {
			specs = append(specs, s.spec)
		}
	}
	for i := range *randomSpecs {
		specs = append(specs, randomSpec(*randomSpecs+i))
	}
	for i, spec := range specs {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			p := spectest.Compile(t, spec)
			with, err := load(p.Lexer)
			require.NoError(t, err)
			p.Lexer.Small, p.Lexer.API = false, model.APINames()
			compare(t, p, with, true)
		})
	}
}

func compare(t *testing.T, p *compile.Program, with constructors, shrunk bool) {
	t.Helper()
	pieces, err := samples.Inputs(p, 0)
	require.NoError(t, err)
	inputs := inputs(p.Lexer, pieces, shrunk)
	spectest.Check(t, func(t *rapid.T) {
		t.Logf("with the spec\n%s", p.File.Text)
		c := trial{
			input:    inputs.Draw(t, "input"),
			seed:     rapid.Uint64().Draw(t, "seed"),
			readSize: rapid.SampledFrom([]int{0, 1 << 20, 0, 1, 3, 100, 5000}).Draw(t, "read size"),
			steer:    rapid.SampledFrom([]int{0, 300, 20, 1}).Draw(t, "steer"),
			inspect:  rapid.SampledFrom([]int{0, 1, 100}).Draw(t, "inspect"),
			feed:     rapid.Bool().Draw(t, "feed"),
		}
		require.NoError(t, c.run(p.Lexer, with))
	})
}

func FuzzScanner(f *testing.F) {
	var targets []subject
	var lexers []*model.Lexer
	for _, s := range subjects() {
		if p, err := s.compile(); s.compare {
			require.NoError(f, err)
			f.Add(uint8(len(targets)), strings.Repeat("if (a) \"b${c}\" /* é */ 1.5e [ab]\n", 9), uint64(0), uint8(0), uint8(0))
			targets, lexers = append(targets, s), append(lexers, p.Lexer)
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, input string, seed uint64, readSize, steer uint8) {
		i := int(which) % len(targets)
		c := trial{input, seed, int(readSize), int(steer), int(seed % 4), seed%8 < 4}
		require.NoError(t, c.run(lexers[i], built[targets[i].name]), targets[i].name)
	})
}

// inputs draws texts made of a few of the pieces, some clean for long enough to
// reach the fast paths, and some with errors and very long tokens among them.
func inputs(lexer *model.Lexer, pieces []string, short bool) *rapid.Generator[string] {
	var clean []string
	for _, piece := range pieces {
		s, valid := interp.New(lexer, piece), piece != ""
		s.Terse = true
		for t := s.Next(); t.Kind != model.EOF; t = s.Next() {
			valid = valid && t.Kind != model.Invalid
		}
		if valid {
			clean = append(clean, piece)
		}
	}
	noise := append([]string{"\uFEFF", "\xFF\xFE", "\xE2\x82", "\x80", "\r\n", "\r", "\t", "\f", "\x00", "𐀀"}, spectest.Alphabet...)
	sizes, stretch := []int{10, 100, 3000, 30_000, 100_000}, 70_000
	if short {
		sizes, stretch = []int{10, 100, 700, 3000}, 300
	}
	return rapid.Custom(func(t *rapid.T) string {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		pick := func(from []string) string { return from[random.IntN(len(from))] }
		size := random.IntN(rapid.SampledFrom(sizes).Draw(t, "size"))
		rarity := rapid.SampledFrom([]int{2, 20, 500, 1 << 30}).Draw(t, "rarity")
		gap, theme := pick([]string{"", " ", "\n"}), []string{pick(append(clean, "a"))}
		for len(clean) > 0 && random.IntN(12) > 0 {
			theme = append(theme, pick(clean))
		}

		var b strings.Builder
		for b.Len() < size {
			switch piece := pick(theme); {
			case random.IntN(rarity) > 0:
				b.WriteString(piece + gap)
				if lexer.Indentation != nil && random.IntN(4) == 0 {
					b.WriteString("\n" + strings.Repeat(" ", random.IntN(4)*random.IntN(3)))
				}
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
