package scanner

// A fagenQueue holds matches that were found ahead, with skipped text left out.
//
// No processor can predict where a token ends, so the queue is filled by loops that
// do not branch there. Those loops assume that each match starts where the one before
// it stopped. If the scanner leaves that path, as when it backs up, it uses search
// until it is in step with an entry again.
//
// Unless the queue is empty, entries[0] stands for what precedes origin, and
// entries[last] is the unfinished match at which the loop stopped.
type fagenQueue struct {
	origin     int       // the offsets in entries count from here
	head, last uint      // the next entry, and the last one; last is 0 if there is none
	limit      int       // the limit on the size of a token when the queue was filled
	open       fagenCode // next may take the head entry if its code is below this
	entries    [fagenEntries]fagenEntry
}

// A fagenEntry is a match in the queue.
type fagenEntry struct {
	start, end uint16
	code       fagenCode
	next       fagenState // the state after the byte that follows the match
}

const (
	fagenEntries = 32
	fagenWindow  = 1<<16 - 1 // how far the offsets in entries reach
)

// fagenInline calls f. Next is fast only if it is inlined, and is too large for that.
// But the compiler takes a function literal to be cheap, and then inlines it as well.
func fagenInline[T interface{}](f func() T) T { return f() }

// next takes the head of the queue if that is a plain token, and otherwise calls scan.
func (s *fagenScanner) next() fagenFound {
	return fagenInline(func() fagenFound {
		q := &s.queue
		e := &q.entries[q.head%fagenEntries]
		code := e.code
		if s.spec.HasShortcuts {
			code = s.shortcut(e).code
		}
		if code >= q.open || s.spec.HasLimit && s.hasNewLimit() {
			return s.scan()
		}
		if s.spec.HasShortcuts {
			s.control.form = s.shortcut(e).form
		}
		if s.spec.GivesParts {
			s.altered = false
		}
		if s.spec.HasIndentation {
			s.layout.nest(s.spec.Nesting[code])
		}
		f := fagenFound{q.origin + int(e.start), q.origin + int(e.end), code}
		s.latest = f
		q.head++
		return f
	})
}

// admit lets next take entries, if the scanner is in step with them.
func (s *fagenScanner) admit() {
	s.queue.open = 0
	if s.spec.HasIndentation && (!s.layout.inLine || s.layout.due) {
		return
	}
	if s.spec.HasRefusals && s.control.refusal != 0 {
		return
	}
	if s.spec.HasVirtual && s.control.stack.depth == s.spec.MaxDepth {
		return
	}
	if s.resync() {
		s.queue.open = s.spec.Plain
	}
}

// resync moves the head to the entry that comes next, and reports whether there is one.
func (s *fagenScanner) resync() bool {
	q := &s.queue
	at, head := s.latest.end-q.origin, q.head
	if q.last == 0 {
		return false
	}
	for head < q.last && int(q.entries[head-1].end) < at {
		head++
	}
	for head > 1 && int(q.entries[head-1].end) > at {
		head--
	}
	q.head = head
	e := &q.entries[head-1]
	// The entries after a change of state rest on a guess of the table.
	if s.spec.HasFamilies && (s.latest.end == len(s.src) || e.next != s.spec.Table.step(s.startState(), s.src[s.latest.end])) {
		return false
	}
	return int(e.end) == at && e.code != s.spec.None
}

// dequeue passes any skipped text, and returns the code and length of the next match.
// The code is fagenNone if finding that match takes a search.
func (s *fagenScanner) dequeue() (fagenCode, int) {
	q := &s.queue
	if s.spec.HasFeed && s.doubt.search.read > 0 {
		return s.spec.None, 0
	}
	if s.spec.HasLimit && s.hasNewLimit() {
		q.clear()
	}
	if s.spec.HasElse {
		s.takeCertainElse()
	}
	if q.open == 0 && !s.resync() {
		// To walk the same text again could make scanning quadratic.
		if s.latest.end == len(s.src) || q.last > 0 && uint(s.latest.end-q.origin) < uint(q.entries[q.last].end) {
			return s.spec.None, 0
		}
		s.fill(false)
	}
	for q.open = 0; ; s.fill(true) {
		e := &q.entries[q.head%fagenEntries]
		if start := q.origin + int(e.start); start != s.latest.end {
			s.restart(start)
		}
		if q.head == q.last {
			if e.start == 0 || s.latest.end == len(s.src) {
				return s.spec.None, 0
			}
			continue
		}
		q.head++
		code := e.code
		if s.spec.HasMembers {
			code = s.inForm(code)
		}
		if s.spec.HasGuards && code > s.spec.None && s.action(code).Guard != 0 {
			code = s.spec.None
		}
		if s.spec.HasMore && s.spec.HasReader && s.buffer != nil && int(e.end-e.start) > s.room() {
			code = s.spec.None
		}
		return code, int(e.end - e.start)
	}
}

func (q *fagenQueue) clear() { q.last, q.open = 0, 0 }

// fill finds the matches at the start of the unread input, which is not empty.
// The scanner is steady if it has used the queue up to its end.
func (s *fagenScanner) fill(steady bool) {
	t, q := &s.spec.Table, &s.queue
	// Where tokens are long, leaping is faster than a block.
	if s.spec.Accelerated && q.entries[q.last].start > fagenLongToken*uint16(q.last) {
		steady = false
	}
	text := s.src[s.latest.end:]
	size := fagenMin(len(text), fagenWindow)
	if s.spec.HasLimit && s.buffer != nil {
		q.limit = s.buffer.stream.limit
		size = fagenMin(size, q.limit)
	}
	text, q.origin, q.head = text[:size], s.latest.end, 1
	state := t.step(s.startState(), text[0])
	if s.spec.HasFamilies {
		q.entries[0].next = state
	}
	if states := s.states(text, state, steady); states != nil {
		s.collect(t, text, states)
	} else {
		s.walk(t, text, state)
	}
}

// walk fills the queue from text, whose first byte has led to state. It writes
// an entry at every byte, and keeps it if a match that is not skipped ends there.
func (s *fagenScanner) walk(t *fagenRows, text fagenText, state fagenState) {
	q := &s.queue
	last, start, i := uint(1), 0, 1
	for ; last < fagenEntries-1; i++ {
		if s.spec.Lazy {
			t.need(state)
		}
		if s.spec.Accelerated && t.fact(state, fagenExitsFact) != 0 {
			i = s.leap(state, q.origin+i, q.origin+len(text)) - q.origin
		}
		if uint(i) >= uint(len(text)) {
			break
		}
		next, e := t.step(state, text[i]), &q.entries[last]
		e.start, e.end, e.code = uint16(start), uint16(i), t.accepts(state)
		if s.spec.HasLookahead {
			e.code = t.verdict(state, text[i])
		}
		if s.spec.HasFamilies {
			e.next = next
		}
		last += uint(next) & uint(t.fact(state, fagenKeptFact))
		if state = next; next.fresh() {
			start = i
		}
	}
	// The end of the input ends a match too.
	if !s.spec.HasIncomplete && last < fagenEntries-1 && q.origin+i == len(s.src) && (!s.spec.HasReader || s.buffer == nil) {
		q.entries[last] = fagenEntry{start: uint16(start), end: uint16(i), code: t.atEnd(state)}
		last, start = last+uint(t.fact(state, fagenKeptFact)), i
	} else if last == fagenEntries-1 {
		i = start
	}
	q.entries[last], q.last = fagenEntry{start: uint16(start), end: uint16(i), code: s.spec.None}, last
}
