package scanner

import "math/bits"

// A step through the table has to wait for the step before it. So long input is taken
// in blocks, and each block is cut into eight lanes, which are walked side by side.
const (
	fagenLane     = 1000 // not a power of two, so that the lanes use different cache sets
	fagenMaxBlock = 8 * fagenLane
	fagenMinBlock = 512

	fagenLongToken = 48 // the mean distance between tokens above which a block does not pay
)

// A fagenBlock is the stretch of the input that a scanner has last walked in lanes.
type fagenBlock struct {
	origin, size int // origin is absolute
	serial       int // the lanes hold the block for as long as they have this number
}

// A fagenLanes is the memory for a block.
type fagenLanes struct {
	text   [fagenMaxBlock]byte            // lane by lane
	states [fagenMaxBlock + 65]fagenState // the state after each byte, and then zeros
	serial int
}

// states returns the states after the bytes of text, as far as a block has them, or
// nil. The first must be state. Only a steady scanner starts a new block.
func (s *fagenScanner) states(text fagenText, state fagenState, steady bool) []fagenState {
	b := &s.block
	at := s.base + s.latest.end - b.origin
	if uint(at) >= uint(b.size) {
		if !steady || s.shared == nil || len(text) < fagenMinBlock {
			return nil
		}
		if s.shared.lanes == nil {
			s.shared.lanes = &fagenLanes{}
		}
		text = text[:fagenMin(len(text), fagenMaxBlock)]
		if s.spec.Lazy {
			s.needFor(text)
		}
		s.shared.lanes.run(&s.spec.Table, s.startState(), text)
		*b, at = fagenBlock{s.base + s.latest.end, len(text), s.shared.lanes.serial}, 0
	}
	if l := s.shared.lanes; l.serial == b.serial && l.states[at] == state && b.size-at <= len(text) {
		return l.states[at:b.size]
	}
	return nil
}

// needFor unpacks the rows that any walk over text can reach.
func (s *fagenScanner) needFor(text fagenText) {
	switch t := &s.spec.Table; {
	case t.has(s.spec.LastState):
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
	l.serial++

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

// collect fills the queue from the states after the bytes of text. A match ends with
// each state that is followed by a fresh one.
func (s *fagenScanner) collect(t *fagenRows, text fagenText, states []fagenState) {
	q := &s.queue
	_ = t.cells[0] // The pointer is checked once.
	last, start := uint(1), 0
	for i := 0; i+1 < len(states); i += 64 {
		group := (*[65]fagenState)(states[i : i+65])
		for ends := fagenFreshBits(group); ends != 0; ends &= ends - 1 {
			at := bits.TrailingZeros64(ends)
			state, e := group[at], &q.entries[last%fagenEntries]
			e.start, e.end, e.code = uint16(start), uint16(i+at+1), t.accepts(state)
			if s.spec.HasLookahead {
				e.code = t.verdict(state, text[i+at+1])
			}
			if s.spec.HasFamilies {
				e.next = group[at+1]
			}
			if last, start = last+uint(t.fact(state, fagenKeptFact)), i+at+1; last == fagenEntries-1 {
				q.entries[last], q.last = fagenEntry{start: uint16(start), end: uint16(start), code: s.spec.None}, last
				return
			}
		}
	}
	q.entries[last], q.last = fagenEntry{start: uint16(start), end: uint16(len(states)), code: s.spec.None}, last
	s.block.size = 0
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
