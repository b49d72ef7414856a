package table

import (
	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// afterCR is the anchor after a \r that may end a line: LineStart, unless \n follows.
const afterCR model.Place = model.Places

// anchorAfter returns the anchor that b gives to a match after it.
func anchorAfter(b byte) model.Place {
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

// anchorsApart returns an automaton whose classes tell apart the bytes that give different anchors.
func anchorsApart() *dfa.DFA {
	n := new(nfa.NFA)
	n.AddStart(n.AddState())
	for anchor := range afterCR + 1 {
		n.SetAccept(n.AddState(), nfa.Rule(anchor))
	}
	for b := range 256 {
		n.AddEdge(0, 1+nfa.State(anchorAfter(byte(b))), byte(b), byte(b))
	}
	d, _ := dfa.Determinize(n, nil) // six states cannot pass the limit
	return d
}

// anchorThatMatters returns the anchor that the byte last gives to the match
// after n, or MidLine if that match would go the same way from there.
func (b *tableBuilder) anchorThatMatters(n node, last byte) model.Place {
	n.anchor, n.fresh = anchorAfter(last), false
	if n.anchor == model.Anywhere || n.anchor == afterCR && !b.codes.lexer.LoneCR {
		return model.Anywhere
	}
	matters, known := b.anchored[n]
	if !known {
		accepts := n.family.facts(n.state).accepts
		for class := range b.first {
			if verdict := b.verdict(accepts, class); verdict != b.codes.none() && n.family.step(n.state, class) == dfa.Dead {
				next := b.afterMatch(n.family, verdict)
				f, anchored := b.start(entry{next, n.anchor, true}, class)
				g, plain := b.start(entry{next, model.Anywhere, true}, class)
				matters = matters || f != g || f.step(anchored, class) != g.step(plain, class)
			}
		}
		b.anchored[n] = matters
	}
	if !matters {
		return model.Anywhere
	}
	return n.anchor
}
