package scanner

import (
	"math/bits"
	"sync"
)

// A step through the table has to wait for the step before it. So long input is taken
// in blocks, and each block is cut into eight lanes, which are walked side by side.
const (
	fagenLane     = 1000 // not a power of two, so that the lanes use different cache sets
	fagenMaxBlock = 8 * fagenLane
	fagenMinBlock = 512

	fagenLongToken  = 48  // the mean distance between tokens above which a block does not pay
	fagenMinEntries = 192 // for a block, with one more for every eight bytes of the input
	fagenMaxEntries = 4096
)

// A fagenLanes is the memory for walking one block.
type fagenLanes struct {
	text   [fagenMaxBlock]byte            // lane by lane
	states [fagenMaxBlock + 65]fagenState // the state after each byte, and then zeros
}

var fagenLanePool = sync.Pool{New: func() interface{} { return &fagenLanes{} }}

// walkBlock fills the queue from a block at the start of text.
func (s *fagenScanner) walkBlock(t *fagenRows, text fagenText) {
	q, far := &s.queue, s.shared
	if want := fagenMin(fagenMinEntries+len(text)/8, fagenMaxEntries); len(far.entries) <= want/2 {
		far.entries, far.size = make([]fagenEntry, want), 3*want
	}
	size := fagenMin(len(text), fagenMin(far.size, fagenMaxBlock))
	if s.spec.Lazy {
		s.needFor(text[:size])
	}
	l := fagenLanePool.Get().(*fagenLanes)
	l.run(t, s.startState(), text[:size])
	s.collect(t, l, far.entries, text, size)
	fagenLanePool.Put(l)
	far.size = fagenMax(fagenMinBlock, int(q.size)*len(far.entries)/int(q.last)*3/4) // The entries should not run out.
	far.blocks++
	q.far, q.version = far, far.blocks
}

// needFor unpacks the rows that any walk over text can reach.
func (s *fagenScanner) needFor(text fagenText) {
	t := &s.spec.Table
	if t.has(s.spec.LastState) {
		return
	}
	switch {
	case fagenASCIIPrefix(text) < len(text):
		t.need(s.spec.LastState)
	case s.spec.HasCold && s.spec.Forms[s.control.form].Cold:
		t.need(s.spec.LastCold)
	default:
		t.need(s.spec.LastHot)
	}
}

// run finds the state after each byte of text.
func (l *fagenLanes) run(t *fagenRows, start fagenState, text fagenText) {
	lane := (len(text) + 15) / 16 * 2
	for i := 0; i < 8; i++ {
		copy(l.text[i*fagenLane:], text[fagenMin(i*lane, len(text)):fagenMin((i+1)*lane, len(text))])
	}
	l.walk(t, start, lane)
	for i := 1; i < 8 && lane < fagenLane; i++ {
		copy(l.states[i*lane:], l.states[i*fagenLane:][:lane])
	}
	*(*[65]fagenState)(l.states[len(text):]) = [65]fagenState{}

	// Each lane is run again from the state in which the one before it ended,
	// until it agrees with the first run. That seldom takes more than a token.
	states := l.states[:len(text)]
	for from := lane; from < len(text); from += lane {
		for i, state := from, states[from-1]; i < len(text); i++ {
			if state = t.step(state, text[i]); state == states[i] {
				break
			}
			states[i] = state
		}
	}
}

// walk runs every lane from the start state, which for all but the first is a guess.
func (l *fagenLanes) walk(t *fagenRows, start fagenState, lane int) {
	_, _ = l.text[0], t.cells[0] // The pointers are checked once.
	s0 := uint(start)            // A narrower variable would be widened again in each round.
	s1, s2, s3, s4, s5, s6, s7 := s0, s0, s0, s0, s0, s0, s0
	for i := 0; i < fagenLane-1 && i < lane; i += 2 {
		s0 = l.twoSteps((*fagenRows).step, t, s0, i)
		s1 = l.twoSteps((*fagenRows).step, t, s1, i+1*fagenLane)
		s2 = l.twoSteps((*fagenRows).step, t, s2, i+2*fagenLane)
		s3 = l.twoSteps((*fagenRows).step, t, s3, i+3*fagenLane)
		s4 = l.twoSteps((*fagenRows).step, t, s4, i+4*fagenLane)
		s5 = l.twoSteps((*fagenRows).step, t, s5, i+5*fagenLane)
		s6 = l.twoSteps((*fagenRows).step, t, s6, i+6*fagenLane)
		s7 = l.twoSteps((*fagenRows).step, t, s7, i+7*fagenLane)
	}
}

