package scanner

// A fagenThread is one way to split a match into a token and its context.
type fagenThread struct {
	length int        // of the token
	state  fagenState // of the context's automaton
}

type fagenThreads struct {
	live, next []fagenThread // longest token first
	round      int
	seen       [fagenContextRows]int // the last round in which a thread was in each state
}

// split returns the length of the token in a match that ends in context. It
// starts a thread wherever the token could end. Threads that reach the same
// state will fare alike, so only the one with the longest token goes on.
func (s *fagenScanner) split(a *fagenAction, m fagenMatch) int {
	if s.threads == nil {
		s.threads = new(fagenThreads)
	}
	t, head := s.threads, a.head
	t.live = t.live[:0]
	for i := range m.length {
		c := s.src[s.pos+i]
		t.round++
		t.next = t.next[:0]
		if !head.fresh() {
			head = fagenTable.step(head, c)
		}
		if fagenTable.code(head) != fagenNone {
			t.add(fagenThread{i + 1, a.tail})
		}
		for _, thread := range t.live {
			t.add(fagenThread{thread.length, fagenTable.step(thread.state, c)})
		}
		t.live, t.next = t.next, t.live
	}
	for _, thread := range t.live {
		accepts := fagenTable.code(thread.state) != fagenNone
		accepts = accepts || m.atEnd && fagenTable.acceptsAtEnd[thread.state] != fagenNone //fagen:only eof
		if accepts {
			return thread.length
		}
	}
	return m.length // not reached: the rule matched, so some thread accepts
}

func (t *fagenThreads) add(thread fagenThread) {
	if row := thread.state / fagenPitch; !thread.state.fresh() && t.seen[row] != t.round {
		t.seen[row], t.next = t.round, append(t.next, thread)
	}
}
