package explain

import (
	"fmt"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// TraceToken is like [TraceOf], but returns only the searches that lead to token n
// of the input, which may therefore be of any length. Tokens count from 0, and a
// piece of skipped text counts as one.
func TraceToken(p *compile.Program, mode int, input string, n int, budget *dfa.Budget) ([]Search, error) {
	t := &tracer{program: p, input: input, budget: budget, alone: map[*nfa.NFA]*dfa.DFA{}}
	t.scanner = interp.New(p.Lexer, input)
	t.scanner.Mode = mode
	var matches []interp.Match
	t.scanner.Observe = func(m interp.Match) { matches = append(matches, m) }

	for i := 0; ; i++ {
		matches = matches[:0]
		token := t.scanner.NextOrSkipped()
		if token.Kind == model.EOF {
			return nil, fmt.Errorf("the input has no token %d; it has %d, counted from 0", n, i)
		}
		if i == n {
			return t.searches(token, matches)
		}
	}
}
