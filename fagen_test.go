package fagen_test

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen"
	"github.com/fagen/fagen/examples/json"
	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/test/spectest"
)

func compile(t require.TestingT, spec string) *fagen.Lexer {
	lexer, err := fagen.Compile("test.fagen", []byte(spec))
	require.NoError(t, err)
	return lexer
}

func compileJSON(t *testing.T) *fagen.Lexer {
	spec, err := os.ReadFile("examples/json/json.fagen")
	require.NoError(t, err)
	return compile(t, string(spec))
}

var document = strings.Repeat(`{"é": [1.5e3, true, nul, "a\n"]}`+"\n", 2000)

func TestGivesTheTokensOfTheGeneratedScannerInAnyGoroutine(t *testing.T) {
	var want []string
	generated := json.NewScanner(document)
	for token := range generated.All() {
		want = append(want, fmt.Sprint(token.Kind, int(token.Kind), token.Text, generated.Position(token.Offset), generated.Err()))
	}

	lexer := compileJSON(t)
	var wg sync.WaitGroup
	for i := range 8 {
		wg.Add(1)
		go func() {
			defer wg.Done()
			s := lexer.NewScanner(document)
			if i%2 == 0 {
				s = lexer.NewReader(strings.NewReader(document))
			}
			var got []string
			for token := range s.All() {
				got = append(got, fmt.Sprint(lexer.KindName(token.Kind), " ", token.Kind, token.Text, s.Position(token.Offset), s.Err()))
			}
			assert.True(t, slices.Equal(want, got))
		}()
	}
	wg.Wait()
}

func TestGeneratesWhatTheCommandDoes(t *testing.T) {
	want, err := os.ReadFile("examples/json/json_fagen.go")
	require.NoError(t, err)
	got, err := compileJSON(t).Generate(gen.Options{Package: "json", Command: "fagen json.fagen"})
	require.NoError(t, err)
	assert.Equal(t, strings.ReplaceAll(string(want), "\r\n", "\n"), string(got))
}

func TestATokenAllocatesNothing(t *testing.T) {
	lexer := compileJSON(t)
	s := lexer.NewScanner("")
	// The memory for walking a block comes from a pool, which may be emptied now and then.
	assert.Less(t, testing.AllocsPerRun(20, func() {
		s.Reset(document)
		for token := range s.All() {
			s.Position(token.Offset)
		}
	}), float64(len(document)/1000))
	assert.LessOrEqual(t, testing.AllocsPerRun(20, func() { s = lexer.NewScanner("[1]") }), 1.0)
}

func TestSteering(t *testing.T) {
	lexer := compile(t, "_ = ` `\nWord = `\\pL+`\nOpen = \"<\"\nmode raw { Char = `.` }")
	word, _ := lexer.Kind("Word")
	raw, _ := lexer.Mode("raw")
	s := lexer.NewScanner("é <b> cd e")
	start := s.Mark()
	assert.Equal(t, fagen.Token{Kind: word, Text: "é"}, s.Peek())
	assert.Equal(t, "é", s.Next().Text)
	assert.Equal(t, 2, s.CharOffset(s.Next().Offset))
	tag, found := s.ReadThrough(">")
	assert.True(t, found)
	assert.Equal(t, "<b>", tag.Text)
	s.Advance(1)
	assert.Equal(t, "cd e", s.Rest())
	s.Push(raw)
	assert.Equal(t, "c", s.Next().Text)
	s.Pop()
	assert.Equal(t, word, s.Next().Kind)
	s.SetMode(raw)
	assert.Equal(t, raw, s.Mode())
	s.Rewind(start)
	assert.Equal(t, fagen.Token{Kind: word, Text: "é"}, s.Next())
}

func TestNamesThatTheSpecLacks(t *testing.T) {
	lexer := compile(t, `A = "a"`)
	kind, hasKind := lexer.Kind("B")
	mode, hasMode := lexer.Mode("raw")
	part, hasPart := lexer.Part("sign")
	assert.False(t, hasKind || hasMode || hasPart)
	assert.Equal(t, "Kind(-1)", lexer.KindName(kind))

	s := lexer.NewScanner("aa")
	s.Next()
	assert.Empty(t, s.Part(part).Text)
	s.SetMode(mode)
	assert.Equal(t, fagen.Token{Kind: fagen.Invalid, Offset: 1}, s.Next())
	assert.EqualError(t, s.Err(), "1:2: no such mode")
}

