package scanner

// A fagenScanner has three ways to find the next match, which all read one table:
//
//   - the queue holds the matches of a whole block, found at once;
//   - serial finds one at a time, if that takes no backing up and no reading;
//   - search is the textbook loop, and does whatever those two cannot.
//
// Only src and the fagenProgress decide what comes next. The other fields are
// caches, and are checked before use. That is why a mark or a copy works.
//
// Offsets are into src unless their comment says that they are absolute.
type fagenScanner struct {
	spec *Spec
	src  fagenText // the input, or the part of it that is buffered
	base int       // the absolute offset of src

	fagenProgress

	queue  fagenQueue
	until  int // serial may start a match before this offset; 0 while there is a block
	peeked fagenPeeked
	cursor fagenCursor
	index  *fagenIndex
	memo   *fagenMemo
	undo   fagenUndo
}

// A fagenProgress is all that scanning and steering change. What it points to never changes,
// except that a buffer grows.
type fagenProgress struct {
	latest fagenEntry   // the latest token; the unread input starts at its end
	buffer *fagenBuffer // which holds src; nil unless there is a reader
	fault  fagenFault
	modes  fagenModeState
	layout fagenLayout
	own    fagenRange // of the latest token's own match, if latest.altered
}

func (s *fagenScanner) reset(src fagenText) {
	*s = fagenScanner{spec: s.spec, queue: fagenQueue{entries: s.queue.entries}}
	s.open(src)
}

func (s *fagenScanner) open(src fagenText) {
	s.spec.Once.Do(s.spec.Table.unpackHot)
	if s.spec.BOM && fagenHasBOM(src) {
		src, s.base = src[len(fagenMarkUTF8):], len(fagenMarkUTF8)
	}
	s.src, s.until, s.queue.stamp = src, fagenProbe, fagenClosed
}

// next calls fast if the queue has a plain token ready, and otherwise slow. The
// compiler inlines it, and then fast too, only because they come as arguments.
func (s *fagenScanner) next(fast, slow func(*fagenScanner) Token) Token {
	if q := &s.queue; uint(q.head) < uint(len(q.entries)) && q.entries[q.head].stamp == q.stamp {
		return fast(s)
	}
	return slow(s)
}

func (s *fagenScanner) takeReady() Token {
	e := &s.queue.entries[s.queue.head]
	s.latest = *e
	s.queue.head++
	return Token{s.spec.Kinds[e.code], s.base + e.start, s.src[e.start:e.end]}
}

// scan returns the next token, when next cannot.
func (s *fagenScanner) scan() Token {
	t := &s.latest
	switch {
	case s.peeked.size != 0:
		s.takePeeked()
	case s.spec.HasModes && s.modes.refusal != 0:
		s.refuse()
	case s.spec.HasIndentation:
		s.scanIndented()
	case t.end < s.until:
		code, start, end := s.serial(t.end)
		if code < s.spec.Skip {
			*t = fagenEntry{start: start, end: end, code: code}
			break
		}
		s.restart(start)
		for done := s.apply(code, end-start); !done; {
			done = s.step()
		}
		s.resume()
	default:
		s.scanToken()
		s.resume()
	}
	return Token{s.spec.Kinds[t.code], s.base + t.start, s.src[t.start:t.end]}
}

func (s *fagenScanner) token() Token {
	t := &s.latest
	return Token{s.spec.Kinds[t.code], s.base + t.start, s.src[t.start:t.end]}
}

// scanToken takes matches until one completes a token. Meanwhile latest holds
// the text that more has kept.
func (s *fagenScanner) scanToken() {
	s.restart(s.latest.end)
	for done := false; !done; {
		done = s.step()
	}
}

// restart makes the token that is being scanned start at i.
func (s *fagenScanner) restart(i int) {
	s.latest.start, s.latest.end = i, i
	if s.spec.HasParts {
		s.latest.altered, s.own = true, fagenRange{}
	}
	if s.spec.HasIndentation && s.spec.HasModes {
		s.undo.modes = s.modes
	}
}

// step takes the next match, and reports whether it completes a token.
func (s *fagenScanner) step() bool {
	code, start, end := s.spec.None, s.latest.end, s.latest.end
	if s.queue.block != 0 {
		code, start, end = s.dequeue()
	} else if start < s.until {
		code, start, end = s.serial(start)
	}
	if start != s.latest.end { // skipped text came first
		s.restart(start)
	}
	if s.spec.HasMore && (code == fagenEOF || s.buffer != nil && end-s.latest.start > s.buffer.stream.limit) {
		code = s.spec.None // search knows what becomes of the text that was kept
	}
	return s.apply(code, end-start)
}

// apply takes a match of this length at the end of latest, and reports whether
// it completes a token. If the code turns out to be None, it searches.
func (s *fagenScanner) apply(code fagenCode, length int) bool {
	if s.spec.HasActions && code > s.spec.None {
		code = s.resolve(code, length)
	}
	if code == s.spec.None {
		if s.queue.block == 0 && s.latest.end >= s.until && s.plan() {
			return false
		}
		m := s.search()
		if m.code == s.spec.None || m.tooLong || m.failed {
			return s.noMatch(&m)
		}
		code, length = m.code, m.length
	}
	if s.spec.HasActions && code > s.spec.None {
		return s.act(code, length)
	}
	return s.finish(code, length)
}

// finish adds a match to latest, and reports whether the result is a token and not skipped.
func (s *fagenScanner) finish(code fagenCode, length int) bool {
	t := &s.latest
	if code == s.spec.Skip {
		s.restart(t.end + length)
		return false
	}
	if s.spec.HasParts {
		s.own = fagenRange{t.end - t.start, t.end + length - t.start}
	}
	t.code, t.end = code, t.end+length
	return true
}

func fagenMin(a, b int) int {
	if a < b {
		return a
	}
	return b
}

func fagenMax(a, b int) int {
	if a > b {
		return a
	}
	return b
}
