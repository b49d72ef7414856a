package compile

import (
	"slices"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
)

// describe returns the program in the terms of package gen.
func (p *Program) describe() *gen.Lexer {
	l := &gen.Lexer{Bytes: p.Spec.Bytes}
	listed := map[string]bool{spec.Skip: true, gen.Invalid: true}
	for _, rule := range p.Spec.Rules {
		if name := rule.Name.Text; !listed[name] {
			listed[name], l.Tokens = true, append(l.Tokens, name)
		}
	}
	for _, m := range p.Modes {
		mode := gen.Mode{
			Name: m.Name.Text,
			DFA:  m.dfas[spec.Anywhere], LineStart: m.dfas[spec.LineStart], InputStart: m.dfas[spec.InputStart],
		}
		for _, rule := range m.Rules {
			mode.Rules = append(mode.Rules, rule.describe())
		}
		l.Modes = append(l.Modes, mode)
	}
	if option := p.Spec.Kinds; option != nil {
		l.Kinds = &gen.Kinds{Import: option.Import, Type: option.Type.Text, Values: map[string]string{}}
		for token, value := range option.Values {
			l.Kinds.Values[token] = value.Text
		}
	}
	return l
}

func (r *RuleNFA) describe() gen.Rule {
	rule := gen.Rule{More: r.More, Error: r.Error, Head: r.head, Tail: r.tail}
	if r.Name.Text != spec.Skip {
		rule.Token = r.Name.Text
	}
	for _, move := range r.Moves {
		rule.Moves = append(rule.Moves, gen.Move{Op: move.Op, Mode: move.Mode.Text})
	}
	return rule
}

func badNames(l *gen.Lexer, opts Options) []*gen.NameError {
	bad := l.CheckNames(opts.Prefix)
	if !opts.AnyPrefix || len(bad) == 0 {
		return bad
	}
	regardless := l.CheckNames("Another" + opts.Prefix)
	return slices.DeleteFunc(bad, func(e *gen.NameError) bool {
		return !slices.ContainsFunc(regardless, func(r *gen.NameError) bool { return r.Of == e.Of && r.Name == e.Name })
	})
}

// checkNames reports, against the spec, each name that the generated file could not use.
func (c *compiler) checkNames(p *Program, opts Options) {
	for _, bad := range badNames(p.Lexer, opts) {
		var pos source.Pos
		switch option := p.Spec.Kinds; bad.Of {
		case gen.OfToken:
			pos = p.Spec.Rules[slices.IndexFunc(p.Spec.Rules, func(r *spec.RuleDecl) bool { return r.Name.Text == bad.Name })].Name.Pos
		case gen.OfMode:
			pos = p.Modes[slices.IndexFunc(p.Modes, func(m *ModeDFA) bool { return m.Name.Text == bad.Name })].Name.Pos
		case gen.OfType:
			pos = option.Type.Pos
		case gen.OfValue:
			value, ok := option.Values[bad.Name]
			if !ok {
				continue // the parser has said that it is missing
			}
			pos = value.Pos
		}
		c.report.Errorf(pos, "%s", bad.Problem).Fix("%s", bad.Remedy)
	}
}
