package compile

import (
	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/nfa"
)

// automaton lowers a state diagram. Its states come first in the result, and an
// arrow on one character adds no others, so the result looks like the diagram.
func (c *compiler) automaton(a *spec.Automaton) (*nfa.NFA, error) {
	n := new(nfa.NFA)
	for range a.States {
		n.AddState()
	}
	for _, s := range a.Starts {
		n.AddStart(nfa.State(s))
	}
	for _, s := range a.Finals {
		n.SetAccept(nfa.State(s), 0)
	}
	for _, arrow := range a.Arrows {
		from, to := nfa.State(arrow.From), nfa.State(arrow.To)
		if arrow.On == nil {
			n.AddEpsilon(from, to)
			continue
		}
		path, err := c.minimalOf(arrow.On)
		if err != nil {
			return nil, err
		}
		addPath(n, from, to, path)
	}
	return n, nil
}

// addPath makes each string that path accepts lead from one state of n to another.
func addPath(n *nfa.NFA, from, to nfa.State, path *dfa.DFA) {
	type copied struct {
		original dfa.State
		copy     nfa.State
	}
	queue := []copied{{path.Start(), from}}
	copies := map[dfa.State]nfa.State{}
	copyOf := func(s dfa.State) nfa.State {
		for range path.Edges(s) {
			if _, ok := copies[s]; !ok {
				copies[s] = n.AddState()
				queue = append(queue, copied{s, copies[s]})
			}
			return copies[s]
		}
		return to // in a minimal automaton, a state without moves accepts
	}
	for i := 0; i < len(queue); i++ {
		s := queue[i]
		if path.Accept(s.original) != nfa.NoRule {
			n.AddEpsilon(s.copy, to)
		}
		for e := range path.Edges(s.original) {
			n.AddEdge(s.copy, copyOf(e.To), e.Lo, e.Hi)
		}
	}
}

// stateNames returns the names of the states of rule, if it is just an automaton.
func stateNames(rule *spec.RuleDecl) []string {
	e := rule.Expr
	for rule.Context == nil {
		switch outer := e.(type) {
		case *spec.Ref:
			e = outer.Target.Expr
		case *spec.Part:
			e = outer.Sub
		case *spec.Automaton:
			return outer.States
		default:
			return nil
		}
	}
	return nil
}
