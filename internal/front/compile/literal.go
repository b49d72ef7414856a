package compile

import (
	"maps"
	"slices"

	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// literals returns the text of each token whose rules all match the same one text. An eof rule does not count.
func literals(rules []*RuleNFA) map[string]string {
	texts := map[string]string{spec.Skip: "", model.Invalid: ""}
	for _, rule := range rules {
		switch text, seen := texts[rule.Name.Text]; {
		case rule.AtEOF:
		case !seen:
			texts[rule.Name.Text] = rule.literal()
		case text != "" && text != rule.literal():
			texts[rule.Name.Text] = ""
		}
	}
	maps.DeleteFunc(texts, func(_, text string) bool { return text == "" })
	return texts
}

// literal returns the one text that r takes, or "". If r ignores case, the text is spelled as in the spec.
func (r *RuleNFA) literal() string {
	if text := spelling(r.Expr); text != "" {
		return text
	}
	if r.head != nil {
		return soleString(r.head.NFA())
	}
	return soleString(r.NFA)
}

// spelling returns the text of e if it is made of string literals alone, and otherwise "".
func spelling(e spec.Expr) string {
	switch e := e.(type) {
	case *spec.Leaf:
		return e.Text
	case *spec.Ref:
		return spelling(e.Target.Expr)
	case *spec.Part:
		return spelling(e.Sub)
	case *spec.Operation:
		var all []byte
		for _, operand := range e.Operands {
			text := spelling(operand)
			if text == "" || e.Op != spec.Sequence {
				return ""
			}
			all = append(all, text...)
		}
		return string(all)
	}
	return ""
}

// soleString returns the string that n accepts if there is just one, and otherwise "".
//
// It walks back from the accepting states and gives each state its distance from them.
// If there is one string, every state that the start reaches has one distance, and every distance one byte.
func soleString(n *nfa.NFA) string {
	into, level := reversed(n)
	distance := map[nfa.State]int{}
	var text []byte // from its end
	for depth := 0; len(level) > 0; depth++ {
		var further []nfa.State
		for i := 0; i < len(level); i++ {
			if d, seen := distance[level[i]]; seen && d != depth {
				return ""
			} else if seen {
				continue
			}
			distance[level[i]] = depth
			for _, a := range into[level[i]] {
				switch {
				case a.epsilon:
					level = append(level, a.from)
					continue
				case len(text) == depth:
					text = append(text, a.lo)
				}
				if a.lo != text[depth] || a.hi != text[depth] {
					return ""
				}
				further = append(further, a.from)
			}
		}
		level = further
	}
	for _, s := range n.Starts() {
		if d, live := distance[s]; live && d != len(text) {
			return ""
		}
	}
	slices.Reverse(text)
	return string(text)
}

// An arrival is a move of an NFA, as its target sees it.
type arrival struct {
	from    nfa.State
	lo, hi  byte
	epsilon bool
}

// reversed returns the moves into each state of n, and the accepting states.
// It leaves out the states that no start reaches.
func reversed(n *nfa.NFA) (into [][]arrival, accepting []nfa.State) {
	into = make([][]arrival, n.Len())
	var queue []nfa.State
	reached := make([]bool, n.Len())
	reach := func(s nfa.State) {
		if !reached[s] {
			reached[s], queue = true, append(queue, s)
		}
	}
	for _, s := range n.Starts() {
		reach(s)
	}
	for i := 0; i < len(queue); i++ {
		s := queue[i]
		if n.Accept(s) != nfa.NoRule {
			accepting = append(accepting, s)
		}
		for _, to := range n.Epsilons(s) {
			into[to] = append(into[to], arrival{from: s, epsilon: true})
			reach(to)
		}
		for _, e := range n.Edges(s) {
			into[e.To] = append(into[e.To], arrival{from: s, lo: e.Lo, hi: e.Hi})
			reach(e.To)
		}
	}
	return into, accepting
}
