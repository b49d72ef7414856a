package scantest

import (
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/model"
)

// drain returns the tokens that are not in doubt, without EOF.
func drain(s scanner) (all []token) {
	for t, ok := s.TryNext(); ok && t.Kind != model.EOF; t, ok = s.TryNext() {
		all = append(all, t)
	}
	return all
}

func TestFeederHoldsBackATokenInDoubt(t *testing.T) {
	for rest, want := range map[string][]token{
		"5": {{"Number", 0, "#1.5"}},
		"a": {{"Number", 0, "#1"}, {"Dot", 2, "."}, {"Word", 3, "a"}},
		"":  {{"Number", 0, "#1"}, {"Dot", 2, "."}},
	} {
		s := built["counted"].feeder()
		s.Feed([]byte("#1."))
		assert.Empty(t, drain(s))
		s.Feed([]byte(rest))
		got := drain(s)
		s.End()
		assert.Equal(t, want, append(got, drain(s)...))
	}
}

func TestOtherMethodsOfAFeederNeverWait(t *testing.T) {
	s := built["counted"].feeder()
	s.Feed([]byte("a bc"))
	assert.Equal(t, "a", s.Next().Text)
	assert.Equal(t, model.EOF, s.Peek().Kind)
	assert.Equal(t, model.EOF, s.Next().Kind)
	requireTokens(t, s, "")

	s.Feed([]byte("d x"))
	assert.Equal(t, token{"Word", 2, "bcd"}, s.Next())
	got, found := s.ReadThrough(";")
	assert.Equal(t, token{"Word", 2, "bcd"}, got)
	assert.False(t, found)
	s.Feed([]byte(";y"))
	got, found = s.ReadThrough(";")
	assert.Equal(t, token{"Word", 2, "bcd x;"}, got)
	assert.True(t, found)

	s.Advance(100)
	assert.Empty(t, s.Rest())
	s.Feed([]byte("z"))
	s.End()
	assert.Equal(t, []token{{"Word", 9, "z"}}, drain(s))

	assert.PanicsWithValue(t, "Feed after End", func() { s.Feed(nil) })
	s.Reset("")
	assert.PanicsWithValue(t, "Feed and End need a scanner from NewFeeder", s.End)
}

func TestFeedingByteByByteIsLinear(t *testing.T) {
	for name, c := range map[string]struct{ start, unit, end, kind string }{
		"a long token":       {"", "é", "", "Word"},
		"kept text":          {"'", "a", "'", "Quoted"},
		"one skipped match":  {"//", "a", "\n.", "Dot"},
		"many skipped lines": {"", "//\n", ".", "Dot"},
	} {
		perByte := func(size int) (turns, allocated float64) {
			input := []byte(c.start + strings.Repeat(c.unit, size/len(c.unit)) + c.end)
			s := built["counted"].feeder()
			var got []token
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			steps = 0
			for i := range input {
				s.Feed(input[i : i+1])
				got = append(got, drain(s)...)
			}
			s.End()
			got = append(got, drain(s)...)
			runtime.ReadMemStats(&after)
			require.Len(t, got, 1, name)
			assert.Equal(t, c.kind, got[0].Kind, name)
			assert.Equal(t, len(input), got[0].Offset+len(got[0].Text), name)
			return float64(steps) / float64(size), float64(after.TotalAlloc-before.TotalAlloc) / float64(size)
		}
		few, _ := perByte(6000)
		turns, allocated := perByte(96_000)
		assert.Less(t, turns, 1.5*few, name)
		assert.Less(t, allocated, 16.0, name)
	}
}

func TestFeederHoldsLittle(t *testing.T) {
	for name, unit := range map[string]string{"tokens": "abcdefghijklmno ", "skipped text": "// a comment.. \n", "one endless token": "abcdefghijklmnop"} {
		chunk, before := []byte(strings.Repeat(unit, 256)), liveBytes()
		s := built["counted"].feeder()
		s.SetMaxTokenSize(1 << 16)
		for range 1024 {
			s.Feed(chunk)
			drain(s)
		}
		assert.Less(t, liveBytes()-before, 1<<20, name)
		runtime.KeepAlive(s)
	}
}
