package nfa

import (
	"errors"
	"fmt"

	"github.com/fagen/fagen/regex"
)

// MaxStates is the most states that [Thompson] and [Repeat] will build. They
// take about 100 MB, and hold \pL three thousand times.
const MaxStates = 1_000_000

// A LimitError reports an automaton that would pass [MaxStates].
type LimitError struct {
	States int // how many states it needs, at least
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("the NFA needs at least %d states; the limit is %d", e.States, MaxStates)
}

// Thompson returns an automaton that accepts e as rule 0. It has one start
// state, with no move into it, and one accepting state, with no move out. Its
// ε-moves are in the order in which Go's regexp package would try them.
//
// It fails if e holds an anchor, a nil, a pointer or an invalid repeat count,
// and with a [*LimitError] if e is too large.
func Thompson(e regex.Expr) (*NFA, error) {
	var b builder
	n := b.finish(b.expr(e))
	if b.err != nil {
		return nil, b.err
	}
	return n, nil
}

// A piece is a part of an automaton with one way in and one way out.
type piece struct{ in, out State }

// A builder wires pieces together. After an error its result is of no use.
type builder struct {
	NFA
	err error
}

func (b *builder) newPiece() piece { return piece{in: b.AddState(), out: b.AddState()} }

func (b *builder) finish(p piece) *NFA {
	b.AddStart(p.in)
	b.SetAccept(p.out, 0)
	return &b.NFA
}

// room reports whether building may go on with extra more states.
func (b *builder) room(extra int) bool {
	if b.err == nil && b.Len()+extra > MaxStates {
		b.err = &LimitError{b.Len() + extra}
	}
	return b.err == nil
}

func (b *builder) expr(e regex.Expr) piece {
	if !b.room(0) {
		return piece{}
	}
	switch e := e.(type) {
	case regex.Literal:
		return b.literal(string(e))
	case regex.Chars:
		return b.chars(e)
	case regex.Bytes:
		p := b.newPiece()
		for _, r := range e {
			if lo, hi := max(r.Lo, 0), min(r.Hi, 0xFF); lo <= hi {
				b.AddEdge(p.in, p.out, byte(lo), byte(hi))
			}
		}
		return p
	case regex.Concat:
		return b.concat(each(e, b.expr))
	case regex.Alt:
		return b.union(each(e, b.expr))
	case regex.Repeat:
		if e.Sub == nil {
			return b.expr(nil) // an error, even if no copy of it is needed
		}
		return b.repeat(func() piece { return b.expr(e.Sub) }, e.Min, e.Max, e.Lazy)
	case regex.Anchor:
		b.err = fmt.Errorf("an automaton cannot match the anchor %v", e)
	case nil:
		b.err = errors.New("nfa: nil Expr")
	default:
		b.err = fmt.Errorf("nfa: %T is not an Expr; use the types of package regex as values, not pointers", e)
	}
	return b.newPiece()
}

func each[T any](parts []T, build func(T) piece) []piece {
	pieces := make([]piece, len(parts))
	for i, part := range parts {
		pieces[i] = build(part)
	}
	return pieces
}

func (b *builder) literal(text string) piece {
	if text == "" || !b.room(len(text)) {
		p := b.newPiece()
		b.AddEpsilon(p.in, p.out)
		return p
	}
	in := b.AddState()
	out := in
	for i := range len(text) {
		next := b.AddState()
		b.AddEdge(out, next, text[i], text[i])
		out = next
	}
	return piece{in: in, out: out}
}

func (b *builder) concat(parts []piece) piece {
	if len(parts) == 0 {
		return b.literal("")
	}
	p := parts[0]
	for _, next := range parts[1:] {
		b.AddEpsilon(p.out, next.in)
		p.out = next.out
	}
	return p
}

func (b *builder) union(parts []piece) piece {
	p := b.newPiece()
	for _, part := range parts {
		b.AddEpsilon(p.in, part.in)
		b.AddEpsilon(part.out, p.out)
	}
	return p
}

// repeat builds x{lo,hi} from as many fresh copies of x as it needs:
// x{2,4} is xx(x(x)?)?, x{2,} is xx+, and x* is (x+)?.
func (b *builder) repeat(x func() piece, lo, hi int, lazy bool) piece {
	if lo < 0 || hi < lo && hi != regex.Unbounded {
		b.err = fmt.Errorf("invalid repeat count {%d,%d}", lo, hi)
		return b.newPiece()
	}
	p := b.newPiece()
	choose := func(at, again State) {
		if lazy {
			b.AddEpsilon(at, p.out)
		}
		b.AddEpsilon(at, again)
		if !lazy {
			b.AddEpsilon(at, p.out)
		}
	}

	copies := hi
	if hi == regex.Unbounded {
		copies = max(lo, 1)
	}
	at, last := p.in, piece{}
	for i := range copies {
		before := b.Len()
		last = x()
		if !b.room((b.Len() - before) * min(copies-i-1, MaxStates)) {
			break
		}
		if i < lo {
			b.AddEpsilon(at, last.in)
		} else {
			choose(at, last.in)
		}
		at = last.out
	}
	if hi == regex.Unbounded {
		choose(at, last.in)
	} else {
		b.AddEpsilon(at, p.out)
	}
	return p
}
