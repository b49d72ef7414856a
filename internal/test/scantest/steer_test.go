package scantest

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/model"
)

func TestPositionsAfterALongAdvance(t *testing.T) {
	s := golang().fromReader(&endless{text: strings.Repeat("éx \n", 1<<10), left: 200 << 20})
	at := func(offset int) position { return position{offset, 1 + offset/5, 1} }
	s.Next()
	s.Advance(6 << 20)
	assert.Equal(t, at(2_000_000), s.Position(2_000_000))

	// Further than the size limit, it holds only the start and the last MiB.
	s.Advance(100<<20 - 3)
	assert.Equal(t, at(0), s.Position(0))
	assert.Equal(t, position{Offset: 50 << 20}, s.Position(50<<20))
	assert.Equal(t, -1, s.CharOffset(50<<20))
	assert.Equal(t, at(111_000_000), s.Position(111_000_000))
}

func TestSizeLimitTakesWholeCharacters(t *testing.T) {
	for limit, want := range map[int]string{
		1: `Invalid"é" Invalid"é" Invalid"é"`,
		3: `Invalid"é" Invalid"é" Ident"é"`,
		5: `Invalid"éé" Ident"é"`,
	} {
		s := golang().fromReader(strings.NewReader("ééé"))
		s.SetMaxTokenSize(limit)
		requireTokens(t, s, want)
		assert.ErrorContains(t, s.Err(), "token longer than")
	}
}

func TestReadThroughOverAReader(t *testing.T) {
	s := golang().fromReader(iotest.OneByteReader(strings.NewReader("(a b c d e)")))
	s.SetMaxTokenSize(6)
	s.Next()
	got, found := s.ReadThrough(")")
	assert.Equal(t, token{model.Invalid, 0, "(a b c"}, got)
	assert.False(t, found)
	require.EqualError(t, s.Err(), "1:1: token longer than 6 bytes")
	assert.Equal(t, "d", s.Next().Text)

	broken := errors.New("broken pipe")
	s = golang().fromReader(io.MultiReader(strings.NewReader("(a b"), iotest.ErrReader(broken)))
	s.Next()
	got, found = s.ReadThrough(")")
	assert.Equal(t, token{model.Invalid, 0, "(a b"}, got)
	assert.False(t, found)
	require.ErrorIs(t, s.Err(), broken)
	assert.Equal(t, model.EOF, s.Next().Kind)
}

func TestFirstOffsetIsAfterTheByteOrderMark(t *testing.T) {
	const input = "\ufeffa"
	c, want := built["modern strings"], token{model.EOF, len("\ufeff"), ""}
	for _, open := range []func() scanner{
		func() scanner { return c.fromString(input) },
		func() scanner { return c.fromReader(strings.NewReader(input)) },
	} {
		got, _ := open().ReadThrough("")
		assert.Equal(t, want, got)
		assert.Equal(t, want, open().Part(0))
	}
}

// A copy that was made before the first block has a queue of its own.
func TestMarkFromAnotherQueue(t *testing.T) {
	s := golang().fromString(strings.Repeat("a bb ccc dddd ", 2000))
	restore := s.save()
	for range 100 {
		s.Next()
	}
	rewind, want := s.mark(), s.Next()
	restore()
	s.Advance(1001)
	s.Next()
	rewind()
	assert.Equal(t, want, s.Next())
}

func TestIndentationLimit(t *testing.T) {
	needLong(t)
	// The widths grow by one, and tabs keep the lines short enough to be made on the way.
	lines := make([]io.Reader, model.MaxModeDepth+2)
	tabs := strings.Repeat("\t", len(lines)/100+1)
	for i := range lines {
		lines[i] = io.MultiReader(strings.NewReader(tabs[:i/100]), strings.NewReader(strings.Repeat(" ", i%100)+"a\n"))
	}
	s, count := loadSpec(t, "option indent { newline Newline, tab 100 }\n_ = `[ \\t]+`\nA = `a`\nNewline = `\\n`").fromReader(io.MultiReader(lines...)), map[string]int{}
	for token := range s.All {
		count[token.Kind]++
	}
	assert.Equal(t, map[string]int{
		"A": len(lines), "Newline": len(lines), model.Indent: model.MaxModeDepth, model.Dedent: model.MaxModeDepth, model.Invalid: 1,
	}, count)
	assert.ErrorContains(t, s.Err(), "blocks nest more than 65536 deep")
}
