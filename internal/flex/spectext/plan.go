package spectext

import (
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/flex/action"
	"github.com/fagen/fagen/internal/flex/lexfile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/ucd"
	"github.com/fagen/fagen/model"
)

// A plan holds all that is decided about a spec before it is written.
type plan struct {
	*lexfile.File
	speller
	report   *source.Report
	outcomes map[*lexfile.Action]*action.Outcome
	modes    []*mode
	entries  map[*lexfile.Clause][]*entry
	hidden   map[origin]string // why an entry never wins in the mode where it is written

	fallbacks map[lexfile.ConditionID]*fallback
	keepsText []bool // by start condition: yymore may have kept text for its next match

	names  *namespace
	tokens map[action.Value]string    // for the values that actions are certain to return
	own    map[*lexfile.Action]string // for the actions whose result is unknown
	codeOf map[string]string          // the code that each of those tokens stands for
}

// An entry is a rule of the spec. A clause has one, except that one that returns
// its first byte has one for each such byte.
type entry struct {
	token string
	expr  *lexfile.Expr
}

func newPlan(report *source.Report, f *lexfile.File, outcomes map[*lexfile.Action]*action.Outcome) *plan {
	p := &plan{
		File: f, speller: nameFragments(f.Definitions), report: report, outcomes: outcomes,
		entries: map[*lexfile.Clause][]*entry{}, fallbacks: map[lexfile.ConditionID]*fallback{}, keepsText: make([]bool, len(f.Conditions)),
		tokens: map[action.Value]string{}, own: map[*lexfile.Action]string{}, codeOf: map[string]string{}, hidden: map[origin]string{},
	}
	p.dropIdleEnds()
	p.findKeptText()
	if f.Golex {
		p.findEmptyMatches()
	} else {
		p.findRetries()
	}
	p.modes = arrange(f)
	p.names = tokenNamespace(p.modes)

	// Constants that can keep their spelling choose their names first, and the
	// names that are made up come last.
	rank := func(c *lexfile.Clause) int {
		switch v := outcomes[c.Action].Result; {
		case v.Kind == action.Named && valueName(v) == v.Text:
			return 0
		case v.Kind == action.Named:
			return 1
		case v.Kind != action.Unknown:
			return 2
		}
		return 3
	}
	for _, c := range slices.SortedStableFunc(slices.Values(f.Clauses), func(a, b *lexfile.Clause) int { return rank(a) - rank(b) }) {
		p.entries[c] = p.translate(c)
	}
	return p
}

// dropIdleEnds takes out the <<EOF>> clauses that only end the scan, as EOF does, or never apply.
func (p *plan) dropIdleEnds() {
	idle := func(c *lexfile.Clause) bool {
		o := p.outcomes[c.Action]
		return c.AtEnd() && (len(c.Conditions) == 0 || o.Possible == nil && o.Result.Kind == action.Unknown)
	}
	p.warn("this rule yields no token, and is left out", "Next returns EOF in every mode: run any code of the action there", idle)
	p.Clauses = slices.DeleteFunc(p.Clauses, idle)
}

func (p *plan) translate(c *lexfile.Clause) []*entry {
	token := spec.Skip
	switch v := p.outcomes[c.Action].Result; v.Kind {
	case action.Skip:
	case action.Error, action.Errorf:
		token = model.Invalid
	case action.Unknown:
		if p.outcomes[c.Action].Concerns == action.Lookahead {
			if entries := p.byCharacter(c, action.Unknown); entries != nil {
				return entries
			}
		}
		token = p.ownToken(c)
	case action.FirstByte:
		if entries := p.byCharacter(c, action.Char); entries != nil {
			return entries
		}
		token = p.token(v, "Char")
	default:
		token = p.token(v, valueName(v))
	}
	return []*entry{{token: token, expr: c.Expr.NonEmpty()}}
}

// token returns the name that all the clauses share which are certain to return v.
func (p *plan) token(v action.Value, want string) string {
	if p.tokens[v] == "" {
		p.tokens[v] = p.names.claim(want)
	}
	return p.tokens[v]
}

