package diff

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/model"
)

// differ notes what each spec says on one point, unless that is the same. A spec
// that says nothing has an empty line.
func (c *comparison) differ(where string, lines [2]string) {
	old, changed := c.programs[0].File.Name, c.programs[1].File.Name
	var note string
	switch {
	case lines[0] == lines[1]:
		return
	case lines[1] == "":
		note = fmt.Sprintf("%s%s is only in %s", lines[0], where, old)
	case lines[0] == "":
		note = fmt.Sprintf("%s%s is only in %s", lines[1], where, changed)
	default:
		note = fmt.Sprintf("%s%s in %s is %s in %s", lines[0], where, old, lines[1], changed)
	}
	c.Structure = append(c.Structure, note)
}

func (c *comparison) options() {
	old, changed := c.optionLines(0), c.optionLines(1)
	for i := range old {
		c.differ("", [2]string{old[i], changed[i]})
	}
	if c.programs[0].Lexer.Offers("Literal") && c.programs[1].Lexer.Offers("Literal") {
		c.literals()
	}
}

// optionLines returns a line for each option of one spec, in a fixed order. It is
// empty if the option is missing or changes nothing.
func (c *comparison) optionLines(side int) []string {
	l, usual := c.programs[side].Lexer, model.Char
	if l.Bytes {
		usual = model.Byte
	}
	lineIf := func(set bool, line string) string {
		if !set {
			return ""
		}
		return "option " + line
	}
	return []string{
		lineIf(l.Bytes, "bytes"),
		lineIf(l.SliceText, "text []byte"),
		lineIf(l.LoneCR, "newline cr"),
		lineIf(cmp.Or(l.Column, usual) != usual, "column "+string(l.Column)),
		lineIf(l.KeepBOM && !l.Bytes, "bom keep"),
		c.indentLine(side),
		lineIf(len(l.Trivia) > 0, "trivia "+c.kinds(side, l.Trivia)),
		lineIf(l.Small, "small"),
		apiLine(l),
	}
}

// kinds returns the kinds of some tokens, in a fixed order. Those that need no
// rule keep their names, since a constant that they share would hide them.
func (c *comparison) kinds(side int, tokens []string) string {
	var kinds []string
	for _, token := range tokens {
		if token != model.Invalid && token != model.Indent && token != model.Dedent {
			token = c.kind(side, token)
		}
		kinds = append(kinds, token)
	}
	slices.Sort(kinds)
	return strings.Join(slices.Compact(kinds), " ")
}

// apiLine returns the same option api for all lexers that offer the same.
func apiLine(l *model.Lexer) string {
	usual := *l
	usual.API = nil
	var offered, further []string
	hasDefault := true
	for _, name := range model.APINames() {
		switch {
		case name == model.Default:
		case !l.Offers(name):
			hasDefault = hasDefault && !usual.Offers(name)
		case usual.Offers(name):
			offered = append(offered, name)
		default:
			further = append(further, name)
		}
	}
	if hasDefault && further == nil {
		return ""
	}
	if hasDefault {
		offered = []string{model.Default}
	}
	return "option api " + strings.Join(append(offered, further...), " ")
}

// literals compares what Literal returns. Rules that ignore case can agree though it does not.
func (c *comparison) literals() {
	byKind := map[string][2]string{}
	for side, p := range c.programs {
		for _, token := range p.Lexer.KindNames() {
			if text, ok := p.Lexer.Literals[token]; ok {
				lines := byKind[c.kind(side, token)]
				lines[side] = fmt.Sprintf("%s %q", cmp.Or(lines[side], "the literal"), text)
				byKind[c.kind(side, token)] = lines
			}
		}
	}
	for _, kind := range slices.Sorted(maps.Keys(byKind)) {
		c.differ(" of "+kind, byKind[kind])
	}
}

func (c *comparison) indentLine(side int) string {
	option := c.programs[side].Lexer.Indentation
	if option == nil {
		return ""
	}
	var entries []string
	for _, role := range indentRoles(option) {
		if len(role.tokens) > 0 {
			entries = append(entries, role.name+" "+c.kinds(side, role.tokens))
		}
	}
	entries = append(entries, fmt.Sprint("tab ", option.Tab))
	if option.Joined {
		entries = append(entries, "joined")
	}
	if option.Strict {
		entries = append(entries, "strict")
	}
	line := "option indent { " + strings.Join(entries, ", ") + " }"
	if c.byConstant() {
		line += fmt.Sprintf(" giving %s and %s", c.kind(side, model.Indent), c.kind(side, model.Dedent))
	}
	return line
}

// A role is an entry of option indent that lists tokens.
type role struct {
	name   string
	tokens []string
}

func indentRoles(option *model.Indentation) []role {
	if option == nil {
		return nil
	}
	return []role{{"newline", []string{option.Newline}}, {"open", option.Open}, {"close", option.Close}, {"ignore", option.Ignore}}
}

// pairModes returns the modes that both specs have. It notes the others, and else lines that differ.
func (c *comparison) pairModes() (pairs [][2]*model.Mode) {
	var names []string
	byName := map[string][2]*model.Mode{}
	for side, p := range c.programs {
		for i, m := range p.Lexer.Modes {
			modes, known := byName[m.Name]
			if !known {
				names = append(names, m.Name)
			}
			modes[side] = &p.Lexer.Modes[i]
			byName[m.Name] = modes
		}
	}
	for _, name := range names {
		switch modes := byName[name]; {
		case modes[0] == nil:
			c.differ("", [2]string{1: "mode " + name})
		case modes[1] == nil:
			c.differ("", [2]string{0: "mode " + name})
		default:
			pairs = append(pairs, modes)
		}
	}
	for _, modes := range pairs {
		c.differ(" of mode "+modes[0].Name, [2]string{subject.Else(modes[0]), subject.Else(modes[1])})
	}
	return pairs
}
