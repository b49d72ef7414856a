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

// Read puts the next lexeme in l, and returns an error if it is Invalid.
func (s *Scanner) Read(l *Lexeme) (err error) {
	t := s.Next()
	pos := s.Position(t.Offset)
	l.Kind, l.Value, l.Line, l.Column = t.Kind, t.Text, pos.Line, pos.Column
	l.Start, l.End = s.CharOffset(t.Offset), s.CharOffset(t.Offset+len(t.Text))
	switch t.Kind {
	case Invalid:
		err = s.Err()
	case String:
		l.Value = stringValue(t.Text)
	case BlockString:
		l.Value = blockValue(t.Text)
	}
	return err
}
