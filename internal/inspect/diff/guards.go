package diff

import (
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/nfa"
)

// A claim says that a rule takes a text if the next character meets some conditions.
type claim struct {
	rule  *comparedRule
	needs []condition
}

// A condition is that a character is, or is not, among those of a guard.
type condition struct {
	chars language
	state dfa.State // where the bytes read of the character have led
	among bool
}

var noRule = new(comparedRule)

// claims returns those on a text that the automaton gives to first. Whatever
// follows the text, just one of them holds.
func (s side) claims(first nfa.Rule) (all []claim) {
	var failed []condition
	for r := first; r != nfa.NoRule; r = s.rules[r].Guard.Otherwise {
		rule := &s.rules[r]
		if rule.Guard == nil {
			return append(all, claim{rule, failed})
		}
		c := condition{rule.guard, rule.Guard.Chars.Start(), rule.Guard.Required}
		all = append(all, claim{rule, append(slices.Clip(failed), c)})
		c.among = !c.among
		failed = append(slices.Clip(failed), c)
	}
	return append(all, claim{noRule, failed})
}

// atEnd returns the rule that wins if the input ends in state.
func (s side) atEnd(state dfa.State) *comparedRule {
	claims := s.claims(compile.Winner(s.DFA, state))
	return claims[slices.IndexFunc(claims, func(c claim) bool { return metByEnd(c.needs) })].rule
}

func metByEnd(needs []condition) bool {
	return !slices.ContainsFunc(needs, func(c condition) bool { return c.among })
}

// contradict reports whether two lists of conditions plainly exclude each other.
// That saves a search wherever both specs have the same guard.
func contradict(a, b []condition) bool {
	return slices.ContainsFunc(a, func(c condition) bool {
		return slices.Contains(b, condition{c.chars, c.state, !c.among})
	})
}

// A lookahead is a place in the text after a match.
type lookahead struct {
	states  [2]dfa.State
	pending string // the conditions that are not yet decided, as a key
	moved   bool   // it is not the end of the match itself
}

// following returns a shortest rest of the input with which both claims hold and
// neither spec finds a longer match. It is empty if there is none.
func (p *product) following(states [2]dfa.State, a, b claim) (string, error) {
	if p.bytes == nil {
		automata := []*dfa.DFA{p.sides[0].DFA, p.sides[1].DFA}
		for _, r := range slices.Concat(p.sides[0].rules, p.sides[1].rules) {
			if r.guard != 0 && !slices.Contains(automata, p.languages.automaton(r.guard)) {
				automata = append(automata, p.languages.automaton(r.guard))
			}
		}
		p.bytes = witness.Bytes(automata...)
	}

	var search witness.BreadthFirst[lookahead]
	var visited []lookahead
	for l := range search.From(lookahead{states: states, pending: pack(slices.Concat(a.needs, b.needs))}, p.bytes, p.readAhead) {
		if l.moved && metByEnd(unpack(l.pending)) && p.sides[0].atEnd(l.states[0]) == noRule && p.sides[1].atEnd(l.states[1]) == noRule {
			return search.Path(l), nil
		}
		if err := p.spend(1); err != nil {
			return "", err
		}
		visited = append(visited, l)
	}
	for _, l := range visited {
		p.hopeless[l] = true
	}
	return "", nil
}

// readAhead reads a byte, and reports whether all the conditions can still be met.
func (p *product) readAhead(l lookahead, on byte) (lookahead, bool) {
	needs := unpack(l.pending)
	for i, s := range p.sides {
		if claims := s.claims(s.Accept(l.states[i])); l.moved { // no match may end here
			last := claims[len(claims)-1]
			if last.rule != noRule {
				return l, false
			}
			needs = append(needs, last.needs...)
		}
		l.states[i] = s.Next(l.states[i], on)
	}

	var pending []condition
	for _, c := range needs {
		chars := p.languages.automaton(c.chars)
		c.state = chars.Next(c.state, on)
		switch among := chars.Accept(c.state) != nfa.NoRule; {
		case !among && c.state != dfa.Dead:
			pending = append(pending, c)
		case among != c.among:
			return l, false
		}
	}
	l.pending, l.moved = pack(pending), true
	return l, !p.hopeless[l]
}

func pack(needs []condition) string {
	var k key
	for _, c := range needs {
		among := int32(0)
		if c.among {
			among = 1
		}
		k.add(int32(c.chars), int32(c.state), among)
	}
	return string(k)
}

func unpack(k string) (needs []condition) {
	for n := range slices.Chunk(numbers(k), 3) {
		needs = append(needs, condition{language(n[0]), dfa.State(n[1]), n[2] == 1})
	}
	return needs
}
