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
type Position struct {
	Offset, Line, Column int
}

// A ScanError explains an Invalid token, and says where it is.
type ScanError struct {
	Position
	Message string
	Err     error // the reader's error, if that was the cause
}

func (e *ScanError) Error() string { return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message) }

// Unwrap returns the reader's error, or nil.
func (e *ScanError) Unwrap() error { return e.Err }

// A Mark is a saved state of a scanner, for Rewind.
type Mark struct {
	progress fagenProgress
	queue    fagenBookmark
}

// A Scanner cuts its input into tokens, in time linear in the input. A copy of
// one goes on from the same place. Use it and its copies in one goroutine at a time.
type Scanner struct{ fagenMethods }

// fagenMethods has the methods that give way if the package declares its own on the scanner.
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

// Reset makes s scan src from its start, as a new scanner would.
func (s *Scanner) Reset(src fagenText) { s.fagen.reset(src) }

// Next returns the next token: Invalid where no rule matches, and EOF at the
// end of the input and from then on.
func (s *Scanner) Next() Token {
	f := s.fagen.inline((*fagenScanner).next, (*fagenScanner).take, (*fagenScanner).scan)
	return Token{s.fagen.spec.Kinds[f.code], s.fagen.base + f.start, s.fagen.src[f.start:f.end]}
}

// All yields the remaining tokens, up to EOF and without it.
func (s *Scanner) All() iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for {
			f := s.fagen.inline((*fagenScanner).next, (*fagenScanner).take, (*fagenScanner).scan)
			if f.code == fagenEOF || !yield(Token{s.fagen.spec.Kinds[f.code], s.fagen.base + f.start, s.fagen.src[f.start:f.end]}) {
				return
			}
		}
	}
}

// Peek returns what Next would, and changes nothing.
func (s *fagenMethods) Peek() Token {
	f := s.fagen.inline((*fagenScanner).next, (*fagenScanner).show, (*fagenScanner).scanAhead)
	return Token{s.fagen.spec.Kinds[f.code], s.fagen.base + f.start, s.fagen.src[f.start:f.end]}
}

// Position returns the line and column of offset. Over a reader, both are 0 for
// an offset before the latest token that the scanner no longer holds.
func (s *Scanner) Position(offset int) Position {
	return s.fagen.position(offset, (*fagenScanner).locate)
}

// CharOffset returns how many columns' worth of input lie before offset, line
// ends included. It is -1 where Position has no answer.
func (s *fagenMethods) CharOffset(offset int) int {
	return s.fagen.charOffset(offset, (*fagenScanner).locate)
}

// Err explains the latest Invalid token. It is nil if there has been none.
func (s *Scanner) Err() error { return s.fagen.err() }

// Mark saves the state of the scanner. Over a reader, the input after a mark
// stays in memory for as long as the mark does.
func (s *fagenMethods) Mark() Mark { return Mark{s.fagen.fagenProgress, s.fagen.queue.bookmark()} }

// Rewind goes back or forward to a mark that was taken since the last Reset.
func (s *fagenMethods) Rewind(m Mark) { s.fagen.rewind(&m) }

// Rest returns the unread input. Over a reader it returns what is buffered,
// and reads only if that is nothing; so it is empty only at the end.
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

// SetMaxTokenSize sets how many bytes a scanner over a reader will hold to
// decide on one token, 64 MiB by default. If that is not enough, they are Invalid.
func (s *Scanner) SetMaxTokenSize(n int) { s.fagen.setLimit(n) }
