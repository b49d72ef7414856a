package interp

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

var tooDeep = fmt.Sprintf("modes nest more than %d deep", model.MaxModeDepth)

// refuse returns the token of an Invalid rule that has just won.
func (s *Scanner) refuse(rule *model.Rule) Token {
	t := s.invalid(rule.Error)
	if t.Is = rule.Is; s.Terse && (rule.Args != nil || rule.At != "") {
		t.Problem = ""
		return t
	}
	var args []any
	for _, part := range rule.Args {
		if part == "" {
			args = append(args, argument{t.Text, s.lexer.Bytes})
		} else {
			args = append(args, argument{s.Part(part).Text, s.lexer.Bytes})
		}
	}
	switch {
	case args != nil:
		t.Problem = fmt.Sprintf(rule.Error, args...)
	case rule.Error == "":
		t.Problem = fmt.Sprintf("unexpected %q", fmt.Sprintf("%.40s", t.Text))
	}
	switch {
	case rule.At != "":
		t.ProblemAt = s.Part(rule.At).Offset
	case rule.AtEnd:
		t.ProblemAt = s.pos
	}
	return t
}

// An argument is a text in a message.
type argument struct {
	text  string
	bytes bool // each byte is a character
}

// Format prints the text, or for %U its first character. That is U+FFFD if the text is empty or starts with a malformed byte.
func (a argument) Format(f fmt.State, verb rune) {
	var value any = a.text
	switch {
	case verb != 'U':
	case a.bytes && a.text != "":
		value = rune(a.text[0])
	default:
		value, _ = utf8.DecodeRuneInString(a.text)
	}
	_, _ = fmt.Fprintf(f, fmt.FormatString(f, verb), value)
}

func (s *Scanner) whyNoMatch(m Match) string {
	if s.Terse {
		return ""
	}
	if !s.lexer.Bytes && (strings.HasPrefix(s.src, "\xFF\xFE") || strings.HasPrefix(s.src, "\xFE\xFF")) {
		return "the input is UTF-16; convert it to UTF-8"
	}
	stop := m.Start // goes to the start of the character that stopped the automaton
	for stop < m.Stop && stop+len(s.charAt(stop)) <= m.Stop && (s.lexer.Bytes || utf8.FullRuneInString(s.src[stop:m.Stop])) {
		stop += len(s.charAt(stop))
	}

	char := s.charAt(stop)
	r, _ := utf8.DecodeRuneInString(char)
	var cause string
	switch {
	case char == "":
		cause = "unexpected end of input"
	case char == "\n":
		cause = "unexpected newline"
	case utf8.ValidString(char):
		cause = fmt.Sprintf("unexpected character %q", r)
	case s.lexer.Bytes:
		cause = fmt.Sprintf("unexpected byte %#x", char)
	default:
		cause = fmt.Sprintf("invalid UTF-8 byte %#x", char)
	}
	if stop == s.latest {
		return cause
	}
	known := s.known // the token's own position, which lies before stop, is asked for next
	line, column := s.Position(stop)
	s.known = known
	return fmt.Sprintf("incomplete %s: %s at %d:%d", s.reading(m), cause, line, column)
}

// reading names the token that the fewest bytes would have completed. Of
// several it is the one that comes first among the lexer's kinds.
func (s *Scanner) reading(m Match) string {
	seen := map[dfa.State]bool{}
	for level := []dfa.State{m.State}; len(level) > 0; {
		var next []dfa.State
		names := map[string]bool{}
		for _, state := range level {
			for _, rule := range []nfa.Rule{m.DFA.Accept(state), m.DFA.AcceptAtEnd(state)} {
				if rule != nfa.NoRule {
					names[m.Form.Rules[rule].Token] = true
				}
			}
			for e := range m.DFA.Edges(state) {
				if !seen[e.To] {
					seen[e.To], next = true, append(next, e.To)
				}
			}
		}
		for _, name := range s.lexer.Tokens {
			if names[name] {
				return name
			}
		}
		level = next
	}
	return "token"
}
