package regex

import (
	"encoding/binary"
	"fmt"
	"unicode/utf8"
)

// A term is an expression in the form that the laws work on. An algebra holds
// one term for each form, so terms are compared as pointers.
type term struct {
	op       operator
	subs     []*term
	set      set    // of opChars and opBytes
	anchor   Anchor // of opAnchor
	min, max int    // of opRepeat

	id       int
	nullable bool // it matches the empty string, wherever it stands
	length   int  // in print, roughly
	copies   int  // the largest product of nested counts
}

type operator byte

const (
	opChars  operator = iota
	opBytes           // holds a byte beyond ASCII
	opAnchor          // is left as it is
	opConcat          // of no terms is ε
	opAlt             // of no terms is ∅
	opRepeat
)

// An algebra builds terms.
type algebra struct {
	terms          map[string]*term
	alts           map[string]*term // the results of alt, by its arguments
	epsilon, empty *term
}

func newAlgebra() *algebra {
	a := &algebra{terms: map[string]*term{}, alts: map[string]*term{}}
	a.epsilon, a.empty = a.intern(term{op: opConcat}), a.intern(term{op: opAlt})
	return a
}

func keyOf(terms []*term) string {
	var key []byte
	for _, t := range terms {
		key = binary.AppendUvarint(key, uint64(t.id))
	}
	return string(key)
}

// intern returns the one term that has the form of t.
func (a *algebra) intern(t term) *term {
	head := binary.AppendVarint(binary.AppendVarint([]byte{byte(t.op), byte(t.anchor)}, int64(t.min)), int64(t.max))
	key := string(head) + keyOf(t.subs) + t.set.key()
	if a.terms[key] == nil {
		t.id = len(a.terms)
		t.measure()
		a.terms[key] = &t
	}
	return a.terms[key]
}

func (t *term) measure() {
	t.copies = 1
	nullables := 0
	for _, sub := range t.subs {
		if t.op == opRepeat || t.op == opConcat && sub.op == opAlt {
			t.length += sub.atomLength()
		} else {
			t.length += sub.length
		}
		if sub.nullable {
			nullables++
		}
		t.copies = max(t.copies, sub.copies)
	}
	switch t.op {
	case opConcat:
		t.nullable = nullables == len(t.subs)
	case opAlt:
		t.nullable = nullables > 0
		t.length += len(t.subs) - 1
	case opRepeat:
		t.nullable = nullables > 0 || t.min == 0
		t.length += len(quantifier(Repeat{Min: t.min, Max: t.max}))
		t.copies *= max(1, t.min, t.max)
	default:
		const named = 4 // a class of more ranges than this probably has a name
		for _, r := range t.set[:min(len(t.set), named)] {
			t.length += min(int(r.Hi-r.Lo+1), len("a-z"))
		}
		if !t.set.isSingle() {
			t.length += len("[]")
		}
	}
}

// atomLength returns the length of t before a quantifier.
func (t *term) atomLength() int {
	if len(t.subs) > 0 {
		return t.length + len("()")
	}
	return t.length
}

// oneOf returns the term for one character or byte of s.
func (a *algebra) oneOf(op operator, s set) *term {
	if s = s.minus(surrogates); len(s) == 0 {
		return a.empty
	}
	if s.isASCII() {
		op = opChars
	}
	return a.intern(term{op: op, set: s})
}

// term returns the simplified term for e.
func (a *algebra) term(e Expr) *term {
	switch e := e.(type) {
	case Chars:
		return a.oneOf(opChars, normalize(e))
	case Bytes:
		return a.oneOf(opBytes, normalize(e).intersect(allBytes))
	case Alt:
		return a.alt(a.alternatives(nil, e)...)
	case Repeat:
		if e.Min < 0 || e.Max < e.Min && e.Max != Unbounded {
			panic(fmt.Sprintf("regex: invalid repeat count {%d,%d}", e.Min, e.Max))
		}
		return a.repeat(a.term(e.Sub), e.Min, e.Max)
	case Anchor:
		return a.intern(term{op: opAnchor, anchor: e})
	case Literal, Concat:
		return a.concat(a.factors(nil, e)...)
	}
	panic(badNode(e))
}

// alternatives appends the terms that e chooses among, however they are nested.
func (a *algebra) alternatives(terms []*term, e Expr) []*term {
	parts, ok := e.(Alt)
	if !ok {
		return append(terms, a.term(e))
	}
	for _, part := range parts {
		terms = a.alternatives(terms, part)
	}
	return terms
}

// factors appends the terms that e matches in turn, however they are nested.
func (a *algebra) factors(terms []*term, e Expr) []*term {
	switch e := e.(type) {
	case Concat:
		for _, part := range e {
			terms = a.factors(terms, part)
		}
	case Literal:
		for text := string(e); text != ""; {
			op := opChars
			r, size := utf8.DecodeRuneInString(text)
			if size == 1 {
				op, r = opBytes, rune(text[0])
			}
			terms, text = append(terms, a.oneOf(op, set{{r, r}})), text[size:]
		}
	default:
		terms = append(terms, a.term(e))
	}
	return terms
}

// expr returns t as an expression.
func (t *term) expr() Expr {
	subs := make([]Expr, len(t.subs))
	for i, sub := range t.subs {
		subs[i] = sub.expr()
	}
	switch t.op {
	case opChars:
		return oneChar(t.set)
	case opBytes:
		return oneByte(t.set)
	case opAnchor:
		return t.anchor
	case opConcat:
		return sequence(subs)
	case opAlt:
		return Alt(subs)
	}
	// A short run of one character reads best spelt out: "all", not "al{2}".
	const shortRun = 4
	if t.subs[0].set.isSingle() && t.min == t.max && t.max <= shortRun {
		for len(subs) < t.max {
			subs = append(subs, subs[0])
		}
		return sequence(subs)
	}
	return Repeat{Sub: subs[0], Min: t.min, Max: t.max}
}
