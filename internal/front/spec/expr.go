package spec

import (
	"strconv"

	"github.com/fagen/fagen/regex"
)

// MaxDepth is how deeply expressions may nest, counting the fragments they
// refer to. It is the limit that regexp/syntax sets within one pattern.
const MaxDepth = 1000

// operand parses what follows = or a binary operator, on this line or the next.
func (p *parser) operand(parse func() Expr) Expr {
	if t := p.tok; t.kind == kindNewline {
		if p.skipNewlines(); p.atDefinition() || p.tok.kind == kindEnd {
			p.tok = t
		}
	}
	return parse()
}

// continueLine passes over line ends that do not end the statement: those in
// parentheses and those before a |.
func (p *parser) continueLine() {
	t := p.tok
	p.skipNewlines()
	if p.tok.kind != "|" && (p.parens == 0 || p.atDefinition()) {
		p.tok = t
	}
}

func (p *parser) expr() Expr {
	operands := []Expr{p.intersection()}
	for p.accept("|") {
		operands = append(operands, p.operand(p.intersection))
	}
	return join(Either, operands)
}

func join(op Operator, operands []Expr) Expr {
	if len(operands) == 1 {
		return operands[0]
	}
	return &Operation{node{operands[0].Pos()}, op, operands}
}

func (p *parser) intersection() Expr {
	e := p.sequence()
	for op := p.tok; p.accept("-") || p.accept("--") || p.accept("&"); op = p.tok {
		operation := &Operation{node{op.pos}, Operator(op.text), []Expr{e, p.operand(p.sequence)}}
		p.warnOfRange(operation)
		e = operation
	}
	return e
}

func (p *parser) sequence() Expr {
	operands := []Expr{p.upTo()}
	for p.atExpr() {
		operands = append(operands, p.upTo())
	}
	return join(Sequence, operands)
}

func (p *parser) atExpr() bool {
	switch p.tok.kind {
	case kindName:
		return !p.failed && !p.atDefinition()
	case kindString, kindPattern, kindChar, "(", "~", ".":
		return !p.failed
	}
	return false
}

func (p *parser) upTo() Expr {
	start := p.tok
	if p.depth++; p.depth > MaxDepth {
		p.fail(start.pos, "expressions nest at least %d deep; the limit is %d", p.depth, MaxDepth).Fix("flatten the expression")
	}
	defer func() { p.depth-- }()
	if p.accept("~") {
		return &Operation{node{start.pos}, UpTo, []Expr{p.upTo()}}
	}
	if start.kind == kindName && p.after(start).kind == ":" && p.accept(kindName) {
		p.advance()
		return &Part{node: node{start.pos}, Name: start.text, Sub: p.upTo()}
	}
	return p.repetition()
}

func (p *parser) repetition() Expr {
	e := p.atom()
	for repeated := false; ; repeated = true {
		p.continueLine()
		op := p.tok
		lo, hi := 0, regex.Unbounded
		switch {
		case p.accept("*"):
		case p.accept("+"):
			lo = 1
		case p.accept("?"):
			if hi = 1; repeated {
				p.fail(op.pos, "a lazy quantifier works only inside a pattern").
					Fix("write it there, `.*?`, or use ~ to match up to some text; for an optional repetition write (A+)?")
			}
		case p.accept("{"):
			lo, hi = p.counts(op)
		default:
			return e
		}
		e = &Repeat{node{op.pos}, e, lo, hi}
	}
}

// counts parses the rest of {n}, {n,} or {n,m}.
func (p *parser) counts(open token) (lo, hi int) {
	const form = "a count is {n}, {n,} or {n,m}"
	if k := p.tok.kind; k == kindName || k == kindNewline || k == "}" {
		p.explainBraces(open)
	}
	number := func() int {
		t := p.expect(kindNumber, form)
		n, err := strconv.ParseInt(t.text, 10, 32)
		if err != nil {
			p.fail(t.pos, "%s is not a count from 0 to %d", t, MaxSize).Fix(form)
		}
		return int(n)
	}
	start := p.tok
	lo = number()
	hi = lo
	if p.accept(",") {
		if hi = regex.Unbounded; p.tok.kind != "}" {
			hi = number()
		}
	}
	p.expect("}", form)
	if hi != regex.Unbounded && hi < lo {
		p.fail(start.pos, "the count {%d,%d} runs backwards", lo, hi).Fix("write {%d,%d}", hi, lo)
	}
	return lo, hi
}

func (p *parser) atom() Expr {
	t := p.tok
	at := node{t.pos}
	switch {
	case p.accept(kindString):
		p.warnOfQuotedPattern(t)
		return &Leaf{node: at, Regex: regex.Literal(t.value), Text: t.value}
	case p.accept(kindPattern):
		return &Leaf{node: at, pattern: t.value}
	case p.accept("("):
		return p.group(t)
	case p.atDefinition():
	case p.accept(kindName):
		switch {
		case t.text == "byte":
			return &Leaf{node: at, Regex: regex.Bytes{{Lo: 0, Hi: 0xFF}}}
		case t.text == "eof":
			return &EOF{at}
		case t.text == "automaton" && p.tok.kind == "{" && p.after(p.tok).kind != kindNumber:
			return p.automaton(at)
		}
		return &Ref{node: at, Name: t.text}
	}
	p.explainMissingExpr()
	return &Leaf{node: at}
}

func (p *parser) group(open token) Expr {
	p.parens++
	e := p.operand(p.expr)
	p.parens--
	switch {
	case p.accept(")"):
	case p.tok.kind == "/":
		p.fail(p.tok.pos, "trailing context cannot stand inside parentheses").
			Fix("put / at the top of the rule; a token's name may head several rules")
	case p.tok.problem != "", p.tok.kind == kindNumber, p.tok.kind == ",":
		p.unexpected(")", "literal text goes in double quotes")
	default:
		p.fail(open.pos, "this ( is never closed").Fix(`add ); to match a parenthesis, write "("`)
	}
	return e
}
