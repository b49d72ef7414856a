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
	regardless := map[subjectName]bool{}
	for _, e := range l.CheckNames("Another" + opts.Prefix) {
		regardless[subjectName{e.Of, e.Name}] = true
	}
	return slices.DeleteFunc(bad, func(e *gen.NameError) bool { return !regardless[subjectName{e.Of, e.Name}] })
}

// checkNames reports, against the spec, each name that the generated file could not use.
func (c *compiler) checkNames(p *Program, opts Options) {
	faults := badNames((*gen.Lexer)(p.Lexer), opts)
	if len(faults) == 0 {
		return
	}
	positions := namePositions(p.Spec)
	for _, bad := range faults {
		pos, written := positions[subjectName{bad.Of, bad.Name}]
		switch {
		case bad.Of == gen.OfType:
			pos = p.Spec.Kinds.Type.Pos
		case bad.Of == gen.OfValue && !written:
			continue // the parser has said that it is missing
		}
		c.report.Errorf(pos, "%s", bad.Problem).Fix("%s", bad.Remedy)
	}
}

type subjectName struct {
	of   gen.Subject
	name string
}

// namePositions returns where each name that the generated file uses first stands.
func namePositions(s *spec.Spec) map[subjectName]source.Pos {
	positions := map[subjectName]source.Pos{}
	for _, rule := range slices.Backward(s.Rules) {
		positions[subjectName{gen.OfToken, rule.Name.Text}] = rule.Name.Pos
		positions[subjectName{gen.OfError, rule.Is.Text}] = rule.Is.Pos
		for _, part := range slices.Backward(rule.Named) {
			positions[subjectName{gen.OfPart, part.Name}] = part.Pos()
		}
	}
	for _, mode := range s.Modes {
		positions[subjectName{gen.OfMode, mode.Name.Text}] = mode.Name.Pos
	}
	if s.Kinds != nil {
		for token, value := range s.Kinds.Values {
			positions[subjectName{gen.OfValue, token}] = value.Pos
		}
	}
	return positions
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