// twoSteps reads the bytes at i and after it, since two stores to one cache line cost
// about as much as one. It takes step as an argument to stay small enough for inlining.
func (l *fagenLanes) twoSteps(step func(*fagenRows, fagenState, byte) fagenState, t *fagenRows, state uint, i int) uint {
	first := step(t, fagenState(state), l.text[i])
	second := step(t, first, l.text[i+1])
	l.states[i], l.states[i+1] = first, second
	return uint(second)
}

// collect makes entries of the states after the first size bytes of text.
// A match ends with each state that is followed by a fresh one.
func (s *fagenScanner) collect(t *fagenRows, l *fagenLanes, entries []fagenEntry, text fagenText, size int) {
	_ = t.cells[0] // The pointer is checked once.
	if s.spec.HasFamilies {
		entries[0].next = l.states[0]
	}
	// The last match has ended with the state at i+before. TrailingZeros waits for the old value
	// of its result's register, so that result is kept until the next, and no load can take its place.
	last, i, before := uint(1), 0, -1
	for ; i+1 < size && uint(i) < fagenMaxBlock && last+64 < uint(len(entries)); i, before = i+64, before-64 {
		if i+size < len(text) {
			l.text[0] = text[i+size] // This brings the next block into the cache meanwhile.
		}
		group, base := (*[65]fagenState)(l.states[i:i+65]), uint16(i+1)
		for ends := fagenFreshBits(group); ends != 0; ends &= ends - 1 {
			at := bits.TrailingZeros64(ends)
			state, e := group[at], &entries[last]
			if s.spec.HasLookahead {
				e.start, e.end, e.code = base+uint16(before), base+uint16(at), t.verdict(state, text[i+1+at])
			} else {
				e.start, e.end, e.code = base+uint16(before), base+uint16(at), t.accepts(state)
			}
			if s.spec.HasFamilies {
				e.next = group[at+1]
			}
			last, before = last+uint(t.fact(state, fagenKeptFact)), at
		}
	}
	entries[last] = fagenEntry{start: uint16(i + 1 + before), code: s.spec.None}
	s.queue.last, s.queue.size = uint16(last), uint16(fagenMin(i, size))
}

// fagenFreshBits returns a bit for each state but the first, which is set if that state is fresh.
func fagenFreshBits(s *[65]fagenState) uint64 {
	return fagenLineUp(fagenLowBits(s, 1), fagenLowBits(s, 5), fagenLowBits(s, 9), fagenLowBits(s, 13)) |
		fagenLineUp(fagenLowBits(s, 17), fagenLowBits(s, 21), fagenLowBits(s, 25), fagenLowBits(s, 29))<<16 |
		fagenLineUp(fagenLowBits(s, 33), fagenLowBits(s, 37), fagenLowBits(s, 41), fagenLowBits(s, 45))<<32 |
		fagenLineUp(fagenLowBits(s, 49), fagenLowBits(s, 53), fagenLowBits(s, 57), fagenLowBits(s, 61))<<48
}

// fagenLineUp takes words with a bit in each quarter, and puts all sixteen in a
// row. The product moves the four quarters' bits next to each other at the top.
func fagenLineUp(a, b, c, d uint64) uint64 {
	return (a | b<<4 | c<<8 | d<<12) * (1<<48 | 1<<33 | 1<<18 | 1<<3) >> 48
}

// fagenLowBits returns the low bits of four states. It compiles to one load and one mask.
func fagenLowBits(states *[65]fagenState, i int) uint64 {
	q := states[i : i+4 : i+4]
	return (uint64(uint16(q[0])) | uint64(uint16(q[1]))<<16 | uint64(uint16(q[2]))<<32 | uint64(uint16(q[3]))<<48) & 0x0001_0001_0001_0001
}
