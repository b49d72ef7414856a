package spec

import (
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
}

// test parses test "input" -> Kind Kind"text" ...
func (p *parser) test(mode *ModeDecl) {
	const form = `write test "1+2" -> Number Plus"+" Number, with spaces between the tokens and any texts in double quotes`
	p.advance()
	input := p.expect(kindString, form)
	if len(input.value) > maxTestInput {
		p.fail(input.pos, "the input has %d bytes; the limit is %d", len(input.value), maxTestInput).Fix("test a long input in Go")
	}
	p.expect("->", form)
	if t := p.tok; t.kind == kindNewline {
		if p.skipNewlines(); !isTokenName(p.tok.text) || p.atDefinition() {
			p.tok = t
		}
	}
	test := &Test{Pos: input.pos, Mode: mode, Input: input.value}
	for !p.failed && p.tok.kind != kindNewline && p.tok.kind != kindEnd && p.tok.kind != "}" {
		want := Expectation{Kind: p.name(form)}
		if t := p.tok; p.accept(kindString) {
			want.Text, want.HasText = t.value, true
		}
		test.Want = append(test.Want, want)
	}
	if !p.failed {
		p.spec.Tests = append(p.spec.Tests, test)
	}
}

func (r *resolver) test(test *Test) {
	for _, want := range test.Want {
		if name := want.Kind; name.Text == model.EOF || name.Text == Skip {
			r.report.Errorf(name.Pos, "a test does not list %s", name.Text).Fix("leave out skipped text and the end of the input")
		} else {
			r.requireToken(name, "list the tokens by the names of their rules")
		}
	}
}
