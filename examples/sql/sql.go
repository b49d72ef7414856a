// Package sql scans SQL: keywords in any case, quoted identifiers, comments
// that nest, and dollar-quoted strings.
package sql

import (
	"iter"
	"strings"
)

//go:generate go tool fagen sql.fagen

// Tokens yields the tokens of s, with each dollar-quoted string whole.
// The error is that of an Invalid token, and nil for any other.
func Tokens(s *Scanner) iter.Seq2[Token, error] {
	return func(yield func(Token, error) bool) {
		for t := range s.All() {
			var err error
			switch t.Kind {
			case Invalid:
				err = s.Err()
			case DollarString:
				t, err = dollarString(s, t)
			}
			if !yield(t, err) {
				return
			}
		}
	}
}

// dollarString returns the string that starts with the token open.
func dollarString(s *Scanner, open Token) (Token, error) {
	start := s.Position(open.Offset)
	body, closed := readThrough(s, open.Text)
	t := Token{DollarString, open.Offset, open.Text + body}
	if closed {
		return t, nil
	}
	t.Kind = Invalid
	if s.Next().Kind == Invalid { // the input has not ended: the reader has failed
		return t, s.Err()
	}
	return t, &ScanError{Position: start, Message: "no closing " + open.Text}
}

// readThrough takes the input up to and including the first end, or else all of it.
//
// Over a reader, Rest is only what is buffered and may stop in the middle of
// end. So each search starts a little before the newest piece.
func readThrough(s *Scanner, end string) (text string, found bool) {
	var taken strings.Builder
	for rest := s.Rest(); rest != ""; rest = s.Rest() {
		overlap := taken.String()[max(0, taken.Len()-len(end)+1):]
		if i := strings.Index(overlap+rest, end); i >= 0 {
			n := i + len(end) - len(overlap)
			s.Advance(n)
			return taken.String() + rest[:n], true
		}
		taken.WriteString(rest)
		s.Advance(len(rest))
	}
	return taken.String(), false
}
