package scanner

import (
	"strings"
	"unicode/utf8"
)

// A fagenPlace is an absolute offset, with its position.
type fagenPlace struct {
	offset, line, column int
	chars                int // its CharOffset
}

// A fagenIndex has places at even steps through src, for offsets that come out of order.
type fagenIndex struct {
	places  []fagenPlace
	known   int // how many of them are filled in
	base    int // of the src that it is for
	counted int // how many bytes have been counted without it
}

const (
	fagenIndexStep = 256  // counting this far costs about as much as a cache miss
	fagenPlainRun  = 2048 // how far ahead of the cursor text is checked for being plain
)

// position returns the line and column of an absolute offset.
func (s *fagenScanner) position(offset int) Position {
	if !s.spec.HasIndex {
		return s.walkTo(&s.here, offset)
	}
	return fagenInline(func() Position {
		if i := offset - s.cursor.offset; uint(i) < uint(s.span) {
			return Position{offset, s.cursor.line, s.cursor.column + i}
		}
		p := s.locate(offset)
		return Position{offset, p.line, p.column}
	})
}

// ahead returns the position of an absolute offset that the scanner has yet to reach. Earlier ones stay quick to find.
func (s *fagenScanner) ahead(offset int) Position {
	if s.spec.HasIndex {
		return s.position(offset)
	}
	// Many tokens in a row can break off at one place far ahead.
	if s.spec.Unbounded && s.far.Offset <= offset {
		if s.far.Offset <= s.here.Offset {
			s.far = s.here
		}
		return s.walkTo(&s.far, offset)
	}
	p := s.here
	return s.walkTo(&p, offset)
}

// walkTo moves p to the character at an absolute offset, and returns the position of that offset.
func (s *fagenScanner) walkTo(p *Position, offset int) Position {
	if p.Line == 0 || p.Offset > offset {
		*p = Position{s.base, 1, 1}
	}
	for p.Offset < offset && p.Offset-s.base < len(s.src) {
		size := 1
		if s.spec.CharColumns {
			_, size = utf8.DecodeRuneInString(s.src[p.Offset-s.base:])
		}
		if s.spec.CharColumns && p.Offset+size > offset {
			return Position{offset, p.Line, p.Column + offset - p.Offset}
		}
		if s.spec.UTF16Columns && size == utf8.UTFMax {
			p.Column++
		}
		if p.Offset, p.Column = p.Offset+size, p.Column+1; s.startsLine(p.Offset - s.base) {
			p.Line, p.Column = p.Line+1, 1
		}
	}
	return Position{offset, p.Line, p.Column}
}

// charOffset returns the CharOffset of an absolute offset.
func (s *fagenScanner) charOffset(offset int) int {
	return fagenInline(func() int {
		if i := offset - s.cursor.offset; uint(i) < uint(s.span) {
			return s.cursor.chars + i
		}
		return s.locate(offset).chars
	})
}

// locate moves the cursor to the line of an absolute offset, and returns the place of the offset.
func (s *fagenScanner) locate(offset int) fagenPlace {
	c := &s.cursor
	if s.span == 0 {
		s.aim(s.origin(), fagenPlainRun)
	}
	if uint(offset-c.offset) > uint(s.plain) {
		return s.seek(offset)
	}
	for offset-c.offset >= int(s.span) {
		c.offset, c.line, c.column, s.plain = c.offset+int(s.span), c.line+1, 1, s.plain-s.span
		if s.spec.HasChars {
			c.chars += int(s.span)
		}
		s.findSpan()
	}
	return s.along(*c, offset-c.offset)
}

// along returns the place n columns after p.
func (s *fagenScanner) along(p fagenPlace, n int) fagenPlace {
	p.offset, p.column = p.offset+n, p.column+n
	if s.spec.HasChars {
		p.chars += n
	}
	return p
}

// aim puts the cursor at p, and checks up to run bytes after it for being plain.
func (s *fagenScanner) aim(p fagenPlace, run int) {
	text := s.src[p.offset-s.base:]
	text = text[:fagenMin(len(text), run)]
	if s.spec.CharColumns {
		text = text[:fagenASCIIPrefix(text)]
	}
	if s.spec.LoneCR {
		text = text[:fagenFirstLoneCR(text)]
	}
	s.cursor, s.plain = p, int32(len(text))
	s.findSpan()
}

