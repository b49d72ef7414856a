package check

import (
	"fmt"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/nfa"
)

// overlaps notes each rule of m that loses a string to an earlier one. The
// minimal automaton knows only the winners, so this goes back to the subsets.
func (f *finder) overlaps(m *compile.ModeDFA, maxStates int) error {
	type tally struct {
		*Note
		more int
	}
	keywords := map[*compile.RuleNFA]*tally{} // by loser: one note serves all keywords
	for _, place := range m.Places() {
		n := m.NFA(place)
		d, sets, err := dfa.Subsets(n, dfa.NewBudget(maxStates))
		if err != nil {
			return err
		}
		states, search := witness.States(d)
		note := func(s dfa.State, won, lost nfa.Rule) {
			if lost == nfa.NoRule || lost == won {
				return
			}
			winner, loser := m.Rules[won], m.Rules[lost]
			switch {
			case !f.first(subject{Overlap, winner, loser}):
			case winner.Keyword && keywords[loser] != nil:
				keywords[loser].more++
			default:
				example := search.Path(s)
				added := f.add(Overlap, loser.Name.Pos, example, "%s overlaps %s (line %d), which wins %s",
					loser.Name.Text, winner.Name.Text, f.File.Line(winner.Name.Pos), compile.Quote(example))
				if winner.Keyword {
					keywords[loser] = &tally{Note: added}
				}
			}
		}
		for _, s := range states {
			for _, member := range sets[s] {
				note(s, d.Accept(s), n.Accept(member))
				note(s, compile.Winner(d, s), max(n.Accept(member), n.AcceptAtEnd(member)))
			}
		}
	}
	for _, t := range keywords {
		if t.more == 1 {
			t.Message += ", and 1 more keyword"
		} else if t.more > 1 {
			t.Message += fmt.Sprintf(", and %d more keywords", t.more)
		}
	}
	return nil
}
