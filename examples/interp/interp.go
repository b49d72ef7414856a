// Package interp scans a language with string interpolation, which the modes
// of its spec handle, and with indented blocks, which a small wrapper does.
package interp

import "iter"

//go:generate go tool fagen interp.fagen

// The kinds that Tokens adds to the scanner's. Their tokens have no text.
const (
	Indent Kind = -1 - iota
	Dedent
)

// Tokens yields the tokens of s without blank lines, with an Indent before a
// line that opens a block, and a Dedent for each block that ends.
// The error is that of an Invalid token, and nil for any other.
func Tokens(s *Scanner) iter.Seq2[Token, error] {
	return func(yield func(Token, error) bool) {
		blocks := []int{1} // the column of each open block

		// align opens or closes blocks, for a line whose first token is at pos.
		align := func(pos Position) bool {
			if pos.Column > blocks[len(blocks)-1] {
				blocks = append(blocks, pos.Column)
				return yield(Token{Kind: Indent, Offset: pos.Offset}, nil)
			}
			for ; pos.Column < blocks[len(blocks)-1]; blocks = blocks[:len(blocks)-1] {
				if !yield(Token{Kind: Dedent, Offset: pos.Offset}, nil) {
					return false
				}
			}
			return pos.Column == blocks[len(blocks)-1] ||
				yield(Token{Kind: Invalid, Offset: pos.Offset}, &ScanError{Position: pos, Message: "no open block has this indentation"})
		}

		for lineStart := true; ; {
			t := s.Next()
			var err error
			switch {
			case t.Kind == EOF:
				align(Position{Offset: t.Offset, Column: 1})
				return
			case t.Kind == Invalid:
				err = s.Err()
			case lineStart && t.Kind == Newline:
				continue
			case lineStart && !align(s.Position(t.Offset)):
				return
			}
			if lineStart = t.Kind == Newline; !yield(t, err) {
				return
			}
		}
	}
}
