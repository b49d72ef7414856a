// Package re2c writes the rules of a spec for re2go, so that the benchmark
// compares two scanners for the very same rules.
package re2c

import (
	"fmt"
	"strings"

	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/regex"
)

// The scanner is in re2go's fastest form: its input ends in a NUL byte, which
// no rule takes, so it never checks for the end.
const frame = `package scanner

%s

type Token struct {
	Kind   Kind
	Offset int
	Text   string
}

type Scanner struct {
	src string
	pos int
}

// Reset takes an input that ends in a NUL byte.
func (s *Scanner) Reset(src string) { s.src, s.pos = src, 0 }

func (s *Scanner) Next() Token {
	src, pos, mark := s.src, s.pos, 0
	_ = mark
	for {
		start := pos
		/*!re2c
		re2c:yyfill:enable = 0;
		re2c:encoding:utf8 = 1;
		re2c:encoding-policy = fail;
		re2c:define:YYCTYPE = byte;
		re2c:define:YYPEEK = "src[pos]";
		re2c:define:YYSKIP = "pos++";
		re2c:define:YYBACKUP = "mark = pos";
		re2c:define:YYRESTORE = "pos = mark";

%s
		*/
	}
}
`

// Source returns a re2go file for a spec with one mode and no actions. kinds
// declares the type Kind, and kind gives the Go expression for a token's name.
func Source(s *spec.Spec, kinds string, kind func(name string) string) (string, error) {
	var rules strings.Builder
	token := func(pattern, name string) {
		fmt.Fprintf(&rules, "%s { s.pos = pos; return Token{%s, start, src[start:pos]} }\n", pattern, kind(name))
	}
	for _, rule := range s.Rules {
		pattern, err := expr(rule.Expr)
		switch {
		case err != nil:
			return "", fmt.Errorf("%s: %w", rule.Name.Text, err)
		case rule.Name.Text == spec.Skip:
			fmt.Fprintf(&rules, "%s { continue }\n", pattern)
		default:
			token(pattern, rule.Name.Text)
		}
	}
	fmt.Fprintf(&rules, "[\\x00] { s.pos = start; return Token{%s, start, \"\"} }\n", kind("EOF"))
	token(class([]regex.Range{{Lo: 1, Hi: 0x10FFFF}}), "Invalid")
	token("*", "Invalid")
	return fmt.Sprintf(frame, kinds, rules.String()), nil
}

func expr(e spec.Expr) (string, error) {
	switch e := e.(type) {
	case *spec.Leaf:
		return pattern(e.Regex), nil
	case *spec.Ref:
		return expr(e.Target.Expr)
	case *spec.Repeat:
		sub, err := expr(e.Sub)
		return repeat(sub, e.Min, e.Max), err
	case *spec.Operation:
		return operation(e)
	}
	return "", fmt.Errorf("re2go has nothing like %T", e)
}

func operation(e *spec.Operation) (string, error) {
	if leaf, ok := e.Operands[0].(*spec.Leaf); ok && e.Op == spec.UpTo && leaf.Regex == regex.Literal("*/") {
		usual, err := regex.Parse(`[^*]*\*+([^*/][^*]*\*+)*/`)
		if err != nil {
			return "", err
		}
		return pattern(usual), nil
	}
	if e.Op != spec.Sequence && e.Op != spec.Either {
		return "", fmt.Errorf("re2go has no operator %s", e.Op)
	}
	parts := make([]string, len(e.Operands))
	for i, operand := range e.Operands {
		var err error
		if parts[i], err = expr(operand); err != nil {
			return "", err
		}
	}
	return "(" + strings.Join(parts, string(e.Op)) + ")", nil
}

func pattern(e regex.Expr) string {
	join := func(parts []regex.Expr, separator string) string {
		texts := make([]string, len(parts))
		for i, part := range parts {
			texts[i] = pattern(part)
		}
		return "(" + strings.Join(texts, separator) + ")"
	}
	switch e := e.(type) {
	case regex.Literal:
		text := `"`
		for _, r := range e {
			text += char(r)
		}
		return text + `"`
	case regex.Chars:
		return class(e)
	case regex.Bytes:
		return class(e)
	case regex.Concat:
		return join(e, " ")
	case regex.Alt:
		return join(e, "|")
	case regex.Repeat:
		return repeat(pattern(e.Sub), e.Min, e.Max)
	}
	return e.String()
}

func repeat(sub string, lo, hi int) string {
	if hi == regex.Unbounded {
		return fmt.Sprintf("(%s){%d,}", sub, lo)
	}
	return fmt.Sprintf("(%s){%d,%d}", sub, lo, hi)
}

// class leaves out NUL, which ends the input, and the surrogates.
func class(ranges []regex.Range) string {
	text := "["
	for _, r := range ranges {
		for _, part := range []regex.Range{{Lo: max(r.Lo, 1), Hi: min(r.Hi, 0xD7FF)}, {Lo: max(r.Lo, 0xE000), Hi: r.Hi}} {
			if part.Lo <= part.Hi {
				text += char(part.Lo) + "-" + char(part.Hi)
			}
		}
	}
	return text + "]"
}

func char(r rune) string {
	if 'a' <= r && r <= 'z' {
		return string(r)
	}
	return fmt.Sprintf(`\U%08X`, r)
}
