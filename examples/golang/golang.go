// Package golang scans Go source into the tokens that go/scanner finds.
package golang

import (
	"go/token"
	"iter"
	"strings"
)

//go:generate go tool fagen golang.fagen

// Tokens yields the tokens of src, with the semicolons that Go inserts at the
// ends of lines. Those have the text "\n".
func Tokens(src string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		due := false // the latest token, comments aside, may end a statement
		seen := 0    // where that token ends
		for s := NewScanner(src); ; {
			t := s.Next()
			if due && (t.Kind == token.EOF || strings.Contains(src[seen:t.Offset], "\n")) {
				if due = false; !yield(semicolon(src, seen)) {
					return
				}
			}
			if t.Kind == token.EOF || !yield(t) {
				return
			}
			if t.Kind != token.COMMENT {
				due, seen = endsStatement(t.Kind), t.Offset+len(t.Text)
			}
		}
	}
}

// semicolon returns the one that stands for the first line end from offset on.
func semicolon(src string, offset int) Token {
	line, _, _ := strings.Cut(src[offset:], "\n")
	return Token{token.SEMICOLON, offset + len(line), "\n"}
}

func endsStatement(kind token.Token) bool {
	switch kind {
	case token.BREAK, token.CONTINUE, token.FALLTHROUGH, token.RETURN,
		token.INC, token.DEC, token.RPAREN, token.RBRACK, token.RBRACE:
		return true
	default:
		return kind.IsLiteral()
	}
}
