package main

import (
	"go/token"
	"strings"
	"text/scanner"

	"github.com/fagen/fagen/bench/_generated/golang"
)

// goStatements are the short lines of Go source that hold whole tokens only.
var goStatements = goFiles.then(withoutLongTokens).then(shortLines).then(distinct).then(shuffled)

func withoutLongTokens(files []string) (all []string) {
	for _, src := range files {
		all = append(all, without(src, func(t golang.Token) bool { return strings.Contains(t.Text, "\n") }))
	}
	return all
}

func ourGo(texts []string) (sum int) {
	for _, src := range texts {
		s := onHeap(golang.NewScanner(src))
		for t := s.Next(); t.Kind != token.EOF; t = s.Next() {
			pos := s.Position(t.Offset)
			sum += int(t.Kind) + len(t.Text) + pos.Offset + pos.Line + pos.Column
		}
	}
	return sum
}

func newTextScanner(src string) *scanner.Scanner {
	s := onHeap(new(scanner.Scanner)).Init(strings.NewReader(src))
	s.Mode &^= scanner.SkipComments
	s.Error = func(*scanner.Scanner, string) {}
	return s
}

func textScanner(texts []string) (sum int) {
	for _, src := range texts {
		s := newTextScanner(src)
		for kind := s.Scan(); kind != scanner.EOF; kind = s.Scan() {
			sum += int(kind) + len(s.TokenText()) + s.Offset + s.Line + s.Column
		}
	}
	return sum
}

type goToken struct {
	kind rune
	text string
	pos  golang.Position
}

var textScannerKinds = map[token.Token]rune{
	token.IDENT: scanner.Ident, token.INT: scanner.Int, token.FLOAT: scanner.Float,
	token.CHAR: scanner.Char, token.STRING: scanner.String, token.COMMENT: scanner.Comment,
}

func sameGo(src string) error {
	var ours, theirs []goToken
	s := golang.NewScanner(src)
	for t := range s.All() {
		for _, piece := range asTextScannerCuts(t) {
			piece.pos = s.Position(t.Offset)
			ours, t.Offset = append(ours, piece), t.Offset+len(piece.text)
		}
	}
	rival := newTextScanner(src)
	for kind := rival.Scan(); kind != scanner.EOF; kind = rival.Scan() {
		pos := golang.Position{Offset: rival.Offset, Line: rival.Line, Column: rival.Column}
		theirs = append(theirs, goToken{kind, rival.TokenText(), pos})
	}
	return same(ours, theirs)
}

// asTextScannerCuts returns what text/scanner makes of t. It knows no keywords,
// no imaginary numbers and no operators of more than one character.
func asTextScannerCuts(t golang.Token) (pieces []goToken) {
	switch {
	case t.Kind.IsKeyword():
		return []goToken{{kind: scanner.Ident, text: t.Text}}
	case t.Kind == token.IMAG:
		number := strings.TrimSuffix(t.Text, "i")
		return []goToken{{kind: newTextScanner(number).Scan(), text: number}, {kind: scanner.Ident, text: "i"}}
	case t.Text[0] == '`':
		return []goToken{{kind: scanner.RawString, text: t.Text}}
	case t.Kind.IsOperator():
		for _, char := range t.Text {
			pieces = append(pieces, goToken{kind: char, text: string(char)})
		}
		return pieces
	}
	return []goToken{{kind: textScannerKinds[t.Kind], text: t.Text}}
}
