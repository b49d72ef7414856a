package scanner

// The table has a row for each state, with the state that each byte leads to.
//
// It has no dead end. Where a match cannot go on, it leads to the state that the
// byte has in a new match, or to one below FirstLive if no rule starts with it.
// Those states are fresh: they are odd, and are entered in no other way.
//
// For each state it also has these facts:
//
//	accepts  the code of a match that ends there
//	atEnd    the code if the input ends there too
//	reading  the token that is closest to complete; in a cut's automaton, the state's number
//	kept     0 if it accepts Skip, and otherwise 1
//	stamps   what its family adds to the stamp of a block
//	exits    if it is accelerated, one more than its index in Exits
//	models   in a sparse table, the full row that has the cells which it does not own

// The first two codes.
const (
	fagenEOF     = 0
	fagenInvalid = 1
)

func (state fagenState) fresh() bool { return state&1 != 0 }

// step returns the state after b. The arrays are large enough for any state, so
// they are indexed without checks.
func (t *fagenRows) step(state fagenState, b byte) fagenState {
	if fagenSparse {
		// The rows overlap, and a row owns only the cells in which it differs from its model.
		cell := int(state&fagenMask) + int(t.class[b])
		next := t.next[int(t.models[state&fagenMask]&fagenMask)+int(t.class[b])]
		return next ^ (next^t.next[cell])&fagenState((int64(t.owner[cell]^state)-1)>>32)
	}
	if fagenClassed {
		return t.next[int(state&fagenMask)*8+int(t.class[b])]
	}
	return t.next[int(state)*8+int(b)] // eight is the most that an address can be scaled by
}

// verdict returns the code of a match that ends in state, before the byte next.
func (t *fagenRows) verdict(state fagenState, next byte) fagenCode {
	if t.spec.HasLookahead {
		return t.verdicts[int(t.accepts[state&fagenMask])*t.spec.Lookaheads+int(t.spec.LookaheadClass[next])]
	}
	return t.accepts[state&fagenMask]
}

// canGrow reports whether what follows a match in this state could change it.
func (t *fagenRows) canGrow(state fagenState) bool {
	for b := 0; b < 256; b++ {
		if !t.step(state, byte('a'+b)).fresh() { // letters first, as the likeliest
			return true
		}
	}
	return t.atEnd[state] != t.accepts[state]
}

// matches reports whether the automaton of a guard accepts text.
func (t *fagenRows) matches(state fagenState, text fagenText) bool {
	for i := 0; i < len(text) && !state.fresh(); i++ {
		state = t.step(state, text[i])
	}
	return t.accepts[state] != t.spec.None
}

func (t *fagenRows) unpackHot() {
	if fagenClassed {
		_ = append(t.class[:0], t.spec.Classes...)
	}
	if t.spec.HasLookahead {
		for i := range t.verdicts {
			code := fagenCode(i / t.spec.Lookaheads)
			if t.verdicts[i] = code; code > t.spec.None && t.spec.Actions[code-t.spec.None-1].ByNext != nil {
				t.verdicts[i] = t.spec.Actions[code-t.spec.None-1].ByNext[i%t.spec.Lookaheads]
			}
		}
	}
	t.unpack(t.spec.Packed)
}

func (t *fagenRows) unpackCold() { t.unpack(t.spec.Cold) }

// unpack fills in rows from a list of numbers. For each row it has the row's
// state, that of the row which is its model, its facts, and the runs of columns
// that differ from the model's: length, distance, state; then 0.
func (t *fagenRows) unpack(packed string) {
	at := 0
	number := func() (n int) { // in base 28, with the last digit from another 28 characters
		for ; packed[at] >= '@'; at++ {
			n = n*28 + int(packed[at]-'@')
		}
		at++
		return n*28 + int(packed[at-1]-'$')
	}
	state := func() fagenState { // as twice the number of its row, plus one if it is fresh
		n := number()
		return fagenState(n/2*t.spec.Pitch + n%2)
	}
	for at < len(packed) {
		from, model := state(), state()
		cell := int(from)
		if fagenSparse {
			t.models[from] = model
		} else {
			cell *= 8
			_ = append(t.next[:cell], t.next[int(model)*8:][:t.spec.Columns]...)
		}
		t.accepts[from], t.atEnd[from], t.reading[from] = fagenCode(number()), fagenCode(number()), fagenCode(number())
		if t.accepts[from] != t.spec.Skip {
			t.kept[from] = 1
		}
		if t.spec.HasFamilies {
			t.stamps[from] = uint32(number()) * t.spec.Codes
		}
		if t.spec.Accelerated {
			t.exits[from] = uint8(number())
		}
		for length := number(); length > 0; length = number() {
			cell += number()
			for next := state(); length > 0; length, cell = length-1, cell+1 {
				t.next[cell] = next
				if fagenSparse {
					t.owner[cell] = from
				}
			}
		}
	}
}
