package spec

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/model"
)

// A Role says what a name is the name of.
type Role string

// The roles. The name of a skipped rule counts as a token's.
const (
	OfToken    Role = "token"
	OfFragment Role = "fragment"
	OfMode     Role = "mode"
)

// A Symbol is a token, a fragment or a mode. A mode may have the name of either of the others.
type Symbol struct {
	Role Role
	Name string
}

func symbolOf(name string) Symbol {
	if name == Skip || isTokenName(name) {
		return Symbol{OfToken, name}
	}
	return Symbol{OfFragment, name}
}

var builtIns = map[Role][]string{
	OfToken:    {Skip, model.EOF, model.Invalid},
	OfFragment: {"byte", "eof"},
	OfMode:     {Main},
}

// IsBuiltIn reports whether s has a meaning of its own in every spec.
func (s Symbol) IsBuiltIn() bool { return slices.Contains(builtIns[s.Role], s.Name) }

// Check says why a spec cannot introduce s, if it cannot.
func (s Symbol) Check() error {
	switch t := scanToken(s.Name); {
	case t.kind != kindName || t.text != s.Name:
		return fmt.Errorf("%q is not a name; use letters, digits and _, and start with a letter", abridge(s.Name))
	case s.IsBuiltIn():
		return fmt.Errorf("the name %s is built in", s.Name)
	case s.Role != OfMode && (symbolOf(s.Name) != s || s.Name[0] == '_'):
		return fmt.Errorf("%s cannot name a %s; start a token's name with a capital and a fragment's in lower case", s.Name, s.Role)
	}
	return nil
}

// A Mention is a place where a spec names a symbol.
type Mention struct {
	Symbol
	Pos, End source.Pos // of the name as written

	Defines bool       // it heads a rule, a fragment or a mode's block
	Keyword bool       // it is the word in a keywords block, from which the name is derived
	Extent  source.Pos // the end of the line of a definition, or of the last line of a block

	isOperand bool
}

// Mentions parses the file of the report as [ParseIncluding] does, but only adds
// the faults of syntax. It returns the mentions in order, as far as they can be read.
func Mentions(report *source.Report, open source.Opener) []Mention {
	p := newParser(report)
	p.open = open
	return p.mentions()
}

func (p *parser) mentions() []Mention {
	p.file(p.report.File.Root(), p.modes[Main], false)
	x, s := &index{file: p.report.File}, p.spec
	for _, fragment := range s.Fragments {
		x.definition(fragment, false)
	}
	for _, rule := range s.Rules {
		if x.definition(&rule.Definition, rule.Keyword); rule.leader == nil {
			x.expr(rule.Context, rule.Excluded)
			x.moves(rule.Moves)
		}
	}
	for _, mode := range s.Modes {
		x.mode(mode)
	}
	for _, test := range s.Tests {
		for _, want := range test.Want {
			x.tokens(want.Kind)
		}
	}
	for _, head := range p.afters {
		x.tokens(head.Tokens...)
	}
	x.tokens(s.Trivia...)
	if o := s.Indent; o != nil {
		x.tokens(slices.Concat([]Name{o.Newline}, o.Open, o.Close, o.Ignore)...)
	}
	if s.Kinds != nil {
		x.tokens(s.Kinds.entries...)
	}
	slices.SortFunc(x.list, func(a, b Mention) int { return cmp.Compare(a.Pos, b.Pos) })
	return slices.Compact(x.list)
}

// An index collects the mentions in a tree that has not been resolved.
type index struct {
	file *source.File
	list []Mention
}

func (x *index) add(m Mention) {
	file, offset := x.file.Locate(m.Pos)
	t, base := lex(file.Text, offset), m.Pos-offset
	if !m.Keyword && (t.kind != kindName || t.text != m.Name) {
		return // the parser found no name there
	}
	m.End = m.Pos + source.Pos(len(t.text))
	if m.Extent = m.End; m.Defines && !m.Keyword {
		if m.Role == OfMode {
			t = closingBrace(file.Text, t)
		}
		m.Extent = base + t.pos + source.Pos(len(firstLine(file.Text[t.pos:])))
	}
	x.list = append(x.list, m)
}

// closingBrace returns the end of the first block after t, or the end of the text.
func closingBrace(text string, t token) token {
	for depth := 0; t.kind != kindEnd; t = lex(text, t.pos+source.Pos(len(t.text))) {
		switch t.kind {
		case "{":
			depth++
		case "}":
			if depth--; depth == 0 {
				return t
			}
		}
	}
	return t
}

func (x *index) definition(d *Definition, keyword bool) {
	x.add(Mention{Symbol: symbolOf(d.Name.Text), Pos: d.Name.Pos, Defines: true, Keyword: keyword})
	x.expr(d.Expr)
}

// expr does not recurse, since only the resolver limits how deep a tree is.
func (x *index) expr(pending ...Expr) {
	for i := 0; i < len(pending); i++ {
		switch e := pending[i].(type) {
		case *Ref:
			x.add(Mention{Symbol: symbolOf(e.Name), Pos: e.pos, isOperand: true})
		case *Repeat:
			pending = append(pending, e.Sub)
		case *Part:
			pending = append(pending, e.Sub)
		case *Operation:
			pending = append(pending, e.Operands...)
		case *Automaton:
			for _, arrow := range e.Arrows {
				pending = append(pending, arrow.On)
			}
		}
	}
}

func (x *index) tokens(names ...Name) {
	for _, name := range names {
		x.add(Mention{Symbol: Symbol{OfToken, name.Text}, Pos: name.Pos})
	}
}

func (x *index) moves(moves []ModeAction) {
	for _, move := range moves {
		x.add(Mention{Symbol: Symbol{OfMode, move.Mode.Text}, Pos: move.Mode.Pos})
	}
}

func (x *index) mode(mode *ModeDecl) {
	if mode.Name.Text != Main {
		x.add(Mention{Symbol: Symbol{OfMode, mode.Name.Text}, Pos: mode.Name.Pos, Defines: true})
	}
	for _, item := range mode.items {
		x.add(Mention{Symbol: Symbol{OfMode, item.use.Text}, Pos: item.use.Pos})
		x.moves(item.Moves)
	}
	x.moves(mode.Else)
}

// EndOfToken returns the end of the token that starts at offset. If none does, that is offset.
func EndOfToken(text string, offset source.Pos) source.Pos {
	if t := lex(text, offset); t.pos == offset {
		return offset + source.Pos(len(strings.TrimSuffix(t.text, "\n")))
	}
	return offset
}
