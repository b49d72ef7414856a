package lexfile

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/ucd"
)

// classes parses a class, and any that {-} and {+} join to it.
func (p *parser) classes() *Expr {
	e := p.checked(p.pos(), p.class())
	for {
		pos, subtract := p.pos(), p.at("{-}")
		if p.reader.Golex || !p.accept("{-}") && !p.accept("{+}") {
			return e
		}
		switch {
		case !p.at("["):
			p.fail(pos, "write a class on both sides: [a-z]{-}[aeiou]", "{-} and {+} work only between classes")
		case subtract:
			e = p.checked(pos, difference(e, p.class()))
		default:
			e = p.checked(pos, either(e, p.class()))
		}
	}
}

var (
	posixClass = regexp.MustCompile(`^\[:(\^?)([A-Za-z]+):\]`)
	posixNames = strings.Fields("alnum alpha blank cntrl digit graph lower print punct space upper xdigit")
)

// A ByteRange holds the bytes from Lo to Hi, both included.
type ByteRange struct{ Lo, Hi byte }

// A Class is what stands between brackets, in the order in which it was written.
type Class struct {
	Negated bool
	Named   []string // POSIX classes, which Go spells as flex does
	Ranges  []ByteRange
	has     [256]bool
}

func (p *parser) class() *Expr {
	open := p.pos()
	p.accept("[")
	c := Class{Negated: p.accept("^")}
	for first := true; p.fault == nil && (first || !p.accept("]")); first = false {
		p.spend(open, 1)
		switch {
		case p.rest() == "" || p.at("\n"):
			p.fail(open, `add ]; to match a bracket, write \[`, "this [ is never closed")
		case !p.at("[:") || !posixClass.MatchString(p.rest()):
			c.add(p.classRange())
		case p.reader.Golex:
			p.reader.warnOnce(p.pos(), "golex has no POSIX classes, so this stands for its own characters, and its ] ends the class",
				"the spec does as golex does; if the POSIX class was meant, a spec's patterns have it")
			c.add(p.classRange())
		default:
			p.namedClass(&c)
		}
	}
	if c.Named == nil && c.Ranges == nil { // Go has no empty brackets
		c.Negated, c.Ranges = !c.Negated, []ByteRange{{0, 0xFF}}
	}
	if p.flags.fold && !p.reader.Golex { // golex folds only text
		c.addOtherCases()
	}
	return &Expr{Op: OpClass, Class: &c}
}

func (p *parser) namedClass(c *Class) {
	m := posixClass.FindStringSubmatch(p.rest())
	not, name := m[1], ucd.Lower(m[2])
	if !slices.Contains(posixNames, name) {
		p.fail(p.pos(), "the classes are "+strings.Join(posixNames, ", "), "unknown class %s", abridge(m[0]))
	}
	switch folds := p.flags.fold && (name == "lower" || name == "upper"); {
	case !folds:
		c.Named = append(c.Named, "[:"+not+name+":]")
	case not == "":
		c.Named = append(c.Named, "[:alpha:]")
	default:
		p.reader.warnOnce(p.pos(), "where case is ignored, flex lets "+m[0]+" match nothing",
			"the spec does as flex does; to match all but the letters, write [:^alpha:]")
	}
	p.skip(len(m[0]))
}

func (p *parser) classRange() ByteRange {
	pos := p.pos()
	if char, size := utf8.DecodeRuneInString(p.rest()); size > 1 {
		p.reader.warnOnce(pos, "a class holds bytes, so "+string(char)+" in it stands for each of its bytes alone",
			"the spec does as flex does; to match the whole character, write it outside the class")
	}
	lo := p.char()
	if p.at("-]") || p.at("-\n") || !p.accept("-") {
		return ByteRange{lo, lo}
	}
	hi := p.char()
	if hi < lo {
		p.fail(pos, `a range runs from low to high; to match a hyphen, write \-`, "this range runs backwards")
	}
	return ByteRange{lo, hi}
}

// add puts r in the class, unless it would add nothing.
func (c *Class) add(r ByteRange) {
	if r.Lo > r.Hi || !slices.Contains(c.has[r.Lo:int(r.Hi)+1], false) {
		return
	}
	c.Ranges = append(c.Ranges, r)
	for b := int(r.Lo); b <= int(r.Hi); b++ {
		c.has[b] = true
	}
}

// addOtherCases folds as flex does: a range only if both of its ends are letters.
func (c *Class) addOtherCases() {
	for _, r := range c.Ranges {
		if isLetter(r.Lo) && isLetter(r.Hi) {
			c.add(ByteRange{r.Lo ^ 0x20, r.Hi ^ 0x20})
		}
	}
}
