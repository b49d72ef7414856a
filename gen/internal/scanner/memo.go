package scanner

import "maps"

// Backing up makes longest match quadratic: each token may read far ahead, in
// vain, through the same text. So the scanner remembers where it read in vain,
// and stops when it comes to the same offset in the same state (Reps, "Maximal-
// munch tokenization in linear time", 1998). Only every 64th offset is kept.
const fagenSpacing = 64

type fagenMemo struct {
	ends    map[fagenSpot]fagenSpot // where the automaton stops from each spot, with no match on the way
	horizon int                     // the greatest offset among the keys
	places  map[int]fagenPlace      // of the ends that errors have named
}

// A fagenSpot is a state at an offset from the start of the input.
type fagenSpot struct {
	offset int
	state  fagenState
}

// remember notes that what m read beyond its match led only to end.
func (s *fagenScanner) remember(m fagenMatch, end fagenSpot) {
	if m.read-m.length <= fagenSpacing || m.failed {
		return
	}
	if s.memo == nil || s.memo.horizon <= s.base+s.start {
		s.memo = &fagenMemo{ends: map[fagenSpot]fagenSpot{}, places: map[int]fagenPlace{}}
	}
	state := s.startState(s.pos)
	for i := range m.read {
		state = fagenTable.step(state, s.src[s.pos+i])
		if offset := s.base + s.pos + i + 1; i >= m.length && offset%fagenSpacing == 0 {
			s.memo.ends[fagenSpot{offset, state}] = end
			s.memo.horizon = max(s.memo.horizon, offset)
		}
	}
	s.closeWindow() // scan does not look at the memo
}

// forget drops what lies before offset.
func (m *fagenMemo) forget(offset int) {
	if m != nil {
		maps.DeleteFunc(m.ends, func(from, _ fagenSpot) bool { return from.offset < offset })
		m.places = map[int]fagenPlace{}
	}
}
