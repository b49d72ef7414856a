package spec_test

import (
	"os"
	"path/filepath"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
)

// FuzzParse checks that any file either gives a scanner or is refused by
// diagnostics that have a place and a remedy.
func FuzzParse(f *testing.F) {
	examples, err := filepath.Glob("../../../examples/*/*.fagen")
	require.NoError(f, err)
	require.NotEmpty(f, examples)
	for _, path := range examples {
		data, err := os.ReadFile(path)
		require.NoError(f, err)
		f.Add(data)
	}
	for _, seed := range []string{
		"A = `^a+` / `b*$`\nB = `\\Ab\\z`\n_ = `<.*?>`",
		"a = `[ab]`{1,3}\nA = ~a - \"b\" & byte+ | (a a)? \"c\" / eof",
		"option bytes\nkeywords nocase K { a \"b-c\" }\nInvalid = \"\\xff\" -> error \"no\"",
		"use m\nmode m {\n_ = \"(\" -> more, push m\nA = \")\" -> pop, goto main\n}",
		"A = automaton {\nstart a\naccept b\na -> b on \"x\"\nb -> a\n}",
		"option kind \"go/token\".Token { chars, upper, prefix T, EOF = EOF, Invalid = 1, B = 'b' }\nA = \"a\"\nB = `b+`",
		"keywords { a b } / `\\b` -> pop\nA = `\\B[a-c]+` -- \"bb\" / !`\\d`\nelse -> goto m\nmode m { else -> pop }",
		"Invalid = x:\"a\"+ y:`b*` | y:\"c\" -> errorf \"%q %s\" x text at y\ntest \"ab\" -> Invalid\"ab\"",
		"option text []byte\noption newline cr\noption column utf16\noption bom keep\n" +
			"option indent { newline N, open L, close R, tab 4 }\nN = \"\\n\"\nL = \"(\"\nR = \")\"",
		"\xFF\xFEA\x00=\x00'\x00a\x00'\x00\r\x00",
	} {
		f.Add([]byte(seed))
	}

	f.Fuzz(func(t *testing.T, data []byte) {
		report := &source.Report{File: source.Decode("fuzz.fagen", data)}
		p := compile.Compile(report, compile.Options{MaxStates: 3000})
		if report.Errors() == 0 {
			p.RunTests(report)
		}
		require.True(t, utf8.ValidString(report.String()))
		for _, d := range report.Diagnostics() {
			require.NotEmpty(t, d.Remedy, d.Message)
		}
		if report.Errors() == 0 {
			_, err := gen.Generate((*gen.Lexer)(p.Lexer), gen.Options{Package: "p"})
			require.NoError(t, err)
		}
	})
}