// byCharacter gives a clause a token for each first byte, if its pattern lists
// them. Only with the kind Char are these the tokens of return 'c'.
func (p *plan) byCharacter(c *lexfile.Clause, kind action.ValueKind) (entries []*entry) {
	const most = 64
	parts, ok := c.Expr.FirstBytes()
	if !ok || len(parts) > most || p.mayContinue(c) {
		return nil
	}
	for _, part := range parts {
		char := rune(part.Text[0])
		token := p.token(action.Value{Kind: kind, Text: string(char)}, CharacterName(char))
		entries = append(entries, &entry{token: token, expr: part})
	}
	return entries
}

// findKeptText notes the start conditions in which yymore may have kept text.
func (p *plan) findKeptText() {
	for _, c := range p.Clauses {
		switch o := p.outcomes[c.Action]; {
		case o.Concerns&action.KeepsText != 0, o.More && slices.ContainsFunc(o.Switches, isPop):
			for id := range p.Conditions {
				p.keepsText[id] = true
			}
			return
		case o.More && o.Switches != nil:
			p.keepsText[o.Switches[len(o.Switches)-1].To] = true
		case o.More:
			for _, id := range c.Conditions {
				p.keepsText[id] = true
			}
		}
	}
}

func isPop(s action.Switch) bool { return s.Op == model.Pop }

// mayContinue reports whether yytext may start before the match of c.
func (p *plan) mayContinue(c *lexfile.Clause) bool {
	return slices.ContainsFunc(c.Conditions, func(id lexfile.ConditionID) bool { return p.keepsText[id] })
}

// ownToken returns the token for an action whose result is unknown. Actions
// share one only if they have the same code, and would choose the same name.
func (p *plan) ownToken(c *lexfile.Clause) string {
	if p.own[c.Action] != "" {
		return p.own[c.Action]
	}
	code, wanted := strings.Join(p.Words(p.Slice(c.Action.Span)), " "), p.ownNames(c)
	if i := slices.IndexFunc(wanted, func(name string) bool { return p.codeOf[name] == code }); i >= 0 && code != "" {
		p.own[c.Action] = wanted[i]
	} else {
		p.own[c.Action] = p.names.claim(wanted...)
		p.codeOf[p.own[c.Action]] = code
	}
	return p.own[c.Action]
}

// ownNames suggests names for such a token: after the constants that the action may return,
// or else after what the clause matches.
func (p *plan) ownNames(c *lexfile.Clause) (names []string) {
	const most = 2
	o := p.outcomes[c.Action]
	var returned []string
	for _, v := range o.Possible {
		if name := valueName(v); name != "" && v.Kind != action.Char && !slices.Contains(returned, name) {
			returned = append(returned, name)
		}
	}
	if o.Concerns == action.Echoes {
		names = append(names, "Echo")
	} else if len(returned) > 0 && len(returned) <= most {
		names = append(names, strings.Join(returned, "Or"))
	}
	matched := describe(c.Expr)
	names = append(names, matched)
	if id := c.Conditions[0]; id != lexfile.Initial {
		names = append(names, matched+"In"+joinWords(p.modes[id].name))
	}
	return names
}

// actions returns what follows the arrow of a rule.
func (p *plan) actions(o *action.Outcome) (actions []string) {
	if o.More {
		actions = append(actions, "more")
	}
	for _, s := range o.Switches {
		actions = append(actions, p.modeAction(s))
	}
	switch v := o.Result; {
	case v.Kind == action.Errorf:
		actions = append(actions, "errorf "+ucd.Quote(v.Text)+" text")
	case v.Kind == action.Error && v.Text != "":
		actions = append(actions, "error "+ucd.Quote(v.Text))
	}
	return actions
}

func (p *plan) modeAction(s action.Switch) string {
	if isPop(s) {
		return string(s.Op)
	}
	return string(s.Op) + " " + p.modes[s.To].name
}
