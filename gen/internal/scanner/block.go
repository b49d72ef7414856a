package scanner

import (
	"math/bits"
	"sync"
)

// A step through the table must wait for the step before it, and the end of a
// token is a branch that no processor can predict. So a block is cut into eight
// lanes, which are walked side by side without a branch.
const (
	fagenLane      = 1000
	fagenBlockSize = 8 * fagenLane
	fagenMinBlock  = 256 // on less input, scan is faster
)

type fagenBlock struct {
	text    [fagenBlockSize]byte            // lane by lane
	states  [fagenBlockSize + 65]fagenState // the state after each byte
	entries [fagenBlockSize]fagenEntry
	count   int // of entries
}

// A fagenEntry is a match in a block, other than one that is simply skipped.
type fagenEntry struct {
	start, end uint16
	code       fagenState
}

var fagenBlocks = sync.Pool{New: func() any { return new(fagenBlock) }}

// fill queues the tokens of the block that starts at pos, and reports whether
// there are any. The last match in a block may go on, and is left for the next.
func (s *fagenScanner) fill() bool {
	b, text := fagenBlocks.Get().(*fagenBlock), s.src[s.pos:][:min(s.room(), fagenBlockSize)]
	lane := (len(text) + 15) / 16 * 2
	for i := range 8 {
		copy(b.text[i*fagenLane:][:lane], text[min(i*lane, len(text)):])
	}
	b.walk(&fagenTable, s.startState(s.pos), lane)
	for i := range 8 {
		copy(b.states[i*lane:], b.states[i*fagenLane:][:lane])
	}
	b.mend(&fagenTable, text, lane)
	b.collect(&fagenTable, len(text), s.src[s.pos+len(text):])

	s.closeWindow()
	s.block, s.queue, s.text, s.offset = b, b.entries[:b.count], text, s.base+s.pos
	s.credit = len(text) / fagenPerUpset
	if b.count == 0 {
		s.dropBlock()
	}
	return s.block != nil
}

// walk runs every lane from the start state, which for all but the first is a guess.
func (b *fagenBlock) walk(t *fagenRows, start fagenState, lane int) {
	s0, s1, s2, s3, s4, s5, s6, s7 := start, start, start, start, start, start, start, start
	for i, end := 0, min(lane, fagenLane-1); i < end; i += 2 {
		s0 = b.twice(t, s0, i)
		s1 = b.twice(t, s1, i+1*fagenLane)
		s2 = b.twice(t, s2, i+2*fagenLane)
		s3 = b.twice(t, s3, i+3*fagenLane)
		s4 = b.twice(t, s4, i+4*fagenLane)
		s5 = b.twice(t, s5, i+5*fagenLane)
		s6 = b.twice(t, s6, i+6*fagenLane)
		s7 = b.twice(t, s7, i+7*fagenLane)
	}
}

// twice takes two steps from offset i. Two stores to one cache line cost about as much as one.
func (b *fagenBlock) twice(t *fagenRows, state fagenState, i int) fagenState {
	first := t.step(state, b.text[i])
	second := t.step(first, b.text[i+1])
	b.states[i], b.states[i+1] = first, second
	return second
}

// mend reruns each lane from the state in which the one before it ended, until
// it agrees with the guess. That seldom takes more than a token.
func (b *fagenBlock) mend(t *fagenRows, text string, lane int) {
	states := b.states[:len(text)]
	for from := lane; from < len(text); from += lane {
		state := states[from-1]
		for i := from; i < len(text); i++ {
			if state = t.step(state, text[i]); state == states[i] {
				break
			}
			states[i] = state
		}
	}
}

// collect turns the states into entries. A match ends with each state that is
// followed by a fresh one.
func (b *fagenBlock) collect(t *fagenRows, size int, ahead string) {
	*(*[65]fagenState)(b.states[size:]) = [65]fagenState{}
	_ = t.kept[0] // checks for nil once
	count, start := 0, 0
	for i := 1; i < size; i += 64 {
		if i < len(ahead) {
			b.text[0] = ahead[i] // brings the next block into the cache meanwhile
		}
		states := (*[65]fagenState)(b.states[i-1:])
		for last := fagenFreshBits(states); last != 0; last &= last - 1 {
			at := bits.TrailingZeros64(last)
			state := states[at] & fagenMask
			b.entries[count] = fagenEntry{uint16(start), uint16(i + at), t.accepts[state]}
			count, start = count+int(t.kept[state]), i+at
		}
	}
	b.count = count
}

// fagenFreshBits returns a bit for each state but the first, set if it is fresh.
func fagenFreshBits(s *[65]fagenState) uint64 {
	return fagenLineUp(fagenLowBits(s, 1), fagenLowBits(s, 5), fagenLowBits(s, 9), fagenLowBits(s, 13)) |
		fagenLineUp(fagenLowBits(s, 17), fagenLowBits(s, 21), fagenLowBits(s, 25), fagenLowBits(s, 29))<<16 |
		fagenLineUp(fagenLowBits(s, 33), fagenLowBits(s, 37), fagenLowBits(s, 41), fagenLowBits(s, 45))<<32 |
		fagenLineUp(fagenLowBits(s, 49), fagenLowBits(s, 53), fagenLowBits(s, 57), fagenLowBits(s, 61))<<48
}

// fagenLineUp takes words with a bit in each quarter, and puts all sixteen in a row.
func fagenLineUp(a, b, c, d uint64) uint64 {
	return (a | b<<4 | c<<8 | d<<12) * (1<<48 | 1<<33 | 1<<18 | 1<<3) >> 48
}

// fagenLowBits compiles to one load and one mask.
func fagenLowBits(states *[65]fagenState, i int) uint64 {
	q := states[i : i+4 : i+4]
	return (uint64(uint16(q[0])) | uint64(uint16(q[1]))<<16 | uint64(uint16(q[2]))<<32 | uint64(uint16(q[3]))<<48) & 0x0001_0001_0001_0001
}

// dequeue takes the next entry, which may be more than a plain token.
func (s *fagenScanner) dequeue() (Token, bool) {
	e := s.queue[s.head]
	s.head++
	s.catchUp()
	if e.code < fagenSkip {
		return s.token(e.code, s.start, s.pos), true
	}
	s.pos = s.start
	return s.careful(e.code, int(e.end-e.start))
}

// catchUp moves start and pos to the latest token that came from the queue.
func (s *fagenScanner) catchUp() {
	if s.caught < s.head {
		e, at := s.queue[s.head-1], s.offset-s.base
		s.start, s.pos, s.caught = at+int(e.start), at+int(e.end), s.head
	}
}

// rejoin takes up the queue again if its next entry starts at pos, in the state
// in which the scanner would start there. It drops a block that is of no more use.
func (s *fagenScanner) rejoin() bool {
	b := s.block
	if b == nil {
		return false
	}
	i := s.base + s.pos - s.offset
	for s.head < b.count && int(b.entries[s.head].start) < i {
		s.head++
	}
	s.caught = s.head
	if s.head == b.count || s.credit < 0 {
		s.dropBlock()
		return false
	}
	if int(b.entries[s.head].start) != i || b.states[i] != fagenTable.step(s.startState(s.pos), s.text[i]) {
		return false
	}
	s.queue = b.entries[:b.count]
	return true
}

func (s *fagenScanner) dropBlock() {
	if s.block != nil {
		s.catchUp()
		fagenBlocks.Put(s.block)
		s.block, s.queue, s.head, s.caught, s.text = nil, nil, 0, 0, ""
	}
}
