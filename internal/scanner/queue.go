package scanner

import "sync/atomic"

// A fagenQueue holds matches that were found ahead, with skipped text left out.
//
// No processor can predict where a token ends, so the queue is filled by loops that
// do not branch there. Those loops assume that each match starts where the one before
// it stopped. If the scanner leaves that path, as when it backs up, it uses search
// until it is in step with an entry again.
//
// Unless the queue is empty, entry 0 stands for what precedes origin, and the last
// entry is the unfinished match at which the loop stopped.
type fagenQueue struct {
	far     *fagenShared // has the entries in place of near, if they come from a block
	version int          // how many blocks far had made by then, or else the limit on the size of a token
	origin  int          // the offsets of the entries count from here
	head    uint         // the next entry
	last    uint16       // 0 if the queue is empty
	size    uint16       // how many bytes were walked
	misses  uint8        // how many searches in a row the scanner has needed
	pause   uint8        // how many more times the queue must be filled without a block
	open    fagenCode    // if it is not 0, the scanner is in step, and next may take a code below it
	held    fagenCode    // what open would be, while the start of a line keeps it at 0
	near    [fagenNear]fagenEntry
}

const (
	fagenNear     = 32
	fagenWindow   = 1<<16 - 1 // how far the offsets of entries reach
	fagenPatience = 6         // how many misses in a row make the scanner fill the queue anew
	fagenPause    = 32        // follows a block that the scanner has given up
)

// A fagenEntry is a match in the queue.
type fagenEntry struct {
	start, end uint16
	code       fagenCode
	next       fagenState // the state after the byte that follows the match
}

// fagenInline calls f. Next is fast only if it is inlined, and is too large for that.
// But the compiler takes a function literal to be cheap, and then inlines it as well.
func fagenInline[T interface{}](f func() T) T { return f() }

// front returns the head of the queue, or nil if a copy of the scanner has made that stale.
func (s *fagenScanner) front() *fagenEntry {
	q := &s.queue
	if q.far != nil && q.far.blocks == q.version && q.head < uint(len(q.far.entries)) {
		return &q.far.entries[q.head]
	}
	if q.far == nil && (!s.spec.HasLimit || s.buffer == nil || s.buffer.stream.limit == q.version) {
		return &q.near[q.head%fagenNear]
	}
	return nil
}

// next takes the head of the queue if that is a plain token, and otherwise calls scan.
func (s *fagenScanner) next() fagenFound {
	return fagenInline(func() fagenFound {
		q, e := &s.queue, s.front()
		if e == nil || s.spec.HasShortcuts && s.shortcut(e).code >= q.open || !s.spec.HasShortcuts && e.code >= q.open {
			return s.scan()
		}
		f := fagenFound{q.origin + int(e.start), q.origin + int(e.end), e.code}
		if s.spec.HasShortcuts {
			f.code, s.control.form = s.shortcut(e).code, s.shortcut(e).form
		}
		if s.spec.GivesParts {
			s.altered = false
		}
		if s.spec.HasIndentation {
			s.layout.nest(s.spec.Nesting[f.code])
		}
		s.latest, q.head = f, q.head+1
		return f
	})
}

// admit lets next take entries, if the scanner is in step with them.
func (s *fagenScanner) admit() {
	q := &s.queue
	if s.spec.HasRefusals && s.control.refusal != 0 || s.spec.HasVirtual && s.control.stack.depth == s.spec.MaxDepth {
		q.open = 0
	} else if q.open == 0 && s.resync() {
		q.open, q.misses = s.spec.Plain, 0
	}
	if s.spec.HasIndentation {
		if q.held = 0; !s.layout.inLine || s.layout.due {
			q.open, q.held = 0, q.open
		}
	}
}

// resync moves the head to the entry that comes next, and reports whether there is one.
func (s *fagenScanner) resync() bool {
	q := &s.queue
	if q.last == 0 || s.front() == nil {
		return false
	}
	entries, at, i := q.near[:], s.latest.end-q.origin, q.head-1
	if q.far != nil {
		entries = q.far.entries
	}
	for int(entries[i].end) < at && i+1 < uint(q.last) {
		i++
	}
	for int(entries[i].end) > at && i > 0 {
		i--
	}
	q.head = i + 1
	// The entries after a change of form rest on a guess of the table.
	if s.spec.HasFamilies && (s.latest.end == len(s.src) || entries[i].next != s.spec.Table.step(s.startState(), s.src[s.latest.end])) {
		return false
	}
	// A token that has been put back starts after any skipped text.
	if s.spec.HasIndentation && !s.spec.HasFamilies && int(entries[i+1].start) == at {
		return entries[i].code != s.spec.None
	}
	return int(entries[i].end) == at && entries[i].code != s.spec.None
}

