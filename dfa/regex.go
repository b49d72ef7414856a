package dfa

import (
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

// maxRegexStates keeps Regex from copying an automaton that would take hundreds
// of megabytes as an NFA. It admits \pL{1,800}.
const maxRegexStates = 250_000

// Regex returns a regular expression for the strings that d accepts as any rule.
// It is [nfa.Eliminate] on the minimal automaton, so the expression is over
// characters whenever all those strings are UTF-8, and over bytes otherwise.
// If it would be too large, the error is a [*nfa.RegexLimitError].
func (d *DFA) Regex() (regex.Expr, error) {
	if !d.built() {
		return nil, errNotBuilt
	}
	minimal := d.Select(func(nfa.Rule) bool { return true }).Minimize()
	if states := minimal.Len() - 1; states > maxRegexStates {
		return nil, &nfa.RegexLimitError{Unit: "states", Amount: states, Limit: maxRegexStates}
	}
	return nfa.Eliminate(minimal.NFA())
}
