package table

import (
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/cut"
	"github.com/fagen/fagen/model"
)

// A table is all the automata of a lexer in the form that the scanner runs.
//
// Its rows are in this order:
//
//   - from 0, the start row of each family at each place;
//   - from stuck, the row of each family after a byte that starts no rule;
//   - from live, the rows in which the scanner can leap to the next exit byte;
//   - from hot, the other rows that ASCII text reaches;
//   - from cold, those that it reaches only in modes that no action enters;
//   - from wide, all others.
type table struct {
	*forms
	codes    *codes
	families []*family
	popsTo   []int // by mode: the one that pop most likely returns to

	class [256]uint8
	first []byte // the first byte of each class
	rows  []row

	stuck, live, hot, cold, wide rowID

	places    int                // how many start rows each family has
	starts    []rowID            // by family and place
	guards    map[*dfa.DFA]rowID // the start of each guard's automaton
	exits     []string
	unbounded bool // a search can read any distance in vain
}

type rowID int32

type row struct {
	fresh bool // only the first byte of a match leads here
	facts
	family, exits int
	next          []rowID // by class
}

// facts are three codes of a row: that of a match that ends there, that of such a match
// at the end of the input, and that of the token that is closest to complete.
type facts struct{ accepts, atEnd, reading code }

// A node identifies a row. One state of a family can need several rows, which differ in how it was reached.
type node struct {
	family *family
	state  dfa.State
	fresh  bool
	place  model.Place // what the next match will be preceded by, or Anywhere if that makes no difference
}

type tableBuilder struct {
	*table
	ids      map[node]rowID
	queue    []node // those whose rows have no moves yet
	entries  map[entry][]rowID
	anchored map[node]bool // whether the place of a node matters
	inside   []dfa.State   // by family; see likelyInside
}

// An entry says where a new match starts: in which family, and after what.
type entry struct {
	family *family
	place  model.Place
	guess  bool // if no rule starts with the next byte, go on in the family that else leads to
}

func buildTable(l *model.Lexer, cuts func() *cut.Builder) (*table, error) {
	t := &table{codes: assignCodes(l, cuts), places: 1, guards: map[*dfa.DFA]rowID{}}
	var err error
	if t.forms, err = newForms(t.codes); err != nil {
		return nil, err
	}
	automata := guards(l)
	for _, m := range t.machines {
		if len(slices.Compact(slices.Clone(m.starts[:]))) > 1 {
			t.places = len(m.starts)
		}
		t.unbounded, automata = t.unbounded || m.unbounded(), append(automata, m.DFA)
	}
	if t.places > 1 && !l.Small {
		automata = append(automata, placesApart())
	}
	t.class, t.first = dfa.Classes(automata...)
	t.formFamilies()

	b := &tableBuilder{table: t, ids: map[node]rowID{}, entries: map[entry][]rowID{}, anchored: map[node]bool{}}
	if l.Small {
		b.buildSmall()
	} else {
		b.build()
	}
	if t.codes.fallbacks > mostFallbacks {
		return nil, errFallbacks
	}
	if b.addGuards(); len(t.families) > 1 {
		t.merge()
	}
	if !l.Small {
		t.sort()
	}
	return t, nil
}

func (b *tableBuilder) build() {
	b.guessMoves()

	// The start rows and the stuck rows come first, but lead to later ones.
	b.stuck = rowID(len(b.families) * b.places)
	b.live = b.stuck + rowID(len(b.families))
	b.rows = make([]row, b.live)
	for _, f := range b.families {
		b.inside = append(b.inside, b.likelyInside(f))
	}
	for _, f := range b.families {
		b.addFamily(f)
	}
}

func (b *tableBuilder) addFamily(f *family) {
	for place := range model.Place(b.places) {
		id, next := rowID(len(b.starts)), b.enter(entry{f, place, false})
		b.rows[id], b.starts = row{facts: f.facts(f.starts[place]), family: f.id, next: next}, append(b.starts, id)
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
	if b.places > 1 {
		n.place = b.placeThatMatters(n, b.first[class])
	}
	id := b.ids[n]
	if id == 0 {
		id = rowID(len(b.rows))
		b.ids[n], b.rows, b.queue = id, append(b.rows, b.newRow(n)), append(b.queue, n)
	}
	return id
}

// verdict returns the code of a match in a state that accepts this code, if a byte of this class follows.
func (b *tableBuilder) verdict(accepts code, class int) code {
	if a := b.codes.action(accepts); a != nil && a.ByNext != nil {
		return a.ByNext[class]
	}
	return accepts
}

// moves returns the row that each class leads to from n. A class that cannot continue the match starts a new one.
func (b *tableBuilder) moves(n node, accepts code) []rowID {
	f, next := n.family, make([]rowID, len(b.first))
	var entries []rowID
	for class := range b.first {
		verdict := b.verdict(accepts, class)
		if class == 0 || verdict != b.verdict(accepts, class-1) {
			entries = b.enter(entry{b.afterMatch(f, verdict), n.place, true})
		}
		switch inside := b.inside[f.id]; {
		case f.step(n.state, class) != dfa.Dead:
			next[class] = b.reach(f, n.state, class, false)
		case verdict == b.codes.none() && b.afterMatch(f, verdict) == f && f.step(inside, class) != dfa.Dead:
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
	place := e.place
	if place == afterCR {
		if place = model.LineStart; b.first[class] == '\n' {
			place = model.Anywhere
		}
	}
	for f, tries := e.family, 0; e.guess && f != nil && tries <= mostElses; f, tries = f.elseTo, tries+1 {
		if f.step(f.starts[place], class) != dfa.Dead {
			return f, f.starts[place]
		}
	}
	return e.family, e.family.starts[place]
}
