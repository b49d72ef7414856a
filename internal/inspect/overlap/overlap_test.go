package overlap_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/overlap"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/patterntest"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

func find(t require.TestingT, p *compile.Program, form *compile.ModeDFA) []overlap.Loss {
	losses, err := overlap.NewFinder(p, dfa.DefaultMaxStates).Find(form)
	require.NoError(t, err)
	return losses
}

func TestFind(t *testing.T) {
	for text, want := range map[string][]string{
		"A = `a+`\nB = `a+b`":                      nil,
		"A = `a`\nB = `[ab]`":                      {`A beats B: "a"`},
		"A = `^a`\nB = `a`":                        {`A beats B: "a" at the start of a line`},
		"A = `\\Aa`\nB = `a`":                      {`A beats B: "a" at the start of the input`},
		"A = `\\ba`\nB = `a`":                      {`A beats B: "a" where no word character precedes`},
		"A = `\\Ba`\nB = `a`":                      {`A beats B: "a" after a word character`},
		"A = `\\ba`\nB = `\\Ba`":                   nil,
		"A = `a\\b`\nB = `a\\B`":                   nil,
		"A = `if\\b`\nB = `[a-z]+`":                {`A beats B: "if" before "!"`},
		"A = `if`\nB = `[a-z]+` / !`\\d`":          {`A beats B: "if" before "A"`},
		"A = `a` / !`[^é]`\nB = `a`":               {`A beats B: "a" before "é"`},
		"A = `a` / !`(?s).`\nB = `a`":              {`A beats B: "a" only at the end of the input`},
		"A = `a` / `b`\nB = `[a-c]b`":              {`A beats B: "a" before "b"`},
		"A = `a` / `b`\nB = `a`":                   {`A beats B: "a" before "b"`},
		"A = `a` / `b`\nA = `a`":                   nil,
		"A = `a` / `bcd`\nB = `abc`":               {`A beats B: "a" before "bcd" by context`},
		"A = `a` / !`b`\nB = `a` / `b`":            nil,
		"A = `a\\B`\nB = `a+` / `[^c]* `":          {`B beats A: "a" before "b " by context`},
		"A = `a`\nafter A { B = `b` }\nC = `[bc]`": {`B beats C: "b" after A`},
		"If = `if`\nId = `[a-z]+` / (`\\W` | eof)": {
			`Id beats If: "if" before "!" by context`,
			`If beats Id: "if" only at the end of the input`,
		},
	} {
		var got []string
		p := spectest.Compile(t, text)
		for _, l := range find(t, p, p.Modes[0].Form("A")) {
			line := fmt.Sprintf("%s beats %s: %q%s", l.Winner.Name.Text, l.Loser.Name.Text, l.Token, l.Where())
			if l.ByContext {
				line += " by context"
			}
			got = append(got, line)
		}
		assert.Equal(t, want, got, text)
	}
}

// A referee asks the interpreter who wins, and each rule alone what it matches.
type referee struct {
	*compile.Program
	form  *compile.ModeDFA
	t     *rapid.T
	alone map[*nfa.NFA]*dfa.DFA
}

// beaten returns the winner of the first search in input, its token, and the rules that it overlaps there.
func (r referee) beaten(place model.Place, input string) (winner *compile.RuleNFA, token string, losers []*compile.RuleNFA) {
	before := [...]string{model.Anywhere: " ", model.LineStart: "\n", model.AfterWord: "a"}[place]
	var matches []interp.Match
	s := interp.New(r.Lexer, before+input)
	s.Terse, s.Observe = true, func(m interp.Match) { matches = append(matches, m) }
	s.Previous = subject.SamplePrevious(r.form)
	s.Advance(len(before))
	s.NextOrSkipped()
	mode, m := r.form, matches[0]
	if m.Rule == nfa.NoRule {
		return nil, "", nil
	}
	winner, token = mode.Source(m.Rule), input[:m.End-m.Start]
	for _, rule := range mode.Sources {
		length := r.longest(rule, place, input)
		if rule != winner && (length == m.ContextEnd-m.Start || length >= len(token) && rule.Name.Text != winner.Name.Text) {
			losers = append(losers, rule)
		}
	}
	return winner, token, losers
}

func (r referee) longest(rule *compile.RuleNFA, place model.Place, input string) int {
	if !place.Is(rule.Place) {
		return 0
	}
	n := rule.At(place)
	if r.alone[n] == nil {
		r.alone[n] = patterntest.DFA(r.t, n)
	}
	for d, length := r.alone[n], len(input); length > 0; length-- {
		matches := d.Accept(d.Run(input[:length])) != nfa.NoRule || length == len(input) && d.Match(input) != nfa.NoRule
		if matches && rule.Allows(compile.IsWordByte(input[length-1]), input[length:]) {
			return length
		}
	}
	return 0
}

func TestLossesAgreeWithTheScanner(t *testing.T) {
	inputs := spectest.Strings(3)[1:]
	spectest.CheckSome(t, 60, func(t *rapid.T) {
		p := spectest.Programs(spectest.Boundaries, spectest.Structure, spectest.Previous, spectest.Ends, spectest.NoCase).Draw(t, "spec")
		form := rapid.SampledFrom(p.Modes[0].Forms()).Draw(t, "form")
		r, losses := referee{p, form, t, map[*nfa.NFA]*dfa.DFA{}}, find(t, p, form)

		// Each example shows its loss, at the end of the input or before something.
		for _, l := range losses {
			shows := func(next string) bool {
				winner, token, losers := r.beaten(l.Place, l.Example()+next)
				return winner == l.Winner && token == l.Token && slices.Contains(losers, l.Loser)
			}
			require.True(t, shows("") || !l.AtEnd && slices.ContainsFunc(slices.Concat(spectest.Alphabet, []string{"\xfe"}), shows),
				"lines %d and %d: %q%s in\n%s", p.File.Line(l.Winner.Name.Pos), p.File.Line(l.Loser.Name.Pos), l.Token, l.Where(), p.File.Text)
		}

		// No loss on a short input is missing.
		for _, place := range subject.Places(form) {
			for _, input := range inputs {
				winner, _, losers := r.beaten(place, input)
				for _, loser := range losers {
					require.True(t, slices.ContainsFunc(losses, func(l overlap.Loss) bool { return l.Winner == winner && l.Loser == loser }),
						"lines %d and %d on %q in\n%s", p.File.Line(winner.Name.Pos), p.File.Line(loser.Name.Pos), input, p.File.Text)
				}
			}
		}
	})
}
