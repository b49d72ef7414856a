package scanner

import "math/bits"

// A fagenLayout is the state of the indented blocks. The number of open brackets is in latest.
type fagenLayout struct {
	widths  fagenStack[int32] // of the blocks around the innermost one
	width   int32             // of the innermost block
	target  int32             // the width to return to, while closing
	closing bool              // Dedents are due
	inLine  bool              // the line has had a token that is not ignored
	margin  fagenMargin
}

// A fagenMargin is the blanks at the start of a line, as far as an absolute offset on it.
type fagenMargin struct {
	offset int
	blanks int32 // their width
	ended  bool  // something else has followed them
}

// A fagenUndo is what scanning the latest token changed, for when an Indent or
// Dedent must come before it.
type fagenUndo struct {
	modes fagenModeState
	fault fagenFault
}

// A fagenRole is what a token means for the blocks.
type fagenRole uint8

const (
	fagenOrdinary fagenRole = iota
	fagenFaulty             // Invalid, which counts as an ordinary token does
	fagenIgnored
	fagenEndsLine
)

// fagenMaxWidth keeps widths from overflowing.
const fagenMaxWidth = 1 << 30

func fagenNest(brackets int32, change int8) int32 {
	brackets += int32(change)
	return brackets &^ (brackets >> 31) // and never below 0
}

// scanIndented leaves out the newlines that do not count, and puts in the tokens
// for blocks. Within a line, the queue can do without it.
func (s *fagenScanner) scanIndented() fagenFound {
	l, t, q := &s.layout, &s.latest, &s.queue
	if uint(q.head) < uint(len(q.entries)) && q.entries[q.head].tag()-q.stamp == s.spec.LineEnd && t.brackets == 0 { // the usual end of a line
		f := s.take(q.entries[q.head] - fagenEntry(s.spec.LineEnd) + fagenEntry(s.spec.Newline))
		l.inLine, q.stamp = false, fagenClosed
		return f
	}
	if s.spec.HasModes && s.modes.refusal != 0 {
		return s.serial()
	}
	if l.closing {
		s.restart(t.end)
		s.closeBlock()
		s.admit(s.queue.held)
		return s.latest.fagenFound
	}
	stamp, before := s.queue.held, t.brackets
	for stamp = s.nextOfRules(stamp); s.spec.Roles[t.code] == fagenEndsLine && (before > 0 || !l.inLine); {
		stamp = s.nextOfRules(stamp)
	}
	switch {
	case s.spec.Roles[t.code] == fagenEndsLine:
		l.inLine = false
	case t.code == fagenEOF && l.inLine:
		l.inLine = false
		s.finish(s.spec.Newline, 0)
	case t.code == fagenEOF && l.widths.depth > 0:
		l.target = 0
		s.closeBlock()
	case t.code != fagenEOF && !l.inLine && s.spec.Roles[t.code] != fagenIgnored:
		l.inLine = true
		if width := s.measure(t.start); width != l.width {
			t.brackets = before
			stamp = s.putBack()
			s.changeBlock(width)
		}
	}
	if s.queue.block == 0 { // it may have been dropped since
		stamp = fagenClosed
	}
	s.admit(stamp)
	return s.latest.fagenFound
}

// nextOfRules is serial, with a shortcut for plain tokens and line ends in the queue.
// It takes and returns the stamp of the entry that holds, or fagenClosed.
func (s *fagenScanner) nextOfRules(stamp uint32) uint32 {
	q, t := &s.queue, &s.latest
	if uint(q.head) < uint(len(q.entries)) {
		e := q.entries[q.head]
		code := e.tag() - stamp
		if code == s.spec.LineEnd {
			code = uint32(s.spec.Newline)
		}
		if code < uint32(s.spec.Skip) {
			s.restart(q.start(e))
			s.plain(fagenCode(code), q.start(e), q.start(e), q.end(e))
			t.brackets = fagenNest(t.brackets, s.spec.Nesting[code])
			q.head++
			return stamp
		}
	}
	q.stamp = stamp
	s.serial()
	t.brackets = fagenNest(t.brackets, s.spec.Nesting[t.code])
	return s.validStamp()
}

// putBack undoes the scanning of the latest token, and returns the stamp as nextOfRules does.
func (s *fagenScanner) putBack() uint32 {
	if s.spec.Roles[s.latest.code] == fagenFaulty {
		s.fault = s.undo.fault
	}
	if s.spec.HasModes {
		s.modes = s.undo.modes
	}
	s.restart(s.latest.start)
	return s.validStamp()
}

// changeBlock makes the latest token one that opens or closes a block.
func (s *fagenScanner) changeBlock(width int32) {
	l := &s.layout
	switch {
	case width < l.width:
		l.target = width
		s.closeBlock()
	case l.widths.depth == s.spec.MaxDepth:
		s.invalid(0, s.tooDeep("blocks"), nil)
	default:
		l.widths.push(l.width)
		l.width = width
		s.finish(s.spec.Indent, 0)
	}
}

// closeBlock makes the latest token a Dedent, or Invalid if the target lies between two blocks.
func (s *fagenScanner) closeBlock() {
	l := &s.layout
	if l.width < l.target {
		l.closing = false
		s.invalid(0, "no open block has this indentation", nil)
		return
	}
	l.width = l.widths.top()
	l.widths.pop()
	l.closing = l.width != l.target
	s.finish(s.spec.Dedent, 0)
}

// measure moves the margin forward to offset i, and returns its width.
func (s *fagenScanner) measure(i int) int32 {
	m := &s.layout.margin
	from, line := fagenMax(m.offset-s.base, 0), i
	for spaces := 8; spaces == 8 && line >= 8 && line > from; line -= spaces {
		spaces = bits.LeadingZeros64(fagenWord(s.src[line-8:])^' '*fagenOnes) / 8
	}
	if line > from && s.src[line-1] == '\n' { // the usual case
		*m = fagenMargin{offset: s.base + i, blanks: int32(fagenMin(i-line, fagenMaxWidth))}
		return m.blanks
	}
	for line = i; line > from && !s.startsLine(line); {
		line--
	}
	if line > from {
		*m = fagenMargin{}
	}
	width := int(m.blanks)
	for ; line < i && !m.ended && width < fagenMaxWidth; line++ {
		switch s.src[line] {
		case ' ':
			width++
		case '\t':
			width += s.spec.Tab - width%s.spec.Tab
		case '\f':
			width = 0
		default:
			m.ended = true
		}
	}
	m.offset, m.blanks = fagenMax(m.offset, s.base+i), int32(width)
	return m.blanks
}
