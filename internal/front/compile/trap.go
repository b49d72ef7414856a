package compile

// This file and its neighbours lazy.go and halfchar.go warn of rules that are
// valid, but do not match what they seem to.

import (
	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/nfa"
)

// trapStates is the size of the budget for finding traps. It is apart from that
// of the spec, which must not be refused for the sake of a warning.
const trapStates = 100_000

// A trapFinder looks for traps until its budget runs out.
type trapFinder struct {
	*compiler
	spare     *dfa.Budget
	nfaStates int
	exhausted bool
}

// checkTraps warns of the rules that take less of a text than they seem to.
func (c *compiler) checkTraps(rules []*RuleNFA) {
	f := &trapFinder{compiler: c, spare: dfa.NewBudget(trapStates)}
	for _, rule := range rules {
		switch {
		case c.stopped || f.exhausted:
		case rule.Lazy:
			f.checkAlternatives(rule)
		case rule.Subtracts && !c.spec.Bytes:
			f.checkHalfCharacter(rule)
		}
	}
}

// build runs a construction on n, and returns nil if the budget does not allow it.
func (f *trapFinder) build(construct func(*nfa.NFA, *dfa.Budget) (*dfa.DFA, error), n *nfa.NFA) *dfa.DFA {
	f.nfaStates += n.Len()
	d, err := construct(n, f.spare)
	if f.exhausted = f.exhausted || err != nil || f.nfaStates > nfa.MaxStates; f.exhausted {
		return nil
	}
	return d
}

// warnOfUpTo warns of ~A* and ~A+, which ANTLR reads as "anything but A, repeated",
// and of any other ~ before something that can be empty. end accepts the operand of e.
func (c *compiler) warnOfUpTo(e *spec.Operation, end *nfa.NFA, upTo *dfa.DFA) {
	repeat, isRepeat := e.Operands[0].(*spec.Repeat)
	if c.warned[e] {
		return
	}
	const remedy = `~A is any text up to and including the first A, as in "\"" ~"\""; ` +
		"for any characters but A, write a class, `[^\"]*`, or (byte* -- A)"
	if end.Match("") != nfa.NoRule {
		c.warned[e] = true
		c.report.Warnf(e.Pos(), `~ matches only the empty string here, since what follows it can be empty: of "abc" it takes nothing`).Fix(remedy)
	} else if example, ok := upTo.Shortest(); ok && isRepeat && repeat.Min == 1 && repeat.Max != 1 {
		c.warned[e] = true
		c.report.Warnf(e.Pos(), "~ ends with the first match, so the repetition after it has no effect: of %s it takes %s",
			Quote(example+example), Quote(example)).Fix(remedy)
	}
}
