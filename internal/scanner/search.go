package scanner

// A fagenSearch is the outcome of a search for the longest match.
type fagenSearch struct {
	code   fagenCode // of the match, if there is one
	length int
	state  fagenState // the state in which the automaton stopped
	read   int        // how many bytes it had taken by then
}

// search is the textbook loop: it runs the automaton until that stops, and notes each match on the way.
func (s *fagenScanner) search() fagenSearch {
	t := &s.spec.Table
	if s.spec.HasReader && s.buffer != nil {
		s.buffer.stream.halt = 0
		s.has(0)
	}
	text := s.src[s.latest.end:]
	code, length, state, read := s.spec.None, 0, s.startState(), 0
	if s.spec.HasFeed && s.doubt.search.read > 0 {
		m := s.doubt.search
		code, length, state, read, s.doubt.search = m.code, m.length, m.state, m.read, fagenSearch{}
	}
	for {
		if s.spec.HasReader && read == len(text) && s.buffer != nil {
			text = s.readOn(state, read)
		}
		var found fagenCode
		if s.spec.HasAtEnd && read == len(text) { //nolint:gocritic // A switch would stay one in generated files, with a single case.
			found = t.atEnd(state)
		} else if s.spec.HasLookahead {
			found = s.verdict(state, text[read])
		} else {
			found = t.accepts(state)
		}
		if s.spec.HasChoices && found > s.spec.None {
			found = s.choose(found, read)
		}
		if s.spec.HasFeed && s.isStarved() {
			return fagenSearch{code, length, state, read}
		}
		if found != s.spec.None {
			code, length = found, read
		}
		if read == len(text) {
			break
		}
		if s.spec.Unbounded && s.memo != nil {
			if m := (fagenSearch{code, length, state, read}); s.recall(&m) {
				return m
			}
		}
		next := t.step(state, text[read])
		if s.spec.Small {
			if next == 0 {
				break
			}
		} else {
			if next.fresh() && (read > 0 || next < s.spec.FirstLive) {
				break
			}
		}
		if s.spec.Lazy {
			t.need(next)
		}
		if s.spec.HasReader && s.buffer != nil && read >= s.room() {
			s.buffer.stream.halt = fagenTooLong
			return fagenSearch{code, length, state, read}
		}
		state, read = next, read+1
		// It must not leap over a byte that decides on a match, or over a spot of the memo.
		if s.spec.Accelerated && t.fact(state, fagenExitsFact) != 0 && (!s.spec.HasLookahead && !s.spec.HasGuards || t.accepts(state) <= s.spec.None) &&
			(!s.spec.Unbounded || s.memo == nil || s.base+s.latest.end+read >= s.memo.horizon) {
			end := len(text)
			if s.spec.HasReader && s.buffer != nil {
				end = fagenMin(end, s.room())
			}
			read = s.leap(state, s.latest.end+read, s.latest.end+end) - s.latest.end
		}
	}
	if s.spec.Unbounded && read-length > fagenSpacing {
		s.remember(length, read, fagenSpot{offset: s.base + s.latest.end + read, state: state})
	}
	return fagenSearch{code, length, state, read}
}

// stops reports whether a step to this state has ended a match.
func (s *fagenScanner) stops(state fagenState) bool {
	if s.spec.Small {
		return state == 0
	}
	return state.fresh()
}

// startState returns the state in which the next match starts.
func (s *fagenScanner) startState() fagenState {
	if s.spec.Anchored && s.spec.HasFamilies {
		return s.spec.Starts[int(s.spec.Forms[s.control.form].Family)*fagenPlaces+int(s.after())]
	}
	if s.spec.Anchored {
		return s.spec.Starts[s.after()]
	}
	if s.spec.HasFamilies {
		return s.spec.Starts[s.spec.Forms[s.control.form].Family]
	}
	return fagenStart
}

// after returns what precedes the unread input.
func (s *fagenScanner) after() fagenAfter {
	i := s.latest.end
	if s.spec.HasState && i == 0 && s.resumed {
		return s.before
	}
	if i == 0 { // Otherwise src holds the byte before it.
		return fagenInputStart
	}
	if c := s.src[i-1]; c|0x20-'a' < 26 || c-'0' < 10 || c == '_' {
		return fagenAfterWord
	}
	if s.startsLine(i) {
		return fagenLineStart
	}
	return fagenAnywhere
}
