// Package golang scans Go source into the tokens that go/scanner finds.
package golang

import (
	"go/token"
	"iter"
	"strings"
)

//go:generate go tool fagen golang.fagen

// Tokens yields the tokens of src as go/scanner does. The spec finds the semicolons
// that Go inserts, which is all that a parser needs. This function gives them the
// text "\n", and makes two tokens of a comment that stands for one.
func Tokens(src string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for t := range NewScanner(src).All() {
			if t.Kind == token.SEMICOLON && t.Text != ";" {
				if strings.HasPrefix(t.Text, "/*") {
					if !yield(Token{token.COMMENT, t.Offset, t.Text}) {
						return
					}
					t.Offset += strings.IndexByte(t.Text, '\n')
				}
				t.Text = "\n"
			}
			if !yield(t) {
				return
			}
		}
	}
}
