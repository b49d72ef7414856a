package replace

import "errors"

//go:generate go tool fagen template.fagen --prefix lex

// A lexer gives the parser the items that oldLexer did, from a generated scanner.
type lexer struct{ *lexScanner }

func (l lexer) nextItem() item {
	t := l.Next()
	var err *lexScanError
	if t.Kind == itemError && errors.As(l.Err(), &err) {
		return item{itemError, t.Offset, err.Message}
	}
	return item{t.Kind, t.Offset, t.Text}
}
