package spec

import (
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/spelling"
	"github.com/fagen/fagen/model"
)

var optionNames = []string{"bytes", "text", "newline", "column", "bom", "indent", "kind", "api", "small", "trivia", "nocase"}

func (p *parser) option() {
	const options = "the options are bytes, text, newline, column, bom, indent, kind, api, small, trivia and nocase"
	p.advance()
	name := p.name(options)
	if p.failed {
		return
	}
	switch s := p.spec; name.Text {
	case "bytes":
		s.Bytes = true
	case "small":
		s.Small = true
	case "nocase":
		s.NoCase = true
	case "trivia":
		s.Trivia = append(s.Trivia, p.names("write option trivia and the tokens that after blocks look past: option trivia Comment")...)
	case "api":
		s.API = append(s.API, p.names("write option api and the functions and methods that you call: option api Next Err Position")...)
	case "text":
		p.value(name, "write option text []byte; without it, texts are strings", "[]byte")
		s.SliceText = true
	case "newline":
		p.value(name, `write option newline cr, to let a lone \r end a line; \n and \r\n always do`, "cr")
		s.LoneCR = true
	case "bom":
		p.value(name, "write option bom keep; without it, a leading byte-order mark is skipped", "keep")
		s.KeepBOM = true
	case "column":
		const form = "write option column byte, option column char (for code points) or option column utf16"
		unit := model.Unit(p.value(name, form, string(model.Byte), string(model.Char), string(model.UTF16)))
		p.once(name, s.Column != "" && s.Column != unit)
		s.Column = unit
	case "indent":
		p.once(name, s.Indent != nil)
		if option := p.indentOption(name.Pos); !p.failed {
			s.Indent = option
		}
	case "kind":
		p.once(name, s.Kinds != nil)
		if option := p.kindOption(name.Pos); !p.failed {
			s.Kinds = option
		}
	default:
		d := p.fail(name.Pos, "unknown option %s", abridge(name.Text))
		d.Fix(options)
		if meant := spelling.Suggest(name.Text, optionNames); meant != "" {
			d.Fix("did you mean %s?", meant)
		}
	}
}

// value parses the value of an option, which must be among the choices.
func (p *parser) value(option Name, remedy string, choices ...string) string {
	if slices.Contains(choices, p.tok.text) {
		return p.advance().text
	}
	want := strings.Join(choices, ", ")
	if i := strings.LastIndex(want, ", "); i >= 0 {
		want = want[:i] + " or " + want[i+len(", "):]
	}
	p.fail(p.tok.pos, "expected %s after option %s, found %s", want, option.Text, p.tok).Fix("%s", remedy)
	return ""
}

// once fails if an option has been given before.
func (p *parser) once(option Name, given bool) {
	if given {
		p.fail(option.Pos, "option %s is given twice", option.Text).Fix("keep one")
	}
}

// settings parses the block of an option. Commas or line ends separate its entries.
func (p *parser) settings(form string, entry func()) {
	p.skipNewlines()
	open := p.expect("{", form)
	for p.skipNewlines(); !p.failed && p.tok.kind != "}" && p.tok.kind != kindEnd; p.skipNewlines() {
		entry()
		p.accept(",")
	}
	p.closeBlock(open)
}

// names parses one name or more. In parentheses they may take several lines.
func (p *parser) names(form string) (list []Name) {
	open := p.tok
	enclosed := p.accept("(")
	for {
		if enclosed {
			p.skipNewlines()
		}
		if p.failed || list != nil && (p.tok.kind != kindName || p.atDefinition()) {
			break
		}
		list = append(list, p.name(form))
	}
	if p.tok.kind == "," {
		p.fail(p.tok.pos, "a list of names has no commas").Fix("put spaces between the names, and a list of several lines in parentheses")
	}
	if enclosed && !p.accept(")") {
		p.fail(open.pos, "this ( is never closed").Fix("add ) after the last name")
	}
	if p.failed {
		return nil
	}
	return list
}

// api checks the names of option api.
func (r *resolver) api(names []Name) {
	known := model.APINames()
	for _, name := range names {
		if !slices.Contains(known, name.Text) {
			r.unknown(name, "function or method", known, "the names are "+strings.Join(known, " "))
		}
	}
}
