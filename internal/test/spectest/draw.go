package spectest

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/model"
)

// A Feature is a set of the constructs that random specs have only on request.
type Feature uint

// The features.
const (
	Boundaries        Feature = 1 << iota // / !B, \b and \B
	Parts                                 // name:A, errorf and at
	Structure                             // --, keywords with context and actions, else and test
	Includes                              // include, from Files
	LineOptions                           // option newline, column and bom
	SliceText                             // option text []byte
	Indentation                           // option indent
	Previous                              // after blocks and option trivia
	Ends                                  // eof rules
	Moves                                 // actions on use, and several on else
	ErrorValues                           // is, %U, %#U and %x
	NoCase                                // option nocase
	PythonIndentation                     // joined and strict
	Groups                                // parts inside ( )? and ( | ), and in tests

	// Additions holds the features from Previous on.
	Additions = Previous | Ends | Moves | ErrorValues | NoCase | PythonIndentation | Groups

	Everything Feature = Groups<<1 - 1
)

// Programs draws specs without errors. Between them they use all of the language but the features that are not named.
func Programs(features ...Feature) *rapid.Generator[*compile.Program] {
	return rapid.Custom(func(t *rapid.T) *compile.Program {
		g := drawer{t: t, modes: []string{"main", "one", "two"}[:rapid.SampledFrom([]int{1, 1, 2, 3}).Draw(t, "modes")]}
		for _, f := range features {
			g.features |= f
		}
		g.plain = g.oneIn(3)
		g.bytes = g.oneIn(6)
		g.looksBack = g.uses(Previous, 3)
		lines := g.preamble()
		g.indented = slices.ContainsFunc(lines, func(line string) bool { return strings.HasPrefix(line, "option indent") })
		for i := range g.modes {
			lines = append(lines, g.mode(i)...)
		}
		p := Repair(t, lines)
		if g.uses(Structure, 4) {
			p = Compile(t, p.File.Text+"\n"+testLine(p, Inputs(p).Draw(t, "test"), g.uses(Groups, 2)))
		}
		return p
	})
}

// testLine returns a test that p passes. With details it asserts parts and messages too.
func testLine(p *compile.Program, input string, details bool) string {
	line, s := fmt.Sprintf("test %q ->", input), interp.New(p.Lexer, input)
	for t := s.Next(); t.Kind != model.EOF; t = s.Next() {
		line += fmt.Sprintf(" %s%q", t.Kind, t.Text)
		if x := s.Part("x").Text; details && x != "" {
			line += fmt.Sprintf(" x:%q", x)
		}
		if details && t.Kind == model.Invalid {
			line += fmt.Sprintf(" error %q", t.Problem)
		}
	}
	return line
}

