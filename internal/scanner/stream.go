package scanner

import (
	"errors"
	"fmt"
	"io"
	"unicode/utf8"
)

const (
	fagenMinRead    = 4 << 10
	fagenMaxRead    = 64 << 10
	fagenEmptyReads = 1000     // in a row, before a reader is taken to be stuck
	fagenHold       = 64 << 20 // the default limit on the size of a token
	fagenKeep       = 1 << 20  // how much of the text that it has passed the scanner holds at least

	// fagenMaxInput is the most bytes that a stream can have, so that each offset fits in an int.
	fagenMaxInput = int(^uint(0)>>1) - 2*fagenMaxRead

	fagenTooLong = 1 // a search has halted because its token has reached the limit on its size
	fagenFailed  = 2 // or because the reader has failed
	fagenStarved = 3 // or because the input that it needs has not been fed
)

// A fagenStream is a reader, which a scanner shares with its copies.
type fagenStream struct {
	reader io.Reader
	feed   *fagenFeed // the reader, if the scanner is fed
	err    error      // what ended the reading, io.EOF included
	limit  int        // on the size of a token
	size   int        // of the next read
	chunk  []byte
	last   *fagenBuffer // ends with the last byte that was read
	first  int          // the offset at which the input starts, after any byte-order mark
	utf16  bool         // the input starts as UTF-16 does
	halt   uint8        // why the latest search could not go on
	peeked fagenSaved   // where Peek will go back to

	// A long Advance moves the start of the latest token, so that the text before it can be freed.
	// Then released is the absolute offset of that new start, and passed has the token's first text.
	passed       fagenText
	passedOrigin fagenPlace
	released     int
}

// A fagenBuffer holds a stretch of the input. Its text is only ever appended to,
// which is why tokens can share it. Buffers point forward only, so the garbage
// collector frees those that the scanner cannot go back to.
type fagenBuffer struct {
	stream *fagenStream
	store  fagenStore
	text   fagenText
	origin fagenPlace
	later  *fagenBuffer // starts at or before the end of this one; nil for the last
}

func (b *fagenBuffer) end() int { return b.origin.offset + len(b.text) }

// openReader makes a reader the input of a new scanner.
func (s *fagenScanner) openReader(reader io.Reader) {
	s.open(s.src)
	if s.spec.HasShared {
		s.share()
	}
	r := &fagenStream{reader: reader, limit: fagenHold, size: fagenMinRead}
	if s.spec.HasFeed {
		r.feed, _ = reader.(*fagenFeed)
	}
	r.last = &fagenBuffer{stream: r, origin: s.origin()}
	r.last.store.grow(r.size)
	s.buffer = r.last
}

// room returns how many more bytes the token that is being scanned may take.
func (s *fagenScanner) room() int { return s.buffer.stream.limit - (s.latest.end - s.latest.start) }

// has reports whether more than n bytes are unread, and reads as far as it must to tell.
func (s *fagenScanner) has(n int) bool {
	for s.latest.end+n >= len(s.src) {
		if !s.read() {
			return false
		}
	}
	return true
}

// begin makes the first read if it is still due, since a byte-order mark would move the first offset.
func (s *fagenScanner) begin() {
	if s.base+len(s.src) == 0 {
		s.read()
	}
}

// readOn returns the unread input. It reads more first, unless the match that has
// taken n bytes and is in this state would be the same whatever followed.
func (s *fagenScanner) readOn(state fagenState, n int) fagenText {
	if (n == 0 || s.canChange(state)) && !s.has(n) && s.hasFailed() {
		s.buffer.stream.halt = fagenFailed
	}
	return s.src[s.latest.end:]
}

// canChange reports whether what follows a match in this state could change it.
func (s *fagenScanner) canChange(state fagenState) bool {
	t := &s.spec.Table
	for i := 0; i < 256; i++ {
		b := byte('a' + i) // Letters are the likeliest to go on.
		if !s.stops(t.step(state, b)) {
			return true
		}
		if s.spec.HasAtEnd {
			var code fagenCode
			if s.spec.HasLookahead {
				code = s.verdict(state, b)
			} else {
				code = t.accepts(state)
			}
			atEnd := t.atEnd(state)
			if s.spec.HasMembers {
				code, atEnd = s.inForm(code), s.inForm(atEnd)
			}
			if code != atEnd {
				return true
			}
		}
	}
	return false
}

// readChar reads all of the character after n unread bytes, if there is one.
func (s *fagenScanner) readChar(n int) {
	s.has(n)
	if s.spec.UTF8 {
		for !utf8.FullRuneInString(s.src[s.latest.end+n:]) && s.read() {
			continue
		}
	}
}

