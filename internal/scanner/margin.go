package scanner

import "math/bits"

// A fagenWidth is the width of a line's indentation.
type fagenWidth struct {
	columns int32
	blanks  int32 // the same if a tab were one column wide
}

// fagenMaxWidth keeps widths from overflowing.
const fagenMaxWidth = 1 << 30

// A fagenMargin is the indentation of a line, as measured up to an absolute offset on that line.
type fagenMargin struct {
	offset int
	width  fagenWidth
	ended  bool // a byte that is not blank has ended it

	// Where skipped text joins lines, the first of them that is indented and not blank gives the indentation.
	held   int32 // the columns of this line, if it is not blank
	joined int32 // those of the line that decides, if there has been one
}

// measure moves the margin forward to offset i, and returns the indentation there.
func (s *fagenScanner) measure(i int) fagenWidth {
	m := &s.layout.margin
	if !s.spec.Joined {
		s.skipTo(i)
		return m.width
	}
	if from := fagenMin(s.layout.joinFrom-s.base, i); s.base+from >= m.offset && from >= 0 {
		s.skipTo(from)
		m.joined = 0
	}
	for at := fagenMax(m.offset-s.base, 0); at < i; at++ {
		if s.widen(s.src[at]); s.startsLine(at + 1) {
			if m.joined == 0 {
				m.joined = m.held
			}
			*m = fagenMargin{joined: m.joined}
		}
		m.offset = s.base + at + 1
	}
	if m.joined == 0 {
		return m.width
	}
	return s.spaces(int(m.joined))
}

// skipTo moves the margin forward to offset i, without looking at the lines between.
func (s *fagenScanner) skipTo(i int) {
	m := &s.layout.margin
	from, line := fagenMax(m.offset-s.base, 0), i
	for spaces := 8; spaces == 8 && line >= 8 && line > from; line -= spaces {
		spaces = bits.LeadingZeros64(fagenWord(s.src[line-8:])^' '*fagenOnes) / 8
	}
	if line > from && s.src[line-1] == '\n' { // The usual line starts with spaces only.
		*m = fagenMargin{offset: s.base + i, width: s.spaces(i - line)}
		return
	}
	if line = s.lineStart(i, from); line > from {
		*m = fagenMargin{}
	}
	for ; line < i && !m.ended; line++ {
		s.widen(s.src[line])
	}
	m.offset = fagenMax(m.offset, s.base+i)
}

// lineStart returns where the line of offset i starts, or least if that comes later.
func (s *fagenScanner) lineStart(i, least int) int {
	for i > least && !s.startsLine(i) {
		i--
	}
	return i
}

// spaces returns the width of n spaces.
func (s *fagenScanner) spaces(n int) (w fagenWidth) {
	w.columns = int32(fagenMin(n, fagenMaxWidth))
	if s.spec.Strict {
		w.blanks = w.columns
	}
	return w
}

// widen adds a byte to the margin, unless that has ended.
func (s *fagenScanner) widen(b byte) {
	m := &s.layout.margin
	if m.ended || m.width.columns >= fagenMaxWidth {
		return
	}
	switch w := &m.width; b {
	case ' ', '\t':
		if w.columns++; b == '\t' {
			w.columns += (s.spec.Tab - w.columns%s.spec.Tab) % s.spec.Tab
		}
		if s.spec.Strict {
			w.blanks++
		}
	case '\f':
		*w = fagenWidth{}
	default:
		m.ended = true
		if s.spec.Joined && b != '\r' && b != '\n' {
			m.held = w.columns
		}
	}
}
