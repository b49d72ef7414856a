package spec

import (
	"slices"
	"strings"

	"github.com/fagen/fagen/model"
)

// mode returns the mode with this name, or reports that there is none.
func (r *resolver) mode(name Name) *ModeDecl {
	mode := r.modes[name.Text]
	if mode == nil {
		r.unknown(name, "mode", r.modeNames, "define it: mode "+abridge(name.Text)+" { ... }")
	}
	return mode
}

// requireModes reports the moves that lead to no mode, and whether there are none.
func (r *resolver) requireModes(moves []ModeAction) (ok bool) {
	ok = true
	for _, move := range moves {
		if move.Op != model.Pop && r.mode(move.Mode) == nil {
			ok = false
		}
	}
	return ok
}

// expand lists the rules of mode, with those of the modes it uses in their places.
func (r *resolver) expand(mode *ModeDecl) {
	if mode.progress != unvisited {
		return
	}
	mode.progress = visiting
	always := map[*RuleDecl]bool{} // these are listed without a condition, so no further entry could win
	for _, item := range mode.items {
		entries := []Entry{item.Entry}
		if item.Rule == nil {
			entries = r.used(mode, item)
		}
		for _, entry := range entries {
			if !always[entry.Rule] {
				always[entry.Rule], mode.Entries = len(entry.When) == 0, append(mode.Entries, entry)
			}
		}
	}
	mode.progress = visited
}

// used returns the entries that a use line inserts into mode.
func (r *resolver) used(mode *ModeDecl, line item) (entries []Entry) {
	name := line.use
	used := r.mode(name)
	if !r.requireModes(line.Moves) || used == nil {
		return nil
	}
	if used.progress == visiting {
		r.report.Errorf(name.Pos, "use %s is recursive: it brings mode %s into itself", name.Text, mode.Name.Text).
			Fix("move the shared rules to a mode of their own, and use that")
		return nil
	}
	r.expand(used)
	for _, entry := range used.Entries {
		entry.When = slices.Concat(entry.When, line.When)
		if entry.Rule.Name.Text != Skip {
			entry.Moves = slices.Concat(entry.Moves, line.Moves)
		}
		if r.copied += 1 + len(entry.When) + len(entry.Moves); r.copied > MaxSize {
			r.exceed(new(Definition), name.Pos, "use expands to at least %d rules; the limit is %d", r.copied, MaxSize).
				Fix("use fewer modes, or share fewer rules among them")
			return nil
		}
		entries = append(entries, entry)
	}
	return entries
}

// checkElse reports each else that leads to no mode, or that can go on without end.
func (r *resolver) checkElse() {
	var outline model.Lexer
	for _, mode := range r.spec.Modes {
		m := model.Mode{Name: mode.Name.Text}
		if moves := Moves(mode.Else); r.requireModes(mode.Else) && moves != nil {
			m.Else, m.Then = &moves[0], moves[1:]
		}
		outline.Modes = append(outline.Modes, m)
	}
	for _, bad := range outline.CheckElse() {
		pos := r.modes[bad.Mode].Else[0].Mode.Pos
		if bad.Cycle == nil {
			r.exceed(new(Definition), pos, "else can change the mode more than %d times without taking any text", bad.Limit).
				Fix("each mode that else pushes has its own else run again after a pop; push fewer")
			continue
		}
		last := len(bad.Cycle) - 1
		r.report.Errorf(pos, "else goes round for ever: %s -> %s", abridge(strings.Join(bad.Cycle[:last], " -> ")), bad.Cycle[last]).
			Fix("remove the else from one of these modes; there, text that no rule matches is Invalid")
	}
}

// Moves returns actions in the terms of package model.
func Moves(actions []ModeAction) (moves []model.Move) {
	for _, action := range actions {
		moves = append(moves, model.Move{Op: action.Op, Mode: action.Mode.Text})
	}
	return moves
}
