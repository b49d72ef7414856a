package interactive

import (
	"cmp"
	"errors"
	"fmt"
)

// A Parser reads the tokens of a file.
type Parser struct {
	*Scanner
	File string
}

// Expect reads a token, which must be of this kind.
func (p Parser) Expect(kind Kind) error {
	t := p.Next()
	var err *ScanError
	switch {
	case t.Kind == kind:
		return nil
	case t.Kind == Invalid && errors.As(p.Err(), &err):
		return p.errorAt(err.Position, err.Message)
	}
	return p.errorAt(p.Position(t.Offset), "expected "+cmp.Or(Literal(kind), kind.String()))
}

func (p Parser) errorAt(pos Position, message string) error {
	line := p.Line(pos.Offset)
	blanks := []rune(line)
	blanks = blanks[:min(pos.Column-1, len(blanks))]
	for i, char := range blanks {
		if char != '\t' { // A tab stays, so that both lines are as wide.
			blanks[i] = ' '
		}
	}
	return fmt.Errorf("%s:%d:%d: %s\n%s\n%s^", p.File, pos.Line, pos.Column, message, line, string(blanks))
}
