package scanner

import (
	"strings"
	"unicode/utf8"
)

// A fagenPlace is an offset, and how many lines and columns lie before it.
type fagenPlace struct{ offset, lines, columns int }

// after returns the place at the end of text, which starts at p.
func (p fagenPlace) after(text string) fagenPlace {
	p.offset += len(text)
	if lines := strings.Count(text, "\n"); lines > 0 {
		p.lines, p.columns, text = p.lines+lines, 0, text[strings.LastIndexByte(text, '\n')+1:]
	}
	p.columns += fagenWidth(text)
	return p
}

func (p fagenPlace) position(offset int) Position {
	return Position{offset, p.lines + 1, p.columns + 1}
}

func (s *fagenScanner) position(offset int) Position {
	r := s.stream
	switch {
	case offset >= s.base || r == nil || r.origin == fagenPlace{}:
		return s.place(min(max(offset-s.base, 0), len(s.src))).position(offset)
	case offset >= r.token.Offset && offset < r.token.Offset+len(r.token.Text):
		return r.tokenAt.after(r.token.Text[:offset-r.token.Offset]).position(offset)
	}
	return Position{Offset: offset}
}

func (s *fagenScanner) place(i int) fagenPlace {
	s.seek(i)
	p := s.cursor
	p.offset, p.columns = i, p.columns+i-p.offset
	return p
}

// seek moves the cursor to i, or to the start of the character that i cuts.
func (s *fagenScanner) seek(i int) {
	i = fagenBoundary(s.src[:i]) //fagen:only utf8
	c := &s.cursor
	if i < c.offset {
		between := s.src[i:c.offset]
		if lines := strings.Count(between, "\n"); lines == 0 {
			c.offset, c.columns = i, c.columns-fagenWidth(between)
		} else {
			*c = fagenPlace{offset: strings.LastIndexByte(s.src[:i], '\n') + 1, lines: c.lines - lines}
			if c.offset == 0 && s.stream != nil {
				*c = s.stream.origin
			}
		}
	}
	*c = c.after(s.src[c.offset:i])
}

// fagenWidth returns the number of characters in text.
func fagenWidth(text string) int {
	width := len(text)
	//fagen:if utf8
	for i := 0; i < len(text); {
		if t := text[i:]; len(t) >= 32 && (fagenWord(t)|fagenWord(t[8:])|fagenWord(t[16:])|fagenWord(t[24:]))&0x8080808080808080 == 0 {
			i += 32 // all ASCII
			continue
		}
		for end := min(i+32, len(text)); i < end; i++ {
			if text[i] >= utf8.RuneSelf {
				_, size := utf8.DecodeRuneInString(text[i:])
				i, width = i+size-1, width-size+1
			}
		}
	}
	//fagen:end
	return width
}

//fagen:if utf8

// fagenWord compiles to one load.
func fagenWord(s string) uint64 {
	s = s[:8]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// fagenBoundary returns the length of text, less any character that its end cuts short.
func fagenBoundary(text string) int {
	for i := len(text) - 1; i >= max(len(text)-3, 0) && text[i] >= utf8.RuneSelf; i-- {
		if !utf8.FullRuneInString(text[i:]) {
			return i
		}
	}
	return len(text)
}

//fagen:end
