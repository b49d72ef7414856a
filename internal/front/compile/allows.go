package compile

// The automata of a mode know only the rules that can win. The commands that
// say why the others lose ask each rule for its own guard.

import (
	"unicode/utf8"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/nfa"
)

// ExcludedChars returns the automaton of the B in / !B, or nil.
func (r *RuleNFA) ExcludedChars() *dfa.DFA { return r.excluded }

// GuardSets returns the sets of characters that the guard of r looks for.
func (r *RuleNFA) GuardSets() (sets []*dfa.DFA) {
	if r.excluded != nil {
		sets = append(sets, r.excluded)
	}
	if r.Trailing != "" {
		sets = append(sets, words().character)
	}
	return sets
}

// IsWordByte reports whether b is a word character to \b and \B.
func IsWordByte(b byte) bool { return words().character.Next(words().character.Start(), b) != dfa.Dead }

// Allows reports whether the guard of r, if it has one, lets rest follow a match.
func (r *RuleNFA) Allows(endsInWord bool, rest string) bool {
	if r.Trailing != "" && neighbourIsWord(r.Trailing, endsInWord) != (rest != "" && IsWordByte(rest[0])) {
		return false
	}
	for size := 1; r.excluded != nil && size <= min(len(rest), utf8.UTFMax); size++ {
		if r.excluded.Match(rest[:size]) != nfa.NoRule {
			return false
		}
	}
	return true
}
