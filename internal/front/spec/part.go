package spec

import "slices"

// takeParts finds the named parts of rule, and checks the actions that refer to them.
func (r *resolver) takeParts(rule *RuleDecl) {
	if rule.Broken {
		return
	}
	var names []string
	var alternatives [][]Expr
	for _, alternative := range alternativesOf(rule.Expr) {
		items := []Expr{alternative}
		if op, ok := alternative.(*Operation); ok && op.Op == Sequence {
			items = op.Operands
		}
		names, alternatives = append(names, r.nameParts(items)...), append(alternatives, items)
	}
	switch {
	case names == nil:
	case rule.Name.Text == Skip:
		r.report.Warnf(rule.Name.Pos, "the parts of a _ rule cannot be read, since it gives no token").
			Fix("remove the names, or name the rule")
	default:
		rule.Parts = alternatives
	}

	r.requireParts(rule.Args, append(slices.Clip(names), WholeText))
	if rule.ErrorAt.Text != "" {
		r.requireParts([]Name{rule.ErrorAt}, append(names, TokenEnd))
	}
}

// requireParts reports each of used that is not known. The last of those is the built-in name.
func (r *resolver) requireParts(used []Name, known []string) {
	sorted := slices.Sorted(slices.Values(known))
	for _, name := range used {
		switch _, ok := slices.BinarySearch(sorted, name.Text); {
		case ok:
		case name.Text == WholeText:
			r.report.Errorf(name.Pos, "at takes a part or end, not text").
				Fix("leave the at out: an error has the position of the token's start")
		case name.Text == TokenEnd:
			r.report.Errorf(name.Pos, "errorf takes parts and text, not end").
				Fix("to put the error at the token's end, write at end")
		default:
			r.unknown(name, "part", known, "name a piece of this rule, as in "+abridge(name.Text)+":A, or write "+known[len(known)-1])
		}
	}
}

func alternativesOf(e Expr) (all []Expr) {
	op, ok := e.(*Operation)
	if !ok || op.Op != Either {
		return []Expr{e}
	}
	for _, operand := range op.Operands {
		all = append(all, alternativesOf(operand)...)
	}
	return all
}

// nameParts returns the names of the parts among the items of one alternative.
func (r *resolver) nameParts(items []Expr) (names []string) {
	named := map[string]bool{}
	for _, item := range items {
		part, ok := item.(*Part)
		if !ok {
			continue
		}
		switch {
		case part.Name == WholeText || part.Name == TokenEnd:
			r.report.Errorf(part.pos, "a part cannot be called %s", part.Name).
				Fix("rename it; text and end have a meaning of their own after errorf and at")
		case part.Name[0] == '_':
			r.report.Errorf(part.pos, "a part cannot be called %s", abridge(part.Name)).Fix("start its name with a letter")
		case named[part.Name]:
			r.report.Errorf(part.pos, "the part %s is named twice in one sequence", abridge(part.Name)).
				Fix("rename one; only alternatives can share a name")
		}
		part.placed, named[part.Name], names = true, true, append(names, part.Name)
	}
	return names
}

// checkPlaced reports a part of d that takeParts has not found.
func (r *resolver) checkPlaced(d *Definition, part *Part) {
	switch name := abridge(part.Name); {
	case part.placed:
	case d.isFragment():
		r.fail(d, part.pos, "fragment %s cannot have a part", d.Name.Text).
			Fix("name the piece in the rule that uses it, as in Rule = %s:%s", name, d.Name.Text)
	default:
		r.fail(d, part.pos, "the part %s is not in the outermost sequence of its rule", name).
			Fix(`a part cannot be inside a group, another part, an operator or a context; `+
				`write %[1]s:("." A)? for ("." %[1]s:A)?, and %[1]s:(A - B) for %[1]s:A - B`, name)
	}
}