type drawer struct {
	t            *rapid.T
	modes        []string
	plain, bytes bool
	looksBack    bool // the spec has after blocks
	indented     bool // it has option indent
	features     Feature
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

// uses is true about once in n if f has been asked for, and otherwise draws nothing.
func (g drawer) uses(f Feature, n int) bool { return g.features&f != 0 && g.oneIn(n) }

func (g drawer) pick(choices ...string) string { return rapid.SampledFrom(choices).Draw(g.t, "pick") }

func (g drawer) rule() string {
	name, expr := g.pick("A", "B", "C", "_"), g.expr(3)
	var actions []string
	switch {
	case g.uses(Ends, 10):
		return g.endRule()
	case g.plain:
	case g.uses(Boundaries, 3):
		expr = g.bounded(expr)
	case g.uses(Parts, 4):
		name, expr, actions = g.withParts()
	case g.oneIn(8):
		expr += " / " + g.expr(2)
	case g.oneIn(16):
		expr += g.pick(" `$`", " / eof", ` / ("b" | "a" eof)`)
	case g.oneIn(7):
		expr = g.pick("`^` (", "`\\A` (") + expr + ")"
	case g.oneIn(12):
		expr = g.pick("`a.*?b`", "`(?s)c.+?(ab|c)`", "`(a|ab)+?c??`")
	case g.oneIn(10):
		name, actions = "Invalid", append(actions, `error "refused"`+g.errorValue())
	}
	if name == "_" && !g.plain && g.oneIn(3) {
		actions = append(actions, "more")
	}
	return name + " = " + expr + withArrow(g.moves(actions))
}

// moves adds changes of mode to actions.
func (g drawer) moves(actions []string) []string {
	for len(g.modes) > 1 && len(actions) < 3 && g.oneIn(3) {
		mode := g.pick(g.modes...)
		actions = append(actions, g.pick("push "+mode, "pop", "goto "+mode))
	}
	return actions
}

func withArrow(actions []string) string {
	if actions == nil {
		return ""
	}
	return " -> " + strings.Join(actions, ", ")
}

func (g drawer) expr(depth int) string {
	if depth == 0 || g.oneIn(3) {
		if !g.bytes && g.oneIn(5) {
			return g.pick(`"é"`, "`[é€]`", "`[a€]`")
		}
		return g.pick(`"a"`, `"b"`, `"c"`, `" "`, `"\n"`, `"ab"`, "`[ab]`", "`[a-c]+`", "`\\s+`", "`[^a]`", "`[^c\\n]*`", "`.`", "byte", `"\xff"`)
	}
	if g.uses(Structure, 16) {
		return fmt.Sprintf("(%s -- %s)", g.expr(depth-1), g.expr(0))
	}
	form := g.pick("(%s %s)", "(%s | %s)", "(%s)+", "(%s %s)", "(%s)*", "(%s)?", "(%s){2,3}", "(%s - %s)", "(%s & %s)", "(%s ~%s)")
	if strings.Count(form, "%s") == 1 {
		return fmt.Sprintf(form, g.expr(depth-1))
	}
	return fmt.Sprintf(form, g.expr(depth-1), g.expr(depth-1))
}

// preamble draws the options, and the rules that go with them.
func (g drawer) preamble() (lines []string) {
	add := func(wanted bool, more ...string) {
		if wanted {
			lines = append(lines, more...)
		}
	}
	add(g.bytes, "option bytes")
	add(g.uses(SliceText, 4), "option text []byte")
	add(g.uses(LineOptions, 3), "option newline cr")
	add(g.uses(LineOptions, 5), "option bom keep")
	if g.uses(LineOptions, 3) {
		lines = append(lines, "option column "+g.pick("byte", "char", "utf16"))
	}
	add(g.uses(Includes, 6), `include "common.fagen"`)
	if g.uses(Indentation, 5) {
		settings := g.pick(", open Open, close Close, ignore Note", "", ", ignore Note, tab 2", ", open Open, close Close, tab 3")
		if g.uses(PythonIndentation, 2) {
			settings += g.pick(", joined", ", strict", ", joined, strict")
			lines = append(lines, "_ = `\\\\\\r?\\n`")
		}
		lines = append(lines, "option indent { newline Newline"+settings+" }",
			"Newline = "+g.pick(`"\n"`, "`\\r?\\n|\\r`"), "_ = `[ \\t\\f]+`", `Open = "("`, `Close = ")"`, `Note = "#"`)
	}
	if g.uses(Structure, 6) {
		lines = append(lines, g.keywords())
	}
	add(g.uses(NoCase, 8), "option nocase")
	add(g.looksBack, `A = "ac"`, `B = "ba"`, `C = "cb"`) // so that each of these tokens exists
	add(g.looksBack && g.oneIn(2), "option trivia C")
	return lines
}

func (g drawer) keywords() string {
	line := "keywords " + g.pick("", "nocase ") + "Kw { ab bc c }"
	if g.uses(Boundaries, 2) {
		line += g.pick(" / `\\b`", " / !"+g.class())
	} else {
		line += g.pick("", ` / " "`, " / `$`")
	}
	return line + withArrow(g.moves(nil))
}

// mode draws the lines of g.modes[i].
func (g drawer) mode(i int) []string {
	lines := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) string { return g.with(t).rule() }), 2, 6).Draw(g.t, g.modes[i])
	if g.looksBack {
		lines = g.withBlocks(lines, i)
	}
	switch {
	case len(g.modes) > 1 && g.uses(Moves, 5):
		lines = append(lines, "else -> "+g.elseMoves(i))
	case i > 0 && g.uses(Moves, 4):
		lines = append(lines, "use main"+withArrow(g.moves([]string{"goto " + g.pick(g.modes...)})))
	case len(g.modes) > 1 && g.uses(Structure, 3):
		actions := []string{"pop"}
		for _, earlier := range g.modes[:i] { // so that there is no cycle
			actions = append(actions, "goto "+earlier)
		}
		lines = append(lines, "else -> "+g.pick(actions...))
	case i > 0 && g.oneIn(3):
		lines = append(lines, "use main")
	case g.oneIn(2):
		lines = append(lines, "Any = `(?s).`")
	}
	if i == 0 {
		return lines
	}
	return slices.Concat([]string{"mode " + g.modes[i] + " {"}, lines, []string{"}"})
}

