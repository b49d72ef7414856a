package scanner

import "fmt"

// A fagenMove is a change of mode.
type fagenMove struct {
	op   fagenOp
	mode Mode
}

type fagenOp uint8

const (
	fagenGoto fagenOp = iota
	fagenPush
	fagenPop
)

var fagenTooDeep = fmt.Sprintf("modes nest more than %d deep", fagenMaxDepth)

// move carries out moves. It stops at one that it cannot, and says why.
func (s *fagenScanner) move(moves ...fagenMove) (refusal string) {
	for _, m := range moves {
		switch last := len(s.stack) - 1; {
		case m.op == fagenPop && last >= 0:
			s.mode, s.stack = s.stack[last], s.stack[:last]
		case m.op == fagenPop:
		case uint(m.mode) >= fagenModes:
			return "no such mode"
		case m.op == fagenGoto:
			s.mode = m.mode
		case len(s.stack) == fagenMaxDepth:
			return fagenTooDeep
		default:
			s.mode, s.stack = m.mode, append(s.stack, s.mode)
		}
	}
	return ""
}

// steer carries out a move for the parser. If it fails, the next token is Invalid.
func (s *fagenScanner) steer(m fagenMove) {
	before := s.mode
	if refusal := s.move(m); refusal != "" {
		s.refusal = refusal
		s.dropBlock()
		s.closeWindow()
	}
	if s.mode != before {
		s.upset()
	}
}
