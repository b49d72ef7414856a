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
	fagenMinBlock  = fagenBlockSize / 4 // on less input, scan is faster
)

type fagenBlock struct {
	text    [fagenBlockSize]byte
	states  [fagenBlockSize]fagenState // the state after each byte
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
	b := fagenBlocks.Get().(*fagenBlock)
	size := copy(b.text[:], s.src[s.pos:s.pos+s.room()])
	b.walk(&fagenTable, s.startState(s.pos))
	b.mend(&fagenTable, size)
	b.collect(&fagenTable, size)

	s.closeWindow()
	s.block, s.at, s.credit = b, s.pos, size/fagenPerUpset
	s.queue, s.head = b.entries[:b.count], 0
	if b.count == 0 {
		s.dropBlock()
	}
	return b.count > 0
}

// walk runs every lane from the start state, which for all but the first is a guess.
func (b *fagenBlock) walk(t *fagenRows, start fagenState) {
	s0, s1, s2, s3, s4, s5, s6, s7 := start, start, start, start, start, start, start, start
	for i := range fagenLane {
		s0 = b.step(t, s0, i)
		s1 = b.step(t, s1, i+1*fagenLane)
		s2 = b.step(t, s2, i+2*fagenLane)
		s3 = b.step(t, s3, i+3*fagenLane)
		s4 = b.step(t, s4, i+4*fagenLane)
		s5 = b.step(t, s5, i+5*fagenLane)
		s6 = b.step(t, s6, i+6*fagenLane)
		s7 = b.step(t, s7, i+7*fagenLane)
	}
}

func (b *fagenBlock) step(t *fagenRows, state fagenState, i int) fagenState {
	state = t.step(state, b.text[i])
	b.states[i] = state
	return state
}

// mend reruns each lane from the state in which the one before it ended, until
// it agrees with the guess. That seldom takes more than a token.
func (b *fagenBlock) mend(t *fagenRows, size int) {
	for lane := fagenLane; lane < size; lane += fagenLane {
		state := b.states[lane-1]
		for i := lane; i < size; i++ {
			if guess := b.states[i]; b.step(t, state, i) == guess {
				break
			}
			state = b.states[i]
		}
	}
}

// collect turns the states into entries. A match ends before each fresh state.
func (b *fagenBlock) collect(t *fagenRows, size int) {
	clear(b.states[size:])
	count, start := 0, 0
	for i := 0; i < size; i += 64 {
		ends := fagenFreshBits((*[64]fagenState)(b.states[i:]))
		if i == 0 {
			ends &^= 1
		}
		for ; ends != 0; ends &= ends - 1 {
			end := i + bits.TrailingZeros64(ends)
			code := t.fact(b.states[end-1], fagenAccepts)
			b.entries[count] = fagenEntry{uint16(start), uint16(end), code}
			start = end
			if code != fagenSkip {
				count++
			}
		}
	}
	b.count = count
}

// fagenFreshBits returns a bit for each of the states, set if it is fresh.
func fagenFreshBits(states *[64]fagenState) (fresh uint64) {
	for i := 0; i < 64; i += 16 {
		// Each word has a bit in each quarter. The product lines all sixteen up.
		word := fagenLowBits(states, i) | fagenLowBits(states, i+4)<<4 | fagenLowBits(states, i+8)<<8 | fagenLowBits(states, i+12)<<12
		fresh = fresh>>16 | word*(1<<48|1<<33|1<<18|1<<3)&(0xFFFF<<48)
	}
	return fresh
}

// fagenLowBits compiles to one load and one mask.
func fagenLowBits(states *[64]fagenState, i int) uint64 {
	q := states[i : i+4 : i+4]
	return (uint64(uint16(q[0])) | uint64(uint16(q[1]))<<16 | uint64(uint16(q[2]))<<32 | uint64(uint16(q[3]))<<48) & 0x0001_0001_0001_0001
}

// leaveQueue handles an entry that is not a plain token.
func (s *fagenScanner) leaveQueue(e fagenEntry) Token {
	s.pos = s.at + int(e.start)
	if t, ok := s.careful(e.code, int(e.end-e.start)); ok {
		return t
	}
	return s.scan()
}

// rejoin takes up the queue again if its next entry starts at pos, in the state
// in which the scanner would start there. It drops a block that is of no more use.
func (s *fagenScanner) rejoin() bool {
	b := s.block
	if b == nil {
		return false
	}
	i := s.pos - s.at
	for s.head < b.count && int(b.entries[s.head].start) < i {
		s.head++
	}
	if s.head == b.count || s.credit < 0 {
		s.dropBlock()
		return false
	}
	if int(b.entries[s.head].start) != i || b.states[i] != fagenTable.step(s.startState(s.pos), b.text[i]) {
		return false
	}
	s.queue = b.entries[:b.count]
	return true
}

func (s *fagenScanner) dropBlock() {
	if s.block != nil {
		fagenBlocks.Put(s.block)
		s.block, s.queue = nil, nil
	}
}
