package scanner

import (
	"sync"
	"sync/atomic"
)

// The table has a row for each state, with the state that each byte leads to, and no
// dead end: where a match cannot go on, the byte leads to the state that it has in a
// new match. Such states are called fresh. They are odd, and are entered in no other
// way. A fresh state below fagenFirstLive has read a byte that starts no rule.
func (state fagenState) fresh() bool { return state&1 != 0 }

// Each state has these facts.
const (
	fagenAcceptsFact = 0 // the code of a match that ends in it
	fagenAtEndFact   = 1 // the code if the input ends there too
	fagenReadingFact = 2 // the token that is closest to complete, for errors
	fagenKeptFact    = 3 // 0 if its match is skipped, and otherwise 1
	fagenExitsFact   = 4 // one more than its index in fagenExits, or 0
)

// step returns the state after b. The table is large enough for any state, so it
// is indexed without checks.
func (t *fagenRows) step(state fagenState, b byte) fagenState {
	// The rows overlap, and a row owns only the cells in which it differs from its model.
	if fagenSparse {
		cell := int(state&fagenMask) + int(t.class[b])
		next := t.cells[int(t.models[state&fagenMask]&fagenMask)+int(t.class[b])]
		return next ^ (next^t.cells[cell])&fagenState((uint64(t.owner[cell]^state)-1)>>32)
	}
	if fagenClassed {
		return t.cells[int(state&fagenMask)*fagenScale+int(t.class[b])]
	}
	return t.cells[int(state)*fagenScale+int(b)]
}

// fact returns one of the facts of a state.
func (t *fagenRows) fact(state fagenState, which int) fagenCode {
	if fagenSparse {
		return t.facts[state&fagenMask][which]
	}
	return fagenCode(t.cells[int(state&fagenMask)*fagenScale+t.spec.Columns+which])
}

func (t *fagenRows) accepts(state fagenState) fagenCode { return t.fact(state, fagenAcceptsFact) }
func (t *fagenRows) atEnd(state fagenState) fagenCode   { return t.fact(state, fagenAtEndFact) }
func (t *fagenRows) reading(state fagenState) fagenCode { return t.fact(state, fagenReadingFact) }

// verdict returns the code of a match that ends in state, before the byte next.
func (t *fagenRows) verdict(state fagenState, next byte) fagenCode {
	return t.verdicts[int(t.accepts(state))*t.spec.Lookaheads+int(t.spec.LookaheadClass[next])]
}

// A fagenUnpacker fills in the table, row by row in the order of their states, as far as scanners need it.
type fagenUnpacker struct {
	ready uint64 // the rows of the states below this are complete
	lock  sync.Mutex
	at    int // the offset in fagenPacked of the next number
}

// has reports whether the row of a state has been unpacked.
func (t *fagenRows) has(state fagenState) bool {
	return uint64(state) < atomic.LoadUint64(&t.unpacker.ready)
}

// need makes sure that the row of a state has been unpacked.
func (t *fagenRows) need(state fagenState) {
	if uint64(state) >= atomic.LoadUint64(&t.unpacker.ready) {
		t.unpack(state)
	}
}

// unpack fills in the rows up to that of a state. The numbers for a row are its state,
// that of an earlier row which is its model, its facts, and for each run of columns
// that differ from the model's: its length, its distance and its state. A 0 ends them.
func (t *fagenRows) unpack(last fagenState) {
	u := &t.unpacker
	u.lock.Lock()
	defer u.lock.Unlock()
	if (fagenClassed || t.spec.HasLookahead || t.spec.HasShortcuts) && u.at == 0 {
		t.unpackLookups()
	}
	for !t.has(last) {
		state, model := t.state(), t.state()
		cell := int(state)
		if fagenSparse {
			t.models[state] = model
		} else {
			cell *= fagenScale
			copy(t.cells[cell:], t.cells[int(model)*fagenScale:][:t.spec.Columns])
		}
		for which := 0; which < t.spec.Facts; which++ {
			if fagenSparse {
				t.facts[state][which] = fagenCode(t.number())
			} else {
				t.cells[cell+t.spec.Columns+which] = fagenState(t.number())
			}
		}
		for length := t.number(); length > 0; length = t.number() {
			cell += t.number()
			for next := t.state(); length > 0; length, cell = length-1, cell+1 {
				t.cells[cell] = next
				if fagenSparse {
					t.owner[cell] = state
				}
			}
		}
		// The rows of a sparse table overlap, so none is complete before the last.
		if fagenSparse && u.at < len(t.spec.Packed) {
			continue
		}
		if fagenSparse {
			state = fagenMask
		}
		atomic.StoreUint64(&u.ready, uint64(state)+1)
	}
}

// unpackLookups fills in the small tables that serve all rows.
func (t *fagenRows) unpackLookups() {
	if fagenClassed {
		copy(t.class[:], t.spec.Classes) //nolint:gocritic // It is an array in generated files.
	}
	if t.spec.HasLookahead {
		for i := range t.verdicts {
			code := fagenCode(i / t.spec.Lookaheads)
			if t.verdicts[i] = code; code > t.spec.None && t.spec.Actions[code-t.spec.None-1].ByNext != nil {
				t.verdicts[i] = t.spec.Actions[code-t.spec.None-1].ByNext[i%t.spec.Lookaheads]
			}
		}
	}
	// A run of shortcuts is its length, a code, and one more than the new form, or 0 to keep the form.
	if t.spec.HasShortcuts {
		for i := 0; i < t.spec.Shortcuts; {
			end, code, form := i+t.number(), t.number(), t.number()
			for ; i < end; i++ {
				if t.shortcuts[i] = (fagenShortcut{fagenCode(code), fagenMode(form - 1)}); form == 0 {
					t.shortcuts[i].form = fagenMode(i % len(t.spec.Forms))
				}
			}
		}
	}
}

// number reads the next number, which is in base 28. Its last digit counts from $, and the others from @.
func (t *fagenRows) number() (n int) {
	for u := &t.unpacker; ; {
		digit := t.spec.Packed[u.at]
		if u.at++; digit < '@' {
			return n*28 + int(digit-'$')
		}
		n = n*28 + int(digit-'@')
	}
}

// state reads the next state, which is written as twice the number of its row, plus one if it is fresh.
func (t *fagenRows) state() fagenState {
	n := t.number()
	return fagenState(n/2*t.spec.Pitch + n%2)
}
