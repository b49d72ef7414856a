package lexfile

import (
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/nfa"
)

// The limits on what is read. The compiler has its own for the automata.
const (
	// maxDepth is as deep as a spec can nest.
	maxDepth = spec.MaxDepth

	// An item is a character or operator in a pattern, and takes up to two NFA
	// states. A file with 10,000 keywords has a fifth of this many.
	maxItems = nfa.MaxStates / 2

	// The largest grammars have a hundred start conditions and a thousand
	// rules. A pair is a rule in one of its conditions.
	maxConditions  = 1000
	maxDefinitions = 50_000
	maxClauses     = 50_000
	maxPairs       = 200_000

	// maxErrors ends the reading of a file that is mostly something else.
	maxErrors = 50
)

// exceeds reports whether amount is past limit, and then stops reading.
func (r *reader) exceeds(pos source.Pos, amount, limit int, what string) bool {
	if amount > limit {
		r.fatalf(pos, "the file has at least %d %s; the limit is %d", amount, what, limit).
			Fix("split it into several scanners, or simplify it")
	}
	return amount > limit
}
