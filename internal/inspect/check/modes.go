package check

import (
	"slices"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/inspect/samples"
	"github.com/fagen/fagen/model"
)

// modes notes those that no action enters, and those that none leaves.
func (f *finder) modes() {
	entered := enteredModes(f.Program)
	var entries map[*compile.ModeDFA]string
	for _, m := range f.Modes[1:] {
		name := m.Name
		switch {
		case f.used[m]:
		case !entered[name]:
			f.add(NeverEntered, m.Decl.Name.Pos, "", "mode %s is never entered", name).
				Fix("add -> push %s to a rule, or remove the mode, unless your parser enters it", name)
		case !isLeft(m):
			if entries == nil {
				entries = samples.Entries(f.Program)
			}
			n := f.add(NeverLeft, m.Decl.Name.Pos, entries[m], "mode %s is never left", name)
			n.Fix("add -> pop or -> goto main to a rule, unless your parser leaves it")
			if n.Example != "" {
				n.Message += "; " + compile.Quote(n.Example) + " enters it"
			}
		}
	}
}

// isLeft reports whether an action leads out of m before the input has ended.
func isLeft(m *compile.ModeDFA) bool {
	leaves := func(moves []model.Move) bool {
		return slices.ContainsFunc(moves, func(move model.Move) bool { return move.Op == model.Pop || move.Mode != m.Name })
	}
	return leaves(m.ElseMoves()) || slices.ContainsFunc(m.Forms(), func(form *compile.ModeDFA) bool {
		return slices.ContainsFunc(form.Rules, func(r model.Rule) bool { return leaves(r.Moves) })
	})
}

// handsOn reports whether m leaves the text that it cannot match to another
// mode. Scanning starts in main, where a pop has no mode to return to.
func handsOn(m *compile.ModeDFA) bool {
	depth := 0
	for _, move := range m.ElseMoves() {
		switch move.Op {
		case model.Push:
			depth++
		case model.Pop:
			depth--
		}
		if depth < 0 && m.Name == spec.Main {
			return false
		}
	}
	return m.Else != nil
}

// enteredModes returns the names of the modes that actions lead to from main.
func enteredModes(p *compile.Program) map[string]bool {
	byName := map[string]*compile.ModeDFA{}
	for _, m := range p.Modes {
		byName[m.Name] = m
	}
	entered := map[string]bool{spec.Main: true}
	for queue := p.Modes[:1:1]; len(queue) > 0; queue = queue[1:] {
		for _, action := range queue[0].Moves() {
			if to := action.Mode; action.Op != model.Pop && !entered[to] {
				entered[to], queue = true, append(queue, byName[to])
			}
		}
	}
	return entered
}

// usedModes returns the forms of the modes that are never entered, but lend their rules to others.
func usedModes(p *compile.Program) map[*compile.ModeDFA]bool {
	entered, lends := enteredModes(p), map[string]bool{}
	for _, m := range p.Modes {
		for _, entry := range m.Decl.Entries {
			if from := entry.Rule.Mode; from != m.Decl {
				lends[from.Name.Text] = true
			}
		}
	}
	used := map[*compile.ModeDFA]bool{}
	for _, m := range p.Forms() {
		used[m] = lends[m.Name] && !entered[m.Name]
	}
	return used
}
