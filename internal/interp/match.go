package interp

import (
	"regexp/syntax" //nolint:depguard // for IsWordChar, which is ASCII
	"slices"
	"unicode/utf8"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// A Match is the outcome of one search for the longest match.
type Match struct {
	Mode  int
	Form  *model.Mode // the mode after the previous token
	Place model.Place
	DFA   *dfa.DFA // the form's automaton for this place
	Rule  nfa.Rule // the winner among the form's Rules, or NoRule
	EOF   bool     // there is none, and the form's End applies
	Else  bool     // there is none, and the mode's else applies; no text is taken

	// The text that was taken runs from Start to End, and its trailing context
	// on to ContextEnd. The automaton read up to Stop, and was then in State.
	Start, End, ContextEnd, Stop int
	State                        dfa.State
}

// Winner returns the rule that has won, which may be the form's End, or nil.
func (m Match) Winner() *model.Rule {
	switch {
	case m.EOF:
		return m.Form.End
	case m.Rule == nfa.NoRule:
		return nil
	}
	return &m.Form.Rules[m.Rule]
}

// Moves returns the changes of mode that m leads to.
func (m Match) Moves() []model.Move {
	if m.Else {
		return m.Form.ElseMoves()
	}
	if rule := m.Winner(); rule != nil {
		return rule.Moves
	}
	return nil
}

// Cost returns a bound on the steps that the interpreter took to find m.
func (m Match) Cost() int64 {
	context := int64(m.ContextEnd - m.End)
	return 1 + int64(m.Stop-m.Start) + context*context
}

func (s *Scanner) match() Match {
	mode, place := s.Form(), s.Place(s.pos)
	d := mode.At(place)
	m := Match{Mode: s.Mode, Form: mode, Place: place, DFA: d, Rule: nfa.NoRule, Start: s.pos, Stop: s.pos, State: d.Start()}
	for m.Stop < len(s.src) && d.Next(m.State, s.src[m.Stop]) != dfa.Dead {
		m.State = d.Next(m.State, s.src[m.Stop])
		m.Stop++
		if rule := Guarded(mode.Rules, accept(d, m.State, m.Stop == len(s.src)), s.src[m.Stop:]); rule != nfa.NoRule {
			m.Rule, m.ContextEnd = rule, m.Stop
		}
	}

	switch {
	case m.Rule != nfa.NoRule:
		m.End = m.Start + TokenLength(mode.Rules[m.Rule], s.src[m.Start:m.ContextEnd], m.ContextEnd == len(s.src))
	case s.pos == len(s.src) && !s.ended:
		m.EOF, m.End, m.ContextEnd = true, m.Start, m.Start
	case mode.Else != nil && s.pos < len(s.src) && s.canMove(mode.ElseMoves()):
		m.Else, m.End, m.ContextEnd = true, m.Start, m.Start
	default:
		m.End = m.Start + len(s.charAt(m.Start))
		m.ContextEnd = m.End
	}
	return m
}

// Guarded returns the rule that takes a text once guards have had their say, or
// NoRule. An automaton has accepted the text as rule, and rest is all that follows.
func Guarded(rules []model.Rule, rule nfa.Rule, rest string) nfa.Rule {
	for rule != nfa.NoRule {
		guard := rules[rule].Guard
		if guard == nil || startsWith(rest, guard.Chars) == guard.Required {
			break
		}
		rule = guard.Otherwise
	}
	return rule
}

// startsWith reports whether text starts with one of chars.
func startsWith(text string, chars *dfa.DFA) bool {
	return len(prefixes(chars, text[:min(len(text), utf8.UTFMax)])) > 0
}

// TokenLength returns how much of a match of rule is the token: the most that
// leaves a context. atEnd says whether the input ends with the match.
func TokenLength(rule model.Rule, match string, atEnd bool) int {
	if rule.Head != nil {
		if length, ok := cut(rule.Head, rule.Tail, match, atEnd); ok {
			return length
		}
	}
	return len(match)
}

// cut returns the length of the longest prefix of text that head accepts and
// that leaves a rest that tail accepts.
func cut(head, tail *dfa.DFA, text string, atEnd bool) (length int, ok bool) {
	for _, length := range slices.Backward(prefixes(head, text)) {
		state := tail.Start()
		for i := length; i < len(text) && state != dfa.Dead; i++ {
			state = tail.Next(state, text[i])
		}
		if accept(tail, state, atEnd) != nfa.NoRule {
			return length, true
		}
	}
	return 0, false
}

// prefixes returns the lengths of the prefixes of text that d accepts, shortest first.
func prefixes(d *dfa.DFA, text string) (lengths []int) {
	for i, state := 0, d.Start(); state != dfa.Dead; i++ {
		if d.Accept(state) != nfa.NoRule {
			lengths = append(lengths, i)
		}
		if i == len(text) {
			break
		}
		state = d.Next(state, text[i])
	}
	return lengths
}

// Place says what precedes offset.
func (s *Scanner) Place(offset int) model.Place {
	switch {
	case offset == s.begin:
		return model.InputStart
	case s.StartsLine(offset):
		return model.LineStart
	case s.FollowsWord(offset):
		return model.AfterWord
	}
	return model.Anywhere
}

// FollowsWord reports whether an ASCII letter, digit or _ comes just before offset.
func (s *Scanner) FollowsWord(offset int) bool {
	return offset > 0 && syntax.IsWordChar(rune(s.src[offset-1]))
}

// accept returns the rule that d accepts in state.
func accept(d *dfa.DFA, state dfa.State, atEnd bool) nfa.Rule {
	if atEnd && d.AcceptAtEnd(state) != nfa.NoRule {
		return d.AcceptAtEnd(state)
	}
	return d.Accept(state)
}
