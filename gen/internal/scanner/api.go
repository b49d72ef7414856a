package scanner

import (
	"fmt"
	"io"
	"iter"
)

// A Token is a piece of the input.
type Token struct {
	Kind   Kind
	Offset int    // bytes from the start of the input
	Text   string // stays valid for good
}

// A Position is a place in the input. Lines and columns count from 1, a line
// ends with "\n", and a column is a character.
type Position struct {
	Offset, Line, Column int
}

// A ScanError explains an Invalid token, and says where it starts.
type ScanError struct {
	Position
	Message string
	Err     error // the reader's error, if that was the cause
}

func (e *ScanError) Error() string { return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message) }

// Unwrap returns the reader's error, or nil.
func (e *ScanError) Unwrap() error { return e.Err }

// A Scanner cuts its input into tokens, in time linear in the input.
// It must not be copied, or used by two goroutines at once.
type Scanner struct {
	fagen fagenScanner
}

// NewScanner returns a scanner over src. The texts of its tokens are parts of src.
func NewScanner(src string) *Scanner {
	s := new(Scanner)
	s.Reset(src)
	return s
}

// NewReader returns a scanner over r. It reads no further ahead than it must,
// and holds little more than the token it is working on.
func NewReader(r io.Reader) *Scanner {
	s := NewScanner("")
	s.fagen.open(r)
	return s
}

// Reset makes s scan src from its start, as a new scanner would.
func (s *Scanner) Reset(src string) { s.fagen.reset(src) }

// Next returns the next token: Invalid where no rule matches, and EOF at the
// end of the input and from then on.
func (s *Scanner) Next() Token { return s.fagen.next((*fagenScanner).scan) }

// All yields the remaining tokens, up to EOF and without it.
func (s *Scanner) All() iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for {
			if t := s.Next(); s.fagen.isEOF(t) || !yield(t) {
				return
			}
		}
	}
}

// Position returns the line and column of offset. It is fastest when offsets
// come in order. Over a reader, both are 0 for an offset before the latest
// token that the scanner no longer holds.
func (s *Scanner) Position(offset int) Position { return s.fagen.position(offset) }

// Err explains the latest Invalid token. It is nil if there has been none.
func (s *Scanner) Err() error { return s.fagen.err() }

// Rest returns the unread input. Over a reader it returns what is buffered,
// and reads only if that is nothing; so it is empty only at the end.
func (s *Scanner) Rest() string { return s.fagen.rest() }

// Advance passes over n bytes, up to the end of the input. If n is negative it
// gives back -n bytes, as far as the start of the latest token.
func (s *Scanner) Advance(n int) { s.fagen.advance(n) }

// SetMaxTokenSize sets how many bytes a scanner over a reader will hold to
// decide on one token, 64 MiB by default. If that is not enough, they are Invalid.
func (s *Scanner) SetMaxTokenSize(n int) { s.fagen.setLimit(n) }

//fagen:if modes

// Mode returns the mode in which the next token will be scanned.
func (s *Scanner) Mode() Mode { return s.fagen.mode }

// SetMode changes the mode, as the action goto does.
func (s *Scanner) SetMode(m Mode) { s.fagen.steer(fagenMove{fagenGoto, m}) }

// Push changes the mode, and remembers the current one for Pop.
func (s *Scanner) Push(m Mode) { s.fagen.steer(fagenMove{fagenPush, m}) }

// Pop returns to the mode that was remembered last, if there is one.
func (s *Scanner) Pop() { s.fagen.steer(fagenMove{op: fagenPop}) }

//fagen:end
