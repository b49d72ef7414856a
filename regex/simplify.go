package regex

import (
	"math"
	"slices"
)

// Simplify returns an expression that matches the same strings as e, and is
// usually shorter. It does not keep which match is preferred: the result has no
// lazy repeats, and its alternatives may be in another order.
//
// Among the laws it applies are
//
//	∅R = R∅ = ∅    ∅|R = R|R = R    ∅* = ε          a|b = [ab]
//	RR* = R+       (ε|R)R* = R*     (ε|R)* = R*     (R*|S)* = (R|S)*
//	R|RS* = RS*    ε|R|R* = R*      RS|RT = R(S|T)  SR|TR = (S|T)R
//
// It panics if a [Repeat] has a negative Min, or a Max below its Min.
func Simplify(e Expr) Expr { return newAlgebra().term(e).expr() }

// maxCopies is the largest count, or product of nested counts, that Go's regexp
// admits. No law makes a larger one.
const maxCopies = 1000

// A power is a term seen as a repetition. Any term is one of itself.
type power struct {
	base     *term
	min, max int64 // max is at least endless if there is no limit
}

const endless = math.MaxInt32

func (t *term) power() power {
	switch {
	case t.op != opRepeat:
		return power{t, 1, 1}
	case t.max == Unbounded:
		return power{t.subs[0], int64(t.min), endless}
	}
	return power{t.subs[0], int64(t.min), int64(t.max)}
}

// raise returns the term for p, or nil if its counts are too large.
func (a *algebra) raise(p power) *term {
	if p.max >= endless {
		p.max = Unbounded
	}
	if max(p.min, p.max) > int64(maxCopies/p.base.copies) {
		return nil
	}
	return a.repeat(p.base, int(p.min), int(p.max))
}

func (a *algebra) repeat(t *term, lo, hi int) *term {
	if t.nullable {
		lo = 0
	}
	switch {
	case hi == 0, t == a.epsilon, t == a.empty && lo == 0:
		return a.epsilon
	case t == a.empty, hi == 1 && (lo == 1 || t.nullable):
		return t
	case lo == 0 && hi == Unbounded:
		if bare := a.underStar(t); bare != t {
			return a.repeat(bare, lo, hi)
		}
	}
	plain := a.intern(term{op: opRepeat, subs: []*term{t}, min: lo, max: hi})
	if t.op != opRepeat {
		return plain
	}
	// Nested counts multiply, unless that would fill a gap: (aa)? is not a{0,2}.
	inner, outer := t.power(), plain.power()
	if outer.min == outer.max || (outer.min+1)*inner.min <= outer.min*inner.max+1 {
		if flat := a.raise(power{inner.base, inner.min * outer.min, inner.max * outer.max}); flat != nil {
			return flat
		}
	}
	return plain
}

// underStar returns t without the repetition that a star around it makes needless.
func (a *algebra) underStar(t *term) *term {
	switch {
	case t.op == opRepeat && t.min <= 1:
		return t.subs[0]
	case t.op == opAlt, t.op == opConcat && t.nullable:
		bare := make([]*term, len(t.subs))
		for i, sub := range t.subs {
			bare[i] = a.underStar(sub)
		}
		if shorter := a.alt(bare...); shorter.atomLength() < t.atomLength() {
			return shorter
		}
	}
	return t
}

// factors returns the terms that t matches in turn.
func (t *term) factors() []*term {
	if t.op == opConcat {
		return t.subs
	}
	return []*term{t}
}

func (a *algebra) concat(terms ...*term) *term {
	var row []*term
	for _, t := range terms {
		if t == a.empty {
			return t
		}
		for _, factor := range t.factors() {
			row = a.extend(row, factor)
		}
	}
	if len(row) == 1 {
		return row[0]
	}
	return a.intern(term{op: opConcat, subs: row})
}

// extend appends t to row. Powers of one base that meet there become one.
func (a *algebra) extend(row []*term, t *term) []*term {
	for len(row) > 0 {
		p := t.power()
		before, taken := row[len(row)-1].power(), 1
		if once := p.base.factors(); len(once) <= len(row) && slices.Equal(row[len(row)-len(once):], once) {
			before, taken = power{p.base, 1, 1}, len(once)
		}
		if before.base != p.base {
			break
		}
		joined := a.raise(power{p.base, before.min + p.min, before.max + p.max})
		if joined == nil {
			break
		}
		row, t = row[:len(row)-taken], joined
	}
	return append(row, t)
}
