package main

// A lexer is the scanner as goyacc's parser wants it.
type lexer struct {
	*Scanner
	latest Token
	result float64
	err    error
}

func (l *lexer) Lex(value *yySymType) int {
	l.latest = l.Next()
	value.token = l.latest
	return l.latest.Kind
}

func (l *lexer) Error(string) { l.unexpected(l.latest) }
