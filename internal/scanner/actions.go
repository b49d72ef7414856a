package scanner

// A fagenAction is what a code above None stands for. It either chooses another
// code, or says what a rule does if that is more than to name or skip its match.
type fagenAction struct {
	ByNext   []fagenCode // chooses by the class of the next byte
	ByMember []fagenCode // chooses by the mode, within its family
	Guard    fagenState  // if set, chooses Code if it accepts the next character, and Otherwise if not

	Code, Otherwise fagenCode
	Context         *fagenCut
	Moves           []fagenMove
	More            bool

	Message string // if set, the token is Invalid
	Args    []int  // if set, Message is a format for these parts; part 0 is the whole token
	At      int    // the part that has the error's position, or -1 for the token's end
}

func (s *fagenScanner) action(code fagenCode) *fagenAction {
	return &s.spec.Actions[code-s.spec.None-1]
}

// resolve makes the choices that a code leaves open, for a match of this length.
func (s *fagenScanner) resolve(code fagenCode, length int) fagenCode {
	if s.spec.HasLookahead && s.action(code).ByNext != nil {
		if !s.has(length) {
			return s.spec.None // the state has another code for the end of the input
		}
		code = s.action(code).ByNext[s.spec.LookaheadClass[s.src[s.latest.end+length]]]
	}
	if s.spec.HasMembers {
		code = s.inMode(code)
	}
	if s.spec.HasGuards {
		for code > s.spec.None && s.action(code).Guard != 0 {
			a := s.action(code)
			if code = a.Otherwise; s.spec.Table.matches(a.Guard, s.char(length)) {
				code = a.Code
			}
		}
	}
	return code
}

// inMode returns what a code means in the current mode.
func (s *fagenScanner) inMode(code fagenCode) fagenCode {
	if code > s.spec.None {
		if choices := s.action(code).ByMember; choices != nil {
			return choices[s.spec.Modes[s.modes.current].Member]
		}
	}
	return code
}

// act carries out a rule's action on its match, and reports whether that completes a token.
func (s *fagenScanner) act(code fagenCode, length int) bool {
	a := s.action(code)
	if s.spec.HasContext && a.Context != nil {
		end := s.latest.end + length
		length = s.spec.Table.cut(a.Context, s.src[s.latest.end:end], !s.spec.HasSplits || s.endsAt(end))
	}
	if s.spec.HasModes {
		for _, move := range a.Moves {
			if !s.move(move) {
				return s.invalid(length, s.tooDeep("modes"), nil)
			}
		}
	}
	if s.spec.HasMore && a.More {
		s.latest.end += length
		return false
	}
	done := s.finish(a.Code, length)
	if s.spec.HasErrors && a.Message != "" {
		s.raise(fagenFault{code: code, stop: s.base + s.latest.end})
	}
	return done
}
