package compile

import (
	"fmt"
	"slices"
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
	run := testRun{Program: p, stepsPerMatch: 1 + longestList(p.Lexer)}
	for _, test := range p.Spec.Tests {
		got := run.scan(test, modes[test.Mode])
		if run.steps > maxTestSteps {
			report.Errorf(test.Pos, "the tests need at least %d steps; the limit is %d", run.steps, maxTestSteps).Fix("test long inputs in Go")
			return
		}
		judge(report, test, got)
	}
}

// longestList returns a bound on the names that the interpreter searches to find a form or the role of a token.
func longestList(l *model.Lexer) int64 {
	names := len(l.Trivia)
	if in := l.Indentation; in != nil {
		names += len(in.Open) + len(in.Close) + len(in.Ignore)
	}
	if slices.ContainsFunc(l.Modes, func(m model.Mode) bool { return m.After != nil }) {
		names += len(l.Tokens)
	}
	return int64(names)
}

type testRun struct {
	*Program
	steps, stepsPerMatch int64
}

// A result is a token, with the texts of the parts that a test asks for.
type result struct {
	interp.Token
	parts []string
}

// scan returns the tokens of a test, or some of them if the steps run out.
func (r *testRun) scan(test *spec.Test, mode int) (got []result) {
	s := interp.New(r.Lexer, test.Input)
	s.Mode, r.steps = mode, r.steps+int64(len(r.Modes))
	s.Observe = func(m interp.Match) {
		r.steps += m.Cost() + r.stepsPerMatch + int64(len(m.Moves()))
		if !s.Terse {
			r.steps += int64(m.DFA.Len())
		}
	}
	for r.steps <= maxTestSteps {
		var want spec.Expectation
		if len(got) < len(test.Want) {
			want = test.Want[len(got)]
		}
		s.Terse = want.Error.Text == ""
		t := result{Token: s.NextOrSkipped()}
		if t.Kind == model.EOF {
			break
		}
		if t.Kind == "" {
			continue
		}
		for _, part := range want.Parts {
			if r.steps += int64(len(t.Text)) * int64(len(t.Text)); r.steps <= maxTestSteps {
				t.parts = append(t.parts, s.Part(part.Part.Text).Text)
			}
		}
		got = append(got, t)
	}
	return got
}

// judge reports the first difference between the tokens of a test and those that it wants.
func judge(report *source.Report, test *spec.Test, got []result) {
	i := 0
	for i < len(got) && i < len(test.Want) && meets(got[i], test.Want[i]) {
		if !judgeDetails(report, i+1, got[i], test.Want[i]) {
			return
		}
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

// judgeDetails reports whether token number n has the parts and the message that it should, and if not, says so.
func judgeDetails(report *source.Report, n int, t result, want spec.Expectation) bool {
	for i, part := range want.Parts {
		if t.parts[i] != part.Text {
			report.Errorf(part.Part.Pos, "the test fails: the part %s of token %d is %s, not %s", part.Part.Text, n, Quote(t.parts[i]), Quote(part.Text)).
				Fix("the token is %s; from the left, each operand of its rule takes as much as it can", spell(t))
			return false
		}
	}
	if message := want.Error; message.Text != "" && message.Text != t.Problem {
		report.Errorf(message.Pos, "the test fails: the error of token %d is %s, not %s", n, Quote(t.Problem), Quote(message.Text)).
			Fix("the token is %s; a test gives the whole message, without the position before it", spell(t))
		return false
	}
	return true
}

func meets(t result, want spec.Expectation) bool {
	return t.Kind == want.Kind.Text && (!want.HasText || t.Text == want.Text)
}

func spell(t result) string { return t.Kind + Quote(t.Text) }

func spellWanted(want spec.Expectation) string {
	if want.HasText {
		return want.Kind.Text + Quote(want.Text)
	}
	return want.Kind.Text
}

// spellAround lists the tokens as a test would, without those far from index at.
func spellAround(tokens []result, at int) string {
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
