package table

import (
	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/plain"
)

// buildSmall adds the rows of a small scanner. They are just the states of the
// families, with one dead state and no fresh ones.
func (b *tableBuilder) buildSmall() {
	none := b.codes.none()
	b.live, b.rows = 1, []row{{facts: facts{none, none, none}, next: make([]rowID, len(b.first))}}
	for _, f := range b.families {
		base := rowID(len(b.rows)) - 1
		id := func(s dfa.State) rowID {
			if s == dfa.Dead {
				return b.stuck
			}
			return base + rowID(s)
		}
		for s := dfa.Dead + 1; int(s) < f.len(); s++ {
			r := row{facts: f.facts(s)}
			for class := range b.first {
				r.next = append(r.next, id(f.step(s, class)))
			}
			b.rows = append(b.rows, r)
		}
		for _, start := range f.starts[:b.places] {
			b.starts = append(b.starts, id(start))
		}
	}
}

func (t *table) smallSource() *Source {
	s := &Source{Spec: t.spec(nil), Codes: t.codes.count(), Moves: &plain.Table{Class: t.class, First: t.first}}
	for _, r := range t.rows {
		s.Accepts, s.AtEnd, s.Reading = append(s.Accepts, r.accepts), append(s.AtEnd, r.atEnd), append(s.Reading, r.reading)
		next := make([]plain.State, len(r.next))
		for class, to := range r.next {
			next[class] = plain.State(to)
		}
		s.Moves.Rows = append(s.Moves.Rows, next)
	}
	return s
}
