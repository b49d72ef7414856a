package flex

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// An expr is a regular expression over bytes. Unlike a regex.Expr it remembers
// how it was put: its definitions, and the order within its classes.
type expr struct {
	op       op
	text     string // the bytes of opText; the spelling of opClass in Go's syntax
	fold     bool   // opText matches its letters in either case
	members  string // of opClass, if it lists them all
	fragment *fragment
	subs     []*expr
	min, max int // max may be regex.Unbounded

	// The constructors work these out, so that nothing walks a tree twice.
	nullable bool
	height   int
	copies   int  // the most that counted repeats multiply a part by
	compound bool // it holds what a backquoted pattern cannot
}

type op int

const (
	opText op = iota
	opClass
	opFragment
	opSequence
	opEither
	opDifference
	opRepeat
)

// anyByte is the spelling of the class that holds them all.
const anyByte = `(?s:.)`

// maxCopies is how far Go's patterns let counted repeats multiply.
const maxCopies = 1000

func literal(text string, fold bool) *expr {
	return &expr{op: opText, text: text, fold: fold && hasCase(text), nullable: text == ""}
}

func hasCase(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r < utf8.RuneSelf && isLetter(byte(r)) })
}

func reference(f *fragment) *expr {
	return &expr{op: opFragment, fragment: f, nullable: f.expr.nullable, compound: true}
}

func combine(op op, subs ...*expr) *expr {
	e := &expr{op: op, subs: subs}
	for _, sub := range subs {
		e.height, e.copies = max(e.height, sub.height+1), max(e.copies, sub.copies)
		e.compound = e.compound || sub.compound
	}
	return e
}

// sequence concatenates parts, and joins the neighbouring texts that can be.
func sequence(parts []*expr) *expr {
	var joined []*expr
	for len(parts) > 0 {
		var text strings.Builder
		n, fold, exact := 0, false, false
		for ; n < len(parts) && parts[n].op == opText; n++ {
			part := parts[n]
			cased := !part.fold && hasCase(part.text)
			if part.fold && exact || cased && fold {
				break
			}
			fold, exact = fold || part.fold, exact || cased
			text.WriteString(part.text)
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
	e := combine(opSequence, joined...)
	e.nullable = !slices.ContainsFunc(joined, func(part *expr) bool { return !part.nullable })
	return e
}

func either(parts ...*expr) *expr {
	if len(parts) == 1 {
		return parts[0]
	}
	e := combine(opEither, parts...)
	e.nullable = slices.ContainsFunc(parts, func(part *expr) bool { return part.nullable })
	return e
}

func difference(a, b *expr) *expr {
	e := combine(opDifference, a, b)
	e.nullable, e.compound = a.nullable && !b.nullable, true
	return e
}

func repeat(sub *expr, lo, hi int) *expr {
	e := combine(opRepeat, sub)
	e.min, e.max, e.nullable = lo, hi, lo == 0 || sub.nullable
	e.copies = min(max(e.copies, 1)*max(lo, hi, 1), maxCopies+1)
	e.compound = e.compound || e.copies > maxCopies
	return e
}

// nonEmpty returns e without the empty string, which a token never is.
func (e *expr) nonEmpty() *expr {
	switch {
	case !e.nullable:
		return e
	case e.op != opRepeat || e.max == 0 || e.subs[0].nullable:
		return difference(e, literal("", false))
	case e.max == 1:
		return e.subs[0]
	}
	return repeat(e.subs[0], 1, e.max)
}

// firstBytes returns the parts of e, if each is a text or a member of a class,
// and so has one first byte.
func (e *expr) firstBytes() (parts []*expr, ok bool) {
	switch e.op {
	case opText:
		return []*expr{e}, e.text != "" && !e.fold
	case opClass:
		for i := range len(e.members) {
			parts = append(parts, literal(e.members[i:i+1], false))
		}
		return parts, parts != nil
	case opEither:
		for _, sub := range e.subs {
			more, ok := sub.firstBytes()
			if parts = append(parts, more...); !ok {
				return nil, false
			}
		}
		return parts, true
	}
	return nil, false
}
