package spec

import (
	"slices"
	"strconv"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/model"
)

// An IndentOption makes the scanner report indented blocks.
type IndentOption struct {
	Pos                 source.Pos
	Newline             Name
	Open, Close, Ignore []Name
	Tab                 int
	Joined, Strict      bool
}

const (
	defaultTab = 8   // as in Python
	maxTab     = 100 // more is surely a slip, and this keeps widths far from overflow
)

// indentKinds returns the kinds that option indent adds, if s has it.
func (s *Spec) indentKinds() []string {
	if s.Indent == nil {
		return nil
	}
	return []string{model.Indent, model.Dedent}
}

const indentForm = "write option indent { newline Newline, open LParen LBrack, close RParen RBrack, ignore Comment, tab 8, joined, strict }; " +
	"only newline is required"

func (p *parser) indentOption(pos source.Pos) *IndentOption {
	o := &IndentOption{Pos: pos}
	p.settings(indentForm, func() { p.indentEntry(o) })
	switch {
	case o.Newline.Text == "":
		p.fail(pos, "option indent does not name the token that ends a line").Fix(`add newline Newline, and a rule Newline = "\n"`)
	case (o.Open == nil) != (o.Close == nil):
		p.fail(pos, "option indent needs both open and close, or neither").Fix("name the brackets of both sides: open LParen, close RParen")
	case o.Tab == 0:
		o.Tab = defaultTab
	}
	return o
}

func (p *parser) indentEntry(o *IndentOption) {
	tokens := func(list []Name) []Name {
		for list = append(list, p.name(indentForm)); !p.failed && p.tok.kind == kindName && isTokenName(p.tok.text); {
			list = append(list, p.name(indentForm))
		}
		return list
	}
	switch word := p.name(indentForm); {
	case word.Text == "newline" && o.Newline.Text != "", word.Text == "tab" && o.Tab != 0:
		p.fail(word.Pos, "%s is given twice", word.Text).Fix("keep one")
	case word.Text == "newline":
		names := tokens(nil)
		if o.Newline = names[0]; len(names) > 1 {
			p.fail(names[1].Pos, "newline takes one token").Fix("give all the rules that end a line the same name")
		}
	case word.Text == "open":
		o.Open = tokens(o.Open)
	case word.Text == "close":
		o.Close = tokens(o.Close)
	case word.Text == "ignore":
		o.Ignore = tokens(o.Ignore)
	case word.Text == "joined":
		o.Joined = true
	case word.Text == "strict":
		o.Strict = true
	case word.Text == "tab":
		const form = "write the distance between tab stops: tab 8"
		t := p.expect(kindNumber, form)
		var err error
		if o.Tab, err = strconv.Atoi(t.text); err != nil || o.Tab < 1 || o.Tab > maxTab {
			p.fail(t.pos, "%s is not a number from 1 to %d", t, maxTab).Fix(form)
		}
	default:
		p.fail(word.Pos, "unknown setting %s", abridge(word.Text)).Fix(indentForm)
	}
}

// indent checks the tokens that option indent names and adds.
func (r *resolver) indent(o *IndentOption) {
	for _, name := range r.spec.indentKinds() {
		if rules := r.tokens[name]; rules != nil {
			r.report.Errorf(rules[0].Name.Pos, "%s is a kind that option indent adds", name).
				Fix("the scanner returns it by itself; rename the token, or give keywords a prefix: keywords Kw { ... }")
		}
	}
	listed := map[string]bool{}
	for _, name := range slices.Concat([]Name{o.Newline}, o.Open, o.Close, o.Ignore) {
		switch {
		case r.tokens[name.Text] == nil || name.Text == model.Invalid:
			r.unknown(name, "token", r.tokenNames, "name a token that a rule gives, other than Invalid; skipped text needs no mention")
		case listed[name.Text]:
			r.report.Errorf(name.Pos, "option indent names %s twice", name.Text).Fix("a token has one role; keep one")
		}
		listed[name.Text] = true
	}
}
