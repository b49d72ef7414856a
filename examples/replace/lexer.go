package replace

import "errors"

//go:generate go tool fagen template.fagen --prefix lex

// A lexer gives the parser the items that oldLexer did, from a generated scanner.
type lexer struct{ *lexScanner }

func (l lexer) nextItem() item {
	t := l.Next()
	var err *lexScanError
	switch {
	case t.Kind == itemError && errors.As(l.Err(), &err):
		return item{itemError, t.Offset, err.Message}
	case t.Kind == itemEOF && l.Mode() == lexModeAction:
		return item{itemError, t.Offset, "unclosed action"}
	}
	return item{t.Kind, t.Offset, t.Text}
}
