package spec

import (
	"slices"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/model"
)

// maxTestInput is the length of the longest input of a test, in bytes. The
// interpreter that runs it can take quadratic time.
const maxTestInput = 1 << 16

// A Test states the tokens of an input.
type Test struct {
	Pos   source.Pos // of the input
	Mode  *ModeDecl  // where it stands, and where scanning starts
	Input string
	Want  []Expectation
}

// An Expectation is one token of a [Test].
type Expectation struct {
	Kind    Name
	Text    string
	HasText bool
	Parts   []PartText
	Error   Name // the message of an Invalid token, or empty
}

// A PartText is the text that a named part should have.
type PartText struct {
	Part Name
	Text string
}

const testForm = `write test "1+2" -> Number Plus"+" Number, with spaces between the tokens; ` +
	`after a token may come its text, its parts as in frac:".5", and error "message"`

// test parses test "input" -> Kind Kind"text" ...
func (p *parser) test(mode *ModeDecl) {
	p.advance()
	input := p.quoted()
	if len(input.value) > maxTestInput {
		p.fail(input.pos, "the input has %d bytes; the limit is %d", len(input.value), maxTestInput).Fix("test a long input in Go")
	}
	p.expect("->", testForm)
	if t := p.tok; t.kind == kindNewline {
		if p.skipNewlines(); !isTokenName(p.tok.text) || p.atDefinition() {
			p.tok = t
		}
	}
	test := &Test{Pos: input.pos, Mode: mode, Input: input.value}
	for !p.failed && p.tok.kind != kindNewline && p.tok.kind != kindEnd && p.tok.kind != "}" {
		test.Want = append(test.Want, p.expectation())
	}
	if !p.failed {
		p.spec.Tests = append(p.spec.Tests, test)
	}
}

// quoted parses a string of a test, where backquotes hold plain text.
func (p *parser) quoted() token {
	if t := p.tok; p.accept(kindPattern) {
		return t
	}
	return p.expect(kindString, testForm)
}

// expectation parses Kind ["text"] [part:"text" ...] [error "message"].
func (p *parser) expectation() Expectation {
	want := Expectation{Kind: p.name(testForm)}
	if p.tok.kind == ":" {
		p.fail(want.Kind.Pos, "a part must follow its token").Fix(testForm)
	}
	if p.tok.kind == kindString || p.tok.kind == kindPattern {
		want.Text, want.HasText = p.advance().value, true
	}
	for !p.failed && p.tok.kind == kindName && p.after(p.tok).kind == ":" {
		name := p.name(testForm)
		p.advance()
		want.Parts = append(want.Parts, PartText{name, p.quoted().value})
	}
	if word := p.tok; word.text == "error" && p.accept(kindName) {
		message := p.quoted()
		switch want.Error = (Name{message.value, message.pos}); {
		case want.Kind.Text != model.Invalid:
			p.fail(word.pos, "only Invalid has an error").Fix(`write Invalid error "message"`)
		case message.value == "":
			p.fail(message.pos, "the error message is empty").Fix("write the whole message without its position, or leave error out")
		}
	}
	return want
}

// partsOf returns the sorted names of the parts in all rules of a token.
func (r *resolver) partsOf(token string) []string {
	names, known := r.parts[token]
	if !known {
		for _, rule := range r.tokens[token] {
			names = append(names, rule.PartNames()...)
		}
		slices.Sort(names)
		r.parts[token] = names
	}
	return names
}

func (r *resolver) test(test *Test) {
	for _, want := range test.Want {
		if name := want.Kind; name.Text == model.EOF || name.Text == Skip {
			r.report.Errorf(name.Pos, "a test does not list %s", name.Text).Fix("leave out skipped text and the end of the input")
		} else {
			r.requireToken(name, "list the tokens by the names of their rules")
		}
		for _, part := range want.Parts {
			known := r.partsOf(want.Kind.Text)
			if _, ok := slices.BinarySearch(known, part.Part.Text); !ok && r.report.Errors() == 0 { // a faulty rule may have it
				r.unknown(part.Part, "part", known, "name a part that a rule of "+abridge(want.Kind.Text)+" has")
			}
		}
	}
}
