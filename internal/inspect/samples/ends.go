package samples

import (
	"fmt"

	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/model"
)

// endings returns an input for each sequence of eof rules that a known way leads to.
func endings(r *router) (inputs []string) {
	seen := map[string]bool{"": true}
	for _, a := range r.automata {
		if a.form.End == nil {
			continue
		}
		for _, prefix := range a.prefixes {
			if rules := r.endRules(prefix); !seen[rules] {
				seen[rules], inputs = true, append(inputs, prefix)
			}
		}
	}
	return inputs
}

// endRules spells out the forms whose eof rules apply after input.
func (r *router) endRules(input string) string {
	var forms []byte
	t := r.run(input, len(input), func(*trial, interp.Match) {})
	t.Observe = func(m interp.Match) {
		if r.charge(m); m.EOF {
			forms = fmt.Appendf(forms, "%p ", m.Form)
		}
	}
	for r.err == nil && t.Next().Kind != model.EOF {
		r.spend(stepsPerMatch)
	}
	return string(forms)
}
