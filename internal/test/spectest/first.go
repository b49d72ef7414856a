package spectest

import (
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// FirstToken asks the interpreter for the token that text starts with, as Match defines it, and for its rule.
func FirstToken(l *model.Lexer, text string) (kind string, length int, rule model.Rule) {
	plain := *l
	plain.KeepBOM, plain.Indentation = true, nil
	var matches []interp.Match
	s := interp.New(&plain, text)
	s.Terse, s.Observe = true, func(m interp.Match) { matches = append(matches, m) }
	s.NextOrSkipped()
	switch main := l.Modes[0]; {
	case text == "" && main.End != nil:
		rule = *main.End
	case text != "" && matches[0].Rule != nfa.NoRule:
		rule, length = main.Rules[matches[0].Rule], matches[0].End
	}
	if rule.Token == "" {
		return model.Invalid, 0, model.Rule{}
	}
	return rule.Token, length, rule
}
