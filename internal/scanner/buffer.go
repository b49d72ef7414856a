package scanner

import "strings"

// read extends src, and reports whether it could. It may drop what lies before
// the latest token, so offsets other than those in latest do not survive it.
func (s *fagenScanner) read() bool {
	if s.buffer == nil || s.endsAt(len(s.src)) {
		return false
	}
	r, end := s.buffer.stream, s.base+len(s.src)
	b := s.buffer
	for b.end() <= end && b.later != nil {
		b = b.later
	}
	holdsToken := b == s.buffer || b.origin.offset < s.base+s.latest.start
	switch {
	case b.end() <= end: // The scanner has seen all that was read.
		if s.spec.HasFeed && s.starves() {
			return false
		}
		if !holdsToken || b.store.room() < r.size/8 {
			b.later = s.newBuffer(r.size)
			b, r.last = b.later, b.later
		}
		s.readInto(b)
	case !holdsToken: // The scanner has gone back, and a token runs on into b.
		unseen := b.text[end-b.origin.offset:]
		if s.buffer.store.room() == 0 {
			s.slide(s.newBuffer(fagenMinRead / 32))
		}
		s.buffer.add(unseen[:fagenMin(len(unseen), s.buffer.store.room())])
		b, s.buffer.later = s.buffer, b
	}
	s.slide(b)
	return true
}

// newBuffer returns a buffer with the latest token, the character before it, all after it, and room for more.
func (s *fagenScanner) newBuffer(room int) *fagenBuffer {
	cut := fagenMax(s.latest.start-1, 0)
	// Line needs the start of the token's line.
	if s.spec.HasLine {
		for cut > 0 && !s.startsLine(cut+1) && s.latest.start-cut < fagenMaxRead {
			cut--
		}
	}
	cut = fagenBoundary(s.src[:cut])
	b := &fagenBuffer{stream: s.buffer.stream, origin: fagenPlace{offset: s.base + cut}}
	if s.spec.HasIndex {
		b.origin = s.seek(s.base + cut)
	}
	b.store.grow(2*(len(s.src)-cut) + room)
	b.add(s.src[cut:])
	return b
}

func (b *fagenBuffer) add(text fagenText) { b.text = b.store.add(text, len(b.text)) }

// readInto adds to b what the reader gives next.
func (s *fagenScanner) readInto(b *fagenBuffer) {
	r := b.stream
	// At the start it reads just enough to tell whether the input has a byte-order mark.
	if s.spec.UTF8 && b.end() == 0 {
		for r.err == nil && fagenMayBeBOM(b.text) {
			b.text = b.store.read(r, len(b.text))
		}
		if s.spec.HasErr {
			r.utf16 = fagenIsUTF16(b.text)
		}
		if s.spec.BOM && strings.HasPrefix(b.text, fagenText(fagenByteOrderMark)) {
			b.text, b.origin.offset, r.first = b.text[len(fagenByteOrderMark):], len(fagenByteOrderMark), len(fagenByteOrderMark)
		}
		return
	}
	b.text = b.store.read(r, len(b.text))
}

// slide moves the scanner forward into b, which holds the latest token.
func (s *fagenScanner) slide(b *fagenBuffer) {
	if shift := b.origin.offset - s.base; shift != 0 {
		if s.spec.HasErr {
			s.explain()
		}
		if s.spec.HasIndentation && shift > 0 && shift <= len(s.src) {
			s.measure(shift)
		}
		if s.spec.Unbounded {
			s.memo = s.memo.after(b.origin.offset)
		}
		s.latest.start, s.latest.end = s.latest.start-shift, s.latest.end-shift
		// The scanner has passed a byte-order mark.
		if s.spec.BOM && s.latest.start < 0 {
			s.latest.start, s.latest.end = 0, fagenMax(s.latest.end, 0)
		}
	}
	s.look(b)
}

// look makes b the scanner's buffer.
func (s *fagenScanner) look(b *fagenBuffer) {
	if b.origin.offset != s.base || len(b.text) < len(s.src) {
		if s.spec.HasIndex {
			s.span = 0
		}
		if s.spec.Accelerated && s.spec.UTF8 {
			s.checked = fagenRange{}
		}
		if s.spec.HasQueue {
			s.queue.last, s.queue.open = 0, 0
		}
	}
	s.buffer, s.src, s.base = b, b.text, b.origin.offset
}
