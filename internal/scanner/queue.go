package scanner

// A fagenQueue holds the matches of one block, other than those that are simply
// skipped. They were found on the guess that the parser keeps out, that nothing
// backs up, and that each change of mode is the likely one. So an entry counts
// only once join has checked that the scanner stands where that guess put it.
//
// While there is a block, 1 <= head <= count, and:
//
//   - entries[0] is empty, and ends where the block starts;
//   - entries[count-1] has the code None, for the match that the block's end cut off;
//   - stamp is fagenClosed, unless entries[head] holds if it has that stamp.
//
// Blocks overlap only in that last match, so no byte is in more than two of them.
type fagenQueue struct {
	entries []fagenEntry // allocated for the first block, and shared with copies of the scanner
	head    int
	origin  int // where the block starts
	stamp   uint32
	held    uint32 // what stamp would be, but for indentation
	block   uint32 // the stamp of the first family in this block, or 0 if there is none
	count   uint16
	misses  uint16 // how often the block had no entry for the scanner
	size    uint16 // of the next block in bytes, or 0 if not known
	pauses  uint8  // how many blocks in a row have not paid
}

// A fagenEntry is a match. Its tag is its code plus a stamp, which says in what
// block and family it was found. Stamps are Codes apart, so one comparison tells
// whether an entry has the right stamp and is a plain token.
type fagenEntry uint64 // 32 bits for the tag, and then 16 each for its start and end in the block

const fagenStartShift, fagenEndShift = 32, 48

func (e fagenEntry) tag() uint32             { return uint32(e) }
func (q *fagenQueue) start(e fagenEntry) int { return q.origin + int(uint16(e>>fagenStartShift)) }
func (q *fagenQueue) end(e fagenEntry) int   { return q.origin + int(e>>fagenEndShift) }

// A fagenBookmark says where a queue stood. Stamps differ only among the blocks of
// one array of entries, and a copy of the scanner may have made another. It has
// 16 bytes, since the compiler copies a Mark in pieces of that size.
type fagenBookmark struct {
	first *fagenEntry // of that array
	head  int32
	stamp uint32
}

func (q *fagenQueue) bookmark() fagenBookmark {
	if len(q.entries) == 0 {
		return fagenBookmark{}
	}
	return fagenBookmark{&q.entries[0], int32(q.head), q.stamp}
}

const (
	fagenMaxStamp = 1 << 30
	fagenClosed   = 1 << 31 // a stamp that no entry has
)

// A block is twice as fast as the serial loop if most of its entries are used.
const (
	fagenProbe      = 128  // bytes before the first block, so that a look at the start is cheap
	fagenMinBlock   = 1024 // less input than this does not repay the allocation of entries
	fagenMinEntries = 192
	fagenMaxEntries = 4096
	fagenPerEntry   = 8  // bytes of input for each entry that is allocated
	fagenMissShare  = 4  // a block pays until one entry in this many is missed
	fagenLongToken  = 48 // if tokens are this many bytes apart, accelerated states are faster
	fagenMaxPauses  = 8  // the pause after a block that did not pay doubles this often
)

// plan is called when the scanner has no block and has passed until. It fills
// the queue or moves until, and reports whether there is now an alternative to search.
func (s *fagenScanner) plan() bool {
	pos := s.latest.end
	text := s.inView(pos)
	if s.spec.Unbounded && s.memo != nil && s.base+pos < s.memo.horizon {
		return false // only search looks at the memo
	}
	if s.spec.HasBlocks && len(text)-pos >= fagenMinBlock {
		s.fill(text)
		return true
	}
	s.until = pos + fagenMinBlock
	return true
}

