package scanner

import (
	"fmt"
	"io"
	"iter"
)

// A Token is a piece of the input.
type Token struct {
	Kind   Kind
	Offset int       // bytes from the start of the input
	Text   fagenText // stays valid for good
}

// A Position is a place in the input. Lines and columns count from 1.
type Position struct{ Offset, Line, Column int }

// A ScanError explains an Invalid token, and says where it is.
type ScanError struct {
	Position
	Message string
	Err     error // the underlying error, if there is one
}

func (e *ScanError) Error() string { return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message) }

// Unwrap returns the underlying error, or nil.
func (e *ScanError) Unwrap() error { return e.Err }

// A Mark is a saved state of a scanner, for Rewind.
type Mark struct{ fagen fagenSaved }

// A State is all that decides how the unread input is scanned. It has no offset and
// holds no input. States can be compared, and the zero State is that of a new scanner.
type State struct{ fagen fagenFrozen }

// A Scanner cuts its input into tokens, in time linear in the input. A copy of
// one goes on from the same place. Use it and its copies in one goroutine at a time.
type Scanner struct{ fagenMethods }

// fagenMethods is embedded so that the package's own methods on the scanner can shadow these.
type fagenMethods struct{ fagen fagenScanner }

// NewScanner returns a scanner over src. The texts of its tokens are parts of src.
func NewScanner(src fagenText) *Scanner {
	s := &Scanner{}
	s.fagen.open(src)
	return s
}

// NewReader returns a scanner over r. It reads up to 64 KiB at a time, and only
// when the next token is in doubt.
func NewReader(r io.Reader) *Scanner {
	s := &Scanner{}
	s.fagen.openReader(r)
	return s
}

// NewFeeder returns a scanner that gets its input from Feed, and never blocks.
func NewFeeder() *Scanner {
	s := &Scanner{}
	s.fagen.openReader(&fagenFeed{})
	return s
}

// Reset makes s scan src from its start, as a new scanner would.
func (s *Scanner) Reset(src fagenText) {
	s.fagen = fagenScanner{spec: s.fagen.spec, shared: s.fagen.shared}
	s.fagen.open(src)
}

// Next returns the next token: Invalid where no rule matches, and EOF at the end and from then on.
func (s *Scanner) Next() Token {
	f := s.fagen.next()
	return Token{s.fagen.spec.Kinds[f.code], s.fagen.base + f.start, s.fagen.src[f.start:f.end]}
}

// All yields the remaining tokens, up to EOF and without it.
func (s *Scanner) All() iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for {
			f := s.fagen.next()
			if f.code == fagenEOF || !yield(Token{s.fagen.spec.Kinds[f.code], s.fagen.base + f.start, s.fagen.src[f.start:f.end]}) {
				return
			}
		}
	}
}

// Feed copies more input into a scanner from NewFeeder. It panics on any other, and after End.
func (s *Scanner) Feed(b []byte) { s.fagen.feed().add(b) }

// End tells a scanner from NewFeeder that it has been fed all of its input.
func (s *Scanner) End() { s.fagen.feed().ended = true }

// TryNext returns the next token, or reports false while that depends on input that has not been fed.
func (s *fagenMethods) TryNext() (Token, bool) {
	f := s.fagen.next()
	return Token{s.fagen.spec.Kinds[f.code], s.fagen.base + f.start, s.fagen.src[f.start:f.end]}, !s.fagen.doubt.waiting
}

// Peek returns what Next would, and changes nothing.
func (s *fagenMethods) Peek() Token {
	f := s.fagen.peek()
	return Token{s.fagen.spec.Kinds[f.code], s.fagen.base + f.start, s.fagen.src[f.start:f.end]}
}

// Position returns the line and column of an offset. Both are 0 if its text is no longer held.
func (s *Scanner) Position(offset int) Position { return s.fagen.position(offset) }

// CharOffset returns how many columns' worth of input lie before an offset, line
// ends included. It is -1 if the text of the offset is no longer held.
func (s *fagenMethods) CharOffset(offset int) int { return s.fagen.charOffset(offset) }

// Line returns the text of the line that holds an offset, without its line end.
func (s *Scanner) Line(offset int) fagenText { return s.fagen.line(offset) }

