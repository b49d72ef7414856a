package compile

import (
	"slices"
	"strings"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/model"
)

// describe returns a spec in the terms of package model, without its modes.
func describe(s *spec.Spec) *model.Lexer {
	l := &model.Lexer{
		Bytes: s.Bytes, SliceText: s.SliceText, LoneCR: s.LoneCR, KeepBOM: s.KeepBOM, Column: s.Column,
		Indentation: describeIndent(s.Indent), API: texts(s.API), Small: s.Small, Trivia: texts(s.Trivia),
	}
	listed := map[string]bool{spec.Skip: true, model.Invalid: true}
	for _, rule := range s.Rules {
		if name := rule.Name.Text; !listed[name] {
			listed[name], l.Tokens = true, append(l.Tokens, name)
		}
	}
	if option := s.Kinds; option != nil {
		l.Kinds = &model.Kinds{Import: option.Import, Type: option.Type.Text, Values: map[string]string{}}
		for token, value := range option.Values {
			l.Kinds.Values[token] = value.Text
		}
	}
	return l
}

func texts(names []spec.Name) (list []string) {
	for _, name := range names {
		list = append(list, name.Text)
	}
	return list
}

func describeIndent(option *spec.IndentOption) *model.Indentation {
	if option == nil {
		return nil
	}
	return &model.Indentation{
		Newline: option.Newline.Text, Tab: option.Tab, Joined: option.Joined, Strict: option.Strict,
		Open: texts(option.Open), Close: texts(option.Close), Ignore: texts(option.Ignore),
	}
}

// describe fills in all of m.Mode but its automata and its other forms.
func (m *ModeDFA) describe(f form) {
	m.Name = m.Decl.Name.Text
	if moves := spec.Moves(m.Decl.Else); moves != nil {
		m.Else, m.Then = &moves[0], append(m.Then, moves[1:]...)
	}
	for _, l := range m.links {
		rule := m.Sources[l.source].describe(f.rules[l.source].Moves)
		if l.guard != always {
			rule.Guard = &model.Guard{Chars: l.guard.chars, Required: l.guard.required, Otherwise: l.otherwise}
		}
		m.Rules = append(m.Rules, rule)
	}
	if f.end != nil {
		end := m.EndSource.describe(f.end.Moves)
		m.End = &end
	}
}

// describe returns r with the moves that use has added to it.
func (r *RuleNFA) describe(added []spec.ModeAction) model.Rule {
	rule := model.Rule{
		More: r.More, Error: r.Error, Is: r.Is.Text, Moves: spec.Moves(slices.Concat(r.Moves, added)),
		Head: r.head, Tail: r.tail, Parts: r.parts,
	}
	if r.Name.Text != spec.Skip {
		rule.Token = r.Name.Text
	}
	for _, arg := range r.Args {
		if arg.Text == spec.WholeText {
			arg.Text = ""
		}
		rule.Args = append(rule.Args, arg.Text)
	}
	if at := r.ErrorAt.Text; at == spec.TokenEnd {
		rule.AtEnd = true
	} else {
		rule.At = at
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
	for _, bad := range badNames((*gen.Lexer)(p.Lexer), opts) {
		var pos source.Pos
		switch option := p.Spec.Kinds; bad.Of {
		case gen.OfToken:
			pos = p.Spec.Rules[slices.IndexFunc(p.Spec.Rules, func(r *spec.RuleDecl) bool { return r.Name.Text == bad.Name })].Name.Pos
		case gen.OfMode:
			pos = p.Modes[p.Lexer.ModeIndex(bad.Name)].Decl.Name.Pos
		case gen.OfPart:
			pos = partPos(p.Spec, bad.Name)
		case gen.OfError:
			pos = p.Spec.Rules[slices.IndexFunc(p.Spec.Rules, func(r *spec.RuleDecl) bool { return r.Is.Text == bad.Name })].Is.Pos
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

// checkAPI reports each name of option api that needs modes or parts which l lacks.
func (c *compiler) checkAPI(l *model.Lexer) {
	if c.report.Errors() > 0 {
		return // a faulty rule may be the one that has them
	}
	checked := map[string]bool{model.Default: true}
	for _, name := range c.spec.API {
		switch {
		case checked[name.Text] || l.Offers(name.Text):
		case strings.Contains(name.Text, "Part"):
			c.report.Errorf(name.Pos, "%s needs named parts, and the spec has none", name.Text).
				Fix("remove %s, or name a piece of a rule, as in Version = major:digits \".\" minor:digits", name.Text)
		default:
			c.report.Errorf(name.Pos, "%s needs modes, and the spec has only main", name.Text).
				Fix("remove %s, or add a block: mode name { ... }", name.Text)
		}
		checked[name.Text] = true
	}
}

// partPos returns where a part of this name first stands.
func partPos(s *spec.Spec, name string) source.Pos {
	for _, rule := range s.Rules {
		for _, part := range rule.Named {
			if part.Name == name {
				return part.Pos()
			}
		}
	}
	return 0
}
