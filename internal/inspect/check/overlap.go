package check

import (
	"fmt"
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/nfa"
)

// A tie is a string that two rules match, context included.
type tie struct {
	winner  *compile.RuleNFA
	example string
	atEnd   bool // they tie only where the input ends
}

// findTies records, for each rule of m, the earlier ones that it loses a string
// to. The minimal automaton knows only the winners, so this goes back to the subsets.
func (f *finder) findTies(m *compile.ModeDFA) error {
	for _, place := range m.Places() {
		n := m.NFA(place)
		d, sets, err := dfa.Subsets(n, dfa.NewBudget(f.maxStates))
		if err != nil {
			return err
		}
		states, search := witness.States(d)
		for _, atEnd := range []bool{false, true} {
			for _, s := range states {
				for _, member := range sets[s] {
					won, lost := d.Accept(s), n.Accept(member)
					if atEnd {
						won, lost = compile.Winner(d, s), max(lost, n.AcceptAtEnd(member))
					}
					if lost != nfa.NoRule && lost != won && f.first(noteKey{Overlap, m.Rules[won], m.Rules[lost]}) {
						f.ties[m.Rules[lost]] = append(f.ties[m.Rules[lost]], tie{m.Rules[won], search.Path(s), atEnd})
					}
				}
			}
		}
	}
	return nil
}

// overlaps gives one note to each rule that loses strings to earlier ones.
func (f *finder) overlaps() {
	for _, loser := range f.Rules {
		ties := f.ties[loser]
		if ties == nil {
			continue
		}
		// A keyword is meant to win, so another rule makes the better example.
		i := slices.IndexFunc(ties, func(t tie) bool { return !t.winner.Keyword })
		t, noun := ties[max(i, 0)], "rule"
		if i < 0 {
			noun = "keyword"
		}
		n := f.add(Overlap, loser.Name.Pos, t.example, "%s overlaps %s, which wins %s%s",
			loser.Name.Text, f.cite(t.winner), f.describe(t), andMore(len(ties)-1, noun))
		if n.weight = -len(ties); len(ties) > 1 { // a rule that loses to many is there to take the rest
			n.Fix("fagen explain --rule %s --json lists them all", loser.Name.Text)
		}
	}
}

func (f *finder) cite(rule *compile.RuleNFA) string {
	return fmt.Sprintf("%s (line %d)", rule.Name.Text, f.File.Line(rule.Name.Pos))
}

// describe says what the winner of a tie takes, and where.
func (f *finder) describe(t tie) string {
	text := compile.Quote(t.example)
	if t.atEnd {
		text += " only at the end of the input"
	}
	return text
}

func andMore(n int, noun string) string {
	switch n {
	case 0:
		return ""
	case 1:
		return ", and 1 more " + noun
	}
	return fmt.Sprintf(", and %d more %ss", n, noun)
}
