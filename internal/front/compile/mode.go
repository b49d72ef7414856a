package compile

import (
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// A ModeDFA is a mode of the spec with its automata.
//
// What a state of its DFAs accepts is an index into the rules of the [model.Mode].
// Those start as Rules do, but a guarded rule has a further copy for each
// further chain of rules that it can give way to. [ModeDFA.Source] leads back.
type ModeDFA struct {
	Name  spec.Name
	Rules []*RuleNFA
	Else  *spec.ModeAction

	// The sizes of the automata on the way to the minimal ones, summed over
	// the places that have their own. Dead states are not counted.
	NFAStates, SubsetStates int

	dfas   [model.AfterWord + 1]*dfa.DFA
	chains // of its guarded rules
}

// mode takes the rules of a mode through the subset construction and minimization.
func (c *compiler) mode(written *spec.ModeDecl) *ModeDFA {
	m := &ModeDFA{Name: written.Name, Else: written.Else}
	needed := [len(m.dfas)]bool{model.Anywhere: true}
	for _, rule := range written.Rules {
		if compiled := c.rules[rule]; compiled != nil {
			m.Rules, needed[rule.Place] = append(m.Rules, compiled), true
			needed[model.AfterWord] = needed[model.AfterWord] || rule.Leading != "" && rule.Place == model.Anywhere
		}
	}
	m.chains = newChains(len(m.Rules))
	for place := range model.Place(len(m.dfas)) {
		if c.stopped || !needed[place] {
			continue
		}
		c.progress("determinizing mode " + m.Name.Text)
		if err := c.spend(m.size()); err != nil {
			c.stop(m.Name, err)
			break
		}
		n := m.NFA(place)
		d, err := c.determinize(m, n, place)
		if err != nil {
			c.stop(m.culprit(err), err)
			break
		}
		c.progress("minimizing mode " + m.Name.Text)
		m.dfas[place] = d.Minimize()
		m.NFAStates += n.Len()
		m.SubsetStates += d.Len() - 1
	}
	return m
}

// determinize returns the DFA of m at place, where its NFA is n.
func (c *compiler) determinize(m *ModeDFA, n *nfa.NFA, place model.Place) (*dfa.DFA, error) {
	if slices.ContainsFunc(m.Rules, (*RuleNFA).Guarded) {
		return c.determinizeGuarded(m, place)
	}
	return dfa.Determinize(n, c.budget)
}

func (m *ModeDFA) size() (states int) {
	for _, rule := range m.Rules {
		states += rule.NFA.Len()
	}
	return states
}

// NFA returns the automaton of the rules that can start at place. It accepts
// Rules[i] as rule i, whatever comes next.
func (m *ModeDFA) NFA(place model.Place) *nfa.NFA {
	parts := make([]*nfa.NFA, len(m.Rules))
	for i, rule := range m.Rules {
		parts[i] = rule.At(place)
	}
	return nfa.Rules(parts...)
}

// DFA returns the minimal automaton that the scanner uses at place.
func (m *ModeDFA) DFA(place model.Place) *dfa.DFA {
	switch {
	case m.dfas[place] != nil:
		return m.dfas[place]
	case place == model.InputStart:
		return m.DFA(model.LineStart)
	}
	return m.dfas[model.Anywhere]
}

// Places returns the places that have an automaton of their own: Anywhere, and
// those that the anchor or word boundary at the start of a rule tells apart.
func (m *ModeDFA) Places() []model.Place {
	var places []model.Place
	for place, d := range m.dfas {
		if d != nil {
			places = append(places, model.Place(place))
		}
	}
	return places
}
