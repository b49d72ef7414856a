package explain

import (
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/overlap"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// A Citation names a rule, and says where it stands.
type Citation struct {
	Name string `json:"name"`
	File string `json:"file,omitempty"` // if it is an included one
	Line int    `json:"line"`
}

func cite(p *compile.Program, rule *compile.RuleNFA) Citation {
	c := Citation{Name: rule.Name.Text, Line: p.File.Line(rule.Name.Pos)}
	if file, _ := p.File.Locate(rule.Name.Pos); file != p.File {
		c.File = file.Name
	}
	return c
}

// A Loss is another rule that takes some text from the subject.
type Loss struct {
	Citation
	Mode    string `json:"mode"`
	Example string `json:"example"` // a short input on which it does

	Token     string `json:"token,omitempty"` // what it takes of that, if not all
	After     string `json:"after,omitempty"` // a token that must come before
	Place     string `json:"place,omitempty"`
	AtEnd     bool   `json:"at_end,omitempty"`
	ByContext bool   `json:"by_context,omitempty"`

	Where string `json:"-"` // see [overlap.Loss.Where]
}

// lossesOf returns a loss for each rule of another name that beats one of s in a mode.
func lossesOf(p *compile.Program, s *subject.Subject, finder *overlap.Finder) ([]Loss, error) {
	losses := []Loss{}
	for _, mode := range s.Modes {
		told := map[*compile.RuleNFA]bool{} // in an earlier form
		for _, form := range mode.Forms() {
			all, err := finder.Find(form)
			if err != nil {
				return nil, err
			}
			byWinner := shortestByWinner(all, s.Name)
			for _, winner := range form.Sources {
				if l, ok := byWinner[winner]; ok && !told[winner] {
					told[winner], losses = true, append(losses, describeLoss(p, l, mode.Name))
				}
			}
		}
	}
	return losses, nil
}

// shortestByWinner returns the shortest loss of the rules with this name to each rule of another.
func shortestByWinner(all []overlap.Loss, name string) map[*compile.RuleNFA]overlap.Loss {
	byWinner := map[*compile.RuleNFA]overlap.Loss{}
	for _, l := range all {
		known, ok := byWinner[l.Winner]
		if l.Loser.Name.Text == name && l.Winner.Name.Text != name && (!ok || len(l.Example()) < len(known.Example())) {
			byWinner[l.Winner] = l
		}
	}
	return byWinner
}

func describeLoss(p *compile.Program, l overlap.Loss, mode string) Loss {
	loss := Loss{
		Citation: cite(p, l.Winner), Mode: mode, Example: l.Example(),
		After: l.Previous, Place: subject.PlaceName(l.Place), AtEnd: l.AtEnd, ByContext: l.ByContext, Where: l.Where(),
	}
	if l.Rest != "" {
		loss.Token = l.Token
	}
	return loss
}

// A contest sets the rules of a subject against the others in their modes.
type contest struct {
	subject *subject.Subject
	budget  *dfa.Budget

	// The automata of the subject as written, which is often just what it offers.
	written *nfa.NFA
	minimal *dfa.DFA
}

// run returns an automaton for what the subject wins in any form of its modes, before
// one character or another. If that is all that it offers, offered is an
// automaton for the same that keeps the form of the rules, and otherwise nil.
func (c contest) run() (won *dfa.DFA, offered *nfa.NFA, err error) {
	var shares []*dfa.DFA
	var offers []*nfa.NFA
	keepsAll := true
	for _, m := range c.subject.Forms() {
		isOwn := func(r *compile.RuleNFA) bool { return r.Name.Text == c.subject.Name }
		mayWin := func(accepted nfa.Rule) bool { return slices.ContainsFunc(m.Chain(accepted), isOwn) }
		for _, place := range m.Places() {
			entrants := c.entrants(m, place)
			if entrants == nil {
				continue
			}
			own, err := c.determinize(entrants)
			if err != nil {
				return nil, nil, err
			}
			shares = append(shares, m.At(place).Select(mayWin).Minimize())
			keepsAll = keepsAll && !slices.ContainsFunc(compile.Wins(own, m.At(place)), func(w compile.Win) bool { return !mayWin(w.Rule) })
			for _, n := range entrants {
				if !slices.Contains(offers, n) {
					offers = append(offers, n)
				}
			}
		}
	}
	if keepsAll {
		offered = nfa.Rules(offers...)
	}
	if len(shares) == 1 {
		return shares[0], offered, nil
	}
	parts := make([]*nfa.NFA, len(shares))
	for i, share := range shares {
		parts[i] = share.NFA()
	}
	won, err = dfa.Determinize(nfa.Union(parts...), c.budget)
	return won, offered, err
}

// entrants returns the automata of the subject's rules in m that are judged at
// place. A rule is judged where it is anchored, or else in the middle of a line.
func (c contest) entrants(m *compile.ModeDFA, place model.Place) (entrants []*nfa.NFA) {
	for _, rule := range m.Sources {
		if rule.Name.Text == c.subject.Name && (rule.Place == place || rule.Place == model.Anywhere && place == model.AfterWord) {
			entrants = append(entrants, rule.At(place))
		}
	}
	return entrants
}

func (c contest) determinize(entrants []*nfa.NFA) (*dfa.DFA, error) {
	if len(entrants) == 1 && entrants[0] == c.written {
		return c.minimal, nil
	}
	return dfa.Determinize(nfa.Rules(entrants...), c.budget)
}
