package interp

import (
	"unicode/utf16"
	"unicode/utf8"

	"github.com/fagen/fagen/model"
)

// A landmark is an offset with its line and column.
type landmark struct{ offset, line, column int }

// StartsLine reports whether a line starts at offset.
func (s *Scanner) StartsLine(offset int) bool {
	if offset <= s.begin || s.src[offset-1] == '\n' {
		return true
	}
	return s.lexer.LoneCR && s.src[offset-1] == '\r' && (offset == len(s.src) || s.src[offset] != '\n')
}

// Position returns the line and column of offset, from 1.
func (s *Scanner) Position(offset int) (line, column int) {
	offset = max(offset, s.begin)
	p := s.known
	if p.line == 0 || offset < p.offset {
		p = landmark{s.begin, 1, 1}
	}
	for i := p.offset + 1; i <= offset; i++ {
		if s.StartsLine(i) {
			p = landmark{i, p.line + 1, 1}
		}
	}
	p = landmark{offset, p.line, p.column + s.columns(s.src[p.offset:offset])}
	if offset < len(s.src) && utf8.RuneStart(s.src[offset]) {
		s.known = p
	}
	return p.line, p.column
}

// CharOffset returns how many columns the input before offset would fill on one
// line. Line ends count, and a skipped byte-order mark does not.
func (s *Scanner) CharOffset(offset int) int {
	return s.columns(s.src[s.begin:min(max(offset, s.begin), len(s.src))])
}

// columns measures text in the lexer's unit. A malformed byte counts as one.
func (s *Scanner) columns(text string) (n int) {
	unit := s.lexer.Column
	if unit == model.Byte || unit == "" && s.lexer.Bytes {
		return len(text)
	}
	for _, r := range text {
		if unit == model.UTF16 {
			n += utf16.RuneLen(r)
		} else {
			n++
		}
	}
	return n
}
