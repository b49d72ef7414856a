// Package participle lets a parser built with participle read from a generated
// scanner, here that of the JSON example. It is a recipe of docs/recipes.md, and
// is in this module so that fagen's own does not depend on participle.
package participle

import (
	"errors"
	"io"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/fagen/fagen/examples/json"
)

// Definition is a lexer.Definition.
type Definition struct{}

// Symbols returns the kinds that a grammar can name.
func (Definition) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF":    lexer.EOF,
		"Number": lexer.TokenType(json.Number),
		"String": lexer.TokenType(json.String),
	}
}

// Lex starts a scanner.
func (Definition) Lex(filename string, r io.Reader) (lexer.Lexer, error) {
	return tokens{json.NewReader(r), filename}, nil
}

type tokens struct {
	scanner  *json.Scanner
	filename string
}

func (l tokens) Next() (lexer.Token, error) {
	t := l.scanner.Next()
	var err *json.ScanError
	if t.Kind == json.Invalid && errors.As(l.scanner.Err(), &err) {
		return lexer.Token{}, &lexer.Error{Msg: err.Message, Pos: l.at(err.Position)}
	}
	pos := l.at(l.scanner.Position(t.Offset))
	if t.Kind == json.EOF {
		return lexer.EOFToken(pos), nil
	}
	return lexer.Token{Type: lexer.TokenType(t.Kind), Value: t.Text, Pos: pos}, nil
}

func (l tokens) at(p json.Position) lexer.Position {
	return lexer.Position{Filename: l.filename, Offset: p.Offset, Line: p.Line, Column: p.Column}
}
