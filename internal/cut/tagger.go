package cut

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/fagen/fagen/internal/plain"
)

// A tagger runs the subset construction for a plan. Each state of the result is the thread
// for the whole text, with all the threads inside it. Their registers are assigned
// in order of first use, so that states that differ only in that are one.
type tagger struct {
	closure
	builder *Builder
	machine *Machine

	threads []thread               // by row, from the plan's first
	rows    map[string]plain.State // by the key of a thread
	edges   map[string]plain.State // the cells, by the key of an edge
	moves   int                    // on all those edges

	// Threads can have different values for a tag, and each value needs a register.
	// The first is the one in which the tag ends up.
	registers   [][]Register
	spare       Register // for breaking cycles of moves; Zero until there is one
	nextScratch Register

	// If share is set, threads that got a value together keep it in one register. That
	// saves copying, but each pattern of sharing is a state of its own.
	share bool

	// These describe the thread that is being renamed.
	key    []byte
	values [][]Register // by tag: the old register for each of the new ones
}

func newTagger(b *Builder, p *plan, share bool) *tagger {
	t := &tagger{
		closure: closure{plan: p}, builder: b, machine: &b.machine, share: share,
		rows: map[string]plain.State{}, edges: map[string]plain.State{},
		nextScratch: b.firstScratch(), values: make([][]Register, len(p.tags)),
	}
	for _, r := range p.tags {
		t.registers = append(t.registers, []Register{r})
	}
	return t
}

// build adds the rows, and reports whether they stayed within the limit and the builder's steps.
func (t *tagger) build(limit int) bool {
	defer func() { t.builder.steps -= t.steps }()
	m := t.machine
	first := t.addRow(enter(&t.whole, slices.Repeat(history{unset}, len(t.tags))))
	for i := 0; i < len(t.threads); i++ {
		row := first + plain.State(i)
		t.atEnd = true
		_, m.InputEnds[row] = t.end(t.threads[i])
		t.atEnd = false
		var closed thread
		closed, m.Ends[row] = t.end(t.threads[i])
		for column, b := range m.Table.First {
			if t.tooLarge(limit) {
				return false
			}
			if moved, alive := t.step(closed, b); alive {
				m.Table.Rows[row][column] = t.cellFor(moved)
			}
		}
	}
	return true
}

func (t *tagger) tooLarge(limit int) bool {
	return len(t.threads)+len(t.edges)+t.moves/movesPerState > limit ||
		t.nextScratch-t.builder.firstScratch() > mostScratch || t.steps > t.builder.steps
}

func (t *tagger) addRow(whole thread) plain.State {
	t.threads = append(t.threads, whole)
	return t.machine.addRow()
}

// end returns the closure of a state, and the cell for when the text ends in it.
func (t *tagger) end(whole thread) (thread, plain.State) {
	closed, rule, h := t.close(whole)
	if h == nil {
		return closed, plain.Dead
	}
	var moves []Move
	for tag, from := range h {
		moves = append(moves, Move{t.tags[tag], from})
	}
	return closed, t.cell(plain.State(rule+1), moves)
}

// cellFor returns the cell that leads to the state for a thread, and adds that state if it is new.
func (t *tagger) cellFor(whole thread) plain.State {
	t.key = t.key[:0]
	for tag := range t.values {
		t.values[tag] = t.values[tag][:0]
	}
	t.rename(&whole)
	to, ok := t.rows[string(t.key)]
	if !ok {
		to = t.addRow(whole)
		t.rows[string(t.key)] = to
	}
	var moves []Move
	for tag, values := range t.values {
		for i, from := range values {
			moves = append(moves, Move{t.registers[tag][i], from})
		}
	}
	return t.cell(to, moves)
}

// rename assigns the registers of th and of the threads inside it, and adds them to the key.
func (t *tagger) rename(th *thread) {
	t.steps += 2 * len(th.history)
	th.history = slices.Clone(th.history)
	t.key = appendKey(t.key, th.piece.id, int(th.state), len(th.inner))
	for tag, old := range th.history {
		i := -1
		if old != unset {
			if i = slices.Index(t.values[tag], old); i < 0 || !t.share {
				i, t.values[tag] = len(t.values[tag]), append(t.values[tag], old)
			}
			th.history[tag] = t.register(tag, i)
		}
		t.key = appendKey(t.key, i)
	}
	for i := range th.inner {
		t.rename(&th.inner[i])
	}
}

func appendKey(key []byte, numbers ...int) []byte {
	for _, n := range numbers {
		key = binary.AppendVarint(key, int64(n))
	}
	return key
}

// register returns the one for the ith value of a tag.
func (t *tagger) register(tag, i int) Register {
	for len(t.registers[tag]) <= i {
		t.registers[tag] = append(t.registers[tag], t.nextScratch)
		t.nextScratch++
	}
	return t.registers[tag][i]
}

// cell returns the cell that leads to a state, and makes the moves as if all at once.
func (t *tagger) cell(to plain.State, moves []Move) plain.State {
	moves = slices.DeleteFunc(moves, func(m Move) bool { return m.To == m.From })
	if len(moves) == 0 {
		return to
	}
	slices.SortFunc(moves, func(a, b Move) int { return cmp.Compare(a.To, b.To) })
	key := appendKey(nil, int(to))
	for _, m := range moves {
		key = appendKey(key, int(m.To), int(m.From))
	}
	cell, ok := t.edges[string(key)]
	if !ok {
		t.moves += len(moves)
		cell = plain.State(-1 - len(t.machine.Edges))
		t.edges[string(key)], t.machine.Edges = cell, append(t.machine.Edges, Edge{to, t.inOrder(moves)})
	}
	return cell
}

// inOrder puts each move before the one that overwrites its source. Where moves form a
// cycle, it saves a source in a register of its own first.
func (t *tagger) inOrder(moves []Move) (ordered []Move) {
	readers := map[Register]int{}
	for _, m := range moves {
		readers[m.From]++
	}
	for len(moves) > 0 {
		t.steps += len(moves)
		i := slices.IndexFunc(moves, func(m Move) bool { return readers[m.To] == 0 })
		if i < 0 {
			if t.spare == Zero {
				t.spare = t.nextScratch
				t.nextScratch++
			}
			ordered = append(ordered, Move{t.spare, moves[0].From})
			readers[moves[0].From]--
			moves[0].From = t.spare
			continue
		}
		ordered = append(ordered, moves[i])
		readers[moves[i].From]--
		moves = slices.Delete(moves, i, i+1)
	}
	return ordered
}