// Err explains the latest Invalid token. It is nil if there has been none.
func (s *Scanner) Err() error {
	if s.fagen.explain(); s.fagen.fault.explained == nil {
		return nil
	}
	e := *s.fagen.fault.explained // Copies of the scanner share the original.
	return &e
}

// Incomplete reports, once Next has returned EOF, whether the input ended in the
// middle of something that more input could finish.
func (s *Scanner) Incomplete() bool { return s.fagen.incomplete }

// Mark saves the state of the scanner. The input after a mark stays in memory for as long as the mark does.
func (s *fagenMethods) Mark() Mark { return Mark{s.fagen.save()} }

// Rewind goes back or forward to a mark that was taken since the last Reset.
func (s *fagenMethods) Rewind(m Mark) {
	if s.fagen.spec.CanPanic && !s.fagen.owns(&m.fagen) {
		panic("Rewind: the mark was taken on another input, or before Reset")
	}
	s.fagen.rewind(&m.fagen)
}

// State returns the state in which the unread input will be scanned.
func (s *Scanner) State() State { return State{s.fagen.freeze()} }

// Resume is like Reset, but scans src as the rest of an input that left a scanner in this state.
func (s *Scanner) Resume(src fagenText, state State) {
	s.fagen = fagenScanner{spec: s.fagen.spec, shared: s.fagen.shared}
	s.fagen.thaw(src, state.fagen)
}

// Rest returns as much of the unread input as the scanner holds. It is empty only at the end.
func (s *Scanner) Rest() fagenText { return s.fagen.rest() }

// Advance passes over n bytes, up to the end of the input. If n is negative it
// gives back -n bytes, as far as the start of the latest token.
func (s *Scanner) Advance(n int) { s.fagen.advance(n) }

// ReadThrough returns the latest token, lengthened through the first end in the
// unread input. Without one it runs to the end of the input, and reports false.
func (s *fagenMethods) ReadThrough(end string) (Token, bool) {
	found := s.fagen.readThrough(end)
	f := s.fagen.latest
	return Token{s.fagen.spec.Kinds[f.code], s.fagen.base + f.start, s.fagen.src[f.start:f.end]}, found
}

// SetMaxTokenSize sets how many bytes of a stream the scanner will hold to decide
// on one token, 64 MiB by default. If that is not enough, they are Invalid.
func (s *Scanner) SetMaxTokenSize(n int) {
	if s.fagen.spec.HasReader && s.fagen.buffer != nil {
		s.fagen.buffer.stream.limit = fagenMax(n, 1)
		// The entries of a block were found under the old limit.
		if s.fagen.spec.HasQueue {
			s.fagen.shared.blocks++
		}
	}
}

// Mode returns the mode in which the next token will be scanned.
func (s *Scanner) Mode() Mode {
	if s.fagen.spec.HasAfter || s.fagen.spec.HasVirtual {
		return Mode(s.fagen.spec.Forms[s.fagen.control.form].Mode)
	}
	return Mode(s.fagen.control.form)
}

// SetMode changes the mode, as the action goto does.
func (s *Scanner) SetMode(m Mode) { s.fagen.steer(fagenGoto, int(m)) }

// Push changes the mode, and remembers the current one for Pop.
func (s *Scanner) Push(m Mode) { s.fagen.steer(fagenPush, int(m)) }

// Pop returns to the mode that was remembered last, if there is one.
func (s *Scanner) Pop() { s.fagen.steer(fagenPop, 0) }

// Depth returns how many modes are remembered for Pop.
func (s *Scanner) Depth() int {
	if s.fagen.spec.HasVirtual {
		s.fagen.settle()
	}
	if s.fagen.spec.HasModes {
		return int(s.fagen.control.stack.depth)
	}
	return 0
}

// Part returns a named part of the latest token. Its text is empty if the
// token's rule has no such part.
func (s *Scanner) Part(p Part) Token { return s.fagen.part(int(p) + 1) }

// Parts returns all the named parts of the latest token.
func (s *Scanner) Parts() Parts { return s.fagen.spec.PartsOf(s.fagen.cutLatest()) }
