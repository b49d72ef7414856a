package recipes

import (
	"cmp"
	"sort"
	"strconv"
)

// An origin says that the lines from an offset on come from another place.
type origin struct {
	offset int
	file   string
	shift  int // what to add to the scanner's line numbers
}

// origins are in the order of their offsets. The first is that of the file itself.
type origins []origin

// add records t, the latest token, which is a Directive.
func (o *origins) add(s *Scanner, t Token) {
	line, _ := strconv.Atoi(s.Part(PartLine).Text) // Nine digits always fit.
	file := cmp.Or(s.Part(PartFile).Text, (*o)[len(*o)-1].file)
	next := t.Offset + len(t.Text)
	*o = append(*o, origin{next, file, line - s.Position(next).Line})
}

func (o origins) find(pos Position) (file string, line int) {
	i := sort.Search(len(o), func(i int) bool { return o[i].offset > pos.Offset }) - 1
	return o[i].file, pos.Line + o[i].shift
}

// tabColumn returns the column of an offset if there is a tab stop every width columns.
func tabColumn(s *Scanner, offset, width int) int {
	column, before := 0, s.Position(offset).Column-1
	for _, char := range s.Line(offset) {
		if before--; before < 0 {
			break
		}
		if column++; char == '\t' {
			column += (width - column%width) % width
		}
	}
	return column + 1
}

// A Padded is a token that a parser cares about, and those before it that only a formatter does.
type Padded struct {
	Before []Token
	Token
}

func nextPadded(s *Scanner) (p Padded) {
	for {
		switch p.Token = s.Next(); p.Kind {
		case Space, Newline, Comment:
			p.Before = append(p.Before, p.Token)
		default:
			return p
		}
	}
}
