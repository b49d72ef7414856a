// Package spectest makes specs and inputs for the tests of other packages.
package spectest

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
)

// Check runs a property, on the same cases each time unless -rapid.seed is given.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		require.NoError(t, seed.Set("1"))
	}
	require.NoError(t, flag.Set("rapid.nofailfile", "true"))
	rapid.Check(t, property)
}

// Try compiles a spec that may have errors.
func Try(text string) (*compile.Program, *source.Report) {
	report := &source.Report{File: source.New("test.fagen", text)}
	return compile.Compile(report, compile.Options{}), report
}

// Compile compiles a spec, and fails the test if it has errors.
func Compile(t require.TestingT, text string) *compile.Program {
	p, report := Try(text)
	require.Zero(t, report.Errors(), "%s", report)
	return p
}

// Alphabet holds the characters that random specs tell apart, and one that they do not name.
var Alphabet = []string{"a", "b", "c", " ", "\n", "é", "€", "z"}

// Strings returns all strings of up to n characters from Alphabet, shortest first.
func Strings(n int) []string {
	all := []string{""}
	for from := 0; n > 0; n-- {
		to := len(all)
		for _, s := range all[from:to] {
			for _, c := range Alphabet {
				all = append(all, s+c)
			}
		}
		from = to
	}
	return all
}

// Programs draws specs without errors, which between them use the whole language.
func Programs() *rapid.Generator[*compile.Program] {
	return rapid.Custom(func(t *rapid.T) *compile.Program {
		g := drawer{t: t, modes: []string{"main", "one", "two"}[:rapid.SampledFrom([]int{1, 1, 2, 3}).Draw(t, "modes")]}
		g.plain = g.oneIn(3)
		var lines []string
		if g.oneIn(6) {
			g.bytes, lines = true, append(lines, "option bytes")
		}
		for i, mode := range g.modes {
			rules := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) string { return g.with(t).rule() }), 2, 6).Draw(t, mode)
			if i > 0 && g.oneIn(3) {
				rules = append(rules, "use main")
			} else if g.oneIn(2) {
				rules = append(rules, "Any = `(?s).`")
			}
			if i > 0 {
				rules = slices.Concat([]string{"mode " + mode + " {"}, rules, []string{"}"})
			}
			lines = append(lines, rules...)
		}
		return Repair(t, lines)
	})
}

// Repair compiles a spec that has a rule on each line, without those that never win.
func Repair(t *rapid.T, lines []string) *compile.Program {
	p, report := Try(strings.Join(lines, "\n"))
	if len(p.Hidden) > 0 {
		lines = slices.Clone(lines)
		for _, rule := range p.Hidden {
			lines[p.File.Line(rule.Name.Pos)-1] = ""
		}
		p, report = Try(strings.Join(lines, "\n"))
	}
	if report.Errors() > 0 {
		t.Skip(report.String())
	}
	return p
}

type drawer struct {
	t            *rapid.T
	modes        []string
	plain, bytes bool
}

func (g drawer) with(t *rapid.T) drawer { g.t = t; return g }

// oneIn is true about once in n. It draws coins, since rapid favours small numbers.
func (g drawer) oneIn(n int) bool {
	sum := 0
	for range 5 {
		if sum *= 2; rapid.Bool().Draw(g.t, "coin") {
			sum++
		}
	}
	return sum >= 32-32/n
}

func (g drawer) pick(choices ...string) string { return rapid.SampledFrom(choices).Draw(g.t, "pick") }

func (g drawer) rule() string {
	name, expr := g.pick("A", "B", "C", "_"), g.expr(3)
	var actions []string
	switch {
	case g.plain:
	case g.oneIn(8):
		expr += " / " + g.expr(2)
	case g.oneIn(16):
		expr += g.pick(" `$`", " / eof", ` / ("b" | "a" eof)`)
	case g.oneIn(7):
		expr = g.pick("`^` (", "`\\A` (") + expr + ")"
	case g.oneIn(12):
		expr = g.pick("`a.*?b`", "`(?s)c.+?(ab|c)`", "`(a|ab)+?c??`")
	case g.oneIn(10):
		name, actions = "Invalid", append(actions, `error "refused"`)
	}
	if name == "_" && !g.plain && g.oneIn(3) {
		actions = append(actions, "more")
	}
	for len(g.modes) > 1 && len(actions) < 3 && g.oneIn(3) {
		mode := g.pick(g.modes...)
		actions = append(actions, g.pick("push "+mode, "pop", "goto "+mode))
	}
	if actions != nil {
		expr += " -> " + strings.Join(actions, ", ")
	}
	return name + " = " + expr
}

func (g drawer) expr(depth int) string {
	if depth == 0 || g.oneIn(3) {
		if !g.bytes && g.oneIn(5) {
			return g.pick(`"é"`, "`[é€]`", "`[a€]`")
		}
		return g.pick(`"a"`, `"b"`, `"c"`, `" "`, `"\n"`, `"ab"`, "`[ab]`", "`[a-c]+`", "`\\s+`", "`[^a]`", "`[^c\\n]*`", "`.`", "byte", `"\xff"`)
	}
	form := g.pick("(%s %s)", "(%s | %s)", "(%s)+", "(%s %s)", "(%s)*", "(%s)?", "(%s){2,3}", "(%s - %s)", "(%s & %s)", "(%s ~%s)")
	if strings.Count(form, "%s") == 1 {
		return fmt.Sprintf(form, g.expr(depth-1))
	}
	return fmt.Sprintf(form, g.expr(depth-1), g.expr(depth-1))
}
