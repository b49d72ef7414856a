package samples

import (
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/nfa"
)

// mostOperandStates bounds an automaton of operands, which unlike the rule's own has
// passed no limit of the compiler. One of this size already gives megabytes of samples.
const mostOperandStates = 50_000

// operands builds the automaton that a rule would have if -, -- and & took the strings of
// either operand. The rule's own has merged their ranges and counts, and has no path
// for a string that is taken away.
type operands struct {
	built map[*spec.Definition]*nfa.NFA
	found bool // one of those operators
}

// operandsOf returns that automaton, or nil if the rule has none of those operators.
func operandsOf(rule *spec.RuleDecl) *nfa.NFA {
	o := &operands{built: map[*spec.Definition]*nfa.NFA{}}
	if n := o.build(rule.Expr); o.found {
		return n
	}
	return nil
}

// build returns the automaton of e. That of a state diagram, or of what is too large, accepts nothing.
func (o *operands) build(e spec.Expr) *nfa.NFA {
	var n *nfa.NFA
	var err error
	switch e := e.(type) {
	case *spec.Ref:
		if o.built[e.Target] == nil {
			o.built[e.Target] = o.build(e.Target.Expr)
		}
		n = o.built[e.Target]
	case *spec.Part:
		n = o.build(e.Sub)
	case *spec.Leaf:
		n, err = nfa.Thompson(e.Regex)
	case *spec.Repeat:
		n, err = nfa.Repeat(o.build(e.Sub), e.Min, e.Max)
	case *spec.Operation:
		n = o.operation(e)
	}
	if err != nil || n == nil || n.Len() > mostOperandStates {
		return new(nfa.NFA)
	}
	return n
}

func (o *operands) operation(e *spec.Operation) *nfa.NFA {
	parts, size := make([]*nfa.NFA, len(e.Operands)), 0
	for i, operand := range e.Operands {
		parts[i] = o.build(operand)
		if size += parts[i].Len(); size > mostOperandStates {
			return nil
		}
	}
	switch e.Op {
	case spec.Sequence, spec.UpTo:
		return nfa.Concat(parts...)
	case spec.Difference, spec.Without, spec.Both:
		o.found = true
	}
	return nfa.Union(parts...)
}
