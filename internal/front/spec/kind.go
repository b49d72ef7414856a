package spec

import (
	"cmp"
	gotoken "go/token"
	"go/types"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/ucd"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/regex"
)

// A KindOption makes the scanner return constants that already exist.
type KindOption struct {
	Pos    source.Pos
	Import string
	Type   Name

	// Values has the constant or literal for each token, EOF and Invalid
	// included. A derived one has the position of its token's first rule.
	Values map[string]Name

	entries        []Name          // the tokens that the block names
	named          map[string]bool // the same
	prefix, suffix string
	upper, chars   bool
}

func (p *parser) kindOption(pos source.Pos) *KindOption {
	const form = `write option kind Type { EOF = constant, Invalid = constant }, with "import/path".Type for another package's`
	o := &KindOption{Pos: pos, Values: map[string]Name{}, named: map[string]bool{}}
	if path := p.tok; p.accept(kindString) {
		o.Import = path.value
		p.expect(".", form)
	}
	o.Type = p.name(form)
	if p.tok.kind == "." {
		p.fail(o.Type.Pos, "a package is named by its import path, in quotes").Fix(`write it as in option kind "go/token".Token`)
	}
	p.settings(form, func() { p.kindEntry(o) })
	return o
}

func (p *parser) kindEntry(o *KindOption) {
	const form = "the block holds Token = constant, Token = 'c', prefix P, suffix S, upper and chars"
	isValue := p.atDefinition()
	switch word := p.name(form); {
	case isValue:
		p.advance()
		value := p.constant()
		if _, twice := o.Values[word.Text]; twice {
			p.fail(word.Pos, "%s is given a constant twice", word.Text).Fix("keep one")
		}
		o.Values[word.Text], o.entries = value, append(o.entries, word)
		o.named[word.Text] = true
	case word.Text == "prefix":
		o.prefix = p.name(form).Text
	case word.Text == "suffix":
		o.suffix = p.affix(form)
	case word.Text == "upper":
		o.upper = true
	case word.Text == "chars":
		o.chars = true
	default:
		p.fail(word.Pos, "unknown setting %s", abridge(word.Text)).Fix(form)
	}
}

// affix parses a suffix, which unlike a name may start with a digit.
func (p *parser) affix(form string) string {
	if t := p.tok; p.accept(kindNumber) {
		return t.text
	}
	return p.name(form).Text
}

// constant parses the value of an entry.
func (p *parser) constant() Name {
	const form = "give the name of a constant, a number, or one character in single quotes: '+'"
	t := p.tok
	switch {
	case t.kind == "-":
		p.fail(t.pos, "a number here cannot be negative").Fix("declare a constant in Go, const eof = -1, and give its name")
	case t.kind == kindChar && utf8.RuneCountInString(t.value) != 1:
		p.fail(t.pos, "%s is not one character", t).Fix(form)
	case !p.accept(kindName) && !p.accept(kindNumber) && !p.accept(kindChar):
		p.unexpected("a constant", form)
	case p.tok.kind == ".":
		p.fail(t.pos, "a constant goes without its package's name").Fix("remove %s and the dot; the package is that of the type", t)
	}
	return Name{t.text, t.pos}
}

// kinds checks option kind, and derives the constants that it does not name.
func (r *resolver) kinds(o *KindOption) {
	for _, name := range []string{model.EOF, model.Invalid} {
		if _, ok := o.Values[name]; !ok {
			r.report.Errorf(o.Pos, "option kind does not name the constant for %s", name).Fix("add a line: %s = constant", name)
		}
	}
	for _, entry := range o.entries {
		if entry.Text != model.EOF {
			r.requireToken(entry, "remove this line, or add a rule for it")
		}
	}
	for _, name := range r.spec.indentKinds() {
		if _, ok := o.Values[name]; !ok {
			o.Values[name] = Name{o.derive(name, nil), r.spec.Indent.Pos}
		}
	}
	for name, rules := range r.tokens {
		if _, ok := o.Values[name]; !ok && name != model.Invalid {
			o.Values[name] = Name{o.derive(name, rules), rules[0].Name.Pos}
		}
	}
	if o.Import == "" && types.Universe.Lookup(o.Type.Text) != nil {
		r.literalsFit(o)
	}
}

// literalsFit reports the numbers and characters that a predeclared type cannot hold.
func (r *resolver) literalsFit(o *KindOption) {
	compiles := func(typ, value string) bool {
		_, err := types.Eval(gotoken.NewFileSet(), nil, gotoken.NoPos, "[]"+typ+"{"+value+"}")
		return err == nil
	}
	for _, name := range slices.Sorted(maps.Keys(o.Values)) {
		if value := o.Values[name]; compiles("float64", value.Text) && !compiles(o.Type.Text, value.Text) {
			r.report.Errorf(value.Pos, "%s is given %s, which the type %s cannot hold", name, abridge(value.Text), o.Type.Text).
				Fix("give it another constant, or use the type int")
		}
	}
}

func (o *KindOption) derive(name string, rules []*RuleDecl) string {
	if char, ok := soleCharacter(rules); ok && o.chars {
		return strconv.QuoteRuneToASCII(char)
	}
	return o.Constant(name)
}

// Constant returns the name that upper, prefix and suffix make of a token's.
func (o *KindOption) Constant(name string) string {
	if o.upper {
		name = upperSnakeCase(name)
	}
	return o.prefix + name + o.suffix
}

// Stem returns the name of a constant without the prefix and the suffix, unless nothing is left.
func (o *KindOption) Stem(constant string) string {
	return cmp.Or(strings.TrimSuffix(strings.TrimPrefix(constant, o.prefix), o.suffix), constant)
}

// Names reports whether the block has an entry for a token.
func (o *KindOption) Names(token string) bool { return o.named[token] }

// soleCharacter returns the one character that all of rules match.
func soleCharacter(rules []*RuleDecl) (char rune, ok bool) {
	for _, rule := range rules {
		if rule.AtEOF {
			continue
		}
		r, single := character(rule.Expr)
		if !single || rule.Keyword || ok && r != char {
			return 0, false
		}
		char, ok = r, true
	}
	return char, ok
}

// character returns the one character that e is, if it is a literal.
func character(e Expr) (char rune, ok bool) {
	leaf, ok := e.(*Leaf)
	if !ok {
		return 0, false
	}
	literal, _ := leaf.Regex.(regex.Literal)
	text := cmp.Or(leaf.Text, string(literal))
	char, _ = utf8.DecodeRuneInString(text)
	return char, string(char) == text
}

// upperSnakeCase turns AddAssign into ADD_ASSIGN.
func upperSnakeCase(name string) string {
	var b strings.Builder
	previous := '_'
	for _, r := range name {
		if ucd.IsUpper(r) && (ucd.IsLower(previous) || ucd.IsDigit(previous)) {
			b.WriteByte('_')
		}
		b.WriteRune(ucd.ToUpper(r))
		previous = r
	}
	return b.String()
}
