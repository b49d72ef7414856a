package scanner

import (
	"math/bits"
	"strings"
	"unicode/utf8"
)

// serial returns the first match from offset i on that is not simply skipped.
// It notes no accepting states on the way: it runs until the table says that a
// new match starts, and then asks what it has read. The code is None if that is
// no match, if it may go on past the text in view, or if it starts after until.
func (s *fagenScanner) serial(i int) (code fagenCode, start, end int) {
	t, text := &s.spec.Table, s.inView(i)
	for uint(i) < uint(len(text)) {
		start = i
		state, next := t.step(s.startState(i), text[i]), fagenState(1)
		if i++; uint(i) < uint(len(text)) {
			next = t.step(state, text[i])
		}
	match:
		for !next.fresh() {
			state = next
			if s.spec.Accelerated && t.fact(state).exits != 0 {
				i += s.leap(text[i+1:], s.spec.Exits[t.fact(state).exits-1])
			}
			for next == state { // while the state stays, no step waits for the one before
				if i++; uint(i) >= uint(len(text)) {
					break match
				}
				next = t.step(state, text[i])
			}
		}
		switch {
		case uint(i) < uint(len(text)):
			code = t.verdict(state, text[i])
		case s.buffer == nil:
			code = t.fact(state).atEnd
		default:
			code = s.spec.None
		}
		if code != s.spec.Skip {
			return code, start, i
		}
		if i >= s.until {
			return s.spec.None, i, i
		}
	}
	if s.buffer == nil {
		return fagenEOF, i, i
	}
	return s.spec.None, i, i
}

// inView returns as much of src as a token that starts at i may take.
func (s *fagenScanner) inView(i int) fagenText {
	if s.buffer != nil && len(s.src)-i > s.buffer.stream.limit {
		return s.src[:i+s.buffer.stream.limit]
	}
	return s.src
}

// A fagenAnchor says what comes before a match. Each has a start state of its own.
type fagenAnchor int

const (
	fagenMidLine fagenAnchor = iota
	fagenLineStart
	fagenInputStart
	fagenAfterWord
	fagenAnchors
)

// startState returns the state in which a match at offset i starts.
func (s *fagenScanner) startState(i int) fagenState {
	if s.spec.Anchored {
		return s.spec.Starts[int(s.family())*int(fagenAnchors)+int(s.anchor(i))]
	}
	if s.spec.HasFamilies {
		return s.spec.Starts[s.family()]
	}
	return 0
}

func (s *fagenScanner) anchor(i int) fagenAnchor {
	if i == 0 { // src keeps a byte before any later token
		return fagenInputStart
	}
	if c := s.src[i-1]; c|0x20-'a' < 26 || c-'0' < 10 || c == '_' {
		return fagenAfterWord
	}
	if s.startsLine(i) {
		return fagenLineStart
	}
	return fagenMidLine
}

// fagenLeap bounds one search for an exit, since malformed text makes it useless.
const fagenLeap = 512

// leap returns the length of a prefix of text that an accelerated state loops on.
// Such a state loops on every character but its exits, of which it has one to three.
func (s *fagenScanner) leap(text fagenText, exits string) (n int) {
	for len(exits) == 1 && n < len(text) {
		run := text[n:fagenMin(len(text), n+fagenLeap)]
		exit := strings.IndexByte(run, exits[0])
		if exit >= 0 {
			run = run[:exit]
		}
		if s.spec.UTF8 && !fagenIsASCII(run) {
			if run = run[:fagenBoundary(run)]; len(run) == 0 || !utf8.ValidString(run) {
				break
			}
		}
		if n += len(run); exit >= 0 {
			return n
		}
	}
	const ones = 0x0101010101010101
	a, b, c := uint64(exits[0])*ones, uint64(exits[len(exits)/2])*ones, uint64(exits[len(exits)-1])*ones
	for ; n+8 <= len(text); n += 8 {
		// Among ASCII bytes, subtracting one sets the top bit of the first that is zero.
		w := fagenWord(text[n:])
		if stops := (w | (w ^ a - ones) | (w ^ b - ones) | (w ^ c - ones)) & fagenTopBits; stops != 0 {
			return n + bits.TrailingZeros64(stops)/8
		}
	}
	return n
}
