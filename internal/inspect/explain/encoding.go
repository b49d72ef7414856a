package explain

import (
	"unicode"
	"unicode/utf8"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/ucd"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

// settleEncoding deals with the strings of won that are not UTF-8. A pattern over
// characters cannot name them, so unless the spec is over bytes they are left out.
func (share *Share) settleEncoding(won *dfa.DFA, bytes bool, budget *dfa.Budget) (*dfa.DFA, error) {
	n, err := nfa.Thompson(regex.Repeat{Sub: regex.Chars{{Hi: unicode.MaxRune}}, Max: regex.Unbounded})
	if err != nil {
		return nil, err
	}
	text, err := dfa.Determinize(n, budget)
	if err != nil {
		return nil, err
	}
	text = text.Minimize()
	valid, witness, err := dfa.Includes(text, won, budget)
	if err != nil || valid || bytes {
		share.Bytes = !valid
		return won, err
	}
	share.Malformed = ucd.Quote(witness)

	// A product knows nothing of the end of the input, so what won accepts only
	// there is intersected on its own.
	anywhere, err := dfa.Intersect(won, text, budget)
	if err != nil {
		return nil, err
	}
	atEnd, err := dfa.Determinize(swapEnds(won), budget)
	if err != nil {
		return nil, err
	}
	if atEnd, err = dfa.Intersect(atEnd, text, budget); err != nil {
		return nil, err
	}
	return dfa.Determinize(nfa.Union(anywhere.NFA(), swapEnds(atEnd)), budget)
}

// swapEnds accepts anywhere what d accepts only at the end of the input, and the reverse.
func swapEnds(d *dfa.DFA) *nfa.NFA {
	n := d.NFA()
	for s := range dfa.State(d.Len()) {
		n.SetAccept(nfa.State(s), d.AcceptAtEnd(s))
		n.SetAcceptAtEnd(nfa.State(s), d.Accept(s))
	}
	return n
}

// namesBytes reports whether e has a byte that is no character.
func namesBytes(e regex.Expr) (found bool) {
	regex.Walk(e, func(e regex.Expr) {
		switch e := e.(type) {
		case regex.Bytes:
			found = true
		case regex.Literal:
			found = found || !utf8.ValidString(string(e))
		}
	})
	return found
}
