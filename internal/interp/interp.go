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

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/nfa"
)

const byteOrderMark = "\uFEFF"

// A Token is a piece of the input.
type Token struct {
	Kind    string // empty if the text is skipped
	Offset  int
	Text    string
	Problem string // why it is Invalid, in the words of a generated scanner
}

// A Scanner cuts one input into tokens.
type Scanner struct {
	Mode  int   // an index into the lexer's modes
	Stack []int // the modes that pop returns to

	// Observe, if set, is told of every search for a match.
	Observe func(Match)

	// Terse leaves Problem empty where no rule matches, which saves a search.
	Terse bool

	lexer  *gen.Lexer
	src    string
	begin  int // where the input starts, after any byte-order mark
	latest int // where the latest token starts
	pos    int
	known  place // where Position can count on from
}

// New returns a scanner over src.
func New(lexer *gen.Lexer, src string) *Scanner {
	s := &Scanner{lexer: lexer, src: src}
	if !lexer.Bytes && strings.HasPrefix(src, byteOrderMark) {
		s.begin = len(byteOrderMark)
	}
	s.latest, s.pos = s.begin, s.begin
	return s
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
	s.latest = s.pos
	for s.pos < len(s.src) || s.pos > s.latest {
		m := s.match()
		if s.Observe != nil {
			s.Observe(m)
		}
		s.pos = m.End
		if m.Rule == nfa.NoRule {
			return s.invalid(s.whyNoMatch(m))
		}
		rule := s.lexer.Modes[s.Mode].Rules[m.Rule]
		switch {
		case !s.move(rule.Moves):
			return s.invalid(tooDeep)
		case rule.Token == gen.Invalid:
			return s.invalid(whyInvalid(rule, s.src[s.latest:s.pos]))
		case !rule.More:
			return s.token(rule.Token)
		}
	}
	return s.token(gen.EOF)
}

func (s *Scanner) token(kind string) Token {
	return Token{Kind: kind, Offset: s.latest, Text: s.src[s.latest:s.pos]}
}

func (s *Scanner) invalid(message string) Token {
	t := s.token(gen.Invalid)
	t.Problem = message
	return t
}

// A Match is the outcome of one search for the longest match.
type Match struct {
	Mode int
	DFA  *dfa.DFA // the mode's automaton for this place
	Rule nfa.Rule // the winner, or NoRule

	// The text that was taken runs from Start to End, and its trailing context
	// on to ContextEnd. The automaton read up to Stop, and was then in State.
	Start, End, ContextEnd, Stop int
	State                        dfa.State
}

func (s *Scanner) match() Match {
	d := s.automaton()
	m := Match{Mode: s.Mode, DFA: d, Rule: nfa.NoRule, Start: s.pos, Stop: s.pos, State: d.Start()}
	for m.Stop < len(s.src) && d.Next(m.State, s.src[m.Stop]) != dfa.Dead {
		m.State = d.Next(m.State, s.src[m.Stop])
		m.Stop++
		if rule := accept(d, m.State, m.Stop == len(s.src)); rule != nfa.NoRule {
			m.Rule, m.ContextEnd = rule, m.Stop
		}
	}

	if m.Rule == nfa.NoRule {
		m.ContextEnd = m.Start + len(s.charAt(m.Start))
	}
	m.End = m.ContextEnd
	if m.Rule != nfa.NoRule {
		m.End = m.Start + TokenLength(s.lexer.Modes[s.Mode].Rules[m.Rule], s.src[m.Start:m.ContextEnd], m.ContextEnd == len(s.src))
	}
	return m
}

// TokenLength returns how much of a match of rule is the token: the most that
// leaves a context. atEnd says whether the input ends with the match.
func TokenLength(rule gen.Rule, match string, atEnd bool) int {
	if rule.Head == nil {
		return len(match)
	}
	var lengths []int
	for i, state := 0, rule.Head.Start(); i < len(match); i++ {
		if state = rule.Head.Next(state, match[i]); rule.Head.Accept(state) != nfa.NoRule {
			lengths = append(lengths, i+1)
		}
	}
	for _, length := range slices.Backward(lengths) {
		state := rule.Tail.Start()
		for i := length; i < len(match) && state != dfa.Dead; i++ {
			state = rule.Tail.Next(state, match[i])
		}
		if accept(rule.Tail, state, atEnd) != nfa.NoRule {
			return length
		}
	}
	return len(match)
}

func (s *Scanner) automaton() *dfa.DFA {
	mode := s.lexer.Modes[s.Mode]
	switch {
	case mode.InputStart != nil && s.pos == s.begin:
		return mode.InputStart
	case mode.LineStart != nil && (s.pos == s.begin || s.src[s.pos-1] == '\n'):
		return mode.LineStart
	}
	return mode.DFA
}

// accept returns the rule that d accepts in state.
func accept(d *dfa.DFA, state dfa.State, atEnd bool) nfa.Rule {
	if atEnd && d.AcceptAtEnd(state) != nfa.NoRule {
		return d.AcceptAtEnd(state)
	}
	return d.Accept(state)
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
func (s *Scanner) move(moves []gen.Move) bool {
	for _, move := range moves {
		last := len(s.Stack) - 1
		switch {
		case move.Op == gen.Pop && last >= 0:
			s.Mode, s.Stack = s.Stack[last], s.Stack[:last]
		case move.Op == gen.Push && len(s.Stack) == gen.MaxModeDepth:
			return false
		case move.Op == gen.Push:
			s.Stack = append(s.Stack, s.Mode)
		}
		if move.Op != gen.Pop {
			s.Mode = slices.IndexFunc(s.lexer.Modes, func(m gen.Mode) bool { return m.Name == move.Mode })
		}
	}
	return true
}

// Rest returns the unread input.
func (s *Scanner) Rest() string { return s.src[s.pos:] }

// Advance passes over n bytes, or gives back -n, as far as the latest token's start.
func (s *Scanner) Advance(n int) {
	s.pos += min(max(n, s.latest-s.pos), len(s.src)-s.pos)
}
