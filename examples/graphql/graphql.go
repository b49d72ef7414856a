// Package graphql scans GraphQL documents, as the October 2021 specification
// defines them.
package graphql

//go:generate go tool fagen graphql.fagen

// A Lexeme is a token with all that a GraphQL parser wants to know of it.
type Lexeme struct {
	Kind         Kind
	Value        string // the text; for a string, what it stands for
	Start, End   int    // in characters from the start of the document
	Line, Column int
}

// Read returns the next lexeme, and an error if it is Invalid.
func (s *Scanner) Read() (Lexeme, error) {
	t := s.Next()
	pos := s.Position(t.Offset)
	start, end := s.CharOffset(t.Offset), s.CharOffset(t.Offset+len(t.Text))
	l := Lexeme{t.Kind, t.Text, start, end, pos.Line, pos.Column}
	switch t.Kind {
	case Invalid:
		return l, s.Err()
	case String:
		l.Value = stringValue(t.Text)
	case BlockString:
		l.Value = blockValue(t.Text)
	}
	return l, nil
}
