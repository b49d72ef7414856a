package cut

import (
	"fmt"
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/plain"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

const (
	// A tagged DFA may have twice as many states and edges as the automata of its rule
	// have states, and this many more. Beyond that, speed is not worth the size.
	// The moves on its edges count too: movesPerState of them take as much room as a state.
	spareStates, movesPerState = 2000, 16

	// Each cut clears its registers, and a scanner keeps them, so there must not be many.
	mostScratch = 512

	// The work for all the tagged DFAs of a lexer is limited to about a second. A step
	// visits a thread or one of its tags.
	mostSteps = 100_000_000
)

// A Builder makes the cuts that it is asked for, and each only once.
type Builder struct {
	machine Machine // whose cell for Edges[i] is -1-i, until the number of rows is known
	lexer   *model.Lexer
	parts   map[string]Register // the start of each
	known   map[string]ID       // by the identity of a rule's automata
	added   map[*dfa.DFA]plain.State
	steps   int // how many are left
}

// New returns a builder for the cuts of l.
func New(l *model.Lexer) *Builder {
	b := &Builder{lexer: l, parts: map[string]Register{}, known: map[string]ID{}, added: map[*dfa.DFA]plain.State{}, steps: mostSteps}
	for i, name := range l.PartNames() {
		b.parts[name] = Register(2 * (i + 1))
	}
	var all []*dfa.DFA
	seen := map[*dfa.DFA]bool{nil: true}
	for _, m := range l.Modes {
		for _, r := range m.AllRules() {
			for _, d := range append(automata(r.Parts), r.Head, r.Tail) {
				if !seen[d] {
					seen[d], all = true, append(all, d)
				}
			}
		}
	}
	if l.Offers("LookupParts") {
		all = append(all, l.Modes[0].At(model.InputStart))
	}
	b.machine = Machine{
		Table: plain.New(all...), Ends: []plain.State{0}, InputEnds: []plain.State{0},
		Items: []Item{{}}, Registers: int(b.firstScratch()),
	}
	return b
}

func (b *Builder) firstScratch() Register { return max(TokenEnd+1, Register(2*(len(b.parts)+1))) }

// automata returns those of the items, and of the items inside them.
func automata(alternatives [][]model.Item) (all []*dfa.DFA) {
	for _, items := range alternatives {
		for _, item := range items {
			if all = append(all, item.Text, item.Rest); item.Group != nil {
				all = append(all, automata(item.Group.Alternatives)...)
			}
		}
	}
	return all
}

// Parts returns the cut that finds the parts of a token that r has taken, or 0 if r has none.
func (b *Builder) Parts(r model.Rule) ID { return b.cut(r.Parts, b.parts) }

// Context returns the cut that finds [TokenEnd] in a match of r, or 0 if r has no context.
func (b *Builder) Context(r model.Rule) ID {
	if r.Head == nil {
		return 0
	}
	const name = "/" // which no part has
	return b.cut([][]model.Item{{{Part: name, Text: r.Head, Rest: r.Tail}}}, map[string]Register{name: TokenEnd - 1})
}

func (b *Builder) cut(alternatives [][]model.Item, parts map[string]Register) ID {
	if len(alternatives) == 0 {
		return 0
	}
	key := identity(alternatives)
	id, ok := b.known[key]
	if !ok {
		p := &plan{parts: parts}
		p.addAlternatives(&p.whole, alternatives, 0)
		if id = b.tagged(p, automata(alternatives)); id == 0 {
			id = -ID(b.items(alternatives, parts))
		}
		b.known[key] = id
	}
	return id
}

// identity returns a key that is the same for copies of one rule.
func identity(alternatives [][]model.Item) string {
	var key []byte
	for _, items := range alternatives {
		for _, item := range items {
			key = fmt.Appendf(key, "%s %p %p %p,", item.Part, item.Text, item.Rest, item.Group)
		}
		key = append(key, '|')
	}
	return string(key)
}

// Lookup returns a cut for any text, which ends in the number of the rule of the first
// mode that takes all of it, and finds that rule's parts. It returns 0 if the mode has
// a context or needs too large an automaton. The lexer must offer LookupParts.
func (b *Builder) Lookup() ID {
	mode := &b.lexer.Modes[0]
	p := &plan{parts: b.parts, whole: piece{text: mode.At(model.InputStart)}, rules: mode.Rules}
	all := []*dfa.DFA{p.whole.text}
	for i, r := range mode.Rules {
		if r.Head != nil {
			return 0
		}
		p.addAlternatives(&p.whole, r.Parts, nfa.Rule(i))
		all = append(all, automata(r.Parts)...)
	}
	id := b.tagged(p, all)
	for m := &b.machine; id != 0 && len(m.Table.Rows) <= len(mode.Rules); { // or a rule's number would stand for an edge
		m.addRow()
	}
	return id
}

func (m *Machine) addRow() plain.State {
	m.Ends, m.InputEnds = append(m.Ends, 0), append(m.InputEnds, 0)
	return m.Table.AddRow()
}

// tagged adds the tagged DFA for a plan that uses these automata. It returns 0 if that is too large.
func (b *Builder) tagged(p *plan, automata []*dfa.DFA) ID {
	limit := spareStates
	for _, d := range automata {
		limit += 2 * d.Len()
	}
	m := &b.machine
	rows, edges := len(m.Table.Rows), len(m.Edges)
	for _, share := range []bool{true, false} {
		if t := newTagger(b, p, share); t.build(limit) {
			m.Starts, m.Registers = append(m.Starts, plain.State(rows)), max(m.Registers, int(t.nextScratch))
			return ID(rows)
		}
		m.Table.Rows, m.Ends, m.InputEnds, m.Edges = m.Table.Rows[:rows], m.Ends[:rows], m.InputEnds[:rows], m.Edges[:edges]
	}
	return 0
}

// items adds the items of the alternatives, and returns the index of the first.
func (b *Builder) items(alternatives [][]model.Item, parts map[string]Register) (first int) {
	m := &b.machine
	for _, items := range slices.Backward(alternatives) {
		next := 0
		for i, item := range slices.Backward(items) {
			added := Item{Text: b.add(item.Text), Rest: b.add(item.Rest), Start: parts[item.Part], Next: next}
			if item.Group != nil {
				added.Inner = b.items(item.Group.Alternatives, parts)
			}
			if i == 0 {
				added.Otherwise = first
			}
			next, m.Items = len(m.Items), append(m.Items, added)
		}
		first = next
	}
	return first
}

// add adds the rows of an ordinary automaton, and returns its start state.
func (b *Builder) add(d *dfa.DFA) plain.State {
	if b.added[d] == plain.Dead {
		m := &b.machine
		start, states := m.Table.Add(d)
		for _, s := range states {
			m.Ends, m.InputEnds = append(m.Ends, plain.State(accept(d, s, false)+1)), append(m.InputEnds, plain.State(accept(d, s, true)+1))
		}
		b.added[d] = start
	}
	return b.added[d]
}

// accept returns the rule that d accepts in state s, where the input ends or does not.
func accept(d *dfa.DFA, s dfa.State, atEnd bool) nfa.Rule {
	if r := d.AcceptAtEnd(s); atEnd && r != nfa.NoRule {
		return r
	}
	return d.Accept(s)
}

// Machine returns the machine with all the cuts. It ends the use of b.
func (b *Builder) Machine() *Machine {
	m := b.machine
	for _, cells := range append([][]plain.State{m.Ends, m.InputEnds}, m.Table.Rows...) {
		for i, cell := range cells {
			if cell < 0 {
				cells[i] = plain.State(len(m.Table.Rows)) - 1 - cell
			}
		}
	}
	m.Table = m.Table.Merged()
	m.Exits = make([]int, len(m.Table.Rows))
	for s := range m.Exits {
		m.Exits[s] = exit(m.Table, plain.State(s))
	}
	return &m
}

// exit returns 1 more than the only byte that leaves s, or 0.
func exit(t *plain.Table, s plain.State) (found int) {
	for b := range 256 {
		if t.Step(s, byte(b)) != s {
			if found != 0 {
				return 0
			}
			found = b + 1
		}
	}
	return found
}
