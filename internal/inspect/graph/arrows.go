package graph

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

const epsilon = "ε"

// arrows returns the labelled moves from s: ε-moves first, in order of preference.
func (d *drawing) arrows(n *nfa.NFA, decoder *nfa.Decoder, s nfa.State) (arrows []arrow, err error) {
	for _, to := range n.Epsilons(s) {
		arrows = append(arrows, arrow{to, epsilon})
	}
	if err := d.spend(len(arrows)); err != nil {
		return nil, err
	}
	if d.bytes {
		return append(arrows, byteArrows(n.Edges(s))...), d.spend(len(n.Edges(s)))
	}
	for _, m := range decoder.Moves(s) {
		if err := d.spend(len(m.Chars) + len(m.Bytes)); err != nil {
			return nil, err
		}
		if len(m.Chars) > 0 {
			arrows = append(arrows, arrow{m.To, d.charLabel(m.Chars)})
		}
		if len(m.Bytes) > 0 {
			arrows = append(arrows, arrow{m.To, "byte " + byteLabel(m.Bytes)})
		}
	}
	return arrows, nil
}

// byteArrows returns one arrow for all the edges with the same target.
func byteArrows(edges []nfa.Edge) (arrows []arrow) {
	classes := map[nfa.State]regex.Bytes{}
	for _, e := range edges {
		if classes[e.To] == nil {
			arrows = append(arrows, arrow{to: e.To})
		}
		classes[e.To] = append(classes[e.To], regex.Range{Lo: rune(e.Lo), Hi: rune(e.Hi)})
	}
	for i, m := range arrows {
		arrows[i].label = byteLabel(classes[m.to])
	}
	return arrows
}

func byteLabel(class regex.Bytes) string {
	if len(class) == 1 && class[0].Lo == class[0].Hi && class[0].Lo != ' ' {
		return regex.Literal([]byte{byte(class[0].Lo)}).String()
	}
	return class.String()
}

func (d *drawing) charLabel(class regex.Chars) string {
	// Without brackets, a space could not be seen and the letter ε would be no letter.
	if char := string(class[0].Lo); len(class) == 1 && class[0].Lo == class[0].Hi && char != " " && char != epsilon {
		return regex.Literal(char).String()
	}
	key := make([]byte, 0, 8*len(class))
	for _, r := range class {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(r.Lo)), uint64(r.Hi))
	}
	if d.classes[string(key)] == "" {
		d.classes[string(key)] = class.String()
	}
	return d.classes[string(key)]
}

// splitLeads keeps characters whole in a DFA with a rule such as Other = byte.
// There the first byte of a character is accepted, so each state behind one
// would have to be drawn. This gives such a byte two moves: one to where a lone
// byte is accepted, and one into the character, through a twin of the state that
// does not accept. The twin of s is s plus the length of n.
func splitLeads(n *nfa.NFA) *nfa.NFA {
	size := nfa.State(n.Len())
	ends := map[nfa.Rule]nfa.State{} // accepting states without moves, that a lone first byte leads to
	for s := range size {
		for _, e := range n.Edges(s) {
			if e.Hi > 0xBF && len(n.Edges(e.To)) == 0 && n.Accept(e.To) != nfa.NoRule {
				ends[n.Accept(e.To)] = cmp.Or(ends[n.Accept(e.To)], e.To)
			}
		}
	}
	inside := func(s nfa.State) bool {
		return len(n.Edges(s)) > 0 && !slices.ContainsFunc(n.Edges(s), func(e nfa.Edge) bool { return e.Lo < 0x80 || e.Hi > 0xBF })
	}

	if len(ends) == 0 {
		return n
	}
	split := new(nfa.NFA)
	for range 2 * size {
		split.AddState()
	}
	split.AddStart(n.Starts()[0])
	for s := range size {
		split.SetAccept(s, n.Accept(s))
		for _, e := range n.Edges(s) {
			if end, ok := ends[n.Accept(e.To)]; ok && e.Lo > 0xBF && inside(e.To) {
				split.AddEdge(s, end, e.Lo, e.Hi)
				split.AddEdge(s, e.To+size, e.Lo, e.Hi)
			} else {
				split.AddEdge(s, e.To, e.Lo, e.Hi)
			}
			if n.Accept(s) != nfa.NoRule && e.Lo >= 0x80 && e.Hi <= 0xBF {
				split.AddEdge(s+size, e.To, e.Lo, e.Hi)
			}
		}
	}
	return split
}
