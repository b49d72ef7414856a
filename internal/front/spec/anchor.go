package spec

import (
	"slices"

	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/regex"
)

// An extremity is one of the two ends of a sequence.
type extremity bool

const front, back extremity = false, true

// of returns the index of that end among n items.
func (e extremity) of(n int) int {
	if e == back {
		return n - 1
	}
	return 0
}

// takeAnchors moves the anchors that open and close rule into its other fields.
func (r *resolver) takeAnchors(rule *RuleDecl) {
	if rule.leader != nil {
		rule.Lookahead = rule.leader.Lookahead
		return
	}
	if rule.Broken {
		return
	}
	take := func(e Expr, at extremity, anchor regex.Anchor) bool {
		return r.takeAnchor(&rule.Definition, e, at, anchor)
	}
	boundary := func(e Expr, at extremity) Boundary {
		switch {
		case take(e, at, regex.WordBoundary):
			return WordBoundary
		case take(e, at, regex.NoWordBoundary):
			return NoWordBoundary
		}
		return ""
	}

	switch {
	case take(rule.Expr, front, regex.BeginLine):
		rule.Place = model.LineStart
	case take(rule.Expr, front, regex.BeginText):
		rule.Place = model.InputStart
	}
	rule.Leading = boundary(rule.Expr, front)

	last := rule.Expr
	if rule.Context != nil {
		last = rule.Context
	}
	at := node{last.Pos()}
	switch rule.Trailing = boundary(last, back); {
	case rule.Trailing != "" && isEmpty(rule.Context):
		rule.Context = nil // A / `\b` is A `\b`
	case rule.Trailing != "" || rule.Excluded != nil:
	case take(last, back, regex.EndLine):
		rule.extendContext(join(Either, []Expr{&Leaf{node: at, Regex: r.lineEnd()}, &EOF{at}}))
	case take(last, back, regex.EndText):
		rule.extendContext(&EOF{at})
	}
}

func isEmpty(e Expr) bool {
	leaf, ok := e.(*Leaf)
	return ok && leaf.Regex == regex.Literal("")
}

func (r *resolver) lineEnd() regex.Expr {
	ends := regex.Alt{regex.Literal("\n"), regex.Literal("\r\n")}
	if r.spec.LoneCR {
		ends = append(ends, regex.Literal("\r"))
	}
	return ends
}

func (l *Lookahead) extendContext(e Expr) {
	if l.Context != nil {
		e = join(Sequence, []Expr{l.Context, e})
	}
	l.Context = e
}

// takeAnchor removes anchor from one end of e, a part of d, and reports whether it was there.
func (r *resolver) takeAnchor(d *Definition, e Expr, at extremity, anchor regex.Anchor) bool {
	switch e := e.(type) {
	case *Part:
		return r.takeAnchor(d, e.Sub, at, anchor)
	case *Operation:
		if e.Op != Sequence {
			return false
		}
		i := at.of(len(e.Operands))
		if at == front && isEmpty(e.Operands[i]) {
			i++ // as after taking the ^ from `^` `\b`
		}
		return r.takeAnchor(d, e.Operands[i], at, anchor)
	case *Leaf:
		return r.parsePattern(d, e) && e.takeAnchor(at, anchor)
	}
	return false
}

func (l *Leaf) takeAnchor(at extremity, anchor regex.Anchor) bool {
	parts, ok := l.Regex.(regex.Concat)
	if !ok {
		parts = regex.Concat{l.Regex}
	}
	i := at.of(len(parts))
	if len(parts) == 0 || parts[i] != anchor {
		return false
	}
	if l.Regex = slices.Delete(parts, i, i+1); len(parts) == 1 {
		l.Regex = regex.Literal("")
	}
	if at == front {
		l.opened = append(l.opened, anchor)
	}
	return true
}

var anchorSpellings = [...]string{
	regex.BeginLine: "^", regex.EndLine: "$", regex.BeginText: `\A`, regex.EndText: `\z`,
	regex.WordBoundary: `\b`, regex.NoWordBoundary: `\B`,
}

func (r *resolver) misplacedAnchor(d *Definition, leaf *Leaf, anchor regex.Anchor) {
	if leaf.reported {
		return
	}
	leaf.reported = true

	// Point at the one most surely out of place: the last ^, or else the first that is left.
	pos, spelling, gone := leaf.pos, anchorSpellings[anchor], slices.Contains(leaf.opened, anchor)
	for _, at := range patternItem.FindAllStringIndex(leaf.pattern, -1) {
		if leaf.pattern[at[0]:at[1]] != spelling {
			continue
		}
		if pos = leaf.offset(at[0]); !gone && anchor != regex.BeginLine && anchor != regex.BeginText {
			break
		}
		gone = false
	}
	if d.isFragment() {
		r.fail(d, pos, "fragment %s cannot have the anchor %s", d.Name.Text, spelling).
			Fix(`move it to the start or end of the rule that uses the fragment; to match a caret or dollar write \^ or \$`)
		return
	}
	switch anchor {
	case regex.BeginLine, regex.BeginText:
		r.fail(d, pos, "%s can only open a rule", spelling).
			Fix(`put it first, as in ^(a|b), or give that alternative a rule of its own; to match a caret write \^`)
	case regex.EndLine, regex.EndText:
		r.fail(d, pos, "%s can only close a rule", spelling).
			Fix(`put it last, as in (a|b)$, or give that alternative a rule of its own; to match a dollar write \$`)
	default:
		r.fail(d, pos, "%s can only open or close a rule", spelling).
			Fix("put it first or last, as in %[1]s(a|b)%[1]s, or give that alternative a rule of its own", spelling)
	}
}
