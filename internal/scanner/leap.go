package scanner

import (
	"math/bits"
	"strings"
	"unicode/utf8"
)

// fagenLeap is how far ahead text is checked for being well formed.
const fagenLeap = 2048

// leap returns an offset from i to end up to which a state stays as it is. The state
// loops on every character but one to three exits, so leap can search for those.
func (s *fagenScanner) leap(state fagenState, i, end int) int {
	exits, text := s.spec.Exits[s.spec.Table.fact(state, fagenExitsFact)-1], s.src[:end]
	a, b, c := uint64(exits[0])*fagenOnes, uint64(exits[len(exits)/2])*fagenOnes, uint64(exits[len(exits)-1])*fagenOnes
	for ; i < end && end >= 8; i += 8 {
		at := fagenMin(i, end-8) // The last word overlaps the one before it.
		w := fagenWord(text[at:]) >> (uint(i-at) * 8 % 64)
		// Among ASCII bytes, subtracting one sets the top bit of the first that is zero.
		if stops := (w | (w ^ a - fagenOnes) | (w ^ b - fagenOnes) | (w ^ c - fagenOnes)) & fagenTopBits; stops != 0 {
			return fagenMin(i+bits.TrailingZeros64(stops)/8, end)
		}
		if len(exits) == 1 && end-i > 128 {
			return s.leapFar(text, i+8, exits[0])
		}
	}
	return fagenMin(i, end)
}

// leapFar is leap for one exit that is not near.
func (s *fagenScanner) leapFar(text fagenText, i int, exit byte) int {
	for {
		end := len(text)
		if s.spec.UTF8 {
			if i < s.checked.from || i >= s.checked.to || s.checked.to > end {
				s.checked = fagenRange{i, i + fagenWellFormed(text[i:fagenMin(end, i+fagenLeap)])}
			}
			end = s.checked.to
		}
		if n := strings.IndexByte(text[i:end], exit); n >= 0 {
			return i + n
		}
		if end == i || end == len(text) {
			return end
		}
		i = end
	}
}

// fagenWellFormed returns the length of the prefix of text that is whole characters.
func fagenWellFormed(text fagenText) (n int) {
	for n = fagenASCIIPrefix(text); n < len(text); n += fagenASCIIPrefix(text[n:]) {
		_, size := utf8.DecodeRuneInString(text[n:])
		if size == 1 {
			break
		}
		n += size
	}
	return n
}
