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
		var names []string
		for _, m := range r.spec.Modes {
			names = append(names, m.Name.Text)
		}
		r.unknown(name, "mode", names, "define it: mode "+abridge(name.Text)+" { ... }")
	}
	return mode
}

// expand lists the rules of mode, with those of the modes it uses in their places.
func (r *resolver) expand(mode *ModeDecl) {
	if mode.progress != unvisited {
		return
	}
	mode.progress = visiting
	listed := map[*RuleDecl]bool{}
	for _, item := range mode.items {
		rules := []*RuleDecl{item.rule}
		if item.rule == nil {
			rules = r.used(mode, item.use)
		}
		for _, rule := range rules {
			if !listed[rule] {
				listed[rule], mode.Rules = true, append(mode.Rules, rule)
			}
		}
	}
	mode.progress = visited
}

func (r *resolver) used(mode *ModeDecl, name Name) []*RuleDecl {
	used := r.mode(name)
	if used == nil {
		return nil
	}
	if used.progress == visiting {
		r.report.Errorf(name.Pos, "use %s is recursive: it brings mode %s into itself", name.Text, mode.Name.Text).
			Fix("move the shared rules to a mode of their own, and use that")
		return nil
	}
	r.expand(used)
	if r.copied += len(used.Rules); r.copied > MaxSize {
		r.exceed(new(Definition), name.Pos, "use expands to at least %d rules; the limit is %d", r.copied, MaxSize).
			Fix("use fewer modes, or share fewer rules among them")
		return nil
	}
	return used.Rules
}

// checkElse reports each else that leads to no mode, or back to its own.
func (r *resolver) checkElse() {
	next := map[*ModeDecl]*ModeDecl{}
	for _, mode := range r.spec.Modes {
		if mode.Else != nil && mode.Else.Op == model.Goto {
			next[mode] = r.mode(mode.Else.Mode)
		}
	}
	seen := map[*ModeDecl]bool{}
	for _, mode := range r.spec.Modes {
		var path []string
		for ; mode != nil && !seen[mode]; mode = next[mode] {
			seen[mode], path = true, append(path, mode.Name.Text)
		}
		if mode == nil {
			continue
		}
		if from := slices.Index(path, mode.Name.Text); from >= 0 {
			r.report.Errorf(mode.Else.Mode.Pos, "else goes round for ever: %s -> %s", abridge(strings.Join(path[from:], " -> ")), mode.Name.Text).
				Fix("remove the else from one of these modes; there, text that no rule matches is Invalid")
		}
	}
}
