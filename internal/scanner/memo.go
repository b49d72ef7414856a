package scanner

// Backing up makes longest match quadratic: each token may read far ahead, in
// vain, through the same text. So the scanner remembers where it read in vain,
// and stops when it comes to the same offset in the same state (Reps, "Maximal-
// munch tokenization in linear time", 1998). Only every 64th offset is kept.
const fagenSpacing = 64

type fagenMemo struct {
	ends    map[fagenSpot]fagenSpot // where the automaton stops from each spot, with no match on the way
	horizon int                     // the greatest offset among the keys
}

// A fagenSpot is a state at an absolute offset.
type fagenSpot struct {
	offset int
	state  fagenState
	member fagenMode // of the family, since what a state accepts may depend on it
}

// spot returns the spot of a search that has read this much, and is in this state.
func (s *fagenScanner) spot(read int, state fagenState) fagenSpot {
	if s.spec.HasMembers {
		return fagenSpot{offset: s.base + s.latest.end + read, state: state, member: s.spec.Forms[s.control.form].Member}
	}
	return fagenSpot{offset: s.base + s.latest.end + read, state: state}
}

// recall reports whether the memo knows that m will find no more matches, and if so moves m to where it would stop.
func (s *fagenScanner) recall(m *fagenSearch) bool {
	spot := s.spot(m.read, m.state)
	if spot.offset%fagenSpacing != 0 || m.read == 0 {
		return false
	}
	end, ok := s.memo.ends[spot]
	read := end.offset - s.base - s.latest.end
	if !ok || s.spec.HasReader && s.buffer != nil && read > s.room() {
		return false
	}
	if m.read-m.length > fagenSpacing {
		s.remember(m.length, m.read, end)
	}
	// If the scanner has gone back, the end may lie in a later buffer.
	if s.spec.HasReader {
		s.has(read - 1)
	}
	m.read, m.state = read, end.state
	return true
}

// remember notes that each spot which a search passed after the end of its match leads to end, with no match on the way.
func (s *fagenScanner) remember(length, read int, end fagenSpot) {
	if s.spec.HasReader && s.buffer != nil && s.buffer.stream.halt != 0 {
		return
	}
	if s.memo == nil || s.memo.horizon <= s.base+s.latest.start {
		s.memo = &fagenMemo{ends: map[fagenSpot]fagenSpot{}}
	}
	state := s.startState()
	for i := 0; i < read; i++ {
		state = s.spec.Table.step(state, s.src[s.latest.end+i])
		if spot := s.spot(i+1, state); i >= length && spot.offset%fagenSpacing == 0 {
			s.memo.ends[spot] = end
			s.memo.horizon = fagenMax(s.memo.horizon, spot.offset)
		}
	}
}

// after returns the part of the memo that lies after an absolute offset.
func (m *fagenMemo) after(offset int) *fagenMemo {
	if m == nil || m.horizon <= offset {
		return nil
	}
	kept := &fagenMemo{ends: map[fagenSpot]fagenSpot{}, horizon: m.horizon}
	for from, end := range m.ends {
		if from.offset > offset {
			kept.ends[from] = end
		}
	}
	return kept
}
