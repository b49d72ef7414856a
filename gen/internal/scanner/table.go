package scanner

import "sync"

// A fagenRows has a row for each state: three facts, then the state that each
// byte leads to. A state is its row's index in the array, divided by eight.
// The array is large enough for any state, so it is indexed without checks.
//
// The table has no dead end. Where a match cannot go on, it leads to the state
// that the byte has in a new match, or to fagenStuck if no rule starts with it.
// Those states are fresh: they are odd, and are entered in no other way.
type fagenRows [(fagenMask+1)*8 + fagenFacts + 256]fagenState

// The facts about a state. Each is a code.
const (
	fagenAccepts      = iota // what a match that ends here is
	fagenAcceptsAtEnd        // what it is instead if the input ends here too
	fagenReading             // the token that is closest to complete
	fagenFacts
)

// The codes below fagenSkip are kinds of token, and those above fagenNone are actions.
const (
	fagenEOF     = 0
	fagenInvalid = 1
	fagenNone    = fagenSkip + 1
)

var (
	fagenTable fagenRows
	fagenOnce  sync.Once
)

func (state fagenState) fresh() bool { return state&1 != 0 }

func (t *fagenRows) step(state fagenState, b byte) fagenState {
	b = fagenClasses[b] //fagen:only classes
	return t[int(state&fagenMask)*8+int(b)+fagenFacts]
}

func (t *fagenRows) fact(state fagenState, which int) fagenState {
	return t[int(state&fagenMask)*8+which]
}

func (t *fagenRows) row(state fagenState) []fagenState {
	return t[int(state)*8:][:fagenFacts+fagenColumns]
}

// canGrow reports whether what follows a match in this state could change it.
func (t *fagenRows) canGrow(state fagenState) bool {
	for _, next := range t.row(state)[fagenFacts:] {
		if !next.fresh() {
			return true
		}
	}
	return t.fact(state, fagenAcceptsAtEnd) != fagenNone
}

// fagenUnpack fills the table from fagenPacked, a list of numbers. For each row
// it has the row's state, the state whose row it starts as a copy of, its
// facts, and the runs of columns that differ: length, distance, state; then 0.
func fagenUnpack() {
	at := 0
	number := func() (n int) { // in base 28, with the last digit from another 28 characters
		for ; fagenPacked[at] >= '@'; at++ {
			n = n*28 + int(fagenPacked[at]-'@')
		}
		at++
		return n*28 + int(fagenPacked[at-1]-'$')
	}
	state := func() fagenState { // as twice the number of its row, plus one if it is fresh
		n := number()
		return fagenState(n/2*fagenPitch + n%2)
	}
	for at < len(fagenPacked) {
		row := fagenTable.row(state())
		copy(row, fagenTable.row(state()))
		for i := range fagenFacts {
			row[i] = fagenState(number())
		}
		row = row[fagenFacts:]
		for length := number(); length > 0; length = number() {
			row = row[number():]
			next := state()
			for i := range length {
				row[i] = next
			}
			row = row[length:]
		}
	}
}
