package scantest

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/inspect/samples"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
)

var climbs = flag.Int("climbs", 150, "how many inputs to try on each spec, in the search for the most work")

// mostSteps bounds the turns of all loops for each byte of input. Ordinary text takes
// about one. The most come where the memo has to end a search after each byte.
const mostSteps = 100

// workSubjects leave out the specs that generation warns can take quadratic time.
func workSubjects() (all []subject) {
	for _, path := range []string{"examples/golang/golang", "examples/sql/sql", "examples/css/css", "examples/python/python", "testdata/specs/modern"} {
		all = append(all, subject{name: "work of " + path, spec: readFile(path + ".fagen"), edit: countSteps})
	}
	for i := range *randomSpecs / 3 {
		spec := randomSpec(i)
		if _, report := spectest.Try(spec); !strings.Contains(report.String(), "quadratic time") {
			all = append(all, subject{name: fmt.Sprint("work of random ", i), spec: spec, edit: countSteps})
		}
	}
	return all
}

// A pattern is an input: a start, and then a unit over and over.
type pattern struct{ start, unit string }

func (p pattern) stepsPerByte(with constructors) float64 {
	const size = 30_000 // several blocks
	input := p.start + strings.Repeat(p.unit, size/len(p.unit))
	s := with.fromString(input)
	s.Peek() // which unpacks the table
	steps = 0
	for s.Next().Kind != model.EOF {
		continue
	}
	return float64(steps) / float64(len(input))
}

// mutate puts a piece of some sample in the place of a few bytes of the start or the unit.
func (p pattern) mutate(random *rand.Rand, pieces []string) pattern {
	text := &p.unit
	if random.IntN(4) == 0 {
		text = &p.start
	}
	piece := pieces[random.IntN(len(pieces))]
	piece = piece[random.IntN(len(piece)):]
	from := random.IntN(len(*text) + 1)
	to := from + random.IntN(len(*text)-from+1)
	*text = (*text)[:from] + piece[:1+random.IntN(min(len(piece), 4))] + (*text)[to:]
	return p
}

// This climbs towards the input that costs each scanner the most.
func TestWorstWork(t *testing.T) {
	needLong(t)
	for _, s := range workSubjects() {
		p, err := s.compile()
		require.NoError(t, err)
		pieces, err := samples.Inputs(p, 0)
		require.NoError(t, err)
		pieces = slices.DeleteFunc(append(pieces, spectest.Alphabet...), func(piece string) bool { return piece == "" })

		random := rand.New(rand.NewPCG(uint64(*specSeed), 0))
		worst, most := pattern{strings.Repeat(pieces[0][:1]+" ", 100), "a"}, 0.0
		for range *climbs {
			next := worst.mutate(random, pieces)
			if n := next.stepsPerByte(built[s.name]); n >= most {
				worst, most = next, n
			}
		}
		t.Logf("%s: %.1f steps a byte on %q after %d bytes", s.name, most, worst.unit, len(worst.start))
		assert.Less(t, most, float64(mostSteps), "on %q and then %q repeated, with the spec\n%s", worst.start, worst.unit, s.spec)
	}
}

// In these, each block gives only a few tokens before its guess goes wrong.
func TestNoBlockForEachToken(t *testing.T) {
	needLong(t)
	ordinary := strings.Repeat("x = 1 + y\n", 20)
	for name, unit := range map[string]string{"examples/golang/golang": "'//*\n", "examples/sql/sql": "$$--$$,"} {
		assert.Less(t, pattern{ordinary, unit}.stepsPerByte(built["work of "+name]), 5.0, name)
	}
}
