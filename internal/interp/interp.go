// Package interp runs a lexer without generating it.
//
// It is the plainest statement of what a scanner does, and the reference that
// generated scanners are tested against. It has no optimization: in particular
// it is quadratic where a lexer backs up without bound.
package interp

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/model"
)

const byteOrderMark = "\uFEFF"

// A Token is a piece of the input.
type Token struct {
	Kind    string // empty if the text is skipped
	Offset  int
	Text    string
	Problem string // why it is Invalid, in the words of a generated scanner

	// ProblemAt is the offset whose position Err has.
	ProblemAt int

	// Is names the error value that Err wraps, if any.
	Is string
}

// A Scanner cuts one input into tokens.
type Scanner struct {
	Mode  int   // an index into the lexer's modes
	Stack []int // the modes that pop returns to

	// Previous is the kind of the latest token that is not trivia, or empty at the start.
	Previous string

	// Observe, if set, is told of every search for a match.
	Observe func(Match)

	// Terse leaves Problem empty where it takes a search: where no rule matches,
	// and where it depends on a part.
	Terse bool

	lexer *model.Lexer
	src   string
	begin int      // where the input starts, after any byte-order mark
	pos   int      // where the unread input starts
	ended bool     // no eof rule applies any more
	known landmark // where Position can count on from

	// The latest token: where it starts, its kind, and the match that ended it.
	latest int
	kind   string
	winner winner

	layout layout // under option indent

	// For modeIndex.
	searches int
	modes    map[string]int
}

// New returns a scanner over src.
func New(lexer *model.Lexer, src string) *Scanner {
	s := &Scanner{lexer: lexer, src: src, kind: model.EOF}
	if !lexer.Bytes && !lexer.KeepBOM && strings.HasPrefix(src, byteOrderMark) {
		s.begin = len(byteOrderMark)
	}
	s.latest, s.pos = s.begin, s.begin
	return s
}

// Clone returns a scanner that goes on from where s stands, and leaves s alone.
// Scanning with a clone is what Peek does, and keeping one is what Mark does.
func (s *Scanner) Clone() *Scanner {
	c := *s
	c.Stack, c.layout = slices.Clone(s.Stack), s.layout.clone()
	return &c
}

// Next returns the next token that is not skipped.
func (s *Scanner) Next() Token {
	for {
		if t := s.NextOrSkipped(); t.Kind != "" {
			return t
		}
	}
}

// NextOrSkipped returns the next token, or the next piece of skipped text.
func (s *Scanner) NextOrSkipped() Token {
	var t Token
	if s.lexer.Indentation != nil {
		t = s.scanIndented()
	} else {
		t = s.scan()
	}
	if t.Kind != "" && t.Kind != model.EOF && !slices.Contains(s.lexer.Trivia, t.Kind) {
		s.Previous = t.Kind
	}
	return t
}

// Form returns the current mode, in the form that it has after the previous token.
func (s *Scanner) Form() *model.Mode { return s.lexer.Modes[s.Mode].Form(s.Previous) }

// scan returns what the rules give next.
func (s *Scanner) scan() Token {
	s.startToken()
	for {
		atEnd := s.pos == len(s.src)
		if atEnd && s.Form().End == nil {
			s.ended = true
		}
		if atEnd && s.ended && s.pos == s.latest {
			return s.token(model.EOF)
		}
		m := s.match()
		if s.Observe != nil {
			s.Observe(m)
		}
		s.pos = m.End
		if m.Else {
			s.move(m.Moves())
			continue
		}
		rule, depth := m.Winner(), len(s.Stack)
		if rule == nil {
			return s.invalid(s.whyNoMatch(m))
		}
		fits := s.move(rule.Moves)
		s.ended = m.EOF && (!fits || len(s.Stack) >= depth)
		if !fits {
			return s.invalid(tooDeep)
		}
		if rule.More {
			continue
		}
		s.winner = winner{rule, m.Start, m.End}
		if rule.Token == model.Invalid {
			return s.refuse(rule)
		}
		return s.token(rule.Token)
	}
}

// startToken makes the latest token an empty one at the current offset.
func (s *Scanner) startToken() { s.latest, s.winner = s.pos, winner{} }

// token ends the latest token at the current offset.
func (s *Scanner) token(kind string) Token {
	s.kind = kind
	return Token{Kind: kind, Offset: s.latest, Text: s.src[s.latest:s.pos]}
}

func (s *Scanner) invalid(message string) Token {
	t := s.token(model.Invalid)
	t.Problem, t.ProblemAt = message, t.Offset
	return t
}

// charAt returns the character at offset: one byte if it is malformed, and
// nothing at the end of the input.
func (s *Scanner) charAt(offset int) string {
	_, size := utf8.DecodeRuneInString(s.src[offset:])
	if s.lexer.Bytes {
		size = min(size, 1)
	}
	return s.src[offset : offset+size]
}

// move carries out moves, and reports false if one would overflow the stack.
func (s *Scanner) move(moves []model.Move) bool {
	for _, move := range moves {
		last := len(s.Stack) - 1
		switch {
		case move.Op == model.Pop && last >= 0:
			s.Mode, s.Stack = s.Stack[last], s.Stack[:last]
		case move.Op == model.Push && len(s.Stack) == model.MaxModeDepth:
			return false
		case move.Op == model.Push:
			s.Stack = append(s.Stack, s.Mode)
		}
		if move.Op != model.Pop {
			s.Mode = s.modeIndex(move.Mode)
		}
	}
	return true
}

// modeIndex finds a mode by its name. A scanner that has often searched the list makes a map of it.
func (s *Scanner) modeIndex(name string) int {
	const often = 16
	if s.searches++; s.searches < often {
		return s.lexer.ModeIndex(name)
	}
	if s.modes == nil {
		s.modes = make(map[string]int, len(s.lexer.Modes))
		for i := range s.lexer.Modes {
			s.modes[s.lexer.Modes[i].Name] = i
		}
	}
	return s.modes[name]
}

// canMove reports whether no pop among moves would find the stack empty, and no push would find it full.
func (s *Scanner) canMove(moves []model.Move) bool {
	depth := len(s.Stack)
	for _, move := range moves {
		switch move.Op {
		case model.Push:
			depth++
		case model.Pop:
			depth--
		}
		if depth < 0 || depth > model.MaxModeDepth {
			return false
		}
	}
	return true
}

// Rest returns the unread input.
func (s *Scanner) Rest() string { return s.src[s.pos:] }

// Advance passes over n bytes, or gives back -n, as far as the latest token's start.
func (s *Scanner) Advance(n int) {
	n = min(max(n, s.latest-s.pos), len(s.src)-s.pos)
	s.pos, s.ended = s.pos+n, s.ended && n >= 0
}

// ReadThrough returns the latest token, lengthened through the first end in the
// unread input. Without one, it runs to the end of the input and reports false.
func (s *Scanner) ReadThrough(end string) (Token, bool) {
	_, after, found := strings.Cut(s.Rest(), end)
	s.pos = len(s.src) - len(after)
	return s.token(s.kind), found
}
