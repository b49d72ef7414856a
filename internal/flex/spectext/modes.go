package spectext

import (
	"slices"

	"github.com/fagen/fagen/internal/flex/lexfile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
)

// A mode stands for a start condition, or holds rules that several share.
type mode struct {
	name  string
	pos   source.Pos
	items []item
}

// An item is a run of clauses, or else a mode to use.
type item struct {
	run *run
	use *mode
}

// A run is a list of clauses that are in the same start conditions, and that no
// other clause of those conditions comes between.
type run struct {
	clauses []*lexfile.Clause
	uses    int
	home    *mode // if it has a mode to itself
}

// arrange returns a mode for each start condition, in their order, and then
// the modes that they share. Each condition keeps the order of its rules.
func arrange(f *lexfile.File) []*mode {
	names := modeNamespace()
	runs := runsByCondition(f)
	modes := []*mode{{name: spec.Main}}
	for _, c := range f.Conditions[1:] {
		modes = append(modes, &mode{name: names.claim(lowerName(c.Name)), pos: c.Pos})
	}
	for id, m := range modes {
		m.fill(runs[id], modes[:id], runs)
	}

	// A run that several modes hold moves to one of its own, unless copies are as short.
	const fewCopies = 3
	for _, m := range modes[:len(f.Conditions)] {
		for i, it := range m.items {
			if it.run == nil || len(it.run.clauses)*(it.run.uses-1) <= fewCopies {
				continue
			}
			if first := it.run.clauses[0]; it.run.home == nil {
				name := names.claim(it.run.names()...)
				it.run.home = &mode{name: name, pos: first.Pos, items: []item{it}}
				modes = append(modes, it.run.home)
			}
			m.items[i] = item{use: it.run.home}
		}
	}
	return modes
}

func runsByCondition(f *lexfile.File) [][]*run {
	runs := make([][]*run, len(f.Conditions))
	latest := make([]*run, len(f.Conditions))
	for _, c := range f.Clauses {
		current := latest[c.Conditions[0]]
		if current == nil || !slices.Equal(current.clauses[0].Conditions, c.Conditions) ||
			slices.ContainsFunc(c.Conditions, func(id lexfile.ConditionID) bool { return latest[id] != current }) {
			current = new(run)
			for _, id := range c.Conditions {
				latest[id], runs[id] = current, append(runs[id], current)
			}
		}
		current.clauses = append(current.clauses, c)
	}
	return runs
}

// fill gives m its runs. It uses an earlier mode that has just the same, and
// main if it has all of main's in a row.
func (m *mode) fill(own []*run, earlier []*mode, runs [][]*run) {
	for id, other := range earlier {
		if len(own) > 0 && slices.Equal(own, runs[id]) {
			m.items = []item{{use: other}}
			return
		}
	}
	for main := runs[lexfile.Initial]; len(own) > 0; {
		if len(earlier) > 0 && len(main) > 0 && len(own) >= len(main) && slices.Equal(own[:len(main)], main) {
			m.items, own = append(m.items, item{use: earlier[lexfile.Initial]}), own[len(main):]
			continue
		}
		own[0].uses++
		m.items, own = append(m.items, item{run: own[0]}), own[1:]
	}
}
