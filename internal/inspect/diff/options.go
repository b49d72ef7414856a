package diff

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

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
	}
}

func (c *comparison) indentLine(side int) string {
	option := c.programs[side].Lexer.Indentation
	if option == nil {
		return ""
	}
	var entries []string
	for _, role := range roles(option) {
		var kinds []string
		for _, token := range role.tokens {
			kinds = append(kinds, c.kind(side, token))
		}
		if slices.Sort(kinds); kinds != nil {
			entries = append(entries, role.name+" "+strings.Join(slices.Compact(kinds), " "))
		}
	}
	line := fmt.Sprintf("option indent { %s, tab %d }", strings.Join(entries, ", "), option.Tab)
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

func roles(option *model.Indentation) []role {
	return []role{{"newline", []string{option.Newline}}, {"open", option.Open}, {"close", option.Close}, {"ignore", option.Ignore}}
}

func (c *comparison) modeNames() {
	for side, p := range c.programs {
		for _, m := range p.Lexer.Modes {
			if modeIndex(c.programs[1-side], m.Name) < 0 {
				var lines [2]string
				lines[side] = "mode " + m.Name
				c.differ("", lines)
			}
		}
	}
}

func (c *comparison) elseLines(old, changed model.Mode) {
	var lines [2]string
	for side, move := range [2]*model.Move{old.Else, changed.Else} {
		if move != nil {
			lines[side] = "else -> " + action(*move)
		}
	}
	c.differ(" of mode "+old.Name, lines)
}