// fill queues the block that starts at the end of latest.
func (s *fagenScanner) fill(text fagenText) {
	q, pos := &s.queue, s.latest.end
	stamps := s.spec.Families * s.spec.Codes
	if q.block = stamps; len(q.entries) > 0 {
		q.block += q.entries[0].tag() // so that no copy of the scanner has used it
	}
	if q.block > fagenMaxStamp {
		q.block, q.entries = stamps, nil
	}
	if want := fagenMin(fagenMinEntries+(len(text)-pos)/fagenPerEntry, fagenMaxEntries); len(q.entries) <= want/2 {
		q.entries = make([]fagenEntry, want)
	}
	if q.size == 0 {
		q.size = uint16(fagenMin(3*len(q.entries), fagenMaxBlock))
	}
	text = text[:fagenMin(len(text), pos+int(q.size))]

	l := fagenLanePool.Get().(*fagenLanes)
	repaired := l.run(&s.spec.Table, s.startState(pos), text[pos:])
	q.origin = pos
	count := s.collect(&s.spec.Table, l, text[pos:])
	fagenLanePool.Put(l)
	q.head, q.count, q.misses, q.stamp, s.until = 1, uint16(count), 0, fagenClosed, 0

	// The next block should fill three quarters of the entries.
	covered := q.start(q.entries[count-1]) - pos
	q.size = uint16(fagenMax(fagenMinBlock/2, fagenMin(covered*len(q.entries)/count*3/4, fagenMaxBlock)))
	// The serial loop is fast on long tokens, so there a block must not need much repair.
	size, spacing := len(text)-pos, covered/count
	if covered <= size/8 || repaired > size/2 && spacing > fagenLongToken/2 || s.spec.Accelerated && spacing > fagenLongToken {
		q.misses = q.count + 1 // its entries may serve, but no block should follow at once
	}
}

// join finds the entry that comes next, and reports whether it holds.
func (s *fagenScanner) join() bool {
	q, pos := &s.queue, s.latest.end
	entries, head := q.entries[:q.count], q.head
	if q.end(entries[head-1]) != pos {
		for head < len(entries) && q.start(entries[head]) < pos {
			head++
		}
		for head > 1 && q.start(entries[head-1]) >= pos {
			head--
		}
		q.head = head
	}
	if head == len(entries) {
		return false
	}
	before, e := entries[head-1], entries[head]
	// After a failed match the table guesses, and a copy of the scanner may have refilled the entries.
	return (q.end(before) == pos || q.start(e) == pos) && e.tag()-s.stamp() < s.spec.Codes &&
		(before.tag()-q.block)%s.spec.Codes != uint32(s.spec.None) && entries[0].tag() == q.block
}

// stamp returns that of the current block and mode.
func (s *fagenScanner) stamp() uint32 { return s.queue.block + uint32(s.family())*s.spec.Codes }

// validStamp returns the stamp of the next entry if that holds, and otherwise fagenClosed.
func (s *fagenScanner) validStamp() uint32 {
	if s.queue.block != 0 && s.join() {
		return s.stamp()
	}
	return fagenClosed
}

// admit lets next take the entries that have this stamp, unless a line is about to start.
func (s *fagenScanner) admit(stamp uint32) {
	s.queue.stamp = stamp
	if s.spec.HasIndentation {
		if s.queue.held = stamp; !s.layout.inLine || s.layout.closing {
			s.queue.stamp = fagenClosed
		}
	}
}

// dequeue passes any skipped text, and returns the code and length of the next match.
func (s *fagenScanner) dequeue() (code fagenCode, length int) {
	q := &s.queue
	code = s.spec.None
	open := q.head < int(q.count) && q.entries[q.head].tag()-q.stamp < s.spec.Codes
	if q.stamp = fagenClosed; open || s.join() {
		e := q.entries[q.head]
		if q.head++; q.start(e) != s.latest.end {
			s.restart(q.start(e))
		}
		code, length = fagenCode(e.tag()-s.stamp()), q.end(e)-q.start(e)
		if s.spec.HasMore && q.end(e) > len(s.inView(s.latest.start)) {
			code = s.spec.None // with the text that was kept, it is too long
		}
	}
	if code == s.spec.None {
		s.miss()
	}
	return code, length
}

// miss drops the block if it is used up or is not paying. Then the serial
// loop takes over for a while, and for longer each time.
func (s *fagenScanner) miss() {
	q := &s.queue
	switch {
	case q.misses > q.count/fagenMissShare:
		s.until = q.start(q.entries[q.count-1]) + fagenMaxBlock<<q.pauses
		q.block, q.pauses = 0, uint8(fagenMin(int(q.pauses)+1, fagenMaxPauses))
	case q.head == int(q.count):
		q.block, q.pauses = 0, 0
	default:
		q.misses++
	}
}

// interrupt is called when the next token may not be the one that a cache holds.
func (s *fagenScanner) interrupt() {
	s.admit(fagenClosed)
	s.peeked.size = 0
}

func (s *fagenScanner) dropBlock() {
	s.interrupt()
	s.queue.block = 0
}
