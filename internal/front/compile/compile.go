// Package compile turns a spec into the minimal automata of a lexer.
package compile

import (
	"cmp"
	"fmt"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// Options adjusts a compilation. The zero value is ready for use.
type Options struct {
	MaxStates int               // of all DFAs together; 0 means dfa.DefaultMaxStates
	Prefix    string            // of the generated names, which decides what collides
	AnyPrefix bool              // the prefix is yet to be chosen, so what one can avoid is no error
	Progress  func(step string) // if set, is told of each step as it starts
	Open      source.Opener     // reads included files; without it, an include is an error
}

// A Program is a compiled spec.
type Program struct {
	File  *source.File
	Spec  *spec.Spec
	Rules []*RuleNFA // in the order written
	Modes []*ModeDFA // those of Lexer, each in the form that it has at the start
	Lexer *model.Lexer

	// Hidden lists the rules that can never win. Each has its error.
	Hidden []*RuleNFA

	forms  map[*model.Mode]*ModeDFA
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
	// It knows nothing of anchors at the start, word boundaries or / !B. For an eof rule it accepts nothing.
	NFA *nfa.NFA

	head, tail *dfa.DFA // if it has context
	parts      [][]model.Item

	// If it starts with \b or \B, these are what is left of NFA after a word character, and elsewhere.
	afterWord, elsewhere *nfa.NFA

	excluded  *dfa.DFA // the B of / !B
	onlyEmpty bool     // its token is written as the empty string, and no other
}

// At returns the automaton of the matches that can start at place.
func (r *RuleNFA) At(place model.Place) *nfa.NFA {
	switch {
	case !place.Is(r.Place):
		return new(nfa.NFA)
	case r.Leading == "":
		return r.NFA
	case place == model.AfterWord:
		return r.afterWord
	}
	return r.elsewhere
}

// Guarded reports whether the character after a match decides if it is one.
func (r *RuleNFA) Guarded() bool { return r.Excluded != nil || r.Trailing != "" }

// Compile compiles the file of the report, and adds every fault it finds to the
// report. The result is of use only if there is no error among them, except for
// its Hidden rules.
func Compile(report *source.Report, opts Options) *Program {
	c := newCompiler(report, spec.ParseIncluding(report, opts.Open), dfa.NewBudget(cmp.Or(opts.MaxStates, dfa.DefaultMaxStates)))
	if opts.Progress != nil {
		c.progress = opts.Progress
	}

	p := &Program{File: report.File, Spec: c.spec, Lexer: describe(c.spec), budget: c.budget}
	for _, rule := range c.spec.Rules {
		if compiled := c.thompson(rule); compiled != nil {
			c.rules[rule], p.Rules = compiled, append(p.Rules, compiled)
		}
	}
	c.buildModes(p)
	concessions := c.concede(p)
	if concessions != nil {
		c.buildModes(p)
	}
	if !c.stopped {
		p.Lexer.Literals = literals(p.Rules)
	}
	c.checkAPI(p.Lexer)
	c.checkNames(p, opts)
	for _, mode := range p.Modes {
		p.Hidden = append(p.Hidden, c.checkHidden(mode)...)
		for _, form := range mode.Forms() {
			c.checkLinear(form)
			c.checkContexts(form)
		}
	}
	c.warnOfConcessions(concessions, p.Hidden)
	c.checkTraps(p.Rules)
	return p
}

// buildModes gives p the modes of the spec, in place of any that it has.
func (c *compiler) buildModes(p *Program) {
	p.Modes, p.Lexer.Modes, p.forms = nil, make([]model.Mode, len(c.spec.Modes)), map[*model.Mode]*ModeDFA{}
	for i, mode := range c.spec.Modes {
		p.Modes = append(p.Modes, c.mode(mode, &p.Lexer.Modes[i]))
		for _, form := range p.Modes[i].Forms() {
			p.forms[form.Mode] = form
		}
	}
}

// Forms returns each form of each mode.
func (p *Program) Forms() (all []*ModeDFA) {
	for _, mode := range p.Modes {
		all = append(all, mode.Forms()...)
	}
	return all
}

// Of returns what a mode of p.Lexer, or a form of one, was built from.
func (p *Program) Of(mode *model.Mode) *ModeDFA { return p.forms[mode] }

// Winner returns the rule of the spec that has won a match of p.Lexer, or nil.
func (p *Program) Winner(m interp.Match) *RuleNFA {
	if m.EOF {
		return p.Of(m.Form).EndSource
	}
	return p.Of(m.Form).Source(m.Rule)
}

// Fragment builds the automata that a rule would have if it were just this fragment.
func (p *Program) Fragment(d *spec.Definition) (*RuleNFA, error) {
	unread := &source.Report{File: p.File} // warnings about a rule do not apply
	c := newCompiler(unread, p.Spec, p.budget)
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

	lowered      map[*spec.Definition]*nfa.NFA
	rules        map[*spec.RuleDecl]*RuleNFA
	lookaheads   map[spec.Expr]*dfa.DFA // the keywords of a block share theirs
	conjunctions map[[2]condition]condition
	warned       map[spec.Expr]bool // those that have had a warning
	measured     map[*dfa.DFA]bool  // the contexts that checkLinear has seen
	longStarts   *[256]bool         // see longContextStarts

	budget    *dfa.Budget
	nfaStates int  // built so far
	copies    int  // see maxCopies
	stopped   bool // a limit has been passed, and reported
}

func newCompiler(report *source.Report, s *spec.Spec, budget *dfa.Budget) *compiler {
	return &compiler{
		report: report, spec: s, budget: budget, progress: func(string) {},
		lowered:      map[*spec.Definition]*nfa.NFA{},
		rules:        map[*spec.RuleDecl]*RuleNFA{},
		lookaheads:   map[spec.Expr]*dfa.DFA{},
		conjunctions: map[[2]condition]condition{},
		measured:     map[*dfa.DFA]bool{},
		warned:       map[spec.Expr]bool{},
	}
}
