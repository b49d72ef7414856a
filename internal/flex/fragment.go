package flex

import (
	"reflect"
	"slices"
	"strings"
)

// referenceAt returns the name in the {name} that text starts with, or "".
func referenceAt(text string) string {
	if text, braced := strings.CutPrefix(text, "{"); braced {
		if name := leadingName(text); strings.HasPrefix(text[len(name):], "}") {
			return name
		}
	}
	return ""
}

// reference parses {name}.
func (p *parser) reference() *expr {
	pos, name := p.pos(), referenceAt(p.rest())
	d := p.reader.named[name]
	switch {
	case name == "":
		p.fail(pos, `write {name}, or {n,m} after what it repeats; put a space before an action, and write "{" to match a brace`,
			"this { starts neither a name nor a count")
	case d == nil:
		remedy := "define it before the %% line, or put the braces in double quotes"
		if p.reader.more() { // the search is too slow for thousands of unused definitions
			remedy = suggest(name, p.reader.named, remedy)
		}
		p.fail(pos, remedy, "{%s} is not defined", abridge(name))
	default:
		p.skip(len(name) + len("{}"))
		f := p.reader.fragment(d, p.flags, p.depth+1)
		if f.expr != nil {
			return reference(f)
		}
		p.fault = f.fault
		p.fail(pos, "repeat with * or +; for text that nests, use a start condition", "{%s} is defined in terms of itself", abridge(name))
	}
	return literal("", false)
}

// fragment returns d as read under certain flags. Readings that come to the
// same share a fragment.
func (r *reader) fragment(d *definition, flags flags, depth int) *fragment {
	if f := d.readings[flags]; f != nil {
		return f
	}
	f := &fragment{def: d, flags: flags}
	d.readings[flags] = f

	p := &parser{reader: r, input: []span{d.body}, flags: flags, depth: depth}
	p.checkDepth(d.pos, depth)
	e := p.alternatives()
	if after := (span{p.pos(), d.body.end}); len(p.input) > 1 || r.words(after) != nil {
		p.fail(after.pos, "put a space or a parenthesis in double quotes to match it", "the pattern of %s ends before its line does", abridge(d.name))
	} else {
		d.beside = slices.Concat(p.notes, r.commentsIn(after, false))
	}
	if f.fault = p.fault; f.fault != nil {
		return f
	}
	for _, other := range d.fragments {
		if reflect.DeepEqual(other.expr, e) {
			d.readings[flags] = other
			return other
		}
	}
	f.expr, d.fragments = e, append(d.fragments, f)
	return f
}

// readFragments parses the definitions that no rule uses. Flex never looks at
// them, so a fault in one is no error.
func (r *reader) readFragments() {
	for _, d := range r.definitions {
		if len(d.readings) > 0 || r.isSpliced(d) || r.report.Errors() > 0 {
			continue
		}
		if f := r.fragment(d, flags{fold: r.nocase}, 1); f.fault != nil && !r.stopped {
			r.report.Warnf(d.pos, "%s is kept as a comment: no rule uses it, and %s", abridge(d.name), f.fault.message).Fix("%s", f.fault.remedy)
		}
	}
}

// isSpliced reports whether flex puts the text of d in place without
// parentheses, as it does so that a ^ or $ at its ends can be an anchor.
func (f *file) isSpliced(d *definition) bool {
	body := f.text(d.body)
	return f.lexCompat || strings.HasPrefix(body, "^") || strings.HasSuffix(body, "$")
}

// splice reads on in the text of a definition, if the next thing names one that is spliced.
func (p *parser) splice() bool {
	d := p.reader.named[referenceAt(p.rest())]
	if d == nil || !p.reader.isSpliced(d) {
		return false
	}
	p.enter(d)
	return true
}

// spliceLastOfContext follows flex in leaving out the parentheses of a
// definition that ends trailing context, where that makes a difference.
func (p *parser) spliceLastOfContext() bool {
	d := p.reader.named[referenceAt(p.rest())]
	if d == nil || !p.bar || p.depth > 0 || !p.endsAfter(len(d.name)+len("{}")) {
		return false
	}
	if f := p.reader.fragment(d, p.flags, 1); f.expr == nil || f.expr.op != opEither || d.beside != nil {
		return false
	}
	p.enter(d)
	return true
}

func (p *parser) enter(d *definition) {
	pos := p.pos()
	p.skip(len(d.name) + len("{}"))
	p.input = append(p.input, d.body)
	p.spend(pos, int(d.body.end-d.body.pos))
	p.checkDepth(pos, len(p.input))
}
