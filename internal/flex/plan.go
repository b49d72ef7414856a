package flex

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
)

// A plan holds all that is decided about a spec before it is written.
type plan struct {
	*file
	report   *source.Report
	modes    []*mode
	outcomes map[*action]*outcome
	entries  map[*rule][]*entry

	names  *namespace
	tokens map[value]string   // for the values that actions plainly return
	own    map[*action]string // for the actions whose outcome is unclear
	echo   string
}

// An entry is a rule of the spec. A rule of the file has one, except that one
// for <<EOF>> has none, and one that returns its character has one for each.
type entry struct {
	rule  *rule
	token string
	expr  *expr

	hiddenIn map[*mode]string // why it never wins, by the mode it is written in
}

func newPlan(report *source.Report, f *file) *plan {
	p := &plan{
		file: f, report: report, modes: arrange(f),
		outcomes: map[*action]*outcome{}, entries: map[*rule][]*entry{},
		tokens: map[value]string{}, own: map[*action]string{},
	}
	p.names = tokenNamespace(p.modes)
	nameFragments(f.definitions)

	t := newTranslator(f)
	for _, rule := range f.rules {
		if p.outcomes[rule.action] == nil {
			p.outcomes[rule.action] = t.outcome(rule.action)
		}
	}
	p.nameConstants()
	for _, unclear := range []bool{false, true} { // a plain rule has the first claim to a name
		for _, rule := range f.rules {
			if rule.expr != nil && p.outcomes[rule.action].unclear() == unclear {
				p.entries[rule] = p.translate(rule)
			}
		}
	}
	p.listActions()
	p.listHooks(t.helpers)
	return p
}

// nameConstants names the tokens that are constants in the file, before any
// name is made up. Those that can stay as they are choose first.
func (p *plan) nameConstants() {
	for _, keeps := range []bool{true, false} {
		for _, rule := range p.rules {
			o := p.outcomes[rule.action]
			v := value{kind: o.result.kind, text: o.result.text}
			if v.kind != namedValue || o.unclear() || rule.expr == nil || p.tokens[v] != "" {
				continue
			}
			if want := v.name(); want == v.text && p.names.free(want) {
				p.token(v)
			} else if !keeps && p.token(v) != want {
				p.report.Warnf(rule.action.pos, "the token %s is named %s, since %s is taken", v.text, p.token(v), want).
					Fix("rename it as you like; a scanner declares names such as Token, Position and Invalid itself")
			}
		}
	}
}

// token returns the name that all rules that plainly return v share.
func (p *plan) token(v value) string {
	if v.call = ""; p.tokens[v] == "" {
		p.tokens[v] = p.names.claim(v.name())
	}
	return p.tokens[v]
}

func (p *plan) translate(rule *rule) []*entry {
	one := func(token string) []*entry { return []*entry{{rule: rule, token: token, expr: rule.expr.nonEmpty()}} }
	if rule.expr.nullable && rule.context != nil {
		p.report.Warnf(rule.pos, "this rule can match nothing before its context, and a token is never empty").
			Fix("the spec matches its other strings; to act on the context alone, match it and call Advance(-len(tok.Text))")
	}
	switch o := p.outcomes[rule.action]; {
	case o.unclear():
		if p.own[rule.action] == "" {
			p.own[rule.action] = p.names.claim(p.ownName(rule, o))
		}
		return one(p.own[rule.action])
	case o.result.kind == matchedValue:
		return p.byCharacter(rule)
	case o.result.kind != noValue:
		return one(p.token(o.result))
	case o.has(echoes):
		if p.echo == "" {
			p.echo = p.names.claim("Echo")
		}
		return one(p.echo)
	}
	return one(spec.Skip)
}

