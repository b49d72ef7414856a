package scantest

import (
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/model"
)

// The scanner counts lines with strings.Count, whose loop countSteps cannot see.
func countWork(src string) (string, error) {
	return countSteps(strings.ReplaceAll(src, "strings.Count(", "countedCount("))
}

//nolint:unused // The scanners that countWork has edited call it.
func countedCount(text, what string) int {
	steps += len(text) / 16
	return strings.Count(text, what)
}

func TestPositionsInAnyOrderTakeLinearTime(t *testing.T) {
	random := rand.New(rand.NewPCG(0, 0))
	for name, ask := range map[string]func(s scanner, offset, size int) position{
		"then 0":         func(s scanner, offset, _ int) position { defer s.Position(0); return s.Position(offset) },
		"after the end":  func(s scanner, offset, size int) position { s.Position(size); return s.Position(offset) },
		"after any":      func(s scanner, offset, size int) position { s.Position(random.IntN(size)); return s.Position(offset) },
		"on a copy":      func(s scanner, offset, _ int) position { return s.fork().Position(offset) },
		"then a restore": func(s scanner, offset, _ int) position { defer s.save()(); return s.Position(offset) },
	} {
		for _, unit := range []string{"abcdefg\n", "abcdefg ", "abcdeé "} {
			perByte := func(size int) float64 {
				s := built["counted"].fromString(strings.Repeat(unit, size/len(unit)))
				steps = 0
				for token := range s.All {
					want := position{token.Offset, 1, 1 + token.Offset/len(unit)*len([]rune(unit))}
					if strings.HasSuffix(unit, "\n") {
						want.Line, want.Column = 1+token.Offset/len(unit), 1
					}
					if got := ask(s, token.Offset, size); got != want {
						require.Equal(t, want, got, name)
					}
				}
				return float64(steps) / float64(size)
			}
			small := perByte(8 << 10)
			assert.Less(t, perByte(64<<10), 1.5*small, "%s, on %q", name, unit)
		}
	}
}

func TestResetKeepsTheIndex(t *testing.T) {
	input := strings.Repeat("a b\n", 10_000)
	s := golang().fromString("")
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		s.Reset(input)
		for _, offset := range []int{39_000, 20_000, 30_000, 10_000, 38_000} {
			if got, want := s.Position(offset), (position{offset, 1 + offset/4, 1}); got != want {
				require.Equal(t, want, got)
			}
		}
	}))
}

// A position is asked for while the last byte that was read is a \r, which may be half of a line end.
func TestPositionsAfterALoneCR(t *testing.T) {
	const input = "a\r\r\nb\nc"
	with := loadSpec(t, "option newline cr\n_ = `[\\r\\n]`\nWord = `[a-z]+`")
	for early := range len(input) + 2 {
		s := with.fromReader(iotest.OneByteReader(strings.NewReader(input)))
		for _, want := range []position{{0, 1, 1}, {4, 3, 1}, {6, 4, 1}} {
			assert.Equal(t, want, s.Position(s.Next().Offset), "after Position(%d)", early)
			s.Rest()
			s.Position(early)
			s.Position(100)
		}
	}
}

func TestRefusalComesAfterTheByteOrderMark(t *testing.T) {
	const input = "\ufeffif"
	for _, s := range []scanner{
		everything().fromString(input),
		everything().fromReader(strings.NewReader(input)),
		everything().fromReader(iotest.OneByteReader(strings.NewReader(input))),
	} {
		s.SetMode(99)
		assert.Equal(t, token{model.Invalid, 3, ""}, s.Next())
		require.EqualError(t, s.Err(), "1:1: no such mode")
		assert.Equal(t, token{"If", 3, "if"}, s.Next())
	}
}
