package scanner

// A fagenScanner has three ways to find the next match, which all read one table:
//
//   - the queue holds the matches of a whole block, found at once;
//   - the serial loop finds one at a time, if that takes no backing up and no reading;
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

	queue   fagenQueue
	until   int // the serial loop may start a match before this offset; 0 while there is a block
	peeked  fagenPeeked
	checked fagenChecked
	cursor  fagenCursor
	index   *fagenIndex
	memo    *fagenMemo
	undo    fagenUndo
}

// A fagenProgress is all that scanning and steering change. What it points to never changes,
// except that a buffer grows.
type fagenProgress struct {
	latest fagenToken   // the unread input starts at its end
	buffer *fagenBuffer // which holds src; nil unless there is a reader
	fault  fagenFault
	modes  fagenModeState
	layout fagenLayout
	own    fagenRange // of the latest token's own match, if latest.altered
}

type fagenToken struct {
	fagenFound
	altered  bool  // it is not just one match
	brackets int32 // how many are open after it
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
	s.src, s.until = src, fagenProbe
	s.admit(fagenClosed)
}

// A fagenFound is a token on its way to the user. Only the last step makes a Token
// of it, because one that holds a slice is too large to pass in registers.
type fagenFound struct {
	start, end int
	code       fagenCode
}

type (
	fagenUse  func(*fagenScanner, fagenEntry) fagenFound
	fagenScan func(*fagenScanner) fagenFound
)

// inline calls next. Next and Peek are fast only if they are inlined whole, and are
// far too large for that. So they come in pieces that are passed as arguments: the
// compiler counts those as cheap calls at first, and then inlines them too.
func (s *fagenScanner) inline(next func(*fagenScanner, fagenUse, fagenScan) fagenFound, use fagenUse, scan fagenScan) fagenFound {
	return next(s, use, scan)
}

// next calls use if the queue has a plain token ready, and otherwise scan.
func (s *fagenScanner) next(use fagenUse, scan fagenScan) fagenFound {
	if q := &s.queue; uint(q.head) < uint(len(q.entries)) && uint32(q.entries[q.head])-q.stamp < uint32(s.spec.Skip) {
		return use(s, q.entries[q.head])
	}
	return scan(s)
}

func (s *fagenScanner) show(entry fagenEntry) fagenFound {
	return fagenFound{
		s.queue.origin + int(uint16(entry>>fagenStartShift)), s.queue.origin + int(entry>>fagenEndShift),
		fagenCode(uint32(entry) - s.queue.stamp),
	}
}

func (s *fagenScanner) take(entry fagenEntry) fagenFound {
	f := s.show(entry)
	s.latest.fagenFound = f
	if s.spec.HasParts {
		s.latest.altered = false
	}
	if s.spec.HasIndentation {
		s.latest.brackets = fagenNest(s.latest.brackets, s.spec.Nesting[f.code])
	}
	s.queue.head++
	return f
}

// scan returns the next token, when the queue has none ready.
func (s *fagenScanner) scan() fagenFound {
	if s.spec.HasIndentation {
		return s.scanIndented()
	}
	return s.serial()
}

// restart makes the token that is being scanned start at i. Until it is
// complete, latest holds the text that more has kept.
func (s *fagenScanner) restart(i int) {
	s.latest.start, s.latest.end = i, i
	if s.spec.HasIndentation && s.spec.HasModes {
		s.undo.modes = s.modes
	}
}

// step takes the match of this length at the end of latest, and reports whether
// that completes a token. If the code is None, it finds the match first.
func (s *fagenScanner) step(code fagenCode, length int) bool {
	if s.spec.HasModes && s.modes.refusal != 0 {
		return s.refuse()
	}
	if s.queue.block != 0 {
		code, length = s.dequeue()
	}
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
		t.altered, s.own = true, fagenRange{t.end - t.start, t.end + length - t.start}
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
