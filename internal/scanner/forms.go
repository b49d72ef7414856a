package scanner

// A fagenControl is the state that decides which rules apply.
type fagenControl struct {
	stack   fagenStack[fagenMode] // the modes that pop returns to
	form    fagenMode             // the number of the set of rules in force
	refusal fagenRefusal          // why the parser's change of mode failed, until a token has reported it
	ended   bool                  // the end of the input has had its tokens
}

// A fagenForm is a set of rules that can be in force.
type fagenForm struct {
	Mode fagenMode

	// Forms that cut all text alike are a family, which has one automaton.
	Family fagenMode
	Member fagenMode // tells the forms of a family apart

	// Under is one more than a mode that counts as being on top of the stack, or 0.
	// Such a form is called virtual. It lets a shortcut push and pop.
	Under fagenMode

	Else []fagenMove // the changes of mode where no rule matches
	End  fagenCode   // the code of the rule for the end of the input, or 0
	Cold bool        // only the parser enters it
}

// A fagenShortcut is the token and the new form that a match gives in a form.
// Its code is fagenNone if the match needs more work than that.
type fagenShortcut struct {
	code fagenCode
	form fagenMode
}

func (s *fagenScanner) shortcut(e *fagenEntry) *fagenShortcut {
	return &s.spec.Table.shortcuts[uint16(int(e.code)*len(s.spec.Forms)+int(s.control.form))]
}

// follow notes that the previous token is of this group. The rules cannot tell the tokens
// of a group apart. Forms that differ only in the group are numbered in a row.
func (s *fagenScanner) follow(group fagenMode) {
	s.control.form += group - s.control.form%s.spec.Groups
}

// enter changes the mode.
func (s *fagenScanner) enter(mode fagenMode) {
	if s.spec.HasAfter {
		mode = mode*s.spec.Groups + s.control.form%s.spec.Groups
	}
	s.control.form = mode
}

// settle leaves a virtual form, by making the push that it stands for.
func (s *fagenScanner) settle() {
	if f := &s.spec.Forms[s.control.form]; f.Under != 0 {
		s.control.stack.push(f.Under - 1)
		s.enter(f.Mode)
	}
}

// A fagenMove is a change of mode.
type fagenMove struct {
	Op fagenOp
	To fagenMode
}

type fagenOp uint8

const (
	fagenGoto fagenOp = iota
	fagenPush
	fagenPop
)

// move changes the mode, and reports false if the stack is too full for that.
func (s *fagenScanner) move(move fagenMove) bool {
	switch stack := &s.control.stack; {
	case move.Op == fagenPush && stack.depth == s.spec.MaxDepth:
		return false
	case move.Op == fagenPush:
		if s.spec.HasAfter {
			stack.push(s.control.form / s.spec.Groups)
		} else {
			stack.push(s.control.form)
		}
	case move.Op == fagenPop && stack.depth == 0:
		return true
	case move.Op == fagenPop:
		move.To = stack.top()
		stack.pop()
	}
	s.enter(move.To)
	return true
}

type fagenRefusal uint8

const (
	fagenNoSuchMode fagenRefusal = iota + 1
	fagenStackFull
)

// steer changes the mode for the parser. If that fails, the next token is Invalid.
func (s *fagenScanner) steer(op fagenOp, to int) {
	if s.spec.HasVirtual {
		s.settle()
	}
	if uint(to) >= uint(s.spec.Modes) {
		s.control.refusal = fagenNoSuchMode
	} else if !s.move(fagenMove{op, fagenMode(to)}) {
		s.control.refusal = fagenStackFull
	}
	if s.spec.HasFeed {
		s.doubt.search = fagenSearch{}
	}
	if s.spec.HasQueue {
		s.queue.open = 0
		s.admit()
	}
}

// refuse makes an empty Invalid the latest token, to report a refusal.
func (s *fagenScanner) refuse() bool {
	if s.spec.HasReader && s.spec.BOM {
		s.begin()
	}
	if s.spec.HasQueue {
		s.queue.open = 0
	}
	refusal := s.control.refusal
	s.control.refusal = 0
	if s.spec.HasErr && refusal == fagenStackFull {
		return s.invalid(0, s.spec.TooManyModes)
	}
	return s.invalid(0, "no such mode")
}

// takeElse makes the moves of the mode's else, and reports whether it has one whose moves can all be made.
func (s *fagenScanner) takeElse() bool {
	moves, before := s.spec.Forms[s.control.form].Else, s.control
	for _, move := range moves {
		if move.Op == fagenPop && s.control.stack.depth == 0 || !s.move(move) {
			s.control = before
			return false
		}
	}
	return moves != nil
}

// takeCertainElse takes else for as long as no rule starts with the next byte, as the table assumes.
func (s *fagenScanner) takeCertainElse() {
	for s.spec.Forms[s.control.form].Else != nil && s.latest.end < len(s.src) {
		s.queue.open = 0
		if s.spec.Table.step(s.startState(), s.src[s.latest.end]) >= s.spec.FirstLive || !s.takeElse() {
			return
		}
	}
}

// takeEnd applies the rule for the end of the input, and reports whether that completes a token.
func (s *fagenScanner) takeEnd(code fagenCode) bool {
	if s.spec.HasModes {
		depth := s.control.stack.depth
		done := s.finish(code, 0)
		s.control.ended = s.control.stack.depth >= depth
		if s.spec.HasIndentation && !done && s.latest.start == s.latest.end {
			s.undo.control = s.control
		}
		return done
	}
	s.control.ended = true
	return s.finish(code, 0)
}
