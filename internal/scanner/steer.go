package scanner

import "strings"

// A fagenSaved is a place in the scanning that can be gone back to.
type fagenSaved struct {
	progress fagenProgress
	head     uint // where the queue stood, which is a good place to start looking
	size     int  // of src, to tell a mark of another input
}

func (s *fagenScanner) save() fagenSaved {
	if s.spec.HasQueue {
		return fagenSaved{progress: s.fagenProgress, head: s.queue.head, size: len(s.src)}
	}
	return fagenSaved{progress: s.fagenProgress, size: len(s.src)}
}

func (s *fagenScanner) rewind(m *fagenSaved) {
	if s.spec.HasReader && m.progress.buffer != nil {
		s.look(m.progress.buffer)
	}
	s.fagenProgress = m.progress
	if s.spec.HasQueue {
		if m.head-1 < uint(s.queue.last) {
			s.queue.head = m.head
		}
		s.queue.open = 0
		s.admit()
	}
}

// owns reports whether m can be a mark of the scanner's input.
func (s *fagenScanner) owns(m *fagenSaved) bool {
	if s.spec.HasReader && (s.buffer != nil || m.progress.buffer != nil) {
		return s.buffer != nil && m.progress.buffer != nil && s.buffer.stream == m.progress.buffer.stream
	}
	return m.size == len(s.src) || m.size == 0
}

// peek returns what next would, and changes nothing.
func (s *fagenScanner) peek() fagenFound {
	if s.spec.Small {
		return s.scanAhead()
	}
	return fagenInline(func() fagenFound {
		q, e := &s.queue, s.front()
		if e == nil || s.spec.HasShortcuts && s.shortcut(e).code >= q.open || !s.spec.HasShortcuts && e.code >= q.open {
			return s.scanAhead()
		}
		if s.spec.HasShortcuts {
			return fagenFound{q.origin + int(e.start), q.origin + int(e.end), s.shortcut(e).code}
		}
		return fagenFound{q.origin + int(e.start), q.origin + int(e.end), e.code}
	})
}

// scanAhead scans a token and goes back.
func (s *fagenScanner) scanAhead() fagenFound {
	saved := s.save()
	if s.spec.HasReader && s.buffer != nil {
		s.buffer.stream.peeked, saved = saved, fagenSaved{} // A second copy would keep all the buffers alive.
	}
	f := s.scan()
	base := s.base
	if s.spec.HasReader && s.buffer != nil {
		saved, s.buffer.stream.peeked = s.buffer.stream.peeked, fagenSaved{}
	}
	s.rewind(&saved)
	if !s.spec.HasReader {
		return f
	}
	// The token may lie in a later buffer.
	for s.base+len(s.src) < base+f.end && s.read() {
		continue
	}
	return fagenFound{base - s.base + f.start, base - s.base + f.end, f.code}
}

// limitPeek keeps Peek from holding more skipped text than a token may have. Peek then goes back only to here.
func (s *fagenScanner) limitPeek() {
	r := s.buffer.stream
	if from := &r.peeked.progress; from.buffer != nil && s.latest.start == s.latest.end &&
		s.base+s.latest.end-from.buffer.origin.offset-from.latest.end > fagenMax(r.limit, fagenKeep) {
		r.peeked = s.save()
		// The latest token has lost its text, and so its parts.
		if s.spec.GivesParts {
			from.altered = false
		}
	}
}

func (s *fagenScanner) rest() fagenText {
	if s.spec.HasReader {
		s.has(0)
	}
	end := len(s.src)
	return s.src[s.latest.end:end]
}

// lengthen prepares for the parser's moving the end of the latest token, by dropping what rests on that end.
func (s *fagenScanner) lengthen() {
	if s.spec.HasQueue {
		s.queue.open, s.queue.misses = 0, 0
	}
	if s.spec.HasQueue && s.spec.HasIndentation {
		s.queue.held = 0
	}
	if s.spec.GivesParts {
		s.own, s.altered = s.ownMatch(), true
	}
	if s.spec.HasFeed {
		s.doubt = fagenDoubt{}
	}
}

func (s *fagenScanner) advance(n int) {
	t := &s.latest
	if n == 0 {
		return
	}
	s.lengthen()
	if s.spec.HasReader && n > len(s.src)-t.end && s.buffer != nil {
		s.advanceFar(n)
		return
	}
	if s.spec.HasEnd && n < 0 && t.start < t.end {
		s.control.ended = false
	}
	if s.spec.HasIncomplete && n < 0 && t.start < t.end {
		s.incomplete = false
	}
	t.end += fagenMin(fagenMax(n, t.start-t.end), len(s.src)-t.end)
}

func (s *fagenScanner) readThrough(end string) bool {
	t := &s.latest
	s.lengthen()
	if s.spec.HasReader && s.spec.BOM {
		s.begin()
	}
	if !s.spec.HasReader {
		i := strings.Index(s.src[t.end:], fagenText(end))
		if t.end += i + len(end); i < 0 {
			t.end = len(s.src)
		}
		if s.spec.HasIncomplete {
			s.incomplete = i < 0
		}
		return i >= 0
	}
	for searched := 0; ; {
		rest := s.src[t.end:]
		if s.buffer != nil {
			rest = rest[:fagenMax(fagenMin(len(rest), s.room()), 0)]
		}
		i := strings.Index(rest[searched:], fagenText(end))
		if s.spec.HasIncomplete {
			s.incomplete = i < 0
		}
		switch {
		case i >= 0:
			t.end += searched + i + len(end)
		case t.end+len(rest) < len(s.src):
			s.tooLong(len(rest))
		case s.read():
			searched = fagenMax(len(rest)-len(end)+1, 0)
			continue
		case s.hasFailed():
			s.failure()
		// While more input can come, the token stays as it is, so that the call can be repeated.
		case s.spec.HasFeed && !s.endsAt(len(s.src)):
			return false
		default:
			t.end = len(s.src)
		}
		return i >= 0
	}
}