// interrupted reports whether a search halted before it had its answer, and if so deals with the cause.
func (s *fagenScanner) interrupted(m fagenSearch) bool {
	r := s.buffer.stream
	if r.halt == 0 && m.code == s.spec.None {
		s.readChar(0)
		if s.spec.UTF8 && s.hasFailed() && !utf8.FullRuneInString(s.src[s.latest.end:]) {
			r.halt = fagenFailed
		}
		// Err must never read, so the character that it will name is read now.
		if s.spec.HasErr && s.spec.UTF8 {
			s.readChar(fagenBoundary(s.src[s.latest.end:][:m.read]))
		} else if s.spec.HasErr {
			s.readChar(m.read)
		}
	}
	// The position of an error may be at the end of its token, and Err must never read.
	if s.spec.HasErr && s.spec.HasAt && s.spec.LoneCR && r.halt == 0 && m.code > s.spec.None && s.action(m.code).At != 0 {
		s.seeAfterCR()
	}
	switch {
	case r.halt == fagenTooLong:
		s.tooLong(m.read)
	case r.halt == fagenFailed:
		s.failure()
	case s.spec.HasFeed && r.halt == fagenStarved:
		s.wait(m)
	default:
		return false
	}
	return true
}

// tooLong makes an Invalid token of what fits within the size limit.
func (s *fagenScanner) tooLong(length int) {
	if s.spec.UTF8 {
		length = fagenBoundary(s.src[s.latest.end:][:length])
	}
	if length == 0 && s.latest.start == s.latest.end {
		s.readChar(0)
		length = len(s.char(s.latest.end))
	}
	s.invalid(length, fmt.Sprintf("token longer than %d bytes", s.buffer.stream.limit))
}

func (s *fagenScanner) hasFailed() bool {
	//nolint:errorlint // A reader that wraps io.EOF has failed, not ended.
	return s.buffer != nil && s.buffer.stream.err != io.EOF && !s.readFailed && s.endsAt(len(s.src))
}

// failure makes an Invalid token of the text that the reader's error left undecided. EOF follows it.
func (s *fagenScanner) failure() {
	err := s.buffer.stream.err
	s.invalid(len(s.src)-s.latest.end, "read failed: "+err.Error())
	if s.spec.HasErr {
		s.fault.explained.Err = err
	}
	if s.spec.HasEnd {
		s.control.ended = true
	}
	s.readFailed = true
}

// endsAt reports whether the input is known to end at offset i.
func (s *fagenScanner) endsAt(i int) bool {
	return i == len(s.src) && (s.buffer == nil || s.buffer.stream.err != nil && s.buffer.stream.last.end() == s.base+i)
}

// catchUp reads as far as it takes to know the place of an absolute offset.
func (s *fagenScanner) catchUp(offset int) {
	for offset > s.base+len(s.src) && s.buffer.stream.last.end() > s.base+len(s.src) {
		s.read() // The scanner or a copy has been there.
	}
	if s.spec.LoneCR && offset >= s.base+len(s.src) {
		s.seeAfterCR()
	}
}

// seeAfterCR reads on if src ends with \r, since that may or may not end a line.
func (s *fagenScanner) seeAfterCR() {
	if len(s.src) > 0 && s.src[len(s.src)-1] == '\r' {
		s.has(len(s.src) - s.latest.end)
	}
}

// hasDropped reports whether src lacks the start of the input.
func (s *fagenScanner) hasDropped() bool {
	if s.spec.BOM {
		return s.base > s.buffer.stream.first
	}
	return s.base > 0
}

// placeInPassed returns the place of an absolute offset before src. Its line is 0 if it is no longer known.
func (s *fagenScanner) placeInPassed(offset int) (p fagenPlace) {
	if s.spec.HasAdvance {
		r := s.buffer.stream
		past := fagenScanner{spec: s.spec, src: r.passed, base: r.passedOrigin.offset}
		if i := offset - past.base; i >= 0 && i <= len(past.src) && r.released > 0 {
			return past.count(r.passedOrigin, i)
		}
	}
	if s.spec.HasChars {
		p.chars = -1
	}
	return p
}

// advanceFar passes over n bytes, which are more than are buffered.
func (s *fagenScanner) advanceFar(n int) {
	r, t := s.buffer.stream, &s.latest
	released := r.released > 0 && r.released == s.base+t.start
	if s.spec.HasIndex && !released {
		r.passed, r.passedOrigin = s.src[:t.end], s.origin()
	}
	for n > 0 && s.has(0) {
		step := fagenMin(n, len(s.src)-t.end)
		t.end, n = t.end+step, n-step
		if t.end-t.start > fagenHold || released && t.end-t.start > fagenKeep {
			t.start = t.end - fagenKeep
			r.released, released = s.base+t.start, true
			if s.spec.GivesParts {
				s.own = fagenRange{}
			}
		}
	}
}

// receive reads into p. It returns 0 only if the reader has ended.
func (r *fagenStream) receive(p []byte) (n int) {
	room := fagenMaxInput - r.last.end()
	for tries := 0; n == 0 && r.err == nil; tries++ {
		switch n, r.err = r.reader.Read(p); {
		case n < 0 || n > len(p):
			n, r.err = 0, errors.New("the reader returned an impossible count")
		case n > room:
			n, r.err = room, fmt.Errorf("the input is longer than %d bytes", fagenMaxInput)
		case n == 0 && r.err == nil && tries == fagenEmptyReads:
			r.err = io.ErrNoProgress
		}
	}
	if n == len(p) {
		r.size = fagenMin(2*r.size, fagenMaxRead)
	}
	return n
}
