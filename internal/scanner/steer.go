package scanner

import "strings"

// A fagenPeeked is the next token, if the serial loop alone found it for Peek.
type fagenPeeked struct {
	gap, size uint16 // of the skipped text before it, and of itself; size is 0 if there is none
	code      fagenCode
	tentative bool // the serial loop is to give up where it would call step
}

// scanAhead is scan for Peek.
func (s *fagenScanner) scanAhead() fagenFound {
	if !s.spec.HasIndentation {
		t := &s.latest
		latest := fagenFound{t.start, t.end, t.code}
		altered := t.altered
		s.peeked.tentative = true
		f := s.serial()
		s.peeked.tentative, t.fagenFound = false, latest
		if s.spec.HasParts {
			t.altered = altered
		}
		if f.code != s.spec.None && f.end-t.end < 1<<16 {
			s.peeked.gap, s.peeked.size, s.peeked.code = uint16(f.start-t.end), uint16(f.end-f.start), f.code
			return f
		}
	}
	return s.scanAndRewind()
}

func (s *fagenScanner) scanAndRewind() fagenFound {
	saved := Mark{s.fagenProgress, s.queue.bookmark()}
	f := s.scan()
	base := s.base
	s.rewind(&saved)
	for more := true; more && s.base+len(s.src) < base+f.end; { // it is in a later buffer
		more = s.read()
	}
	return fagenFound{base - s.base + f.start, base - s.base + f.end, f.code}
}

func (s *fagenScanner) takePeeked() fagenFound {
	p, start := s.peeked, s.latest.end+int(s.peeked.gap)
	s.peeked.size = 0
	return s.plain(p.code, start, start, start+int(p.size))
}

func (s *fagenScanner) rewind(m *Mark) {
	if b := m.progress.buffer; b != nil {
		moved := b.origin.offset != s.base
		if s.look(b); moved {
			s.until = m.progress.latest.end + fagenMaxBlock
		}
	}
	s.fagenProgress = m.progress
	s.interrupt()
	q, pos := &s.queue, s.latest.end
	switch {
	case s.spec.HasModes && s.modes.refusal != 0:
		s.until = 0
	case q.block == 0:
		s.until = fagenMin(s.until, pos+fagenMaxBlock<<fagenMaxPauses)
	case m.queue.stamp == s.stamp() && m.queue.first == &q.entries[0]: // it was taken in this block
		q.head = int(m.queue.head)
		s.admit(m.queue.stamp)
	case pos+fagenProbe < q.origin:
		q.block, s.until = 0, pos+fagenMaxBlock
	default:
		q.head = fagenMax(1, fagenMin(int(m.queue.head), int(q.count)))
		s.admit(s.validStamp())
	}
}

func (s *fagenScanner) rest() fagenText {
	s.has(0)
	end := len(s.src)
	return s.src[s.latest.end:end]
}

// lengthen is called before the parser moves the end of the latest token.
func (s *fagenScanner) lengthen() {
	s.interrupt()
	if s.spec.HasParts {
		s.own, s.latest.altered = s.ownMatch(), true
	}
}

func (s *fagenScanner) advance(n int) {
	t := &s.latest
	s.lengthen()
	if n > len(s.src)-t.end && s.buffer != nil {
		s.advanceFar(n)
		return
	}
	t.end += fagenMin(fagenMax(n, t.start-t.end), len(s.src)-t.end)
}

func (s *fagenScanner) readThrough(end string) bool {
	t := &s.latest
	s.begin()
	s.lengthen()
	for searched := 0; ; {
		rest := s.inView(t.start)
		rest = rest[fagenMin(t.end, len(rest)):]
		if i := strings.Index(rest[searched:], fagenText(end)); i >= 0 {
			t.end += searched + i + len(end)
			return true
		}
		switch searched = fagenMax(len(rest)-len(end)+1, 0); {
		case t.end+len(rest) < len(s.src):
			s.tooLong(len(rest))
		case s.read():
			continue
		case s.hasFailed():
			s.failure()
		default:
			t.end = len(s.src)
		}
		return false
	}
}
