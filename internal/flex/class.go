package flex

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// classes parses a class, and any that {-} and {+} join to it.
func (p *parser) classes() *expr {
	e := p.checked(p.pos(), p.class())
	for {
		pos, subtract := p.pos(), p.at("{-}")
		if !p.accept("{-}") && !p.accept("{+}") {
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

// A byteRange holds the bytes from lo to hi, both included.
type byteRange struct{ lo, hi byte }

// A class collects what stands between brackets.
type class struct {
	negated bool
	named   []string // POSIX classes, which Go spells as flex does
	ranges  []byteRange
	has     [256]bool
}

func (p *parser) class() *expr {
	open := p.pos()
	p.accept("[")
	c := class{negated: p.accept("^")}
	for first := true; p.fault == nil && (first || !p.accept("]")); first = false {
		p.spend(open, 1)
		switch {
		case p.rest() == "" || p.at("\n"):
			p.fail(open, `add ]; to match a bracket, write \[`, "this [ is never closed")
		case p.at("[:") && posixClass.MatchString(p.rest()):
			p.namedClass(&c)
		default:
			c.add(p.classRange())
		}
	}
	if p.flags.fold {
		c.addOtherCases()
	}
	return &expr{op: opClass, text: c.String(), members: c.members()}
}

func (p *parser) namedClass(c *class) {
	m := posixClass.FindStringSubmatch(p.rest())
	not, name := m[1], strings.ToLower(m[2])
	if !slices.Contains(posixNames, name) {
		p.fail(p.pos(), "the classes are "+strings.Join(posixNames, ", "), "unknown class %s", abridge(m[0]))
	}
	if p.flags.fold && (name == "lower" || name == "upper") {
		name = "alpha"
	}
	p.skip(len(m[0]))
	c.named = append(c.named, "[:"+not+name+":]")
}

func (p *parser) classRange() byteRange {
	pos := p.pos()
	if char, size := utf8.DecodeRuneInString(p.rest()); size > 1 {
		p.reader.warnOnce(pos, "a class holds bytes, so "+string(char)+" in it stands for each of its bytes alone",
			"the spec does as flex does; to match the whole character, write it outside the class")
	}
	lo := p.char()
	if p.at("-]") || p.at("-\n") || !p.accept("-") {
		return byteRange{lo, lo}
	}
	hi := p.char()
	if hi < lo {
		p.fail(pos, `a range runs from low to high; to match a hyphen, write \-`, "this range runs backwards")
	}
	return byteRange{lo, hi}
}

// add puts r in the class, unless it would add nothing.
func (c *class) add(r byteRange) {
	if r.lo > r.hi || !slices.Contains(c.has[r.lo:int(r.hi)+1], false) {
		return
	}
	c.ranges = append(c.ranges, r)
	for b := int(r.lo); b <= int(r.hi); b++ {
		c.has[b] = true
	}
}

// addOtherCases folds as flex does: a range only if both of its ends are letters.
func (c *class) addOtherCases() {
	for _, r := range c.ranges {
		if isLetter(r.lo) && isLetter(r.hi) {
			c.add(byteRange{r.lo ^ 0x20, r.hi ^ 0x20})
		}
	}
}

// members returns the bytes of a class that lists them one by one.
func (c *class) members() string {
	var members []byte
	for _, r := range c.ranges {
		if c.negated || c.named != nil || r.lo != r.hi {
			return ""
		}
		members = append(members, r.lo)
	}
	return string(members)
}

// String returns the class in Go's syntax, in the order in which it was written.
func (c *class) String() string {
	var b strings.Builder
	b.WriteByte('[')
	if c.negated {
		b.WriteByte('^')
	}
	b.WriteString(strings.Join(c.named, ""))
	for i, r := range c.ranges {
		special := `\[]^-`
		if r.lo == r.hi && (i == 0 && c.named == nil || i == len(c.ranges)-1) {
			special = `\[]^` // a hyphen at either end is plain
		}
		b.WriteString(spellByte(r.lo, special))
		if r.hi > r.lo {
			b.WriteString("-" + spellByte(r.hi, special))
		}
	}
	return b.String() + "]"
}
