package table

import (
	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// afterCR is the place after a \r that may end a line: LineStart, unless \n follows.
const afterCR model.Place = model.Places

// placeAfter returns the place of a match that follows the byte b.
func placeAfter(b byte) model.Place {
	switch {
	case b == '\n':
		return model.LineStart
	case b == '\r':
		return afterCR
	case 'a' <= b && b <= 'z', 'A' <= b && b <= 'Z', '0' <= b && b <= '9', b == '_':
		return model.AfterWord
	}
	return model.Anywhere
}

// placesApart returns an automaton whose classes tell apart the bytes that give different places.
func placesApart() *dfa.DFA {
	n := new(nfa.NFA)
	n.AddStart(n.AddState())
	for place := range afterCR + 1 {
		n.SetAccept(n.AddState(), nfa.Rule(place))
	}
	for b := range 256 {
		n.AddEdge(0, 1+nfa.State(placeAfter(byte(b))), byte(b), byte(b))
	}
	d, _ := dfa.Determinize(n, nil) // six states cannot pass the limit
	return d
}

// placeThatMatters returns the place of the match after n, where the one in n ends with
// the byte last. If no anchor makes that place differ from Anywhere, it returns Anywhere, which saves a row.
func (b *tableBuilder) placeThatMatters(n node, last byte) model.Place {
	n.place, n.fresh = placeAfter(last), false
	if n.place == model.Anywhere || n.place == afterCR && !b.codes.lexer.LoneCR {
		return model.Anywhere
	}
	matters, known := b.anchored[n]
	if !known {
		accepts := n.family.facts(n.state).accepts
		for class := range b.first {
			if verdict := b.verdict(accepts, class); verdict != b.codes.none() && n.family.step(n.state, class) == dfa.Dead {
				next := b.afterMatch(n.family, verdict)
				f, anchored := b.start(entry{next, n.place, true}, class)
				g, plain := b.start(entry{next, model.Anywhere, true}, class)
				matters = matters || f != g || f.step(anchored, class) != g.step(plain, class)
			}
		}
		b.anchored[n] = matters
	}
	if !matters {
		return model.Anywhere
	}
	return n.place
}
