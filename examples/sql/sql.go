// Package sql scans SQL: keywords in any case, quoted identifiers, comments
// that nest, and dollar-quoted strings.
package sql

import "iter"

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
	t, closed := s.ReadThrough(open.Text)
	switch {
	case closed:
		return t, nil
	case t.Kind == Invalid: // the reader has failed, or the string is over the size limit
		return t, s.Err()
	}
	t.Kind = Invalid
	return t, &ScanError{Position: s.Position(t.Offset), Message: "no closing " + open.Text}
}