func TestOptionsForGoCodeDoNotMatter(t *testing.T) {
	lexer := compile(t, "option text []byte\noption kind Token { EOF = End, Invalid = Bad }\nScanner = \"a\"")
	assert.Equal(t, fagen.Token{Kind: 2, Text: "a"}, lexer.NewScanner("a").Next())
	assert.Equal(t, "Scanner", lexer.KindName(2))

	_, err := lexer.Generate(gen.Options{Package: "p"})
	require.ErrorContains(t, err, "your Token would collide")
	_, err = lexer.Generate(gen.Options{Package: "p", Prefix: "lex"})
	assert.NoError(t, err)
}

func TestReaderErrors(t *testing.T) {
	broken := errors.New("broken pipe")
	s := compile(t, "A = `a+`").NewReader(io.MultiReader(strings.NewReader("aaaa"), iotest.ErrReader(broken)))
	s.SetMaxTokenSize(3)
	require.NoError(t, s.Err())
	s.Next()
	assert.Equal(t, &fagen.ScanError{Position: fagen.Position{Line: 1, Column: 1}, Message: "token longer than 3 bytes"}, s.Err())
	s.Next()
	assert.ErrorIs(t, s.Err(), broken)
}

func TestDiagnostics(t *testing.T) {
	_, err := fagen.Compile("bad.fagen", []byte("A = \"[a-z]+\"\nB = \"é\" missing\nC = \"c\" -> push nowhere"))
	var all *fagen.SpecError
	require.ErrorAs(t, err, &all)
	var places []string
	for _, d := range all.Diagnostics {
		places = append(places, fmt.Sprint(d.File, " ", d.Line, d.Column, d.Warning))
		assert.NotContains(t, d.Error(), "\n")
		assert.Contains(t, err.Error(), d.Detail())
	}
	assert.Equal(t, []string{"bad.fagen 1 5 true", "bad.fagen 2 9 false", "bad.fagen 3 17 false"}, places)

	var first *fagen.Diagnostic
	require.ErrorAs(t, err, &first)
	assert.Equal(t, first.Error()+"\n\tB = \"é\" missing\n\t        ^\n\t"+first.Remedy, first.Detail())

	warnings := compile(t, `A = "[a-z]+"`).Warnings()
	require.Len(t, warnings, 1)
	assert.ErrorContains(t, warnings[0], "test.fagen:1:5: warning: ")
}

// A lax file system opens whatever it is asked for.
type lax struct{}

func (lax) Open(string) (fs.File, error) {
	return fstest.MapFS{"f": {Data: []byte(`A = "a"`)}}.Open("f")
}

func TestRefusedSpecs(t *testing.T) {
	files := fstest.MapFS{"specs/bad.fagen": {Data: []byte("\nA = b")}}
	for want, c := range map[string]struct {
		fagen.Compiler
		spec string
	}{
		"this spec has no access to files":         {spec: `include "go.mod"`},
		"specs/bad.fagen:2:5: ":                    {fagen.Compiler{Files: files}, `include "bad.fagen"`},
		"outside the files that the spec may read": {fagen.Compiler{Files: lax{}}, `include "../../a.fagen"`},
		"the limit is 100":                         {fagen.Compiler{MaxStates: 100}, "A = `[01]*1[01]{10}`"},
		"the spec is too large":                    {spec: strings.Repeat(" ", 5<<20)},
		"the test fails":                           {spec: "A = \"a\"\ntest \"aa\" -> A"},
		"the spec is empty":                        {},
	} {
		lexer, err := c.Compile("specs/main.fagen", []byte(c.spec))
		assert.Nil(t, lexer)
		require.ErrorContains(t, err, want)
		require.ErrorAs(t, err, new(*fagen.SpecError))
	}
	_, err := fagen.Compiler{MaxStates: -1}.Compile("", []byte(`A = "a"`))
	assert.EqualError(t, err, "fagen: MaxStates is negative")
}

func TestQuoteMatchesExactlyItsText(t *testing.T) {
	pieces := []string{`"`, `\`, "`", "\n", "\r", "\x00", "\xFF", "\xE2\x82", "\uFEFF", "\uFFFD", "\u2028", "//", "é", "a", "[a-z]+", "%", "\U00011380"}
	spectest.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 6).Draw(t, "pieces"), "")
		options := rapid.SampledFrom([]string{"option bom keep", "option bytes"}).Draw(t, "options")
		s := compile(t, options+"\nText = "+fagen.Quote(text)).NewScanner(text + text[:len(text)-1])
		require.Equal(t, fagen.Token{Kind: 2, Text: text}, s.Next())
		require.Less(t, s.Next().Kind, fagen.Kind(2))
	})
}
