package lexfile

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// An Expr is a regular expression over bytes. Unlike a regex.Expr it remembers
// how it was put: its definitions, and the order within its classes.
type Expr struct {
	Op       Op
	Text     string // the bytes of OpText
	Fold     bool   // OpText matches its letters in either case
	Class    *Class
	Fragment *Fragment
	Subs     []*Expr
	Min, Max int // Max may be regex.Unbounded

	// The constructors work these out, so that nothing walks a tree twice.
	Nullable bool // it matches the empty string
	Compound bool // it holds what the syntax of Go's regexp cannot say
	height   int
	copies   int // the most that counted repeats multiply a part by
}

// An Op says what kind of expression an Expr is.
type Op int

// The kinds of expression.
const (
	OpText Op = iota
	OpClass
	OpDot // any byte but a newline
	OpAnyByte
	OpLineStart // only from AtLineStart
	OpEOF       // only as a whole pattern, or in a context
	OpFragment
	OpSequence
	OpEither
	OpDifference
	OpRepeat
)

// maxCopies is how far Go's patterns let counted repeats multiply.
const maxCopies = 1000

func literal(text string, fold bool) *Expr {
	return &Expr{Op: OpText, Text: text, Fold: fold && hasCase(text), Nullable: text == ""}
}

func hasCase(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r < utf8.RuneSelf && isLetter(byte(r)) })
}

func reference(f *Fragment) *Expr {
	return &Expr{Op: OpFragment, Fragment: f, Nullable: f.Expr.Nullable, Compound: true}
}

func combine(op Op, subs ...*Expr) *Expr {
	e := &Expr{Op: op, Subs: subs}
	for _, sub := range subs {
		e.height, e.copies = max(e.height, sub.height+1), max(e.copies, sub.copies)
		e.Compound = e.Compound || sub.Compound
	}
	return e
}

// Sequence concatenates parts, and joins the neighbouring texts that can be.
func Sequence(parts []*Expr) *Expr {
	var joined []*Expr
	for len(parts) > 0 {
		var text strings.Builder
		n, fold, exact := 0, false, false
		for ; n < len(parts) && parts[n].Op == OpText; n++ {
			part := parts[n]
			cased := !part.Fold && hasCase(part.Text)
			if part.Fold && exact || cased && fold {
				break
			}
			fold, exact = fold || part.Fold, exact || cased
			text.WriteString(part.Text)
		}
		if n == 0 {
			joined, n = append(joined, parts[0]), 1
		} else if text.Len() > 0 {
			joined = append(joined, literal(text.String(), fold))
		}
		parts = parts[n:]
	}
	switch len(joined) {
	case 0:
		return literal("", false)
	case 1:
		return joined[0]
	}
	e := combine(OpSequence, joined...)
	e.Nullable = !slices.ContainsFunc(joined, func(part *Expr) bool { return !part.Nullable })
	return e
}

func either(parts ...*Expr) *Expr {
	if len(parts) == 1 {
		return parts[0]
	}
	e := combine(OpEither, parts...)
	e.Nullable = slices.ContainsFunc(parts, func(part *Expr) bool { return part.Nullable })
	return e
}

func difference(a, b *Expr) *Expr {
	e := combine(OpDifference, a, b)
	e.Nullable, e.Compound = a.Nullable && !b.Nullable, true
	return e
}

func repeat(sub *Expr, lo, hi int) *Expr {
	e := combine(OpRepeat, sub)
	e.Min, e.Max, e.Nullable = lo, hi, lo == 0 || sub.Nullable
	e.copies = min(max(e.copies, 1)*max(lo, hi, 1), maxCopies+1)
	e.Compound = e.Compound || e.copies > maxCopies
	return e
}

// NonEmpty returns e without the empty string, which a token never is.
func (e *Expr) NonEmpty() *Expr {
	switch {
	case !e.Nullable:
		return e
	case e.Op != OpRepeat || e.Max == 0 || e.Subs[0].Nullable:
		return difference(e, literal("", false))
	case e.Max == 1:
		return e.Subs[0]
	}
	return repeat(e.Subs[0], 1, e.Max)
}

// FirstBytes returns the parts of e, if each is a text or a member of a class,
// and so has one first byte.
func (e *Expr) FirstBytes() (parts []*Expr, ok bool) {
	switch e.Op {
	case OpText:
		return []*Expr{e}, e.Text != "" && !e.Fold
	case OpClass:
		for _, r := range e.Class.Ranges {
			if r.Lo != r.Hi {
				return nil, false
			}
			parts = append(parts, literal(string([]byte{r.Lo}), false))
		}
		return parts, !e.Class.Negated && e.Class.Named == nil
	case OpEither:
		for _, sub := range e.Subs {
			more, ok := sub.FirstBytes()
			if parts = append(parts, more...); !ok {
				return nil, false
			}
		}
		return parts, true
	}
	return nil, false
}

// AtLineStart returns e after the ^ that ties it to the start of a line.
func (e *Expr) AtLineStart() *Expr {
	if e.Op == OpSequence {
		return Sequence(append([]*Expr{{Op: OpLineStart}}, e.Subs...))
	}
	return Sequence([]*Expr{{Op: OpLineStart}, e})
}

// IsAnyByte knows the ways in which flex files match any byte.
func (e *Expr) IsAnyByte() bool {
	isPair := func(dot, newline *Expr) bool { return dot.Op == OpDot && newline.Op == OpText && newline.Text == "\n" }
	return e.Op == OpAnyByte || e.Op == OpEither && len(e.Subs) == 2 && (isPair(e.Subs[0], e.Subs[1]) || isPair(e.Subs[1], e.Subs[0]))
}

// IsOneByte reports whether e is a class, a dot or a single byte.
func (e *Expr) IsOneByte() bool {
	for e.Op == OpFragment {
		e = e.Fragment.Expr
	}
	return e.Op == OpClass || e.Op == OpDot || e.Op == OpText && len(e.Text) == 1 || e.IsAnyByte()
}
