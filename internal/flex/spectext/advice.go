package spectext

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fagen/fagen/internal/flex/action"
	"github.com/fagen/fagen/internal/flex/lexfile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
)

// advice has for each concern a label for the spec, what the action does, and
// the way to do that with fagen.
var advice = []struct {
	concern              action.Concern
	label, does, instead string
}{
	{action.Rejects, "REJECT", "uses REJECT",
		"a scanner never tries its second choice: narrow the pattern with A - B or A / B, or scan the token's Text again"},
	{action.GivesBack, "yyless", "gives text back with yyless",
		"put what is given back in trailing context, A / B; or, on this token, call Advance(n - len(tok.Text))"},
	{action.PutsBack, "unput", "pushes text back with unput",
		"to give back the end of the token use A / B or Advance(-n); to scan other text, start a second Scanner on it"},
	{action.ReadsInput, "reads input", "reads input by itself",
		`match that text with a rule, such as "/*" ~"*/"; or, on this token, look at Rest and call Advance`},
	{action.SwitchesInput, "switches input", "switches to other input",
		"keep a stack of Scanners, one for each input, and change over on this token"},
	{action.MaySwitch, "may change mode", "may change the start condition in a way that could not be followed",
		"if it names a constant of another file, copy the declaration into this one and import it again; " +
			"or call SetMode, Push or Pop on this token; or split the rule, and give each part its own goto, push or pop"},
	{action.KeepsText, "yymore", "calls yymore, but needs a token too",
		"only a _ rule can have the action more: join the text of this token to that of the next"},
	{action.MaySkip, "may skip", "may skip its match or return a token, as its code decides",
		"where you call Next, drop this token when the action would have; or split the rule by pattern"},
	{action.Decides, "computed return", "computes what it returns",
		"decide from the Text of this token where you call Next, or split the rule by pattern"},
	{action.Lookahead, "returns the next byte", "returns golex's current character, which by then is the one after the match",
		"that byte is the first of Rest; if the match itself was meant, as by flex's yytext[0], the token's Text has it"},
	{action.Breaks, "YY_BREAK", "ends in YY_BREAK, which the file redefines, so its match may be skipped or returned",
		"do what YY_BREAK does where you call Next; if the match is to be skipped, name the rule _"},
	{action.Opaque, "unknown macro or jump", "has a macro or a jump that could not be followed, and may return a token there",
		"put the macro's #define in the file and import it again, or name the rule after the token that it returns"},
	{action.Stops, "may stop", "can end the scan",
		`stop calling Next on this token; for an error, write Invalid = ... -> error "message"`},
	{action.Echoes, "ECHO", "copies its text to the output", "write the Text of this token where you call Next"},
	{action.Reports, "error", "reports an error",
		"Next returns an Invalid token, and Err has the message; to carry on after an error, keep calling Next"},
	{action.MayReport, "may report an error", "may report an error",
		`check the token where you call Next, or match the bad text with a rule Invalid = ... -> error "message"`},
	{action.CallsOut, "unknown call", "calls code that is not in the file, which may steer the scanner",
		"do the work of that code where you call Next; if none is needed, name the rule _ to skip its match"},
	{action.MayBeVariable, "constant or variable", "returns a name that the file does not declare, and that may be a variable",
		"if it is a constant, the rule is right; if it is a variable, choose the kind where you call Next"},
	{action.OtherCode, "other code", "has other code, which is left out",
		"run it where you call Next, for which a _ rule needs a name; a token has its Text, and Position gives line and column"},
}

// labels sums up a set of concerns.
func labels(concerns action.Concern) string {
	var list []string
	for _, a := range advice {
		if concerns&a.concern != 0 {
			list = append(list, a.label)
		}
	}
	return strings.Join(list, ", ")
}

// advise warns of all that the spec does not carry out: once for each kind of
// thing, at its first place, with the lines of the others.
func (p *plan) advise() {
	for _, a := range advice {
		found := p.where(func(c *lexfile.Clause) bool { return p.outcomes[c.Action].Concerns&a.concern != 0 })
		if found = slices.CompactFunc(found, func(a, b *lexfile.Clause) bool { return a.Action == b.Action }); len(found) > 0 {
			p.report.Warnf(found[0].Action.Pos, "this action %s; the rule yields %s%s", a.does, p.yields(found[0]), p.likewise(found)).
				Fix("%s", a.instead)
		}
	}
	p.warn("after this rule flex runs the <<EOF>> rule of the new start condition, but a spec does so only after pop",
		"enter this mode with push and leave it with pop, or do that rule's work where you call Next", p.leadsToAnotherEnd)
	p.warn("this rule can match nothing before its context, and a token is never empty",
		"the spec matches its other strings; to act on the context alone, match it and call Advance(-len(tok.Text))",
		func(c *lexfile.Clause) bool { return c.Expr.Nullable && c.Context != nil })
	if char := p.tokens[action.Value{Kind: action.FirstByte}]; char != "" {
		p.warn("this rule returns the first byte of its match, whatever that is; it yields "+char,
			"read the byte from the token's Text, or give the characters that the parser knows rules of their own",
			func(c *lexfile.Clause) bool { return p.entries[c][0].token == char })
	}
	if p.Golex {
		p.adviseOnGolex()
	}
	p.adviseOnNames()
	p.adviseOnHooks()
}

