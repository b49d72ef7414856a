package interp

import (
	"strings"
	"unicode/utf8"
)

// A place is an offset with its line and column.
type place struct{ offset, line, column int }

// Position returns the line and column of offset, from 1.
func (s *Scanner) Position(offset int) (line, column int) {
	offset = max(offset, s.begin)
	p := s.known
	if p.line == 0 || offset < p.offset {
		p = place{s.begin, 1, 1}
	}
	text := s.src[p.offset:offset]
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		p.line, p.column, text = p.line+strings.Count(text, "\n"), 1, text[last+1:]
	}
	if p.offset = offset; s.lexer.Bytes {
		p.column += len(text)
	} else {
		p.column += utf8.RuneCountInString(text)
	}
	if offset < len(s.src) && utf8.RuneStart(s.src[offset]) {
		s.known = p
	}
	return p.line, p.column
}