// dequeue passes any skipped text, and returns the code and length of the next match.
// The code is fagenNone if finding that match takes a search.
func (s *fagenScanner) dequeue() (fagenCode, int) {
	q := &s.queue
	if s.spec.HasElse {
		s.takeCertainElse()
	}
	if s.latest.end == len(s.src) || s.spec.HasFeed && s.doubt.search.read > 0 {
		q.open = 0
		return s.spec.None, 0
	}
	if q.last == 0 || s.front() == nil {
		s.fill(false)
	} else if q.open == 0 && !s.resync() {
		// To walk the same text again and again would make scanning quadratic.
		walked := uint(s.latest.end-q.origin) < uint(q.size)
		if q.misses++; q.misses < fagenPatience || walked && q.far == nil {
			return s.spec.None, 0
		}
		if walked {
			q.pause = fagenPause
		}
		s.fill(q.head == uint(q.last))
	}
	for q.open, q.misses = 0, 0; ; s.fill(true) {
		e := s.front()
		if e.start > 0 && q.origin+int(e.start) != s.latest.end {
			s.restart(q.origin + int(e.start))
		}
		if s.latest.end == len(s.src) || q.head == uint(q.last) && e.start == 0 {
			q.misses = fagenPatience // No entry is left to wait for.
			return s.spec.None, 0
		}
		if q.head < uint(q.last) {
			q.head++
			code := e.code
			if s.spec.HasMembers {
				code = s.inForm(code)
			}
			if s.spec.HasGuards && code > s.spec.None && s.action(code).Guard != 0 ||
				s.spec.HasMore && s.spec.HasReader && s.buffer != nil && int(e.end-e.start) > s.room() {
				return s.spec.None, 0
			}
			if !s.spec.HasAfter && (code < s.spec.Skip || s.spec.HasSteady && code > s.spec.None && s.action(code).Steady) {
				q.open = s.spec.Plain
			}
			return code, int(e.end - e.start)
		}
	}
}

// fill finds the matches at the start of the unread input, which is not empty.
// The scanner is steady if it has used the queue up to its end.
func (s *fagenScanner) fill(steady bool) {
	q, size := &s.queue, fagenMin(len(s.src)-s.latest.end, fagenWindow)
	// Where tokens are long, leaping is faster than a block.
	if s.spec.Accelerated && int(q.size) > fagenLongToken*int(q.last) {
		steady = false
	}
	if s.spec.HasLimit && s.buffer != nil {
		q.version, size = s.buffer.stream.limit, fagenMin(size, s.buffer.stream.limit)
	}
	q.origin, q.head = s.latest.end, 1
	if q.pause > 0 {
		q.pause--
	} else if steady && size >= fagenMinBlock && s.shared != nil {
		s.walkBlock(&s.spec.Table, s.src[q.origin:][:size])
		return
	}
	s.walk(&s.spec.Table, s.src[q.origin:][:size])
}

// walk fills the queue from text, a byte at a time. It writes an entry at every
// byte, and keeps that if a match that is not skipped ends there.
func (s *fagenScanner) walk(t *fagenRows, text fagenText) {
	q := &s.queue
	state, i, start, last := uint(t.step(s.startState(), text[0])), 1, 0, uint(1)
	if s.spec.HasFamilies {
		q.near[0].next = fagenState(state)
	}
	var ready uint
	for ; ; i++ {
		// Calls are kept to this branch, which is seldom taken.
		if s.spec.Lazy && state >= ready || s.spec.Accelerated && state <= uint(s.spec.LastLeap) {
			if s.spec.Lazy {
				t.need(fagenState(state))
				ready = uint(atomic.LoadUint64(&t.unpacker.ready))
			}
			if s.spec.Accelerated && t.fact(fagenState(state), fagenExitsFact) != 0 {
				i = s.leap(fagenState(state), q.origin+i, q.origin+len(text)) - q.origin
			}
		}
		if uint(i) >= uint(len(text)) || last >= fagenNear-1 {
			break
		}
		next := uint(t.step(fagenState(state), text[i]))
		// Where tokens are long, it pays that no step in a loop has to wait for the one before it.
		if s.spec.Loops {
			for next == state && next&1 == 0 && i+1 < len(text) {
				i++
				next = uint(t.step(fagenState(state), text[i]))
			}
		}
		e := &q.near[last]
		if s.spec.HasLookahead {
			e.start, e.end, e.code = uint16(start), uint16(i), t.verdict(fagenState(state), text[i])
		} else {
			e.start, e.end, e.code = uint16(start), uint16(i), t.accepts(fagenState(state))
		}
		if s.spec.HasFamilies {
			e.next = fagenState(next)
		}
		if last, state = last+next&uint(t.fact(fagenState(state), fagenKeptFact)), next; next&1 != 0 {
			start = i
		}
	}
	if last == fagenNear-1 {
		i = start
	} else if q.origin+i == len(s.src) && (!s.spec.HasReader || s.buffer == nil) &&
		(!s.spec.HasIncomplete || t.atEnd(fagenState(state)) <= s.spec.Skip) {
		// The end of the input ends a match too.
		q.near[last] = fagenEntry{start: uint16(start), end: uint16(i), code: t.atEnd(fagenState(state))}
		last, start = last+uint(t.fact(fagenState(state), fagenKeptFact)), i
		if !s.spec.HasEnd && !s.spec.HasIndentation && !s.spec.HasIncomplete && last < fagenNear-1 {
			q.near[last], last = fagenEntry{start: uint16(i), end: uint16(i), code: fagenEOF}, last+1
		}
	}
	q.near[last] = fagenEntry{start: uint16(start), code: s.spec.None}
	q.far, q.last, q.size = nil, uint16(last), uint16(i)
}
