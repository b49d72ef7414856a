package lexfile

import (
	"reflect"
	"regexp"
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
func (p *parser) reference() *Expr {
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
		if f.Expr != nil {
			p.loosen(f.shape)
			return reference(f)
		}
		p.fault = f.fault
		p.fail(pos, "repeat with * or +; for text that nests, use a start condition", "{%s} is defined in terms of itself", abridge(name))
	}
	return literal("", false)
}

// fragment returns d as read under certain flags. Readings that come to the
// same share a fragment.
func (r *reader) fragment(d *Definition, flags flags, depth int) *Fragment {
	if f := d.readings[flags]; f != nil {
		return f
	}
	f := &Fragment{Def: d, Fold: flags.fold}
	d.readings[flags] = f

	p := &parser{reader: r, input: []Span{d.Body}, flags: flags, depth: depth, base: depth}
	p.checkDepth(d.Pos, depth)
	e := p.alternatives()
	if after := (Span{p.pos(), d.Body.End}); len(p.input) > 1 || r.Words(r.Slice(after)) != nil {
		p.fail(after.Pos, "put a space or a parenthesis in double quotes to match it", "the pattern of %s ends before its line does", abridge(d.Name))
	} else {
		d.Beside = slices.Concat(p.notes, r.CommentsIn(after))
	}
	if f.fault = p.fault; f.fault != nil {
		return f
	}
	for _, other := range d.Fragments {
		if reflect.DeepEqual(other.Expr, e) {
			d.readings[flags] = other
			return other
		}
	}
	f.Expr, f.shape, d.Fragments = e, p.shape, append(d.Fragments, f)
	return f
}

// readFragments parses the definitions that no rule uses. Flex never looks at
// them, so a fault in one is no error.
func (r *reader) readFragments() {
	for _, d := range r.Definitions {
		if len(d.readings) > 0 || r.IsAnchored(d) || r.report.Errors() > 0 {
			continue
		}
		if f := r.fragment(d, flags{fold: r.nocase}, 1); f.fault != nil && !r.stopped {
			r.report.Warnf(d.Pos, "%s is kept as a comment: no rule uses it, and %s", abridge(d.Name), f.fault.message).Fix("%s", f.fault.remedy)
		}
	}
}

// IsAnchored reports whether d starts with ^ or ends with $. Flex puts such a
// text in place without parentheses, so that these can be anchors.
func (f *File) IsAnchored(d *Definition) bool {
	body := f.Slice(d.Body)
	return !f.Golex && (strings.HasPrefix(body, "^") || strings.HasSuffix(body, "$"))
}

// A shape says what the text of a definition could get mixed up with if it
// stood in a pattern without parentheses, as it does under %option lex-compat.
type shape int

const (
	single   shape = iota // nothing: [a-z]+ or (a|b)
	series                // a quantifier after it: ab
	loose                 // any neighbour: a|b, or a{2}, which repeats all before it
	anchored              // the ends of the pattern
)

func (p *parser) loosen(s shape) {
	if p.depth == p.base {
		p.shape = max(p.shape, s)
	}
}

var operator = regexp.MustCompile(`^(?:[*+?]|\{[-+0-9])`)

// needsNoParentheses reports whether d, which is named next, means the same
// with and without them. It is first if nothing stands before it in its series.
func (p *parser) needsNoParentheses(d *Definition, first bool) bool {
	f, size := p.reader.fragment(d, p.flags, p.depth+1), len(d.Name)+len("{}")
	next := p.after(size)
	switch {
	case f.Expr == nil, strings.HasPrefix(next, "{-}"), strings.HasPrefix(next, "{+}"):
		return false
	case f.shape == series:
		return !operator.MatchString(next)
	case f.shape == loose:
		return first && (p.endsAfter(size) || strings.ContainsAny(next[:1], "|)/"))
	}
	return f.shape == single
}

// splice reads on in the text of a definition, if one is named next and its
// fragment would mean something else there.
func (p *parser) splice(first bool) bool {
	d := p.reader.named[referenceAt(p.rest())]
	switch {
	case d == nil:
		return false
	case p.reader.IsAnchored(d):
		p.loosen(anchored)
	case !p.reader.lexCompat || p.needsNoParentheses(d, first):
		return false
	}
	p.enter(d)
	return true
}

// spliceLastOfContext follows flex in leaving out the parentheses of a
// definition that ends trailing context, where that makes a difference.
func (p *parser) spliceLastOfContext() bool {
	d := p.reader.named[referenceAt(p.rest())]
	if d == nil || !p.bar || p.depth > 0 || !p.endsAfter(len(d.Name)+len("{}")) {
		return false
	}
	if f := p.reader.fragment(d, p.flags, 1); f.Expr == nil || f.Expr.Op != OpEither || d.Beside != nil {
		return false
	}
	p.enter(d)
	return true
}

func (p *parser) enter(d *Definition) {
	pos := p.pos()
	p.skip(len(d.Name) + len("{}"))
	p.input = append(p.input, d.Body)
	p.spend(pos, int(d.Body.End-d.Body.Pos))
	p.checkDepth(pos, len(p.input))
}
