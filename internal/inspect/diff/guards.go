package diff

import (
	"iter"
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/nfa"
)

// A condition is that a character is, or is not, among those of a guard.
type condition struct {
	chars language
	state dfa.State // where the bytes read of the character have led
	among bool
}

var noRule = new(comparedRule)

// assumptions are conditions on one character, with at most one for each set.
type assumptions struct {
	needs []condition
	among map[language]bool
}

func (a *assumptions) add(c condition) { a.needs, a.among[c.chars] = append(a.needs, c), c.among }

// keep drops all but the first n.
func (a *assumptions) keep(n int) {
	for _, c := range a.needs[n:] {
		delete(a.among, c.chars)
	}
	a.needs = a.needs[:n]
}

// holds returns the condition under which the guard of r lets it match, or if not wanted, does not.
func (r *comparedRule) holds(wanted bool) condition {
	return condition{r.guard, r.Guard.Chars.Start(), r.Guard.Required == wanted}
}

// chain yields the rules that may take a text which the automaton gives to first,
// in the order in which they are tried. The last has no guard, and may be noRule.
func (p *product) chain(s side, first nfa.Rule) iter.Seq[*comparedRule] {
	return func(yield func(*comparedRule) bool) {
		for r := first; r != nfa.NoRule; r = s.rules[r].Guard.Otherwise {
			if p.steps++; !yield(&s.rules[r]) || s.rules[r].Guard == nil {
				return
			}
		}
		yield(noRule)
	}
}

// claimants yields the rules of a chain that do not plainly contradict a. That
// saves a search wherever both specs have the same guard. While it yields a rule,
// a also holds what the next character must be like for that rule to win.
func (p *product) claimants(s side, first nfa.Rule, a *assumptions) iter.Seq[*comparedRule] {
	return func(yield func(*comparedRule) bool) {
		defer a.keep(len(a.needs))
		for rule := range p.chain(s, first) {
			switch among, known := a.among[rule.guard]; {
			case rule.Guard == nil || known && among == rule.Guard.Required:
				yield(rule)
				return
			case !known:
				if a.add(rule.holds(true)); !yield(rule) {
					return
				}
				a.keep(len(a.needs) - 1)
				a.add(rule.holds(false))
			}
		}
	}
}

// atEnd returns the rules that win if the input ends in these states.
func (p *product) atEnd(states [2]dfa.State) (rules pair) {
	for i, s := range p.sides {
		for rules[i] = range p.chain(s, compile.Winner(s.DFA, states[i])) {
			if rules[i].Guard == nil || !rules[i].Guard.Required {
				break
			}
		}
	}
	return rules
}

func metByEnd(needs []condition) bool {
	return !slices.ContainsFunc(needs, func(c condition) bool { return c.among })
}

// A lookahead is a place in the text after a match.
type lookahead struct {
	states  [2]dfa.State
	pending string // the conditions that are not yet decided, as a key
	moved   bool   // it is not the end of the match itself
}

// following returns a shortest rest of the input that meets needs, and with which
// neither spec finds a longer match. It is empty if there is none.
func (p *product) following(states [2]dfa.State, needs []condition) (string, error) {
	if p.bytes == nil {
		automata, listed := []*dfa.DFA{p.sides[0].DFA, p.sides[1].DFA}, map[language]bool{0: true}
		for _, r := range slices.Concat(p.sides[0].rules, p.sides[1].rules) {
			if p.steps++; !listed[r.guard] {
				listed[r.guard], automata = true, append(automata, p.languages.automaton(r.guard))
			}
		}
		p.bytes = p.classes(automata)
	}

	var search witness.BreadthFirst[lookahead]
	var visited []lookahead
	for l := range search.From(lookahead{states: states, pending: pack(needs)}, p.bytes, p.readAhead) {
		if l.moved && metByEnd(unpack(l.pending)) && p.atEnd(l.states) == (pair{noRule, noRule}) {
			return search.Path(l), nil
		}
		if err := p.spend(1+len(l.pending)/bytesPerState, 0); err != nil {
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
	p.steps += 2 + 2*len(needs)
	for i, s := range p.sides {
		for rule := range p.chain(s, s.Accept(l.states[i])) { // no match may end here
			if !l.moved || rule == noRule {
				break
			}
			if rule.Guard == nil {
				return l, false
			}
			needs = append(needs, rule.holds(false))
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
