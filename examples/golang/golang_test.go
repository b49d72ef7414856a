package golang

import (
	"fmt"
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func ExampleTokens() {
	for t := range Tokens("x := 0x1p-2 // a quarter\n") {
		fmt.Printf("%d %s %q\n", t.Offset, t.Kind, t.Text)
	}
	// Output:
	// 0 IDENT "x"
	// 2 := ":="
	// 5 FLOAT "0x1p-2"
	// 12 COMMENT "// a quarter"
	// 24 ; "\n"
}

// reference returns the tokens that go/scanner finds, unless it finds an error.
func reference(src []byte) (tokens []Token, ok bool) {
	file := token.NewFileSet().AddFile("", -1, len(src))
	var s scanner.Scanner
	s.Init(file, src, nil, scanner.ScanComments)
	for {
		pos, kind, text := s.Scan()
		if kind == token.EOF {
			return tokens, s.ErrorCount == 0
		}
		if text == "" {
			text = kind.String()
		}
		tokens = append(tokens, Token{kind, file.Offset(pos), text})
	}
}

// compare requires that the tokens of src are want.
func compare(t *testing.T, name, src string, want []Token) {
	t.Helper()
	i := 0
	for got := range Tokens(src) {
		if i == len(want) {
			t.Fatalf("%s: extra token %+v", name, got)
		}
		// go/scanner drops carriage returns from comments and raw strings.
		if got != want[i] && withoutCR(got) != withoutCR(want[i]) {
			t.Fatalf("%s: got %+v, want %+v", name, got, want[i])
		}
		i++
	}
	require.Len(t, want, i, "%s: tokens are missing", name)
}

func withoutCR(t Token) Token {
	t.Text = strings.ReplaceAll(t.Text, "\r", "")
	return t
}

func TestCorners(t *testing.T) {
	for _, src := range []string{
		"", "x", "\uFEFFx\r\n", "x // c", "x /* a */ /* b\n */ y", "x /* a */ y", "x /**/\n// c\n",
		"x /*\n*/", "x /*\n*/ /*\n*/\ny", "+ /*\n*/ y", "x;\n", "x \r\n\n\ty \t",
		"return\n\n}\n++\n+\n", "`a\r\nb`\n", "/*/ */ /***/", "a...b..c", "x<-y&^=z",
		"0 00 0_7 0o7 0B1 0X_f 089i 089.5 1.e+3 .5i 0x.8p1 0x_1.P-2i 1..2",
		`'\'' '"' '\377' '\U0010ffff' "\"'" "\u00e9é"`, "π_٣ ǅ",
	} {
		want, ok := reference([]byte(src))
		require.True(t, ok, src)
		compare(t, fmt.Sprintf("%q", src), src, want)
	}
}

func TestAgreesWithGoScannerOnGOROOT(t *testing.T) {
	goroot, err := exec.Command("go", "env", "GOROOT").Output()
	require.NoError(t, err)
	root, err := filepath.EvalSymlinks(filepath.Join(strings.TrimSpace(string(goroot)), "src"))
	require.NoError(t, err)
	if os.Getenv("FAGEN_LONG") == "" {
		root = filepath.Join(root, "go")
	}

	var files, tokens, size, faulty int
	require.NoError(t, filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || filepath.Ext(path) != ".go" {
			return err
		}
		src, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		if want, ok := reference(src); ok {
			compare(t, path, string(src), want)
			files, tokens, size = files+1, tokens+len(want), size+len(src)
		} else {
			faulty++
		}
		return nil
	}))
	require.Greater(t, files, 100)
	t.Logf("%d files, %d tokens, %d bytes; go/scanner finds errors in %d more files", files, tokens, size, faulty)
}
