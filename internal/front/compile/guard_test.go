package compile_test

import (
	"regexp/syntax"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// A referee decides what a rule matches from the rule alone, without the automata of its mode.
type referee struct {
	*compile.Program
	input    string
	begin    int
	excluded map[*compile.RuleNFA]*nfa.NFA
}

func (r referee) holds(b spec.Boundary, offset int) bool {
	isWord := func(i int) bool { return i >= 0 && i < len(r.input) && syntax.IsWordChar(rune(r.input[i])) }
	return b == "" || (b == spec.WordBoundary) == (isWord(offset-1) != isWord(offset))
}

func (r referee) canStart(rule *compile.RuleNFA, offset int) bool {
	before := r.input[r.begin:offset]
	loneCR := r.Spec.LoneCR && strings.HasSuffix(before, "\r") && !strings.HasPrefix(r.input[offset:], "\n")
	switch {
	case !r.holds(rule.Leading, offset):
		return false
	case rule.Place == model.LineStart:
		return before == "" || strings.HasSuffix(before, "\n") || loneCR
	}
	return rule.Place == model.Anywhere || before == ""
}

func (r referee) matches(rule *compile.RuleNFA, start, end int) bool {
	accepted := false
	for _, s := range rule.NFA.StatesAfter(r.input[start:end]) {
		accepted = accepted || rule.NFA.Accept(s) != nfa.NoRule || end == len(r.input) && rule.NFA.AcceptAtEnd(s) != nfa.NoRule
	}
	_, size := utf8.DecodeRuneInString(r.input[end:])
	if r.Spec.Bytes {
		size = min(size, 1)
	}
	excluded := r.excluded[rule] != nil && r.excluded[rule].Match(r.input[end:end+size]) != nfa.NoRule
	return accepted && !excluded && r.canStart(rule, start) && r.holds(rule.Trailing, end)
}

// winner returns the first rule among those with the longest match, and where that ends.
func (r referee) winner(mode int, previous string, start int) (*spec.Entry, int) {
	fails := func(when spec.Condition) bool {
		return when.Else == slices.ContainsFunc(when.Tokens, func(name spec.Name) bool { return name.Text == previous })
	}
	for end := len(r.input); end >= start; end-- {
		for _, entry := range r.Spec.Modes[mode].Entries {
			rule := r.Rules[slices.Index(r.Spec.Rules, entry.Rule)]
			if !slices.ContainsFunc(entry.When, fails) && (rule.AtEOF && start == len(r.input) || end > start && r.matches(rule, start, end)) {
				return &entry, end
			}
		}
	}
	return nil, 0
}

func TestTheRightRuleWins(t *testing.T) {
	fallbacks := 0
	spectest.Check(t, func(t *rapid.T) {
		p := spectest.Programs(spectest.Boundaries, spectest.Structure, spectest.LineOptions, spectest.Additions).Draw(t, "spec")
		t.Log(p.File.Text)
		r := referee{Program: p, excluded: map[*compile.RuleNFA]*nfa.NFA{}}
		for _, rule := range p.Rules {
			if rule.Excluded != nil {
				chars, err := p.Fragment(&spec.Definition{Expr: rule.Excluded})
				require.NoError(t, err)
				r.excluded[rule] = chars.NFA
			}
		}
		for _, r.input = range append(spectest.Strings(2), rapid.SliceOfN(spectest.Inputs(p), 5, 5).Draw(t, "inputs")...) {
			s := interp.New(p.Lexer, r.input)
			r.begin = len(r.input) - len(s.Rest())
			s.Observe = func(m interp.Match) {
				if want, end := r.winner(m.Mode, s.Previous, m.Start); m.Winner() == nil {
					require.True(t, want == nil || want.Rule.AtEOF, "at %d of %q", m.Start, r.input) // an eof rule applies only once
				} else {
					require.Same(t, want.Rule, p.Winner(m).RuleDecl, "at %d of %q", m.Start, r.input)
					require.Equal(t, spec.Moves(slices.Concat(want.Rule.Moves, want.Moves)), m.Winner().Moves)
					require.Equal(t, end, m.ContextEnd, "at %d of %q", m.Start, r.input)
				}
				if m.Rule != m.DFA.Accept(m.State) && m.ContextEnd == m.Stop && m.Stop < len(r.input) {
					fallbacks++
				}
			}
			for s.Next().Kind != model.EOF {
				continue
			}
		}
	})
	require.Positive(t, fallbacks, "no guard has failed")
}
