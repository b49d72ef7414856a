package fagen

import (
	"errors"
	"fmt"
	"iter"

	"github.com/fagen/fagen/internal/scanner"
)

// A Token is a piece of the input.
type Token struct {
	Kind   Kind
	Offset int    // bytes from the start of the input
	Text   string // a string even under option text []byte; it stays valid for good
}

func token(t scanner.Token) Token { return Token{Kind(t.Kind), t.Offset, t.Text} }

// A Position is a place in the input. Lines and columns count from 1.
type Position struct {
	Offset, Line, Column int
}

// A ScanError explains an Invalid token, and says where it is.
type ScanError struct {
	Position
	Message string
	Err     error // the reader's error, or the error value that the rule names, if there is one
}

// Error returns the line, the column and the message.
func (e *ScanError) Error() string { return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message) }

// Unwrap returns e.Err.
func (e *ScanError) Unwrap() error { return e.Err }

// A Mark is a saved state of a scanner, for [Scanner.Rewind].
type Mark struct{ mark scanner.Mark }

// A State is all that decides how the unread input is scanned, for [Scanner.Resume]. It has
// no offset and holds no input. States can be compared and used as keys of a map. The
// zero State is that of a new scanner, and any other belongs to one [Lexer].
type State struct {
	state scanner.State
	lexer *Lexer // nil in the zero State
}

// A Scanner cuts its input into tokens. [Lexer.NewScanner], [Lexer.NewReader] and
// [Lexer.NewFeeder] make one, and the file docs/scanner.md describes its methods in full. A copy
// of one goes on from the same place. Use it and its copies in one goroutine at a time.
type Scanner struct {
	inner scanner.Scanner
	lexer *Lexer
}

// Reset makes s scan src from its start, as a new scanner would.
func (s *Scanner) Reset(src string) { s.inner.Reset(src) }

// Next returns the next token: Invalid where no rule matches, and EOF at the
// end of the input and from then on.
func (s *Scanner) Next() Token { return token(s.inner.Next()) }

// All yields the remaining tokens, up to EOF and without it.
func (s *Scanner) All() iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for t := token(s.inner.Next()); t.Kind != EOF && yield(t); {
			t = token(s.inner.Next())
		}
	}
}

// Peek returns what Next would, and changes nothing.
func (s *Scanner) Peek() Token { return token(s.inner.Peek()) }

// Part returns a named part of the latest token. Its text is empty if the
// token's rule has no such part.
func (s *Scanner) Part(p Part) Token { return token(s.inner.Part(scanner.Part(p))) }

// Parts returns the texts of all the parts of the latest token, in a new slice.
func (s *Scanner) Parts() Parts { return Parts(s.inner.Parts()) }

// Position returns the line and column of offset. Over a reader, both are 0 for
// an offset before the latest token that the scanner no longer holds.
func (s *Scanner) Position(offset int) Position { return Position(s.inner.Position(offset)) }

// CharOffset returns how many columns' worth of input lie before offset, line
// ends included. It is -1 where Position has no answer.
func (s *Scanner) CharOffset(offset int) int { return s.inner.CharOffset(offset) }

// Line returns the text of the line that holds offset, without its line end.
func (s *Scanner) Line(offset int) string { return s.inner.Line(offset) }

// Incomplete reports, once Next has returned EOF, whether the input ended inside a token,
// kept text, a pushed mode or an open bracket. A prompt would then ask for another line.
func (s *Scanner) Incomplete() bool { return s.inner.Incomplete() }

// Err explains the latest Invalid token, with a [*ScanError]. It is nil if there has been none.
func (s *Scanner) Err() error {
	var e *scanner.ScanError
	if !errors.As(s.inner.Err(), &e) {
		return nil
	}
	return &ScanError{Position(e.Position), e.Message, e.Err}
}

// Mark saves the state of the scanner. Over a reader, the input after a mark
// stays in memory for as long as the mark does.
func (s *Scanner) Mark() Mark { return Mark{s.inner.Mark()} }

// Rewind goes back or forward to a mark that was taken since the last Reset.
func (s *Scanner) Rewind(m Mark) { s.inner.Rewind(m.mark) }

// State returns the state in which the unread input will be scanned.
func (s *Scanner) State() State {
	if state := s.inner.State(); state != (scanner.State{}) {
		return State{state, s.lexer}
	}
	return State{}
}

// Resume is like Reset, but scans src as the rest of an input that left a scanner
// in this state. It panics if that scanner came from another Lexer.
func (s *Scanner) Resume(src string, state State) {
	if state.lexer != nil && state.lexer != s.lexer {
		panic("fagen: Resume with the State of another Lexer")
	}
	s.inner.Resume(src, state.state)
}

// Feed copies more input into a scanner from [Lexer.NewFeeder]. It panics on any other, and after End.
func (s *Scanner) Feed(b []byte) { s.inner.Feed(b) }

// End tells a scanner from [Lexer.NewFeeder] that it has been fed all of its input.
func (s *Scanner) End() { s.inner.End() }

// TryNext is like Next, but reports false while the next token depends on input that has not been fed.
func (s *Scanner) TryNext() (Token, bool) {
	t, ok := s.inner.TryNext()
	return token(t), ok
}

// Rest returns the unread input. Over a reader it returns what is buffered,
// and reads only if that is nothing; so it is empty only at the end.
func (s *Scanner) Rest() string { return s.inner.Rest() }

// Advance passes over n bytes, up to the end of the input. If n is negative it
// gives back -n bytes, as far as the start of the latest token.
func (s *Scanner) Advance(n int) { s.inner.Advance(n) }

// ReadThrough returns the latest token, lengthened through the first end in the
// unread input. Without one it runs to the end of the input, and reports false.
func (s *Scanner) ReadThrough(end string) (Token, bool) {
	t, found := s.inner.ReadThrough(end)
	return token(t), found
}

// SetMaxTokenSize sets how many bytes a scanner over a reader will hold to
// decide on one token, 64 MiB by default. If that is not enough, they are Invalid.
func (s *Scanner) SetMaxTokenSize(n int) { s.inner.SetMaxTokenSize(n) }

// Mode returns the mode in which the next token will be scanned.
func (s *Scanner) Mode() Mode { return Mode(s.inner.Mode()) }

// SetMode changes the mode, as the action goto does.
func (s *Scanner) SetMode(m Mode) { s.inner.SetMode(scanner.Mode(m)) }

// Push changes the mode, and remembers the current one for Pop.
func (s *Scanner) Push(m Mode) { s.inner.Push(scanner.Mode(m)) }

// Pop returns to the mode that was remembered last, if there is one.
func (s *Scanner) Pop() { s.inner.Pop() }

// Depth returns how many modes are remembered for Pop.
func (s *Scanner) Depth() int { return s.inner.Depth() }
