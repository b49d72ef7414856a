package scanner

import (
	"errors"
	"io"
)

const (
	fagenMinRead    = 4 << 10
	fagenMaxRead    = 64 << 10
	fagenEmptyReads = 1000     // in a row, before a reader is taken to be stuck
	fagenHold       = 64 << 20 // the default limit on a token, and how much of what Advance passes is held
	fagenKeep       = 1 << 20  // how much is still held once Advance has passed more
)

// A fagenStream is a reader, shared by a scanner with its marks and copies.
type fagenStream struct {
	reader io.Reader
	err    error // what ended the reading, io.EOF included
	limit  int   // on the size of a token
	size   int   // of the next read
	chunk  []byte
	last   *fagenBuffer // which ends with the last byte read
	utf16  bool

	// The latest token that Advance has left behind, with the text before it.
	passed       fagenText
	passedOrigin fagenPlace
	released     int // the absolute offset to which it then moved the token's start
}

// A fagenBuffer holds a stretch of the input. Its text is only ever appended to,
// which is why tokens can share it. Buffers point forward only, so the garbage
// collector frees those that no scanner or mark can reach.
type fagenBuffer struct {
	stream *fagenStream
	store  fagenStore
	text   fagenText
	origin fagenPlace
	later  *fagenBuffer // starts at or before the end of this one; nil for the last
}

func (b *fagenBuffer) end() int { return b.origin.offset + len(b.text) }

func (s *fagenScanner) openReader(reader io.Reader) {
	s.open(s.src)
	r := &fagenStream{reader: reader, limit: fagenHold, size: fagenMinRead, released: -1}
	r.last = &fagenBuffer{stream: r, origin: fagenPlace{line: 1, column: 1}}
	r.last.store.grow(r.size)
	s.buffer = r.last
}

func (s *fagenScanner) setLimit(n int) {
	if s.buffer != nil {
		s.buffer.stream.limit = fagenMax(n, 1)
		s.dropBlock()
	}
}

// has reports whether more than n bytes are unread, and reads as far as it must to tell.
func (s *fagenScanner) has(n int) bool {
	for s.latest.end+n >= len(s.src) {
		if !s.read() {
			return false
		}
	}
	return true
}

// begin reads if nothing has been read yet, as a byte-order mark moves the first offset.
func (s *fagenScanner) begin() {
	if s.spec.BOM && s.base+len(s.src) == 0 {
		s.read()
	}
}

// endsAt reports whether the input is known to end at offset i.
func (s *fagenScanner) endsAt(i int) bool {
	return i == len(s.src) && (s.buffer == nil || s.buffer.stream.err != nil && s.buffer.stream.last.end() == s.base+i)
}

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
	case b.end() <= end: // the scanner has seen all that was read
		if !holdsToken || b.store.room() < r.size/8 {
			b.later = s.newBuffer(r.size)
			b, r.last = b.later, b.later
		}
		s.readInto(b)
	case !holdsToken: // after a rewind, a token runs on into b
		unseen := b.text[end-b.origin.offset:]
		if s.buffer.store.room() == 0 {
			s.slide(s.newBuffer(fagenProbe))
		}
		s.buffer.append(unseen[:fagenMin(len(unseen), s.buffer.store.room())])
		b, s.buffer.later = s.buffer, b
	}
	s.slide(b)
	return true
}

// newBuffer returns one with the latest token and all after it, and room for more.
// It keeps the character before the token too, for anchors.
func (s *fagenScanner) newBuffer(room int) *fagenBuffer {
	cut := fagenBoundary(s.src[:fagenMax(s.latest.start-1, 0)])
	b := &fagenBuffer{stream: s.buffer.stream, origin: s.count(s.nearest(cut), cut)}
	b.store.grow(2*(len(s.src)-cut) + room)
	b.append(s.src[cut:])
	return b
}

func (b *fagenBuffer) append(text fagenText) { b.text = b.store.append(text, len(b.text)) }

// readInto adds to b what the reader gives next. At the start it reads just enough
// to tell whether the input has a byte-order mark.
func (s *fagenScanner) readInto(b *fagenBuffer) {
	r := b.stream
	if s.spec.UTF8 && b.end() == 0 {
		for r.err == nil && fagenMayBeMark(b.text) {
			b.text = b.store.read(r, len(b.text))
		}
		r.utf16 = fagenIsUTF16(b.text)
		if s.spec.BOM && fagenHasBOM(b.text) {
			b.text, b.origin.offset = b.text[len(fagenMarkUTF8):], len(fagenMarkUTF8)
		}
		return
	}
	b.text = b.store.read(r, len(b.text))
}

// receive reads into p. It returns 0 only if the reader has ended.
func (r *fagenStream) receive(p []byte) (n int) {
	for tries := 0; n == 0 && r.err == nil; tries++ {
		switch n, r.err = r.reader.Read(p); {
		case n < 0 || n > len(p):
			n, r.err = 0, errors.New("the reader returned an impossible count")
		case n == 0 && r.err == nil && tries == fagenEmptyReads:
			r.err = io.ErrNoProgress
		}
	}
	if n == len(p) {
		r.size = fagenMin(2*r.size, fagenMaxRead)
	}
	return n
}

// slide moves the scanner forward into b, which holds the latest token.
func (s *fagenScanner) slide(b *fagenBuffer) {
	if shift := b.origin.offset - s.base; shift != 0 {
		s.explainFault()
		if s.spec.HasIndentation && shift > 0 && shift <= len(s.src) {
			s.measure(shift)
		}
		if s.spec.Unbounded {
			s.memo = s.memo.after(b.origin.offset)
		}
		// Only a byte-order mark makes these negative.
		s.latest.start, s.latest.end = fagenMax(s.latest.start-shift, 0), fagenMax(s.latest.end-shift, 0)
		s.until -= shift
	}
	s.look(b)
}

// look makes b the scanner's buffer.
func (s *fagenScanner) look(b *fagenBuffer) {
	if b.origin.offset != s.base || len(b.text) < len(s.src) {
		s.dropBlock()
		s.cursor, s.index = fagenCursor{}, nil
		if s.spec.Accelerated && s.spec.UTF8 {
			s.checked = fagenChecked{}
		}
	}
	s.buffer, s.src, s.base = b, b.text, b.origin.offset
}

// advanceFar passes over n bytes, which are more than are buffered.
func (s *fagenScanner) advanceFar(n int) {
	r, t := s.buffer.stream, &s.latest
	if r.released != s.base+t.start {
		r.passed, r.passedOrigin = s.src[:t.end], s.origin()
	}
	for n > 0 && s.has(0) {
		step := fagenMin(n, len(s.src)-t.end)
		t.end, n = t.end+step, n-step
		if t.end-t.start > fagenHold || r.released == s.base+t.start && t.end-t.start > fagenKeep {
			t.start = t.end - fagenKeep
			r.released = s.base + t.start
			if s.spec.HasParts {
				s.own = fagenRange{}
			}
		}
	}
}

func (s *fagenScanner) hasFailed() bool {
	//nolint:errorlint // A reader that wraps io.EOF has failed, not ended.
	return s.buffer != nil && s.buffer.stream.err != io.EOF && !s.fault.readFailed && s.endsAt(len(s.src))
}