// bounded puts word boundaries or a negative context around expr.
func (g drawer) bounded(expr string) string {
	before, after := g.pick("", "", "`\\b` ", "`\\B` ", "`^\\b` "), g.pick("", " `\\b`", " `\\B`")
	switch {
	case g.oneIn(6):
		after = " / " + g.expr(1) + after
	case g.oneIn(10):
		after = g.pick(" `$`", " / eof")
	case before+after == "" || g.oneIn(3):
		after += " / !" + g.class()
	}
	return before + expr + after
}

// class draws a set of characters.
func (g drawer) class() string {
	if !g.bytes && g.oneIn(3) {
		return g.pick(`"é"`, "`[a€]`", "`[^é]`")
	}
	return g.pick(`"a"`, "`[ab]`", `(" " | "\n")`, "`[^b]`", "`\\w`", "`(?s).`")
}

// sequence draws operands, of which the one at some place is the part x and others may be y and z.
func (g drawer) sequence() string {
	items := []string{"x:" + g.expr(2)}
	for _, name := range []string{"y:", "z:"} {
		if !g.oneIn(4) {
			items = slices.Insert(items, rapid.IntRange(0, len(items)).Draw(g.t, "place"), g.pick(name, "")+g.expr(1))
		}
	}
	for g.uses(Groups, 2) {
		from := rapid.IntRange(0, len(items)-1).Draw(g.t, "from")
		to := rapid.IntRange(from+1, len(items)).Draw(g.t, "to")
		items = slices.Replace(items, from, to, g.group(items[from:to]))
	}
	return strings.Join(items, " ")
}

// group draws parentheses around items.
func (g drawer) group(items []string) string {
	inner := strings.Join(items, g.pick(" ", " ", " | "))
	switch {
	case g.oneIn(4):
		inner = g.expr(1) + " | " + inner
	case g.oneIn(3):
		inner += " | " + g.expr(0) + " " + items[len(items)-1]
	}
	return "(" + inner + ")" + g.pick("?", "")
}

// withParts draws a rule that has the part x.
func (g drawer) withParts() (name, expr string, actions []string) {
	name, expr = g.pick("A", "B", "C"), g.sequence()
	switch {
	case g.oneIn(5):
		expr += " | " + g.sequence()
	case g.oneIn(8):
		expr = g.expr(1) + " | " + expr
	case g.uses(Boundaries, 5):
		return name, g.bounded(expr), nil
	}
	if g.oneIn(6) {
		expr += " / " + g.expr(1)
	}
	if g.oneIn(3) {
		action := g.pick(`errorf "bad %q" x`, `errorf "%s in %q, 100%%" x text`, `errorf "100%%"`, `error "%s"`)
		if g.uses(ErrorValues, 2) {
			action = g.pick(`errorf "%U" x`, `errorf "%#U in %x" text x`)
		}
		return "Invalid", expr, []string{action + g.pick("", " at x", ", at end") + g.errorValue()}
	}
	return name, expr, nil
}
