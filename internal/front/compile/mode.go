package compile

import (
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// A ModeDFA is a mode of the program's lexer, in one of its forms, together with what it was built from.
//
// The automata, Rules and all methods number the rules alike. The first numbers
// are those of Sources. After them, a guarded rule has a further number for each
// further chain of rules that it can give way to.
type ModeDFA struct {
	*model.Mode
	Decl *spec.ModeDecl

	// Previous lists the tokens after which this form applies. It is nil for the
	// mode itself, which applies at the start and after all other tokens.
	Previous []string

	// Sources lists the rules of the spec that compete, in order of priority.
	// Their changes of mode lack those that use adds, which Rules has.
	Sources   []*RuleNFA
	EndSource *RuleNFA // that of End

	// The sizes of the automata on the way to the minimal ones, summed over
	// the places that have their own. Dead states are not counted.
	NFAStates, SubsetStates int

	forms  []*ModeDFA // of the same mode
	chains            // of its guarded rules
}

// mode builds all forms of a mode into built, and returns the first.
func (c *compiler) mode(written *spec.ModeDecl, built *model.Mode) *ModeDFA {
	forms := c.forms(written)
	for _, f := range forms[1:] {
		built.After = append(built.After, model.Form{Tokens: f.previous})
	}
	all := make([]*ModeDFA, len(forms))
	for i, mode := range built.Forms() {
		all[i] = &ModeDFA{Mode: mode, Decl: written, Previous: forms[i].previous, forms: all}
		for _, entry := range forms[i].rules {
			all[i].Sources = append(all[i].Sources, c.rules[entry.Rule])
		}
		if end := forms[i].end; end != nil {
			all[i].EndSource = c.rules[end.Rule]
		}
		if c.buildAutomata(all[i]); c.stopped {
			all[i].chains = chains{} // nothing will read its rules
		}
		all[i].describe(forms[i])
	}
	return all[0]
}

// buildAutomata takes the rules of m through the subset construction and minimization.
func (c *compiler) buildAutomata(m *ModeDFA) {
	needed := [model.Places]bool{model.Anywhere: true}
	for _, rule := range m.Sources {
		needed[rule.Place] = true
		needed[model.AfterWord] = needed[model.AfterWord] || rule.Leading != "" && rule.Place == model.Anywhere
	}
	m.chains = newChains(len(m.Sources))
	name := m.Decl.Name
	for place := range model.Place(model.Places) {
		if c.stopped || !needed[place] {
			continue
		}
		c.progress("determinizing mode " + name.Text)
		if err := c.spend(m.size()); err != nil {
			c.stop(name, err)
			break
		}
		n := m.NFA(place)
		d, err := c.determinize(m, n, place)
		if err != nil {
			c.stop(m.culprit(err), err)
			break
		}
		c.progress("minimizing mode " + name.Text)
		*m.own(place) = d.Minimize()
		m.NFAStates += n.Len()
		m.SubsetStates += d.Len() - 1
	}
}

// determinize returns the DFA of m at place, where its NFA is n.
func (c *compiler) determinize(m *ModeDFA, n *nfa.NFA, place model.Place) (*dfa.DFA, error) {
	if slices.ContainsFunc(m.Sources, (*RuleNFA).Guarded) {
		return c.determinizeGuarded(m, place)
	}
	return dfa.Determinize(n, c.budget)
}

func (m *ModeDFA) size() (states int) {
	for _, rule := range m.Sources {
		states += rule.NFA.Len()
	}
	return states
}

// NFA returns the automaton of the rules that can start at place. It accepts
// Sources[i] as rule i, whatever comes next.
func (m *ModeDFA) NFA(place model.Place) *nfa.NFA {
	parts := make([]*nfa.NFA, len(m.Sources))
	for i, rule := range m.Sources {
		parts[i] = rule.At(place)
	}
	return nfa.Rules(parts...)
}

// own returns the field for an automaton that m has just for place.
func (m *ModeDFA) own(place model.Place) **dfa.DFA {
	return [...]**dfa.DFA{
		model.Anywhere: &m.DFA, model.LineStart: &m.LineStart, model.InputStart: &m.InputStart, model.AfterWord: &m.AfterWord,
	}[place]
}

// Places returns the places that have an automaton of their own: Anywhere, and
// those that the anchor or word boundary at the start of a rule tells apart.
func (m *ModeDFA) Places() (places []model.Place) {
	for place := range model.Place(model.Places) {
		if *m.own(place) != nil {
			places = append(places, place)
		}
	}
	return places
}

// Forms returns all forms of the mode, starting with the mode itself.
func (m *ModeDFA) Forms() []*ModeDFA { return m.forms }

// Form returns the form of the mode after a token. At the start, previous is empty.
func (m *ModeDFA) Form(previous string) *ModeDFA {
	form := m.forms[0].Mode.Form(previous)
	return m.forms[slices.IndexFunc(m.forms, func(f *ModeDFA) bool { return f.Mode == form })]
}

// Source returns the rule of the spec that has this number, or nil for NoRule.
func (m *ModeDFA) Source(r nfa.Rule) *RuleNFA {
	if r == nfa.NoRule {
		return nil
	}
	return m.Sources[m.links[r].source]
}

// Chain returns all the rules that can take the text of a state that accepts r,
// in the order in which they are tried. Each of them does for some next
// character. There are several only if the first is guarded.
func (m *ModeDFA) Chain(r nfa.Rule) (rules []*RuleNFA) {
	for ; r != nfa.NoRule; r = m.links[r].otherwise {
		rules = append(rules, m.Source(r))
	}
	return rules
}
