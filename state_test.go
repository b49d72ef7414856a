package fagen_test

import (
	"errors"
	"fmt"
	"log"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen"
)

const commentsSpec = "_    = `\\s+`\n" +
	"Word = `[a-z]+`\n" +
	"Open = `\\(` -> push comment\n" +
	"mode comment {\n" +
	"	Open    = `\\(` -> push comment\n" +
	"	Close   = `\\)` -> pop\n" +
	"	Comment = `[^()]+`\n" +
	"}\n"

// An editor keeps the state at the start of each line, and scans again only from a line that has changed.
func ExampleScanner_Resume() {
	lexer, err := fagen.Compile("comments.fagen", []byte(commentsSpec))
	if err != nil {
		log.Fatal(err)
	}
	s := lexer.NewScanner("")
	var state fagen.State
	for _, line := range []string{"one (two (\n", "three)\n", ") four\n"} {
		s.Resume(line, state)
		for t := range s.All() {
			fmt.Print(lexer.KindName(t.Kind), " ")
		}
		fmt.Println(s.Depth(), s.Incomplete())
		state = s.State()
	}
	// Output:
	// Word Open Comment Open Comment 2 true
	// Comment Close Comment 1 true
	// Close Word 0 false
}

func ExampleLexer_NewFeeder() {
	lexer, err := fagen.Compile("words.fagen", []byte("_ = ` `\nWord = `[a-z]+`"))
	if err != nil {
		log.Fatal(err)
	}
	s := lexer.NewFeeder()
	for _, packet := range []string{"hel", "lo wor", "ld"} {
		s.Feed([]byte(packet))
		for t, ok := s.TryNext(); ok; t, ok = s.TryNext() {
			fmt.Printf("%q completes %s\n", packet, t.Text)
		}
	}
	s.End()
	fmt.Println("the end completes", s.Next().Text)
	// Output:
	// "lo wor" completes hello
	// the end completes world
}

func ExampleLexer_ErrorValue() {
	const spec = "_ = `\\s+`\nNumber = `\\d+`\nInvalid = `\\d+[a-z]+` -> error \"units are not allowed\", is ErrUnit"
	lexer, err := fagen.Compile("numbers.fagen", []byte(spec))
	if err != nil {
		log.Fatal(err)
	}
	errUnit, _ := lexer.ErrorValue("ErrUnit")

	s := lexer.NewScanner("1 2\n3 4kg\n5")
	for t := range s.All() {
		if t.Kind == fagen.Invalid && errors.Is(s.Err(), errUnit) {
			fmt.Printf("%v\n%s\n", s.Err(), s.Line(t.Offset))
		}
	}
	// Output:
	// 2:3: units are not allowed
	// 3 4kg
}

func TestStatesBelongToTheirLexer(t *testing.T) {
	lexer, other := compile(t, commentsSpec), compile(t, "A = `a`")
	after := func(text string) fagen.State {
		s := lexer.NewScanner(text)
		for s.Next().Kind != fagen.EOF {
			continue
		}
		return s.State()
	}
	states := map[fagen.State]string{{}: "new", after("a ("): "one deep"}
	assert.Equal(t, "new", states[lexer.NewScanner("a").State()])
	assert.Equal(t, "one deep", states[after("((b)")])
	assert.NotContains(t, states, after("(("))

	s := other.NewScanner("")
	assert.PanicsWithValue(t, "fagen: Resume with the State of another Lexer", func() { s.Resume("a", after("(")) })
	s.Resume("a", lexer.NewScanner("").State())
	assert.Equal(t, "A", other.KindName(s.Next().Kind))
}

func TestErrorValuesAreDistinct(t *testing.T) {
	lexer := compile(t, "Invalid = `a` -> error \"x\", is ErrOne\nInvalid = `b` -> error \"x\", is ErrTwo")
	one, _ := lexer.ErrorValue("ErrOne")
	two, _ := lexer.ErrorValue("ErrTwo")
	s := lexer.NewScanner("b")
	s.Next()
	require.ErrorIs(t, s.Err(), two)
	require.NotErrorIs(t, s.Err(), one)
	_, found := lexer.ErrorValue("ErrThree")
	assert.False(t, found)
}

// A lexer has every method, whatever its spec uses or asks for.
func TestScannerHasEveryMethod(t *testing.T) {
	s := compile(t, "option small\noption api Lookup\nA = `a+`").NewFeeder()
	s.Feed([]byte("aa"))
	s.End()
	assert.Equal(t, "aa", s.Peek().Text)
	assert.Equal(t, "aa", s.Next().Text)
	assert.Empty(t, s.Parts())
	assert.Zero(t, s.Depth())
	assert.Equal(t, "aa", s.Line(1))
}

func TestPartsOfEachToken(t *testing.T) {
	s := compile(t, "_ = ` `\nPair = key:`[a-z]+` (\"=\" value:`\\d+`)?\nNumber = `\\d+`").NewScanner("a=1 b 2")
	var all []fagen.Parts
	for range s.All() {
		all = append(all, s.Parts())
	}
	assert.Equal(t, []fagen.Parts{{"a", "1"}, {"b", ""}, {"", ""}}, all)
}
