// Package samples makes inputs that show where another lexer differs from a spec.
//
// A probe is a short text that tests one thing. states.go makes those that cover
// the automata of the modes, and limits.go those that try each rule at the limits
// of its ranges and counts. router.go finds what must come before and after a probe
// for the scanner to read it in the right mode and after the right token, and lines.go
// packs several probes into one input. ends.go adds inputs for eof rules, and
// layout.go for line ends and indentation.
//
// Many lexers stop at their first error, so nothing is packed behind an Invalid token.
package samples

import (
	"unicode/utf8"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
)

// Inputs returns the samples for a scanner that starts in main.
func Inputs(p *compile.Program, maxStates int) ([]string, error) { return InputsFrom(p, 0, maxStates) }

// InputsFrom returns the samples for a scanner that starts in the mode with this
// index. They are the same on every call, and those that are not well-formed UTF-8
// come last. A maxStates above the default allows more work.
func InputsFrom(p *compile.Program, mode, maxStates int) ([]string, error) {
	r := explore(p, mode, maxStates)
	out := &collection{seen: map[string]bool{}}
	probed := map[*compile.RuleNFA]bool{}
	examples := r.examples()
	for _, a := range r.automata {
		l := &lines{router: r, automaton: a, gaps: r.gaps(a, examples), out: out, tried: map[string]bool{}}
		coverStates(l)
		for _, i := range a.winners() {
			if rule := l.written(i); !probed[rule] && !rule.Keyword {
				probed[rule] = true // once, however many modes use it
				probeLimits(l, i)
			}
		}
		l.finish()
	}
	for _, input := range append(endings(r), layouts(r)...) {
		out.add(input)
	}
	if r.err != nil {
		return nil, r.err
	}
	return append(out.inputs, out.malformed...), nil
}

// Entries returns for each mode of p a short input that leads the scanner into
// it. Modes to which no way was found are missing.
func Entries(p *compile.Program) map[*compile.ModeDFA]string {
	entries := map[*compile.ModeDFA]string{}
	for _, a := range explore(p, 0, dfa.DefaultMaxStates).automata {
		mode := a.form.Forms()[0]
		if _, known := entries[mode]; !known {
			entries[mode] = a.prefixes[0]
		}
	}
	return entries
}

// A collection lists inputs, each once.
type collection struct {
	inputs, malformed []string
	seen              map[string]bool
}

func (c *collection) add(input string) {
	switch {
	case c.seen[input]:
	case utf8.ValidString(input):
		c.inputs = append(c.inputs, input)
	default:
		c.malformed = append(c.malformed, input)
	}
	c.seen[input] = true
}