// adviseOnGolex tells where a scanner of golex differs from one of flex, and so from the spec.
func (p *plan) adviseOnGolex() {
	p.warn("golex lets this rule match the empty string, but a token is never empty",
		"let the parser do without the empty token; if the action only ever enters one start condition, the mode's else line does that",
		func(c *lexfile.Clause) bool { return c.Expr.Nullable && c.Context == nil })
	p.warn(`in a golex file \0 usually stands for the end of the input, but in the spec it matches the byte 0`,
		"Next returns EOF at the end of the input: delete the rule, unless the byte is meant",
		func(c *lexfile.Clause) bool { return c.Expr.Op == lexfile.OpText && c.Expr.Text == "\x00" })
	if p.RulesEnd != 0 {
		p.report.Notef(p.RulesEnd, "where golex is stuck it runs the code after the rules, which is not carried over").
			Fix("the spec backs up to the longest match, and without one Next returns a byte as Invalid; add rules for what that code accepts")
	}
}

func (p *plan) leadsToAnotherEnd(c *lexfile.Clause) bool {
	o := p.outcomes[c.Action]
	last := len(o.Switches) - 1
	follows := func(next *lexfile.Clause) bool {
		return next.AtEnd() && slices.Contains(next.Conditions, o.Switches[last].To)
	}
	return c.AtEnd() && o.Possible != nil && last >= 0 && !isPop(o.Switches[last]) && slices.ContainsFunc(p.Clauses, follows)
}

func (p *plan) where(applies func(*lexfile.Clause) bool) []*lexfile.Clause {
	return slices.DeleteFunc(slices.Clone(p.Clauses), func(c *lexfile.Clause) bool { return !applies(c) })
}

func (p *plan) warn(message, remedy string, applies func(*lexfile.Clause) bool) {
	if found := p.where(applies); len(found) > 0 {
		p.report.Warnf(found[0].Pos, "%s%s", message, p.likewise(found)).Fix("%s", remedy)
	}
}

func (p *plan) yields(c *lexfile.Clause) string {
	switch entries := p.entries[c]; {
	case len(entries) > 1:
		return "a token for each character"
	case entries[0].token == spec.Skip:
		return "no token"
	}
	return p.entries[c][0].token
}

// likewise names the lines of all the clauses but the first.
func (p *plan) likewise(clauses []*lexfile.Clause) string {
	var lines []string
	for _, c := range clauses[1:] {
		lines = append(lines, strconv.Itoa(p.Line(c.Pos)))
	}
	switch len(lines) {
	case 0:
		return ""
	case 1:
		return " (likewise at line " + lines[0] + ")"
	}
	return " (likewise at lines " + firstFew(lines, 10) + ")"
}

func firstFew(items []string, most int) string {
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items, ", ")
}

// adviseOnNames tells of the constants whose tokens are spelled in another way.
func (p *plan) adviseOnNames() {
	var first source.Pos
	var trimmed, capitalized []string
	told := map[action.Value]bool{}
	for _, c := range p.Clauses {
		v := p.outcomes[c.Action].Result
		if v.Kind != action.Named || p.tokens[v] == v.Text || told[v] {
			continue
		}
		told[v] = true
		if want := valueName(v); p.tokens[v] != want {
			p.report.Warnf(c.Action.Pos, "the token %s is named %s, since %s is taken", v.Text, p.tokens[v], want).
				Fix("rename it as you like; a scanner declares names such as Token, Position and Invalid itself")
			continue
		}
		if first == 0 {
			first = c.Action.Pos
		}
		if change := v.Text + " is " + p.tokens[v]; len(v.Text) == len(p.tokens[v]) {
			capitalized = append(capitalized, change)
		} else {
			trimmed = append(trimmed, change)
		}
	}
	if first != 0 {
		p.report.Notef(first, "the name of a token starts with a capital, so %s", firstFew(append(trimmed, capitalized...), max(len(trimmed), 3))).
			Fix("to have the scanner return the constants that you have, map the tokens to them with option kind")
	}
}

var hook = regexp.MustCompile(`(?m)^[ \t]*#[ \t]*define[ \t]+(YY_USER_ACTION|YY_USER_INIT|YY_INPUT)\b`)

var hookAdvice = map[string]struct{ when, instead string }{
	"YY_USER_ACTION": {"before every action", "wrap Next in a function that does it; Position gives line and column"},
	"YY_USER_INIT":   {"before the first token", "do it after NewScanner"},
	"YY_INPUT":       {"to get input", "give NewReader an io.Reader that does it"},
}

// adviseOnHooks warns of the code that runs without an action's asking.
func (p *plan) adviseOnHooks() {
	for _, code := range p.Code {
		for _, at := range hook.FindAllStringSubmatchIndex(p.Slice(code), -1) {
			name := p.Slice(code)[at[2]:at[3]]
			p.report.Warnf(code.Pos+source.Pos(at[2]), "%s, which runs %s, is not carried over", name, hookAdvice[name].when).
				Fix("%s", hookAdvice[name].instead)
		}
	}
	for i, code := range p.Entry {
		if i == 0 || p.Line(code.Pos) > p.Line(p.Entry[i-1].End)+1 {
			p.report.Warnf(code.Pos, "this code belongs to no rule, and is not carried over").Fix("wrap Next in a function that does it")
		}
	}
}
