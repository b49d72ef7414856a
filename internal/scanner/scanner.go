package scanner

import "strings"

// A fagenScanner cuts src into tokens by walking a table of states. Each state has a code, which
// says what a match that ends there is: a kind of token, skipped text, or no match at all.
type fagenScanner struct {
	spec *Spec
	src  fagenText
	base int // the offset of src in the input; other offsets are into src unless called absolute
	fagenProgress

	cursor fagenPlace // the place that was asked about last
	here   Position   // the character that was asked about last
	far    Position   // the furthest character at which a token has broken off

	// plain counts the bytes after the cursor that are known to take one column each, with
	// no line end among them but \n. span counts the offsets among those on the cursor's line.
	span, plain int32

	memo    *fagenMemo
	checked fagenRange // a stretch of src that is known to be well formed
	undo    fagenUndo
	parts   fagenPartCache
	shared  *fagenShared
	serial  int // the number that shared gave to this input
	queue   fagenQueue
}

// A fagenProgress is all that decides, with src, which token comes next, so a copy of it can be
// gone back to. The scanner's other fields are caches.
type fagenProgress struct {
	latest  fagenFound // the unread input starts at the end of this token
	fault   fagenFault
	buffer  *fagenBuffer // holds src, if the input is a stream
	control fagenControl
	layout  fagenLayout
	own     fagenRange // the match of the latest token's rule, if altered is set
	doubt   fagenDoubt

	altered    bool // the latest token is more or less than the match of its rule
	readFailed bool // the reader's error has been reported
	incomplete bool // the input has ended in the middle of something

	resumed bool       // src continues an earlier input
	before  fagenAfter // what that input ended with
}

// A fagenFound is a match, before it is made into a Token.
type fagenFound struct {
	start, end int
	code       fagenCode
}

// A fagenRange is a stretch of a text.
type fagenRange struct{ from, to int }

// open makes src the input of a new scanner.
func (s *fagenScanner) open(src fagenText) {
	if s.spec.BOM && (!s.spec.HasState || !s.resumed) {
		s.src = strings.TrimPrefix(src, fagenText(fagenByteOrderMark))
		s.base = len(src) - len(s.src)
	} else {
		s.src = src
	}
	if s.spec.HasQueue {
		s.spec.Table.need(s.spec.Eager)
	}
	if s.spec.HasShared && len(src) >= fagenLong {
		s.share()
	}
}

// scan finds the next token, and makes it the latest.
func (s *fagenScanner) scan() fagenFound {
	// This loop takes the tokens that need no backing up. It notes no matches on the way, and so is faster than search.
	if s.spec.Dashes {
		for src, i := s.src, s.latest.end; uint(i) < uint(len(src)) && (!s.spec.HasRefusals || s.control.refusal == 0) &&
			(!s.spec.Unbounded || s.memo == nil || s.base+i >= s.memo.horizon); s.latest.end = i {
			start, state := i, s.startState()
			for next := s.spec.Table.step(state, src[i]); next != 0; {
				for state = next; next == state; next = s.spec.Table.step(state, src[i]) {
					if i++; uint(i) >= uint(len(src)) {
						next = 0
						break
					}
				}
			}
			code := s.spec.Table.accepts(state)
			if code > s.spec.Skip || (s.spec.HasAtEnd || s.spec.HasReader || s.spec.HasIncomplete) && i == len(src) ||
				s.spec.HasReader && s.buffer != nil && i-start > s.buffer.stream.limit {
				break
			}
			if code < s.spec.Skip {
				if s.spec.HasAfter || s.spec.HasParts {
					s.restart(start)
					s.finish(code, i-start)
					return s.latest
				}
				s.latest = fagenFound{start, i, code}
				return fagenFound{start, i, code}
			}
		}
	}
	if s.spec.HasIndentation { //nolint:gocritic // A switch would stay one in generated files, with a single case.
		s.scanIndented()
	} else if s.spec.HasFeed {
		s.match()
	} else {
		for s.restart(s.latest.end); !s.step(); {
			continue
		}
	}
	if s.spec.HasFeed && s.doubt.waiting {
		return fagenFound{s.latest.start, s.latest.start, fagenEOF}
	}
	if s.spec.HasQueue {
		s.admit()
	}
	return s.latest
}

// match makes the next token that the rules give the latest.
func (s *fagenScanner) match() {
	if s.spec.HasFeed && s.doubt.waiting {
		s.stopWaiting()
	} else {
		s.restart(s.latest.end)
	}
	for !s.step() {
		continue
	}
}

// restart makes the token that is being scanned start at i.
func (s *fagenScanner) restart(i int) {
	s.latest.start, s.latest.end = i, i
	if s.spec.HasIndentation && s.spec.HasControl {
		s.undo.control = s.control
	}
}

// step takes the next match, and reports whether that completes a token.
func (s *fagenScanner) step() bool {
	if s.spec.HasVirtual {
		s.settle()
	}
	if s.spec.HasRefusals && s.control.refusal != 0 {
		return s.refuse()
	}
	if s.spec.HasPeek && s.spec.HasReader && s.buffer != nil {
		s.limitPeek()
	}
	if s.spec.HasQueue {
		if code, length := s.dequeue(); code != s.spec.None {
			return s.finish(code, length)
		}
	}
	m := s.search()
	if s.spec.HasReader && s.buffer != nil && s.interrupted(m) {
		return true
	}
	if s.spec.HasIncomplete {
		s.noteEnd(m)
	}
	if m.code == s.spec.None {
		return s.noMatch(m)
	}
	return s.finish(m.code, m.length)
}

// finish adds a match to the latest token, and reports whether that completes it.
func (s *fagenScanner) finish(code fagenCode, length int) bool {
	if s.spec.HasActions && code > s.spec.None {
		return s.act(code, length)
	}
	t := &s.latest
	if code == s.spec.Skip {
		s.restart(t.end + length)
		return false
	}
	if s.spec.HasParts {
		s.own = fagenRange{t.end - t.start, t.end + length - t.start}
	}
	if s.spec.GivesParts {
		s.altered = true
	}
	if s.spec.HasAfter && s.spec.GroupOf[code] != s.spec.Groups {
		s.follow(s.spec.GroupOf[code])
	}
	t.code, t.end = code, t.end+length
	return true
}

// A fagenShared is the working memory that a scanner shares with its copies, and keeps through Reset.
type fagenShared struct {
	entries []fagenEntry // of the latest block
	size    int          // of the next block
	blocks  int          // how many there have been
	index   fagenIndex
	serial  int // counts the inputs, so that a copy that goes on with an earlier one leaves the index alone
}

// fagenLong is the least size of an input for which allocating working memory pays.
const fagenLong = 1024

// share makes the shared memory serve the scanner's input.
func (s *fagenScanner) share() {
	if s.shared == nil {
		s.shared = &fagenShared{}
	}
	if s.spec.HasIndex {
		s.shared.serial++
		s.serial, s.shared.index = s.shared.serial, fagenIndex{places: s.shared.index.places}
	}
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
