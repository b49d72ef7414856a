package scanner

import (
	"math/bits"
	"sync"
)

// A step through the table must wait for the step before it, and the end of a
// token is a branch that no processor can predict. So a block is cut into eight
// lanes, which are walked side by side without a branch.
const (
	fagenLane     = 1000 // not a power of two, so that the lanes use different cache sets
	fagenMaxBlock = 8 * fagenLane
)

// A fagenLanes is the memory for walking one block. It is in use only during fill.
type fagenLanes struct {
	text   [fagenMaxBlock]byte            // lane by lane
	states [fagenMaxBlock + 65]fagenState // the state after each byte, and zeros for the last 64 to be read with
}

var fagenLanePool = sync.Pool{New: func() interface{} { return &fagenLanes{} }}

// run finds the state after each byte of text, and returns how many it had to repair.
func (l *fagenLanes) run(t *fagenRows, start fagenState, text fagenText) int {
	lane := (len(text) + 15) / 16 * 2
	for i := 0; i < 8; i++ { // appending in place copies
		_ = append(l.text[i*fagenLane:][:0], text[fagenMin(i*lane, len(text)):fagenMin((i+1)*lane, len(text))]...)
	}
	l.walk(t, start, lane)
	for i := 1; i < 8; i++ {
		_ = append(l.states[:i*lane], l.states[i*fagenLane:][:lane]...)
	}
	*(*[65]fagenState)(l.states[len(text):]) = [65]fagenState{}
	return l.repair(t, text, lane)
}

// walk runs every lane from the start state, which for all but the first is a guess.
func (l *fagenLanes) walk(t *fagenRows, start fagenState, lane int) {
	_, _ = l.text[0], t.next[0] // checks for nil once
	s0 := uint(start)           // a narrower variable would be widened again in each round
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

// twoSteps reads the bytes at i and after it. Two stores to one cache line cost about as much as one.
// It takes step as an argument so that both are inlined, even for a sparse table.
func (l *fagenLanes) twoSteps(step func(*fagenRows, fagenState, byte) fagenState, t *fagenRows, state uint, i int) uint {
	first := step(t, fagenState(state), l.text[i])
	second := step(t, first, l.text[i+1])
	l.states[i], l.states[i+1] = first, second
	return uint(second)
}

// repair reruns each lane from the state in which the one before it ended, until
// it agrees with the guess. That seldom takes more than a token.
func (l *fagenLanes) repair(t *fagenRows, text fagenText, lane int) (steps int) {
	states := l.states[:len(text)]
	for from := lane; from < len(text); from += lane {
		state, i := states[from-1], from
		for ; i < len(text); i++ {
			if state = t.step(state, text[i]); state == states[i] {
				break
			}
			states[i] = state
		}
		steps += i - from
	}
	return steps
}

// collect turns the states of a block into entries, and returns their number.
// A match ends with each state that is followed by a fresh one.
func (s *fagenScanner) collect(t *fagenRows, l *fagenLanes, text fagenText) int {
	entries, stamp := s.queue.entries, fagenEntry(s.queue.block)
	_ = t.kept[0] // checks for nil once
	entries[0] = stamp
	ahead := s.src[s.queue.origin+len(text):]

	// The next entry, if it had the code 0 and ended with the byte at i.
	count, next := 1, stamp+1<<fagenEndShift
	for i := 0; i+1 < len(text) && uint(i) < fagenMaxBlock && count+64 < len(entries); i += 64 {
		if i < len(ahead) {
			l.text[0] = ahead[i] // brings the next block into the cache meanwhile
		}
		states := (*[65]fagenState)(l.states[i : i+65])
		empty := stamp + fagenEntry(i+1)*(1<<fagenStartShift|1<<fagenEndShift)
		for last := fagenFreshBits(states); last != 0; last &= last - 1 {
			at := bits.TrailingZeros64(last)
			state := states[at] & fagenMask
			code := t.accepts[state]
			if s.spec.HasLookahead {
				code = t.verdict(state, text[i+at+1])
			}
			if s.spec.HasFamilies {
				next += fagenEntry(t.stamps[state])
			}
			entries[count] = next + fagenEntry(at)<<fagenEndShift + fagenEntry(code)
			count, next = count+int(t.kept[state]), empty+fagenEntry(at)<<fagenStartShift
		}
		next += 64 << fagenEndShift
	}
	if s.spec.HasFamilies {
		next += fagenEntry(t.stamps[l.states[uint16(next>>fagenStartShift)]])
	}
	entries[count] = next&(1<<fagenEndShift-1) + fagenEntry(len(text))<<fagenEndShift + fagenEntry(s.spec.None)
	return count + 1
}

// fagenFreshBits returns a bit for each state but the first, set if it is fresh.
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
