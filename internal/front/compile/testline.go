package compile

import (
	"fmt"
	"strings"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/model"
)

// maxTestSteps limits the bytes that the interpreter reads for all tests
// together, counting those that it reads again. That many take seconds.
const maxTestSteps = 1 << 30

// RunTests runs the test lines of a spec that has compiled without errors, and
// adds an error to the report for each that fails.
func (p *Program) RunTests(report *source.Report) {
	modes := map[*spec.ModeDecl]int{}
	for i, mode := range p.Spec.Modes {
		modes[mode] = i
	}
	var steps int64
	for _, test := range p.Spec.Tests {
		s := interp.New(p.Lexer, test.Input)
		s.Mode, s.Terse = modes[test.Mode], true
		s.Observe = func(m interp.Match) { steps += m.Cost() }
		var got []interp.Token
		for t := s.NextOrSkipped(); t.Kind != model.EOF && steps <= maxTestSteps; t = s.NextOrSkipped() {
			if t.Kind != "" {
				got = append(got, t)
			}
		}
		if steps > maxTestSteps {
			report.Errorf(test.Pos, "the tests need at least %d steps; the limit is %d", steps, maxTestSteps).Fix("test long inputs in Go")
			return
		}
		judge(report, test, got)
	}
}

// judge reports the first difference between the tokens of a test and those that it wants.
func judge(report *source.Report, test *spec.Test, got []interp.Token) {
	i := 0
	for i < len(got) && i < len(test.Want) && meets(got[i], test.Want[i]) {
		i++
	}
	var d *source.Diagnostic
	switch {
	case i == len(got) && i == len(test.Want):
		return
	case i == len(test.Want):
		d = report.Errorf(test.Pos, "the test fails: token %d is %s, where the input should end", i+1, spell(got[i]))
	case i == len(got):
		d = report.Errorf(test.Want[i].Kind.Pos, "the test fails: the input ends where token %d should be %s", i+1, spellWanted(test.Want[i]))
	default:
		d = report.Errorf(test.Want[i].Kind.Pos, "the test fails: token %d is %s, not %s", i+1, spell(got[i]), spellWanted(test.Want[i]))
	}
	explain := "fagen explain"
	if mode := test.Mode.Name.Text; mode != spec.Main {
		explain += " --mode " + mode
	}
	d.Fix("the input gives %s; %s shows why", spellAround(got, i), explain)
}

func meets(t interp.Token, want spec.Expectation) bool {
	return t.Kind == want.Kind.Text && (!want.HasText || t.Text == want.Text)
}

func spell(t interp.Token) string { return t.Kind + Quote(t.Text) }

func spellWanted(want spec.Expectation) string {
	if want.HasText {
		return want.Kind.Text + Quote(want.Text)
	}
	return want.Kind.Text
}

// spellAround lists the tokens as a test would, without those far from index at.
func spellAround(tokens []interp.Token, at int) string {
	const reach = 10
	if len(tokens) == 0 {
		return "no tokens"
	}
	from, to := max(at-reach, 0), min(at+reach, len(tokens))
	var list []string
	if from > 0 {
		list = append(list, fmt.Sprintf("(%d before)", from))
	}
	for _, t := range tokens[from:to] {
		list = append(list, spell(t))
	}
	if to < len(tokens) {
		list = append(list, fmt.Sprintf("(%d more)", len(tokens)-to))
	}
	return strings.Join(list, " ")
}
