package scanner

import "fmt"

// A fagenMatch is the outcome of a search for the longest match at pos.
type fagenMatch struct {
	code   fagenState // fagenNone if no rule matches
	length int
	atEnd  bool //fagen:only eof

	read  int        // how many bytes the automaton took before it stopped
	state fagenState // the state it stopped in

	tooLong, failed bool // it stopped at the size limit, or at a reader's error
}

//fagen:if actions

// A fagenAction is what a rule does, if that is more than to name or skip its match.
type fagenAction struct {
	code       fagenState  // the token, or fagenSkip
	more       bool        //fagen:only more
	message    string      //fagen:only errors
	moves      []fagenMove //fagen:only modes
	head, tail fagenState  //fagen:only context
}

//fagen:end

// careful scans the token at pos, and reports false if it is skipped. Unless
// code is fagenNone, the caller has found the first match, which has this length.
func (s *fagenScanner) careful(code fagenState, length int) (Token, bool) {
	s.upset()
	s.start = s.pos
	//fagen:if modes
	if refusal := s.refusal; refusal != "" {
		s.refusal = ""
		return s.invalid(0, fagenFault{message: refusal}), true
	}
	//fagen:end
	m := fagenMatch{code: code, length: length}
	if code == fagenNone {
		m = s.match()
	}
	return s.finish(m)
}

// finish makes a token of m, after any text that is pending since start.
func (s *fagenScanner) finish(m fagenMatch) (Token, bool) {
	for { //fagen:only more
		switch {
		case m.failed:
			return s.failure(), true
		case m.tooLong:
			return s.invalid(m.read, fagenFault{message: fmt.Sprintf("token longer than %d bytes", s.stream.limit)}), true
		case m.code == fagenNone && s.start == len(s.src):
			return s.token(fagenEOF, s.pos, s.pos), true
		case m.code == fagenNone:
			return s.noMatch(m), true
		}
		//fagen:if actions
		if m.code > fagenNone {
			a := &fagenActions[m.code-fagenNone-1]
			m.code = a.code
			//fagen:if context
			if a.head != 0 {
				m.length = s.split(a, m)
			}
			//fagen:end
			//fagen:if modes
			if refusal := s.move(a.moves...); refusal != "" {
				return s.invalid(m.length, fagenFault{message: refusal}), true
			}
			//fagen:end
			//fagen:if errors
			if a.code == fagenInvalid {
				return s.invalid(m.length, fagenFault{message: a.message, byRule: true}), true
			}
			//fagen:end
			//fagen:if more
			if a.more {
				s.pos += m.length
				m = s.match()
				continue
			}
			//fagen:end
		}
		//fagen:end
		if m.code == fagenSkip {
			s.pos += m.length
			return Token{}, false
		}
		return s.token(m.code, s.start, s.pos+m.length), true
	} //fagen:only more
}

// match is the textbook loop: it notes each accepting state that it passes.
// Reading may move the buffer, so it counts bytes from pos.
func (s *fagenScanner) match() (m fagenMatch) {
	s.begin() //fagen:only utf8
	m.code, m.state = fagenNone, s.startState(s.pos)
	for {
		if s.pos+m.read == len(s.src) {
			if m.read > 0 && !fagenTable.canGrow(m.state) {
				break
			}
			if !s.read() {
				m.failed = s.hasFailed()
				//fagen:if eof
				if code := fagenTable.acceptsAtEnd[m.state]; code != fagenNone {
					m.code, m.length, m.atEnd = code, m.read, true
				}
				//fagen:end
				break
			}
		}
		next := fagenTable.step(m.state, s.src[s.pos+m.read])
		if next == fagenStuck || m.read > 0 && next.fresh() {
			break
		}
		if s.stream != nil && s.pos+m.read-s.start >= s.stream.limit {
			m.tooLong = true
			return m
		}
		m.state = next
		m.read++
		if code := fagenTable.code(next); code != fagenNone {
			m.code, m.length = code, m.read
		}
		//fagen:if memo
		if offset := s.base + s.pos + m.read; offset%fagenSpacing == 0 && s.memo != nil {
			if end, ok := s.memo.ends[fagenSpot{offset, next}]; ok {
				s.remember(m, end)
				m.read, m.state = end.offset-s.base-s.pos, end.state
				return m
			}
		}
		//fagen:end
	}
	s.remember(m, fagenSpot{s.base + s.pos + m.read, m.state}) //fagen:only memo
	return m
}
