package cut_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/internal/cut"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// operands overlap in many ways, so that most rules are ambiguous.
var operands = []string{
	`"a"`, `"b"`, `"a"?`, `"a"*`, `"b"+`, "`[ab]`", "`[ab]*`", "`[ab]+`", "`[ab]{1,2}`", "`(ab)*`", "`a|ab`", "`b|bab|`",
	"`([ab][ab])*`", "`[ab]*b`", "`a[ab]{2}`", "`[^b]*`", `(byte - "b")*`,
}

// A drawer draws rules with parts. Each name occurs once in an alternative.
type drawer struct {
	t     *rapid.T
	names int
}

func (d *drawer) operand() string { return rapid.SampledFrom(operands).Draw(d.t, "operand") }

func (d *drawer) alternatives(depth int) string {
	var all []string
	first, most := d.names, d.names
	for range rapid.SampledFrom([]int{1, 1, 2, 3}).Draw(d.t, "alternatives") {
		d.names = first
		all, most = append(all, d.sequence(depth)), max(most, d.names)
	}
	d.names = most
	return strings.Join(all, " | ")
}

func (d *drawer) sequence(depth int) (text string) {
	for range rapid.IntRange(1, 2+depth).Draw(d.t, "items") {
		group := depth > 0 && rapid.IntRange(0, 3).Draw(d.t, "group") == 3
		if rapid.Bool().Draw(d.t, "named") {
			d.names++
			text += fmt.Sprintf("p%d:", d.names)
		}
		if group {
			text += "(" + d.alternatives(depth-1) + rapid.SampledFrom([]string{") ", ")? "}).Draw(d.t, "end")
		} else {
			text += d.operand() + " "
		}
	}
	return text
}

// texts holds all the short strings of a and b.
var texts = func() []string {
	all := []string{"a", "b"}
	for i := 0; len(all[i]) < 6 || len(all[i]) < 9 && os.Getenv("FAGEN_LONG") != ""; i++ {
		all = append(all, all[i]+"a", all[i]+"b")
	}
	return append(all, "aéb", "éé")
}()

// builders returns one that makes tagged DFAs, and one that cuts item by item.
func builders(l *model.Lexer) []*cut.Builder {
	return []*cut.Builder{cut.New(l), cut.New(l).WithoutSteps()}
}

func TestPartsAreThoseOfTheInterpreter(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		l := spectest.Repair(t, []string{"A = " + (&drawer{t: t}).alternatives(2)}).Lexer
		if len(l.Modes[0].Rules) == 0 {
			t.Skip("the rule matches nothing")
		}
		rule, names := l.Modes[0].Rules[0], l.PartNames()
		for _, b := range builders(l) {
			id := b.Parts(rule)
			m := b.Machine()
			for _, text := range texts {
				if l.Modes[0].DFA.Match(text) == nfa.NoRule {
					continue
				}
				const kept = "--" // as more leaves it before a match
				at := make([]int, m.Registers)
				m.Cut(id, kept+text, len(kept), false, at)
				for i, name := range names {
					var want [2]int
					if start, end, found := interp.FindPart(rule, text, name); found {
						want = [2]int{len(kept) + start, len(kept) + end}
					}
					if got := [2]int(at[2*i+2:]); got != want {
						t.Fatalf("cut %d finds %s of %q at %v, not %v", id, name, kept+text, got, want)
					}
				}
			}
		}
	})
}

func TestContextsAreThoseOfTheInterpreter(t *testing.T) {
	spectest.Check(t, func(t *rapid.T) {
		d := drawer{t: t}
		end := rapid.SampledFrom([]string{"", "", " eof", ` ("b" | eof)`}).Draw(t, "end")
		p := spectest.Repair(t, []string{fmt.Sprintf("A = %s %s / %s %s%s", d.operand(), d.operand(), d.operand(), d.operand(), end)})
		mode := p.Lexer.Modes[0]
		rule := mode.Rules[0]
		for _, b := range builders(p.Lexer) {
			id := b.Context(rule)
			m := b.Machine()
			for _, text := range texts {
				for _, atEnd := range []bool{false, true} {
					if mode.DFA.Match(text) == nfa.NoRule || !atEnd && mode.DFA.Accept(mode.DFA.Run(text)) == nfa.NoRule {
						continue
					}
					at := make([]int, m.Registers)
					m.Cut(id, text, 0, atEnd, at)
					if want := interp.TokenLength(rule, text, atEnd); at[cut.TokenEnd] != want {
						t.Fatalf("cut %d ends the token of %q at %d, not %d; at the end: %v", id, text, at[cut.TokenEnd], want, atEnd)
					}
				}
			}
		}
	})
}

// sequence returns a rule with n parts. Each is written by format, from its number and a letter.
func sequence(n int, format string) string {
	rule := `A = "<"`
	for i := range n {
		rule += fmt.Sprintf(" "+format, i, 'A'+i)
	}
	return rule
}

func TestStatesGrowWithTheRule(t *testing.T) {
	formats := []string{"p%d:(`\\d+` \"%c\")?", "p%d:`[^\\n]*` \"%c\"", "p%[1]d:`[a-z ]*` \" \"", "(p%d:`\\d+` \"%c\")?"}
	for _, format := range formats {
		l := spectest.Compile(t, "option bytes\n"+sequence(12, format)).Lexer
		b := cut.New(l)
		require.Positive(t, b.Parts(l.Modes[0].Rules[0]), format)
		assert.Less(t, len(b.Machine().Table.Rows), 12*12, format)
	}
}

func TestRuleThatExplodesIsCutByItems(t *testing.T) {
	l := spectest.Compile(t, "A = x:`[ab]*` \"a\" y:`[ab]{11}` z:`[ab]*`\nB = x:`c+` y:`c`").Lexer
	b := cut.New(l)
	exploding, plain := b.Parts(l.Modes[0].Rules[0]), b.Parts(l.Modes[0].Rules[1])
	assert.Negative(t, exploding)
	assert.Positive(t, plain)
	assert.Equal(t, exploding, b.Parts(l.Modes[0].Rules[0]))
	m := b.Machine()
	assert.Less(t, len(m.Table.Rows), 100)

	const n = 100_000 // too many for quadratic time
	text, at := strings.Repeat("a", n), make([]int, m.Registers)
	m.Cut(exploding, text, 0, false, at)
	assert.Equal(t, []int{0, n - 12, n - 11, n, n, n}, at[2:8])
	assert.Zero(t, testing.AllocsPerRun(1, func() { m.Cut(plain, "cccc", 0, false, at) }))
}
