package scanner

import "sync"

// A fagenRows has a row for each state, with the state that each byte leads to.
// A state is its row's index in next, divided by eight. The arrays are large
// enough for any state, so they are indexed without checks.
//
// The table has no dead end. Where a match cannot go on, it leads to the state
// that the byte has in a new match, or to fagenStuck if no rule starts with it.
// Those states are fresh: they are odd, and are entered in no other way.
type fagenRows struct {
	next  [(fagenMask+1)*8 + 256]fagenState
	class [256]byte //fagen:only classes

	// The facts about each state, as codes.
	accepts      [fagenMask + 1]fagenState // what a match that ends here is
	acceptsAtEnd [fagenMask + 1]fagenState // what it is instead if the input ends here too
	reading      [fagenMask + 1]fagenState // the token that is closest to complete

	kept [fagenMask + 1]uint8 // 0 if it accepts fagenSkip, and otherwise 1
}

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
	b = t.class[b] //fagen:only classes
	return t.next[int(state&fagenMask)*8+int(b)]
}

func (t *fagenRows) code(state fagenState) fagenState { return t.accepts[state&fagenMask] }

// row may run on into the rows after it; only fagenColumns cells are its own.
func (t *fagenRows) row(state fagenState) []fagenState { return t.next[int(state&fagenMask)*8:][:256] }

// canGrow reports whether what follows a match in this state could change it.
func (t *fagenRows) canGrow(state fagenState) bool {
	for _, next := range t.row(state)[:fagenColumns] {
		if !next.fresh() {
			return true
		}
	}
	return t.acceptsAtEnd[state] != fagenNone
}

// fagenUnpack fills the table from fagenPacked, a list of numbers. For each row
// it has the row's state, the state whose row it starts as a copy of, its
// facts, and the runs of columns that differ: length, distance, state; then 0.
func fagenUnpack() {
	t, at := &fagenTable, 0
	copy(t.class[:], fagenClasses) //fagen:only classes
	number := func() (n int) {     // in base 28, with the last digit from another 28 characters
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
		from := state()
		row := t.row(from)[:fagenColumns]
		copy(row, t.row(state()))
		t.accepts[from], t.acceptsAtEnd[from], t.reading[from] = fagenState(number()), fagenState(number()), fagenState(number())
		if t.accepts[from] != fagenSkip {
			t.kept[from] = 1
		}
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
