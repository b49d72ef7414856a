package table

import (
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/model"
)

// A table is all the automata of a lexer in the form that the scanner runs,
// which internal/scanner/table.go describes.
//
// Its rows are, in order: the start of each family at each anchor; for each family,
// the row after a byte that starts no rule; the rows of the families that actions
// enter; those of guards and cuts; and those of the other families.
type table struct {
	codes *codes
	class [256]uint8
	first []byte // of each class
	rows  []row

	families []*family
	seats    []seat // by mode

	anchors     int // start rows for each family
	stuck, live rowID
	cold        rowID
	helpers     map[*dfa.DFA]rowID // the start of each automaton of a guard or a cut
	exits       []string
	unbounded   bool // a search can read any distance in vain
}

type rowID int32

type row struct {
	fresh bool // only the first byte of a match leads here
	facts
	family, exits int
	next          []rowID // by class
}

type facts struct{ accepts, atEnd, reading code }

// A node is what a row of a family stands for.
type node struct {
	family *family
	state  dfa.State
	fresh  bool
	anchor model.Place // that the last byte gives the next match, if that would care
}

type tableBuilder struct {
	*table
	ids      map[node]rowID
	queue    []node // those whose rows have no moves yet
	entries  map[entry][]rowID
	anchored map[node]bool // whether the anchor of a node matters
	inside   []dfa.State   // by family; see likelyInside
}

// An entry is a way into a new match.
type entry struct {
	family *family
	anchor model.Place
	guess  bool // else may be taken
}

func buildTable(l *model.Lexer) (*table, error) {
	t := &table{codes: assignCodes(l), anchors: 1, helpers: map[*dfa.DFA]rowID{}}
	var machines []*machine
	automata := helpers(l)
	for i := range l.Modes {
		m, err := newMachine(&l.Modes[i], t.codes)
		if err != nil {
			return nil, err
		}
		if len(slices.Compact(slices.Clone(m.starts[:]))) > 1 {
			t.anchors = len(m.starts)
		}
		t.unbounded = t.unbounded || m.unbounded()
		machines, automata = append(machines, m), append(automata, m.DFA)
	}
	if t.anchors > 1 {
		automata = append(automata, anchorsApart())
	}
	t.class, t.first = dfa.Classes(automata...)
	t.families, t.seats = formFamilies(l, machines, t.first)
	(&tableBuilder{table: t, ids: map[node]rowID{}, entries: map[entry][]rowID{}, anchored: map[node]bool{}}).build()
	return t, nil
}

func (b *tableBuilder) build() {
	// The start rows and the stuck rows come first, but lead to later ones.
	b.stuck = rowID(len(b.families) * b.anchors)
	b.live = b.stuck + rowID(len(b.families))
	b.rows = make([]row, b.live)
	for _, f := range b.families {
		b.inside = append(b.inside, b.likelyInside(f))
	}
	hot := slices.DeleteFunc(slices.Clone(b.families), func(f *family) bool { return f.cold })
	for _, f := range hot {
		b.addFamily(f)
	}

	// The facts of all states must be known before it is known which guards and cuts they need.
	for _, f := range b.families[len(hot):] {
		for s := range dfa.State(f.len()) {
			f.facts(s)
		}
	}
	b.addHelpers()
	b.cold = rowID(len(b.rows))
	for _, f := range b.families[len(hot):] {
		b.addFamily(f)
	}
}

func (b *tableBuilder) addFamily(f *family) {
	for anchor := range model.Place(b.anchors) {
		next := b.enter(entry{f, anchor, false})
		b.rows[f.id*b.anchors+int(anchor)] = row{facts: f.facts(f.starts[anchor]), family: f.id, next: next}
	}
	stuck := b.newRow(node{family: f, fresh: true})
	stuck.next = b.moves(node{family: f}, stuck.accepts)
	b.rows[b.stuck+rowID(f.id)] = stuck
	for ; len(b.queue) > 0; b.queue = b.queue[1:] {
		id := b.ids[b.queue[0]]
		next := b.moves(b.queue[0], b.rows[id].accepts)
		b.rows[id].next = next
	}
}

func (b *tableBuilder) newRow(n node) row {
	return row{fresh: n.fresh, facts: n.family.facts(n.state), family: n.family.id, exits: b.accelerate(n.family, n.state)}
}

// reach returns the row after reading a class in a state of f, adding it if it is new.
func (b *tableBuilder) reach(f *family, from dfa.State, class int, fresh bool) rowID {
	n := node{family: f, state: f.step(from, class), fresh: fresh}
	if n.state == dfa.Dead {
		return b.stuck + rowID(f.id)
	}
	if b.anchors > 1 {
		n.anchor = b.anchorThatMatters(n, b.first[class])
	}
	id := b.ids[n]
	if id == 0 {
		id = rowID(len(b.rows))
		b.ids[n], b.rows, b.queue = id, append(b.rows, b.newRow(n)), append(b.queue, n)
	}
	return id
}

// verdict returns what the code of a state comes to before a byte of this class.
func (b *tableBuilder) verdict(accepts code, class int) code {
	if a := b.codes.action(accepts); a != nil && a.ByNext != nil {
		return a.ByNext[class]
	}
	return accepts
}

// moves returns where each class leads from n: on with the match, or into a new one.
func (b *tableBuilder) moves(n node, accepts code) []rowID {
	f, next := n.family, make([]rowID, len(b.first))
	var entries []rowID
	for class := range b.first {
		verdict := b.verdict(accepts, class)
		if class == 0 || verdict != b.verdict(accepts, class-1) {
			entries = b.enter(entry{b.afterMatch(f, verdict), n.anchor, true})
		}
		switch inside := b.inside[f.id]; {
		case f.step(n.state, class) != dfa.Dead:
			next[class] = b.reach(f, n.state, class, false)
		case verdict == b.codes.none() && f.popsTo == f && f.step(inside, class) != dfa.Dead:
			next[class] = b.reach(f, inside, class, true)
		default:
			next[class] = entries[class]
		}
	}
	return next
}

// enter returns the fresh row that each class leads to.
func (b *tableBuilder) enter(e entry) []rowID {
	if b.entries[e] == nil {
		next := make([]rowID, len(b.first))
		for class := range next {
			f, start := b.start(e, class)
			next[class] = b.reach(f, start, class, true)
		}
		b.entries[e] = next
	}
	return b.entries[e]
}

// start returns the state in which a match starts whose first byte has this class.
func (b *tableBuilder) start(e entry, class int) (*family, dfa.State) {
	anchor := e.anchor
	if anchor == afterCR {
		if anchor = model.LineStart; b.first[class] == '\n' {
			anchor = model.Anywhere
		}
	}
	for f, tries := e.family, 0; e.guess && f != nil && tries < len(b.families); f, tries = f.elseTo, tries+1 {
		if f.step(f.starts[anchor], class) != dfa.Dead {
			return f, f.starts[anchor]
		}
	}
	return e.family, e.family.starts[anchor]
}
