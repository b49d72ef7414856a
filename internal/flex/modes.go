package flex

import (
	"regexp"
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
)

// A mode stands for a start condition, or holds rules that several share.
type mode struct {
	name   string
	pos    source.Pos
	items  []item
	shared []conditionID // those that use it, if it is no condition's
}

// An item is a run of rules, or else a mode to use.
type item struct {
	run *run
	use *mode
}

// A run is a list of rules that are in the same start conditions, and that no
// other rule of those conditions comes between.
type run struct {
	rules []*rule
	uses  int
	home  *mode // if it has a mode to itself
}

// arrange returns a mode for each start condition, in their order, and then
// the modes that they share. Each condition keeps the order of its rules.
func arrange(f *file) []*mode {
	names := modeNamespace()
	runs := runsByCondition(f)
	modes := []*mode{{name: spec.Main}}
	for _, c := range f.conditions[1:] {
		modes = append(modes, &mode{name: names.claim(lowerName(c.name)), pos: c.pos})
	}
	for id, m := range modes {
		m.fill(runs[id], modes[:id], runs)
	}

	// A run that several modes hold moves to one of its own, unless copies are as short.
	const fewCopies = 3
	for _, m := range modes[:len(f.conditions)] {
		for i, it := range m.items {
			if it.run == nil || len(it.run.rules)*(it.run.uses-1) <= fewCopies {
				continue
			}
			if first := it.run.rules[0]; it.run.home == nil {
				name := names.claim(sharedName(f, first, modes))
				it.run.home = &mode{name: name, pos: first.pos, items: []item{it}, shared: first.conditions}
				modes = append(modes, it.run.home)
			}
			m.items[i] = item{use: it.run.home}
		}
	}
	return modes
}

func runsByCondition(f *file) [][]*run {
	runs := make([][]*run, len(f.conditions))
	latest := make([]*run, len(f.conditions))
	for _, rule := range f.rules {
		current := latest[rule.conditions[0]]
		if current == nil || !slices.Equal(current.rules[0].conditions, rule.conditions) ||
			slices.ContainsFunc(rule.conditions, func(id conditionID) bool { return latest[id] != current }) {
			current = new(run)
			for _, id := range rule.conditions {
				latest[id], runs[id] = current, append(runs[id], current)
			}
		}
		current.rules = append(current.rules, rule)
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
	for main := runs[initial]; len(own) > 0; {
		if len(earlier) > 0 && len(main) > 0 && len(own) >= len(main) && slices.Equal(own[:len(main)], main) {
			m.items, own = append(m.items, item{use: earlier[initial]}), own[len(main):]
			continue
		}
		own[0].uses++
		m.items, own = append(m.items, item{run: own[0]}), own[1:]
	}
}

// heading matches a comment of a few words.
var heading = regexp.MustCompile(`^// [A-Za-z]\w*( [\w-]+){0,2}$`)

// sharedName suggests a name for the mode whose rules start with first.
func sharedName(f *file, first *rule, modes []*mode) string {
	const most = 2
	conditions := first.conditions
	switch i := slices.IndexFunc(first.above, heading.MatchString); {
	case len(conditions) == len(f.conditions):
		return "everywhere"
	case conditions[0] == initial:
		return "common"
	case i >= 0:
		return identifier(strings.ToLower(strings.Join(strings.Fields(first.above[i])[1:], "_")))
	case len(conditions) > most:
		return modes[conditions[0]].name + "_and_others"
	}
	var names []string
	for _, id := range conditions {
		names = append(names, modes[id].name)
	}
	return strings.Join(names, "_and_")
}
