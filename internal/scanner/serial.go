package scanner

// serial returns the next token that the rules give. Its own loop notes no accepting
// states on the way: it runs until the table says that a new match starts, and then
// asks what it has read. All but plain tokens and skipped text it leaves to step.
func (s *fagenScanner) serial() fagenFound {
	if s.peeked.size != 0 {
		return s.takePeeked()
	}
	t, from, i := &s.spec.Table, s.latest.end, s.latest.end
	if s.spec.HasIndentation {
		s.restart(from)
	}
	for {
		code, start, text := s.spec.None, i, s.inView(from)
		for i < s.until && uint(i) < uint(len(text)) {
			state, next := t.step(s.startState(i), text[i]), fagenState(1)
			if i++; uint(i) < uint(len(text)) {
				next = t.step(state, text[i])
			}
		match:
			for !next.fresh() {
				state = next
				if s.spec.Accelerated && t.exits[state&fagenMask] != 0 {
					i = s.leap(text, i+1, s.spec.Exits[t.exits[state&fagenMask]-1]) - 1
				}
				for next == state { // while the state stays, no step waits for the one before
					if i++; uint(i) >= uint(len(text)) {
						break match
					}
					next = t.step(state, text[i])
				}
			}
			if uint(i) < uint(len(text)) {
				code = t.verdict(state, text[i])
			} else if s.buffer == nil {
				code = t.atEnd[state&fagenMask]
			}
			if code < s.spec.Skip {
				return s.plain(code, from, start, i)
			}
			if code != s.spec.Skip {
				break
			}
			code, from, start = s.spec.None, i, i
			if s.spec.HasIndentation {
				s.restart(from)
			}
		}
		if from == len(s.src) && s.buffer == nil && i < s.until {
			return s.plain(fagenEOF, i, i, i)
		}
		if s.peeked.tentative {
			return fagenFound{code: s.spec.None}
		}
		s.latest.start, s.latest.end = from, start
		if s.step(code, i-start) {
			if !s.spec.HasIndentation {
				s.admit(s.validStamp())
			}
			return s.latest.fagenFound
		}
		from, i = s.latest.start, s.latest.end
	}
}

// plain makes the latest token one that starts at from, and whose own match starts at start.
func (s *fagenScanner) plain(code fagenCode, from, start, end int) fagenFound {
	f := fagenFound{from, end, code}
	s.latest.fagenFound = f
	if s.spec.HasParts {
		if s.latest.altered = start != from; s.latest.altered {
			s.own = fagenRange{start - from, end - from}
		}
	}
	return f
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
