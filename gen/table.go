package gen

import (
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/nfa"
)

// A table is all the automata of a lexer in the form that the scanner runs,
// which internal/scanner/table.go describes.
//
// Its rows are, in order: the start of each mode at each place, the row for a
// byte that starts no rule, the automata of contexts, and those of the modes.
type table struct {
	class [256]uint8
	first []byte // of each class
	rows  []row

	places      int // start rows for each mode
	stuck       rowID
	contexts    map[*dfa.DFA]rowID // the start of each Head and Tail
	contextRows int                // all of them lie below this
	unbounded   bool               // a search can read any distance in vain
	usesEnd     bool               // the end of the input can decide a match
}

type rowID int32

type row struct {
	fresh bool // only the first byte of a match leads here
	facts facts
	next  []rowID // by class
}

type facts struct{ accepts, acceptsAtEnd, reading code }

// A node is what a row of a mode stands for.
type node struct {
	mode    int32
	state   dfa.State
	fresh   bool
	newline bool // the byte before was \n, and the next match would care
}

type tableBuilder struct {
	*table
	codes *codes
	modes []*machine
	ids   map[node]rowID // only the nodes that are fresh or after a newline
	queue []node         // the nodes of the last rows, which have no moves yet
}

func buildTable(l *Lexer, c *codes) (*table, error) {
	b := &tableBuilder{table: &table{places: 1, contexts: map[*dfa.DFA]rowID{}}, codes: c, ids: map[node]rowID{}}
	var automata, contexts []*dfa.DFA
	for i := range l.Modes {
		m, err := newMachine(l, i, c)
		if err != nil {
			return nil, err
		}
		if m.anchored {
			b.places = len(m.starts)
		}
		b.unbounded = b.unbounded || m.unbounded()
		b.modes, automata = append(b.modes, m), append(automata, m.DFA)
	}
	for _, action := range c.actions {
		if action.Head != nil {
			contexts = append(contexts, action.Head, action.Tail)
		}
	}
	if b.places > 1 {
		automata = append(automata, newlineApart())
	}
	b.class, b.first = dfa.Classes(append(automata, contexts...)...)

	// The start rows and the stuck row come first, but lead to later ones.
	b.stuck = rowID(len(l.Modes) * b.places)
	b.rows = make([]row, b.stuck+1)
	for _, d := range contexts {
		b.addContext(d)
	}
	b.contextRows = len(b.rows)
	for id := range b.stuck {
		mode, place := int(id)/b.places, int(id)%b.places
		start := b.modes[mode].starts[place]
		b.rows[id] = row{facts: b.modes[mode].facts(start), next: b.entries(mode, start)}
	}
	b.rows[b.stuck] = row{fresh: true, facts: b.modes[0].facts(dfa.Dead), next: b.afterFailure(0, false)}
	for i := 0; i < len(b.queue); i++ {
		next := b.moves(b.queue[i])
		b.rows[b.contextRows+i].next = next
	}
	b.usesEnd = slices.ContainsFunc(b.rows, func(r row) bool { return r.facts.acceptsAtEnd != c.none() })
	return b.table, nil
}

// newlineApart returns an automaton that gives \n a class of its own.
func newlineApart() *dfa.DFA {
	n := new(nfa.NFA)
	n.AddStart(n.AddState())
	n.AddEdge(0, 0, '\n', '\n')
	d, _ := dfa.Determinize(n, nil) // one state cannot pass the limit
	return d
}

func (b *tableBuilder) addContext(d *dfa.DFA) {
	if _, ok := b.contexts[d]; ok {
		return
	}
	base := rowID(len(b.rows)) - 1
	id := func(s dfa.State) rowID {
		if s == dfa.Dead {
			return b.stuck
		}
		return base + rowID(s)
	}
	mark := func(r nfa.Rule) code {
		if r == nfa.NoRule {
			return b.codes.none()
		}
		return b.codes.skip()
	}
	b.contexts[d] = id(d.Start())
	for s := dfa.Dead + 1; int(s) < d.Len(); s++ {
		r := row{facts: facts{mark(d.Accept(s)), mark(d.AcceptAtEnd(s)), b.codes.none()}}
		for _, c := range b.first {
			r.next = append(r.next, id(d.Next(s, c)))
		}
		b.rows = append(b.rows, r)
	}
}

// enter returns the row for reading c in a state of a mode, adding it if it is new.
func (b *tableBuilder) enter(mode int, from dfa.State, c byte, fresh bool) rowID {
	m := b.modes[mode]
	n := node{mode: int32(mode), state: m.Next(from, c), fresh: fresh}
	if n.state == dfa.Dead {
		return b.stuck
	}
	n.newline = c == '\n' && b.modes[m.modeAfter(n.state)].anchored
	plain := !n.fresh && !n.newline
	id := m.rows[n.state]
	if !plain {
		id = b.ids[n]
	}
	if id == 0 {
		id = rowID(len(b.rows))
		b.rows, b.queue = append(b.rows, row{fresh: fresh, facts: m.facts(n.state)}), append(b.queue, n)
		if plain {
			m.rows[n.state] = id
		} else {
			b.ids[n] = id
		}
	}
	return id
}

// entries returns the fresh rows that each class leads to from a state.
func (b *tableBuilder) entries(mode int, from dfa.State) []rowID {
	m := b.modes[mode]
	if m.entries[from] == nil {
		for _, c := range b.first {
			m.entries[from] = append(m.entries[from], b.enter(mode, from, c, true))
		}
	}
	return m.entries[from]
}

func (b *tableBuilder) afterMatch(mode int, newline bool) []rowID {
	if newline {
		return b.entries(mode, b.modes[mode].starts[1])
	}
	return b.entries(mode, b.modes[mode].starts[0])
}

// afterFailure returns where to go on when a match fails. The scanner checks
// whatever comes of it, so this is only a guess; see machine.likelyInside.
func (b *tableBuilder) afterFailure(mode int, newline bool) []rowID {
	next := slices.Clone(b.afterMatch(mode, newline))
	for class, id := range b.entries(mode, b.modes[mode].inside) {
		if id != b.stuck {
			next[class] = id
		}
	}
	return next
}

// moves returns where each class leads from n: on with the match, or into a new one.
func (b *tableBuilder) moves(n node) []rowID {
	mode, m := int(n.mode), b.modes[n.mode]
	var next []rowID
	if m.Accept(n.state) == nfa.NoRule {
		next = b.afterFailure(mode, n.newline)
	} else {
		next = slices.Clone(b.afterMatch(m.modeAfter(n.state), n.newline))
	}
	for class, c := range b.first {
		if m.Next(n.state, c) != dfa.Dead {
			next[class] = b.enter(mode, n.state, c, false)
		}
	}
	return next
}
