package scanner

// A fagenModeInfo describes a mode. Modes that cut all text alike form a family,
// which has one automaton. A change of mode within a family leaves the queue valid.
type fagenModeInfo struct {
	Family, Member fagenMode
	Else           *fagenMove
	Cold           bool // its rows are not unpacked until the parser enters it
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

type fagenModeState struct {
	stack   fagenStack[fagenMode]
	current fagenMode
	refusal fagenRefusal // of the parser's latest change of mode, until a token has reported it
}

type fagenRefusal uint8

const (
	fagenNoSuchMode fagenRefusal = iota + 1
	fagenStackFull
)

func (s *fagenScanner) family() fagenMode {
	if s.spec.HasFamilies {
		return s.spec.Modes[s.modes.current].Family
	}
	return 0
}

// move changes the mode, and reports false if the stack is too full for that.
func (s *fagenScanner) move(move fagenMove) bool {
	m := &s.modes
	switch {
	case move.Op == fagenGoto:
		m.current = move.To
	case move.Op == fagenPush && m.stack.depth == s.spec.MaxDepth:
		return false
	case move.Op == fagenPush:
		m.stack.push(m.current)
		m.current = move.To
	case m.stack.depth > 0:
		m.current = m.stack.top()
		m.stack.pop()
	}
	return true
}

// steer changes the mode for the parser. If that fails, the next token is Invalid.
func (s *fagenScanner) steer(op fagenOp, to int) {
	s.interrupt()
	if uint(to) >= uint(len(s.spec.Modes)) {
		s.modes.refusal, s.until = fagenNoSuchMode, 0
		return
	}
	if s.spec.HasCold && s.spec.Modes[to].Cold {
		s.spec.ColdOnce.Do(s.spec.Table.unpackCold)
	}
	if !s.move(fagenMove{op, fagenMode(to)}) {
		s.modes.refusal, s.until = fagenStackFull, 0
	}
}

// refuse makes an empty Invalid the latest token, to report a refusal.
func (s *fagenScanner) refuse() bool {
	message := "no such mode"
	if s.modes.refusal == fagenStackFull {
		message = s.tooDeep("modes")
	}
	s.modes.refusal = 0
	return s.invalid(0, message, nil)
}

// takeElse changes to the mode that else names, and reports whether there is one.
func (s *fagenScanner) takeElse() bool {
	move := s.spec.Modes[s.modes.current].Else
	return move != nil && (move.Op != fagenPop || s.modes.stack.depth > 0) && s.move(*move)
}
