package scantest

import (
	"errors"
	"io"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/model"
)

func everything() constructors { return built["testdata/specs/everything"] }
func golang() constructors     { return built["plain Go"] }

// A script is a reader that gives one line of text for each call.
type script []string

func (s *script) Read(p []byte) (int, error) {
	if len(*s) == 0 {
		panic("the scanner waits for input that it does not need")
	}
	n := copy(p, (*s)[0])
	if (*s)[0] = (*s)[0][n:]; (*s)[0] == "" {
		*s = (*s)[1:]
	}
	return n, nil
}

func TestReturnsTokensWithoutWaiting(t *testing.T) {
	for _, c := range []struct{ input, last string }{
		{";", ";"}, {"x\n", "x"}, {`"a"`, `"a"`}, {"a <<=", "<<="}, {"@", "@"},
		{strings.Repeat("f(x) ", 20_000) + "]", "]"},
	} {
		s := golang().fromReader(&script{c.input})
		assert.NotPanics(t, func() {
			for s.Next().Text != c.last {
				continue
			}
		}, c.last)
	}
}

// The modes cut text alike and so share an automaton, but only in one does a newline depend on what follows.
func TestAnotherModeMakesNoTokenWait(t *testing.T) {
	const rules = "_ = ` `\nWord = `[a-z]+`\n"
	for _, other := range []string{"Newline = `\\n` / !` `", "Newline = `\\n` / ` `", "Newline = `\\n` / eof", "Newline = `\\n+`"} {
		for _, enter := range []string{"", " -> goto other"} {
			with := loadSpec(t, "Newline = `\\n`\n"+rules+"Go = `!`"+enter+"\nmode other {\n"+other+"\n"+rules+"Go = `!`\n}")
			s, feeder := with.fromReader(&script{"hi\n"}), with.feeder()
			want := []token{{"Word", 0, "hi"}, {"Newline", 2, "\n"}}
			assert.NotPanics(t, func() { assert.Equal(t, want, []token{s.Next(), s.Next()}) }, other)
			feeder.Feed([]byte("hi\n"))
			assert.Equal(t, want, drain(feeder), other)
		}
	}
}

func TestReaderFailureIsNotTheEnd(t *testing.T) {
	broken := errors.New("broken pipe")
	for input, want := range map[string]string{
		"":            `Invalid""`,
		"a bc":        `Ident"a" Invalid"bc"`,
		"a;":          `Ident"a" Semicolon";" Invalid""`,
		"a; \xE2\x82": `Ident"a" Semicolon";" Invalid"\xe2\x82"`,
	} {
		s := golang().fromReader(io.MultiReader(strings.NewReader(input), iotest.ErrReader(broken)))
		requireTokens(t, s, want)
		require.ErrorIs(t, s.Err(), broken)
		assert.Equal(t, model.EOF, s.Next().Kind)
	}

	s := golang().fromReader(iotest.ErrReader(nil))
	requireTokens(t, s, `Invalid""`)
	assert.ErrorIs(t, s.Err(), io.ErrNoProgress)
}

func TestTokenSizeLimit(t *testing.T) {
	s := golang().fromReader(strings.NewReader("abcde abcdefg;"))
	s.SetMaxTokenSize(5)
	requireTokens(t, s, `Ident"abcde" Invalid"abcde" Ident"fg" Semicolon";"`)
	require.EqualError(t, s.Err(), "1:7: token longer than 5 bytes")

	s = golang().fromReader(&endless{text: strings.Repeat("a", 4096), left: 1 << 30})
	assert.Len(t, s.Next().Text, 64<<20)
	assert.EqualError(t, s.Err(), "1:1: token longer than 67108864 bytes")
}

func TestTokenLongerThanAnyWindow(t *testing.T) {
	long := strings.Repeat("a", 200_000)
	input := strings.Repeat("x ", 3000) + long + " y"
	for _, s := range []scanner{golang().fromString(input), golang().fromReader(strings.NewReader(input))} {
		requireTokens(t, s, strings.Repeat(`Ident"x" `, 3000)+`Ident"`+long+`" Ident"y"`)
	}
}

func TestColumnsAfterMalformedText(t *testing.T) {
	s := golang().fromReader(strings.NewReader(strings.Repeat("\xE2", 20_000)))
	for token := range s.All {
		require.Equal(t, token.Offset+1, s.Position(token.Offset).Column)
	}
}

func TestModeStackLimit(t *testing.T) {
	s := everything().fromString(strings.Repeat(`"${`, model.MaxModeDepth/2) + `"`)
	for range model.MaxModeDepth {
		require.NotEqual(t, model.Invalid, s.Next().Kind)
	}
	requireTokens(t, s, `Invalid"\""`)
	require.ErrorContains(t, s.Err(), "modes nest more than 65536 deep")

	s.Reset("if")
	s.SetMode(99)
	requireTokens(t, s, `Invalid"" If"if"`)
	assert.EqualError(t, s.Err(), "1:1: no such mode")
}

func TestErrors(t *testing.T) {
	for input, want := range map[string]string{
		"a := @":         `1:6: unexpected character '@'`,
		"\n    \"abc\nd": `2:5: incomplete String: unexpected newline at 2:9`,
		"`abc":           `1:1: incomplete String: unexpected end of input at 1:5`,
		"caf\xe9 ":       `1:4: invalid UTF-8 byte 0xe9`,
		"\xFF\xFEa\x00":  `1:1: the input is UTF-16; convert it to UTF-8`,
	} {
		s := golang().fromString(input)
		require.NoError(t, s.Err())
		for token := range s.All {
			if token.Kind == model.Invalid {
				break
			}
		}
		assert.EqualError(t, s.Err(), want)
	}
}

func TestReaderRemembersUTF16(t *testing.T) {
	s := loadSpec(t, "option bom keep\nA = `a`").fromReader(strings.NewReader("\xFF\xFE" + strings.Repeat("a", 100_000) + "\x00"))
	for s.Next().Kind != model.EOF {
		continue
	}
	assert.EqualError(t, s.Err(), "1:100003: the input is UTF-16; convert it to UTF-8")
}

// The table is unpacked on first use, which is why this test has a subject of its own.
func TestManyGoroutines(t *testing.T) {
	input := strings.Repeat(`f(ключ, 1.5, "é") `, 2000)
	counts := make([]int, 8)
	var wg sync.WaitGroup
	for i := range counts {
		wg.Add(1)
		go func() {
			defer wg.Done()
			for range built["untouched"].fromString(input).All {
				counts[i]++
			}
		}()
	}
	wg.Wait()
	for _, count := range counts {
		assert.Equal(t, 8*2000, count)
	}
}