// byCharacter translates a rule that returns the first byte of its match. If
// the pattern lists its characters, each is the token that return 'c' would be.
func (p *plan) byCharacter(rule *rule) (entries []*entry) {
	const most = 64
	parts, ok := rule.expr.firstBytes()
	if !ok || len(parts) > most {
		token := p.token(value{kind: matchedValue})
		p.report.Warnf(rule.pos, "this rule returns the first byte of its match, whatever that is; it yields %s", token).
			Fix("read the byte from the token's Text, or give the characters that the parser knows rules of their own")
		return []*entry{{rule: rule, token: token, expr: rule.expr.nonEmpty()}}
	}
	for _, part := range parts {
		token := p.token(value{kind: charValue, text: string(rune(part.text[0]))})
		entries = append(entries, &entry{rule: rule, token: token, expr: part})
	}
	return entries
}

// ownName suggests a name for the token of a rule whose outcome is unclear.
func (p *plan) ownName(rule *rule, o *outcome) string {
	const most = 2
	var returned []string
	for _, v := range append(o.maybe, o.result) {
		if name := v.name(); name != "" && v.kind != matchedValue && len(returned) <= most && !slices.Contains(returned, name) {
			returned = append(returned, name)
		}
	}
	if len(returned) > 0 && len(returned) <= most {
		return strings.Join(returned, "Or")
	}
	name := rule.expr.name()
	switch {
	case o.result.kind == matchedValue:
		name = cmp.Or(name, o.result.name())
	case o.result.kind == endValue:
		name = "End"
	case o.result.call != "":
		name = cmp.Or(name, upperName(joinWords(o.result.call)))
	}
	return cmp.Or(name, "Line"+strconv.Itoa(p.Line(rule.pos)))
}

// listActions warns of every action that the spec does not carry out in full.
func (p *plan) listActions() {
	listed := map[*action]bool{}
	for _, rule := range p.rules {
		o := p.outcomes[rule.action]
		if rule.expr == nil {
			p.report.Warnf(rule.pos, "<<EOF>> rule kept as a comment").Fix(eofAdvice)
			continue
		}
		if len(o.concerns) == 0 || listed[rule.action] {
			continue
		}
		listed[rule.action] = true
		becomes, remedy := "the rule yields "+p.entries[rule][0].token, advice[o.concerns[0]].instead
		switch entries := p.entries[rule]; {
		case len(entries) > 1:
			becomes = "the rule yields a token for each character"
		case entries[0].token == spec.Skip:
			becomes = "the rule yields no token"
			if o.concerns[0] == hasEffects {
				remedy = "name the rule to get a token, and " + remedy
			}
		}
		does := advice[o.concerns[0]].does
		for _, c := range o.concerns[1:] {
			if c.needsToken() {
				does, remedy = does+", and "+advice[c].does, remedy+". Also, "+advice[c].instead
			}
		}
		p.report.Warnf(rule.action.pos, "action kept as a comment: it %s; %s", does, becomes).Fix("%s", remedy)
	}
}

// listHooks warns of the code that flex runs without an action's asking.
func (p *plan) listHooks(h *helpers) {
	for _, hook := range []struct{ macro, when, instead string }{
		{"YY_USER_ACTION", "before every action", everyTimeAdvice},
		{"YY_USER_INIT", "before the first token", "do it after NewScanner"},
		{"YY_INPUT", "to get input", "give NewReader an io.Reader that does it"},
	} {
		if m := h.macros[hook.macro]; m != nil {
			p.report.Warnf(m.pos, "%s, which runs %s, is not carried over", hook.macro, hook.when).Fix("%s", hook.instead)
		}
	}
	for i, code := range p.entry {
		if i == 0 || p.Line(code.pos) > p.Line(p.entry[i-1].end)+1 {
			p.report.Warnf(code.pos, "this code belongs to no rule, and is not carried over").Fix(everyTimeAdvice)
		}
	}
}

// actions returns what follows the arrow of a rule.
func (p *plan) actions(o *outcome) (actions []string) {
	if o.more {
		actions = append(actions, "more")
	}
	for _, m := range o.moves {
		if m.op == gen.Pop {
			actions = append(actions, string(m.op))
		} else {
			actions = append(actions, string(m.op)+" "+p.modes[m.to].name)
		}
	}
	return actions
}
