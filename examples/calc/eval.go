package main

import (
	"fmt"
	"strconv"
)

// eval returns the value of an expression, or its first error.
func eval(expr string) (float64, error) {
	l := &lexer{Scanner: NewScanner(expr)}
	yyParse(l)
	return l.result, l.err
}

func (l *lexer) number(t Token) float64 {
	value, err := strconv.ParseFloat(t.Text, 64)
	if err != nil {
		l.fail(t, "the number is too large")
	}
	return value
}

func (l *lexer) divide(a float64, slash Token, b float64) float64 {
	if b == 0 {
		l.fail(slash, "division by zero")
	}
	return a / b
}

func (l *lexer) unexpected(t Token) {
	switch {
	case l.err != nil:
	case t.Kind == INVALID:
		l.err = l.Err()
	case t.Text == "":
		l.fail(t, "unexpected end of input")
	default:
		l.fail(t, "unexpected "+t.Text)
	}
}

func (l *lexer) fail(at Token, message string) {
	if l.err == nil {
		pos := l.Position(at.Offset)
		l.err = fmt.Errorf("%d:%d: %s", pos.Line, pos.Column, message)
	}
}
