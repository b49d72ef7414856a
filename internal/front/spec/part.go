package spec

import (
	"slices"

	"github.com/fagen/fagen/internal/front/source"
)

// takeParts finds the named parts of rule, and checks the actions that refer to them.
func (r *resolver) takeParts(rule *RuleDecl) {
	if rule.Broken {
		return
	}
	finder := partFinder{report: r.report, rule: rule}
	switch alternatives := finder.divide(rule.Expr); {
	case alternatives == nil:
	case rule.Name.Text == Skip:
		r.report.Warnf(rule.Name.Pos, "the parts of a _ rule cannot be read, since it gives no token").
			Fix("remove the names, or name the rule")
	default:
		rule.Parts = alternatives
	}

	names := rule.PartNames()
	r.requireParts(rule.Args, append(slices.Clip(names), WholeText))
	if rule.ErrorAt.Text != "" {
		r.requireParts([]Name{rule.ErrorAt}, append(names, TokenEnd))
	}
}

// PartNames returns the distinct names of the rule's parts, in the order written.
func (rule *RuleDecl) PartNames() (names []string) {
	listed := map[string]bool{}
	for _, part := range rule.Named {
		if !listed[part.Name] {
			listed[part.Name], names = true, append(names, part.Name)
		}
	}
	return names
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

// A partFinder walks over the places in a rule where a part may stand.
type partFinder struct {
	report *source.Report
	rule   *RuleDecl
	latest map[string]int // the index in rule.Named of the latest part with each name

	// rivals has, for each group that is being walked, the range of rule.Named
	// in its earlier alternatives. Only those names may be used again.
	rivals [][2]int
}

// divide returns the operands of each alternative of e, or nil if e has no parts.
func (f *partFinder) divide(e Expr) (alternatives [][]Expr) {
	first := len(f.rule.Named)
	for _, alternative := range alternativesOf(e) {
		operands := []Expr{alternative}
		if op, ok := alternative.(*Operation); ok && op.Op == Sequence {
			operands = op.Operands
		}
		f.rivals = append(f.rivals, [2]int{first, len(f.rule.Named)})
		for _, operand := range operands {
			f.operand(operand)
		}
		f.rivals, alternatives = f.rivals[:len(f.rivals)-1], append(alternatives, operands)
	}
	if len(f.rule.Named) == first {
		return nil
	}
	return alternatives
}

func (f *partFinder) operand(operand Expr) {
	inner := operand
	if part, ok := operand.(*Part); ok {
		f.add(part)
		inner = part.Sub
	}
	for optional, ok := inner.(*Repeat); ok && optional.Min == 0 && optional.Max == 1; optional, ok = inner.(*Repeat) {
		inner = optional.Sub
	}
	_, isPart := inner.(*Part)
	if op, ok := inner.(*Operation); !isPart && (!ok || op.Op != Sequence && op.Op != Either) {
		return
	}
	if group := f.divide(inner); group != nil {
		f.rule.Groups[operand] = group
	}
}

func (f *partFinder) add(part *Part) {
	if f.latest == nil {
		f.latest, f.rule.Groups = map[string]int{}, map[Expr][][]Expr{}
	}
	switch at, used := f.latest[part.Name]; {
	case part.Name == WholeText || part.Name == TokenEnd:
		f.report.Errorf(part.pos, "a part cannot be called %s", part.Name).
			Fix("rename it; text and end have a meaning of their own after errorf and at")
	case part.Name[0] == '_':
		f.report.Errorf(part.pos, "a part cannot be called %s", abridge(part.Name)).Fix("start its name with a letter")
	case used && !slices.ContainsFunc(f.rivals, func(r [2]int) bool { return r[0] <= at && at < r[1] }):
		f.report.Errorf(part.pos, "the part %s is named twice in one sequence", abridge(part.Name)).
			Fix("rename one; only alternatives can share a name")
	}
	part.placed, f.latest[part.Name], f.rule.Named = true, len(f.rule.Named), append(f.rule.Named, part)
}

// checkPlaced reports a part of d that takeParts has not found.
func (r *resolver) checkPlaced(d *Definition, part *Part) {
	switch name := abridge(part.Name); {
	case part.placed:
	case d.isFragment():
		r.fail(d, part.pos, "fragment %s cannot have a part", d.Name.Text).
			Fix("name the piece in the rule that uses it, as in Rule = %s:%s", name, d.Name.Text)
	default:
		r.fail(d, part.pos, "the part %s is inside a repetition, an operator or a context", name).
			Fix(`a part can stand in sequences, alternatives and ( )?; `+
				`write %[1]s:("." A)* for ("." %[1]s:A)*, and %[1]s:(A - B) for %[1]s:A - B`, name)
	}
}
