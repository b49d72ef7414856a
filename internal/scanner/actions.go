package scanner

// A fagenAction is what a code above fagenNone stands for.
type fagenAction struct {
	ByNext   []fagenCode // chooses another code by the class of the next byte
	ByMember []fagenCode // chooses another code by the member of the family

	// Guard is the start of an automaton. If it does not accept the next character,
	// the match has the code Otherwise.
	Guard     fagenState
	Otherwise fagenCode

	Code   fagenCode   // what the match is
	Moves  []fagenMove // the changes of mode
	Steady bool        // the scanner stays in step with the queue
	More   bool        // the match is kept as the start of the next one

	Keep, Drop int // the length of the token if that is fixed, or else of its trailing context
	Cut        int // finds where the trailing context starts, if no length is fixed

	Message string // the error of an Invalid token
	Args    []int  // if set, Message is a format for these pieces of the token; 0 is all of it
	Runes   []bool // by argument: only its first character is meant
	At      int    // the piece that has the error's position, or -1 for the token's end
	Is      int    // one more than the index in fagenErrors of the error's value, or 0
}

func (s *fagenScanner) action(code fagenCode) *fagenAction {
	return &s.spec.Actions[code-s.spec.None-1]
}

// verdict returns the code of a match that ends in state, before the byte next.
func (s *fagenScanner) verdict(state fagenState, next byte) fagenCode {
	if !s.spec.Small {
		return s.spec.Table.verdict(state, next)
	}
	code := s.spec.Table.accepts(state)
	if code > s.spec.None && s.action(code).ByNext != nil {
		return s.action(code).ByNext[s.spec.LookaheadClass[next]]
	}
	return code
}

// inForm returns what a code means in the current form.
func (s *fagenScanner) inForm(code fagenCode) fagenCode {
	if code > s.spec.None {
		if choices := s.action(code).ByMember; choices != nil {
			return choices[s.spec.Forms[s.control.form].Member]
		}
	}
	return code
}

// choose makes the choices that a code leaves open, for a match of this length.
func (s *fagenScanner) choose(code fagenCode, length int) fagenCode {
	if s.spec.HasMembers {
		code = s.inForm(code)
	}
	if s.spec.HasGuards {
		for code > s.spec.None && s.action(code).Guard != 0 {
			a := s.action(code)
			if code = a.Otherwise; s.passes(a.Guard, length) {
				code = a.Code
			}
		}
	}
	return code
}

// passes reports whether the automaton of a guard accepts the character after n unread bytes.
func (s *fagenScanner) passes(state fagenState, n int) bool {
	t := &s.spec.Table
	if s.spec.HasReader {
		s.readChar(n)
	}
	for _, b := range []byte(s.char(s.latest.end + n)) {
		if s.spec.Lazy {
			t.need(state)
		}
		if state = t.step(state, b); s.stops(state) {
			return false
		}
	}
	if s.spec.Lazy {
		t.need(state)
	}
	return t.accepts(state) != s.spec.None
}

// act carries out a rule's action on its match, and reports whether that completes a token.
func (s *fagenScanner) act(code fagenCode, length int) bool {
	a := s.action(code)
	if s.spec.HasContext {
		if length -= a.Drop; a.Keep > 0 {
			length = a.Keep
		}
	}
	if s.spec.HasSplits && a.Cut != 0 {
		var at fagenCutOffsets
		end := s.latest.end + length
		s.spec.CutText(a.Cut, s.src[s.latest.end:end], 0, end == len(s.src) && (!s.spec.HasReader || s.endsAt(end)), &at)
		length = at.get(fagenTokenEnd)
	}
	if s.spec.HasMoves {
		for _, move := range a.Moves {
			if !s.move(move) {
				return s.invalid(length, s.spec.TooManyModes)
			}
		}
	}
	if s.spec.HasMore && a.More {
		s.latest.end += length
		return false
	}
	if s.spec.HasErrors && s.spec.HasErr && a.Message != "" {
		s.finish(a.Code, length)
		s.raise(fagenFault{code: code, stop: s.base + s.latest.end})
		return true
	}
	return s.finish(a.Code, length)
}
