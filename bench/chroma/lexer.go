// Package chroma lets the highlighter chroma take its tokens from a generated
// scanner, here that of the JavaScript example. It is the code of docs/interactive.md,
// and is in this module so that fagen's own does not depend on chroma.
package chroma

import (
	"github.com/alecthomas/chroma/v2"

	"github.com/fagen/fagen/examples/javascript"
)

// Lexer is a chroma.Lexer.
type Lexer struct{ analyse func(text string) float32 }

// Tokenise returns the tokens of text. Chroma also wants what the scanner skips.
func (*Lexer) Tokenise(_ *chroma.TokeniseOptions, text string) (chroma.Iterator, error) {
	s, done := javascript.NewScanner(text), 0
	return func() chroma.Token {
		if next := s.Peek().Offset; done < next {
			skipped := text[done:next]
			done = next
			return chroma.Token{Type: chroma.TextWhitespace, Value: skipped}
		}
		t := s.Next()
		if t.Kind == javascript.EOF {
			return chroma.EOF
		}
		done += len(t.Text)
		return chroma.Token{Type: style(t.Kind), Value: t.Text}
	}, nil
}

func style(kind javascript.Kind) chroma.TokenType {
	switch kind {
	case javascript.Invalid:
		return chroma.Error
	case javascript.Newline:
		return chroma.TextWhitespace
	case javascript.Comment, javascript.MultilineComment:
		return chroma.Comment
	case javascript.Identifier, javascript.PrivateIdentifier:
		return chroma.Name
	case javascript.Number, javascript.BigInt:
		return chroma.LiteralNumber
	case javascript.RegExp:
		return chroma.LiteralStringRegex
	}
	switch text := javascript.Literal(kind); {
	case text == "": // Only strings and templates are left.
		return chroma.LiteralString
	case 'a' <= text[0] && text[0] <= 'z':
		return chroma.Keyword
	}
	return chroma.Punctuation
}

// Config tells a registry which files the lexer is for.
func (*Lexer) Config() *chroma.Config {
	return &chroma.Config{Name: "JavaScript", Aliases: []string{"js"}, Filenames: []string{"*.js"}}
}

// SetRegistry does nothing, since the lexer calls no other.
func (l *Lexer) SetRegistry(*chroma.LexerRegistry) chroma.Lexer { return l }

// SetAnalyser sets the function that AnalyseText calls.
func (l *Lexer) SetAnalyser(analyse func(text string) float32) chroma.Lexer {
	l.analyse = analyse
	return l
}

// AnalyseText returns how likely text is to be JavaScript, or 0 without an analyser.
func (l *Lexer) AnalyseText(text string) float32 {
	if l.analyse == nil {
		return 0
	}
	return l.analyse(text)
}
