package scanner

import (
	"strings"
	"unicode/utf8"
)

// A fagenPlace is an absolute offset, with its position and its CharOffset.
type fagenPlace struct{ offset, line, column, chars int }

// A fagenCursor is the place last asked about. In the plain bytes after it, each
// is a column and only \n ends a line. The first span offsets are on its line.
type fagenCursor struct {
	fagenPlace
	span, plain uint32
}

// A fagenIndex has places at even steps through src, for offsets that come out of order.
type fagenIndex struct{ places []fagenPlace }

const (
	fagenIndexStep = 256  // counting this far costs about as much as a cache miss
	fagenPlainRun  = 2048 // how far ahead text is checked for being plain
)

// position is small enough to inline, as long as locate comes to it as an argument.
func (s *fagenScanner) position(offset int, locate func(*fagenScanner, int) (Position, int)) Position {
	if i := offset - s.cursor.offset; uint(i) < uint(s.cursor.span) {
		return Position{offset, s.cursor.line, s.cursor.column + i}
	}
	p, _ := locate(s, offset)
	return p
}

func (s *fagenScanner) charOffset(offset int, locate func(*fagenScanner, int) (Position, int)) int {
	if i := offset - s.cursor.offset; uint(i) < uint(s.cursor.span) {
		return s.cursor.chars + i
	}
	_, chars := locate(s, offset)
	return chars
}

// locate moves the cursor to the line of an absolute offset, and returns its position and CharOffset.
func (s *fagenScanner) locate(offset int) (Position, int) {
	c := &s.cursor
	if c.span == 0 {
		s.aim(s.origin(), fagenPlainRun)
	}
	if uint(offset-c.offset) > uint(c.plain) {
		p := s.seek(offset)
		return Position{offset, p.line, p.column}, p.chars
	}
	for offset-c.offset >= int(c.span) {
		n := int(c.span)
		c.fagenPlace, c.plain = fagenPlace{c.offset + n, c.line + 1, 1, c.chars + n}, c.plain-c.span
		c.findSpan(s.src[c.offset-s.base:])
	}
	return Position{offset, c.line, c.column + offset - c.offset}, c.chars + offset - c.offset
}

// aim puts the cursor at p, and checks up to run bytes after it for being plain.
func (s *fagenScanner) aim(p fagenPlace, run int) {
	text := s.src[p.offset-s.base:]
	s.cursor.fagenPlace, s.cursor.plain = p, uint32(s.plainPrefix(text[:fagenMin(len(text), run)]))
	s.cursor.findSpan(text)
}

func (c *fagenCursor) findSpan(text fagenText) {
	if c.span = uint32(strings.IndexByte(text[:c.plain], '\n') + 1); c.span == 0 {
		c.span = c.plain + 1
	}
}

// seek puts the cursor at an absolute offset, or at the start of the character that it cuts.
func (s *fagenScanner) seek(offset int) fagenPlace {
	if s.buffer != nil {
		if offset < s.base && s.origin().chars > 0 {
			return s.placeInPassed(offset)
		}
		for offset > s.base+len(s.src) && s.buffer.stream.last.end() > s.base+len(s.src) {
			s.read() // the scanner has been there, before a rewind
		}
		if s.spec.LoneCR && offset >= s.base+len(s.src) {
			s.seeAfterCR()
		}
	}
	i := fagenMin(fagenMax(offset, s.base)-s.base, len(s.src))
	start := i
	if s.spec.CharColumns {
		start = fagenBoundary(s.src[:i])
	}
	c, run := &s.cursor, fagenPlainRun
	if uint(offset-c.offset) > 2*fagenPlainRun { // after a jump, the next offset is likely to be far off too
		run /= 64
	}
	s.aim(s.count(s.nearest(start), start), run)
	return fagenPlace{offset, c.line, c.column + i - start, c.chars + i - start}
}

// seeAfterCR reads on if src ends with \r, since that may or may not end a line.
func (s *fagenScanner) seeAfterCR() {
	if len(s.src) > 0 && s.src[len(s.src)-1] == '\r' {
		s.has(len(s.src) - s.latest.end)
	}
}

// placeInPassed returns the place of an absolute offset before src, if it is still known.
func (s *fagenScanner) placeInPassed(offset int) fagenPlace {
	r := s.buffer.stream
	past := fagenScanner{spec: s.spec, src: r.passed, base: r.passedOrigin.offset}
	if i := offset - past.base; i >= 0 && i <= len(past.src) && r.released >= 0 {
		return past.count(r.passedOrigin, i)
	}
	return fagenPlace{chars: -1}
}

func (s *fagenScanner) origin() fagenPlace {
	if s.buffer != nil && s.base > 0 {
		return s.buffer.origin
	}
	return fagenPlace{s.base, 1, 1, 0}
}

// nearest returns a known place from which to count on to offset i. Only an
// offset behind the cursor makes it build the index, which from then on it keeps up.
func (s *fagenScanner) nearest(i int) fagenPlace {
	from := s.cursor.offset - s.base
	switch {
	case s.cursor.span > 0 && from <= i && (s.index == nil || i-from < fagenIndexStep):
		return s.cursor.fagenPlace
	case s.cursor.span == 0 || i < 2*fagenIndexStep:
		return s.origin()
	case s.index == nil:
		s.index = &fagenIndex{[]fagenPlace{s.origin()}}
	}
	x := s.index
	for len(x.places) <= i/fagenIndexStep {
		x.places = append(x.places, s.count(x.places[len(x.places)-1], fagenBoundary(s.src[:len(x.places)*fagenIndexStep])))
	}
	return x.places[i/fagenIndexStep]
}

// count returns the place of offset i, given an earlier one.
func (s *fagenScanner) count(p fagenPlace, i int) fagenPlace {
	from := p.offset - s.base
	if from == i {
		return p
	}
	lines, line := strings.Count(s.src[from:i], fagenText("\n")), i
	if s.spec.LoneCR {
		for at := from; at < i; at++ {
			if at += fagenFirstLoneCR(s.src[at:i]); at < i && s.startsLine(at+1) {
				lines++
			}
		}
	}
	if lines == 0 {
		width := s.width(s.src[from:i])
		return fagenPlace{s.base + i, p.line, p.column + width, p.chars + width}
	}
	for !s.startsLine(line) {
		line--
	}
	width := s.width(s.src[line:i])
	return fagenPlace{s.base + i, p.line + lines, 1 + width, p.chars + s.width(s.src[from:line]) + width}
}

// startsLine reports whether a line ends just before offset i, which is not 0.
func (s *fagenScanner) startsLine(i int) bool {
	return s.src[i-1] == '\n' || s.spec.LoneCR && s.src[i-1] == '\r' && (i == len(s.src) || s.src[i] != '\n')
}

func (s *fagenScanner) plainPrefix(text fagenText) int {
	if s.spec.CharColumns {
		text = text[:fagenASCIIPrefix(text)]
	}
	if s.spec.LoneCR {
		text = text[:fagenFirstLoneCR(text)]
	}
	return len(text)
}

// width returns how many columns text takes.
func (s *fagenScanner) width(text fagenText) int {
	width := len(text)
	if s.spec.CharColumns {
		for text = text[fagenASCIIPrefix(text):]; len(text) > 0; text = text[fagenASCIIPrefix(text):] {
			_, size := utf8.DecodeRuneInString(text)
			width, text = width-size+1, text[size:]
			if s.spec.UTF16Columns && size == utf8.UTFMax {
				width++
			}
		}
	}
	return width
}