func (s *fagenScanner) findSpan() {
	if s.span = int32(strings.IndexByte(s.src[s.cursor.offset-s.base:][:s.plain], '\n')) + 1; s.span == 0 {
		s.span = s.plain + 1
	}
}

// seek returns the place of an absolute offset. It leaves the cursor at the start of the character there.
func (s *fagenScanner) seek(offset int) fagenPlace {
	if s.spec.HasReader && s.buffer != nil {
		if offset < s.base && s.hasDropped() {
			return s.placeInPassed(offset)
		}
		s.catchUp(offset)
	}
	i := fagenMin(fagenMax(offset-s.base, 0), len(s.src))
	start := i
	if s.spec.CharColumns {
		start = fagenBoundary(s.src[:i])
	}
	// The cursor must not rest after a \r that may turn out to be half of a line end.
	if s.spec.HasReader && s.spec.LoneCR && i == len(s.src) && i > 0 && s.src[i-1] == '\r' {
		return s.count(s.seek(s.base+i-1), i)
	}
	run := fagenPlainRun
	if uint(offset-s.cursor.offset) > 2*fagenPlainRun { // After a jump, the next offset is likely to be far off too.
		run /= 64
	}
	s.aim(s.count(s.nearest(start), start), run)
	return s.along(s.cursor, i-start)
}

// origin returns the place at which src starts.
func (s *fagenScanner) origin() fagenPlace {
	if s.spec.HasReader && s.buffer != nil && s.base > 0 {
		return s.buffer.origin
	}
	return fagenPlace{offset: s.base, line: 1, column: 1}
}

// nearest returns a known place from which to count on to offset i. It builds the
// index once the scanner and its copies have counted more bytes than src has.
func (s *fagenScanner) nearest(i int) fagenPlace {
	p := s.origin()
	if s.span > 0 && s.cursor.offset <= s.base+i {
		p = s.cursor
	}
	distance := s.base + i - p.offset
	if distance <= fagenIndexStep || len(s.src) < fagenLong {
		return p
	}
	if s.shared.serial != s.serial {
		s.shared = nil
		s.share()
	}
	x := &s.shared.index
	if s.spec.HasReader && x.base != s.base {
		*x = fagenIndex{places: x.places, base: s.base}
	}
	if x.counted+distance <= len(s.src) {
		x.counted += distance
		return p
	}
	if x.counted = len(s.src); x.known == 0 || len(x.places)*fagenIndexStep < i {
		if len(x.places)*fagenIndexStep < len(s.src) {
			x.places = make([]fagenPlace, (len(s.src)+fagenMin(x.known*fagenIndexStep, len(s.src)))/fagenIndexStep+1)
		}
		x.places[0], x.known = s.origin(), 1
	}
	for ; x.known*fagenIndexStep < i; x.known++ {
		x.places[x.known] = s.count(x.places[x.known-1], fagenBoundary(s.src[:x.known*fagenIndexStep]))
	}
	return x.places[(i-1)/fagenIndexStep]
}

// count returns the place of offset i, given an earlier one.
func (s *fagenScanner) count(p fagenPlace, i int) fagenPlace {
	from := p.offset - s.base
	lines, line := strings.Count(s.src[from:i], fagenText("\n")), from
	if s.spec.LoneCR {
		for at := from; at < i; at++ {
			if at += fagenFirstLoneCR(s.src[at:i]); at < i && s.startsLine(at+1) {
				lines++
			}
		}
	}
	if lines > 0 {
		for line = i; !s.startsLine(line); {
			line--
		}
		p.line, p.column = p.line+lines, 1
		if s.spec.HasChars {
			p.chars += s.width(s.src[from:line])
		}
	}
	p = s.along(p, s.width(s.src[line:i]))
	p.offset = s.base + i
	return p
}

// startsLine reports whether a line ends just before offset i, which is not 0.
func (s *fagenScanner) startsLine(i int) bool {
	return s.src[i-1] == '\n' || s.spec.LoneCR && s.src[i-1] == '\r' && (i == len(s.src) || s.src[i] != '\n')
}

// width returns how many columns text takes.
func (s *fagenScanner) width(text fagenText) int {
	if !s.spec.CharColumns {
		return len(text)
	}
	width := len(text)
	for text = text[fagenASCIIPrefix(text):]; len(text) > 0; text = text[fagenASCIIPrefix(text):] {
		_, size := utf8.DecodeRuneInString(text)
		width, text = width-size+1, text[size:]
		if s.spec.UTF16Columns && size == utf8.UTFMax {
			width++
		}
	}
	return width
}
