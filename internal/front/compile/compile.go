// Package compile turns a spec into the minimal automata of a lexer.
package compile

import (
	"cmp"
	"fmt"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/nfa"
)

// Options adjusts a compilation. The zero value is ready for use.
type Options struct {
	MaxStates int               // of all DFAs together; 0 means dfa.DefaultMaxStates
	Prefix    string            // of the generated names, which decides what collides
	AnyPrefix bool              // the prefix is yet to be chosen, so what one can avoid is no error
	Progress  func(step string) // if set, is told of each step as it starts
}

// A Program is a compiled spec.
type Program struct {
	File  *source.File
	Spec  *spec.Spec
	Rules []*RuleNFA // in the order written
	Modes []*ModeDFA // in the order of Spec.Modes and Lexer.Modes
	Lexer *gen.Lexer

	// Hidden lists the rules that can never win. Each has its error.
	Hidden []*RuleNFA

	budget *dfa.Budget // what is left of it, for Fragment
}

// A RuleNFA is a rule of the spec with its automata.
type RuleNFA struct {
	*spec.RuleDecl

	// Written accepts the rule as it stands, context included. If that is an
	// automaton, its first states are those of the diagram, named by StateNames.
	Written    *nfa.NFA
	StateNames []string

	// NFA accepts what the rule offers to the scanner: no empty token, and
	// with a lazy quantifier only the matches that Go's regexp would prefer.
	NFA *nfa.NFA

	head, tail *dfa.DFA // if it has context
}

// A ModeDFA is a mode of the spec with its automata.
type ModeDFA struct {
	Name  spec.Name
	Rules []*RuleNFA // rule i of its automata is Rules[i]

	// The sizes of the automata on the way to the minimal ones, summed over
	// the places that have their own. Dead states are not counted.
	NFAStates, SubsetStates int

	dfas [spec.InputStart + 1]*dfa.DFA
}

// Compile compiles the file of the report, and adds every fault it finds to the
// report. The result is of use only if there is no error among them, except for
// its Hidden rules.
func Compile(report *source.Report, opts Options) *Program {
	c := &compiler{
		report:   report,
		budget:   dfa.NewBudget(cmp.Or(opts.MaxStates, dfa.DefaultMaxStates)),
		progress: opts.Progress,
		lowered:  map[*spec.Definition]*nfa.NFA{},
		rules:    map[*spec.RuleDecl]*RuleNFA{},
	}
	if c.progress == nil {
		c.progress = func(string) {}
	}

	c.spec = spec.Parse(report)
	p := &Program{File: report.File, Spec: c.spec, budget: c.budget}
	for _, rule := range c.spec.Rules {
		if compiled := c.thompson(rule); compiled != nil {
			c.rules[rule], p.Rules = compiled, append(p.Rules, compiled)
		}
	}
	for _, mode := range c.spec.Modes {
		p.Modes = append(p.Modes, c.mode(mode))
	}
	p.Lexer = p.describe()
	c.checkNames(p, opts)
	for _, mode := range p.Modes {
		p.Hidden = append(p.Hidden, c.checkHidden(mode)...)
		c.checkLinear(mode)
	}
	return p
}

// Fragment builds the automata that a rule would have if it were just this fragment.
func (p *Program) Fragment(d *spec.Definition) (*RuleNFA, error) {
	unread := &source.Report{File: p.File} // warnings about a rule do not apply
	c := &compiler{report: unread, spec: p.Spec, budget: p.budget, lowered: map[*spec.Definition]*nfa.NFA{}}
	written := &spec.RuleDecl{Definition: *d}
	rule := &RuleNFA{RuleDecl: written, StateNames: stateNames(written)}
	if err := c.buildRule(rule); err != nil {
		return nil, fmt.Errorf("%s is too large: %w", d.Name.Text, err)
	}
	return rule, nil
}

type compiler struct {
	report   *source.Report
	spec     *spec.Spec
	progress func(string)

	lowered    map[*spec.Definition]*nfa.NFA
	rules      map[*spec.RuleDecl]*RuleNFA
	longStarts *[256]bool // see longContextStarts

	budget    *dfa.Budget
	nfaStates int  // built so far
	stopped   bool // a limit has been passed, and reported
}

// mode takes the rules of a mode through the subset construction and minimization.
func (c *compiler) mode(written *spec.ModeDecl) *ModeDFA {
	m := &ModeDFA{Name: written.Name}
	var anchored [len(m.dfas)]bool
	for _, rule := range written.Rules {
		if compiled := c.rules[rule]; compiled != nil {
			m.Rules, anchored[rule.Place] = append(m.Rules, compiled), true
		}
	}
	for place := range spec.Place(len(m.dfas)) {
		if c.stopped || place != spec.Anywhere && !anchored[place] {
			continue
		}
		c.progress("determinizing mode " + m.Name.Text)
		if err := c.spend(m.size()); err != nil {
			c.stop(m.Name, err)
			break
		}
		n := m.NFA(place)
		d, err := dfa.Determinize(n, c.budget)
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

func (m *ModeDFA) size() (states int) {
	for _, rule := range m.Rules {
		states += rule.NFA.Len()
	}
	return states
}

// NFA returns the automaton of the rules that can start at place.
func (m *ModeDFA) NFA(place spec.Place) *nfa.NFA {
	parts := make([]*nfa.NFA, len(m.Rules))
	for i, rule := range m.Rules {
		if parts[i] = rule.NFA; rule.Place > place {
			parts[i] = new(nfa.NFA)
		}
	}
	return nfa.Rules(parts...)
}

// DFA returns the minimal automaton that the scanner uses at place.
func (m *ModeDFA) DFA(place spec.Place) *dfa.DFA {
	for place > spec.Anywhere && m.dfas[place] == nil {
		place--
	}
	return m.dfas[place]
}

// Places returns the places that have an automaton of their own: Anywhere, and
// those that a rule is anchored to.
func (m *ModeDFA) Places() []spec.Place {
	var places []spec.Place
	for place, d := range m.dfas {
		if d != nil {
			places = append(places, spec.Place(place))
		}
	}
	return places
}
