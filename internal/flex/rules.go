package flex

import (
	"maps"
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/front/source"
)

// A scope is an open <A,B>{ block.
type scope struct {
	brace      source.Pos
	conditions []conditionID // with those of the scopes around it
}

// rulesSection reads the rest of the file.
func (r *reader) rulesSection() {
	var scopes []scope
	for r.more() {
		indented := r.skipBlanks()
		if r.atLineEnd() {
			r.pending = append(r.pending, "")
		}
		r.pending = append(r.pending, r.asides()...)
		switch last := len(scopes) - 1; {
		case r.atLineEnd():
			r.skipLine()
		case r.atSectionEnd():
			r.endOfSection()
			r.lastSection()
		case r.at("%{"):
			r.entryCode(r.block())
			r.skipLine()
		case indented && last < 0 && (len(r.rules) == 0 || r.golex):
			// After its first rule, flex takes an indented line for another.
			r.entryCode(r.indentedCode())
			r.skipLine()
		case r.at("}") && last >= 0:
			scopes = scopes[:last]
			r.closeScope()
		case r.at("}"):
			r.errorf(r.pos, "this } closes nothing").Fix(`remove it, or write "}" to match a brace`)
			r.skipLine()
		case r.at("{") && referenceAt(r.rest()) == "":
			r.errorf(r.pos, "this { has no pattern before it").Fix(`open an action on the line of its pattern; to match a brace, write "{"`)
			r.balanced()
		default:
			scopes = r.ruleOrScope(scopes)
		}
	}
	if len(scopes) > 0 {
		r.errorf(scopes[len(scopes)-1].brace, "this { is never closed").Fix("add a line with } after the last rule of the scope")
	}
	r.tail = r.takePending()
	r.shareActions()
}

func (r *reader) entryCode(code span) {
	if r.leave(code) {
		r.entry = append(r.entry, code)
	}
}

// lastSection passes over the code after the second %%.
func (r *reader) lastSection() {
	above := r.pending
	if r.leave(span{r.pos, source.Pos(len(r.Text))}) {
		r.pending = above // the comments speak of the code
	}
	r.skip(len(r.rest()))
}

func (r *reader) closeScope() {
	r.accept("}")
	r.pending = append(r.pending, r.asides()...)
	if len(r.rules) > 0 {
		last := r.rules[len(r.rules)-1]
		last.below = append(last.below, r.takePending()...)
	}
	r.accept("\n")
}

// ruleOrScope reads a rule or the start of a scope, and returns the scopes that are then open.
func (r *reader) ruleOrScope(scopes []scope) []scope {
	var conditions []conditionID
	if len(scopes) > 0 {
		conditions = scopes[len(scopes)-1].conditions
	}
	start := r.pos
	if r.at("<") && !r.at("<<EOF>>") {
		listed, ok := r.conditionPrefix()
		if !ok {
			return scopes
		}
		conditions = slices.Compact(slices.Sorted(slices.Values(append(listed, conditions...))))
		for r.pending = append(r.pending, r.asides()...); r.accept("\n"); {
			r.pending = append(r.pending, r.asides()...)
		}
		if brace := r.pos; referenceAt(r.rest()) == "" && r.accept("{") {
			r.pending = append(r.pending, r.asides()...)
			r.accept("\n")
			r.exceeds(brace, len(scopes)+1, maxDepth, "scopes inside one another")
			r.countPairs(brace, conditions)
			return append(scopes, scope{brace, conditions})
		}
	}
	if conditions == nil {
		conditions = r.conditionsWhere(func(c *condition) bool { return !c.exclusive })
	}
	r.rule(start, conditions)
	return scopes
}

func (r *reader) countPairs(pos source.Pos, conditions []conditionID) {
	r.pairs += len(conditions)
	r.exceeds(pos, r.pairs, maxPairs, "rules, counting each once for every start condition it is in")
}

func (r *reader) conditionsWhere(keep func(*condition) bool) (ids []conditionID) {
	for id, c := range r.conditions {
		if keep(c) {
			ids = append(ids, conditionID(id))
		}
	}
	return ids
}

// conditionPrefix reads <A,B> or <*>.
func (r *reader) conditionPrefix() (ids []conditionID, ok bool) {
	const form = `start conditions are written <A,B> or <*>; to match a < at the start of a pattern, write "<"`
	r.accept("<")
	if r.accept("*>") {
		return r.conditionsWhere(func(*condition) bool { return true }), true
	}
	for more := true; more; more = r.accept(",") {
		r.accept("\\\n")
		r.skipBlanks()
		name, pos := r.name()
		if name == "" {
			r.unexpected("the name of a start condition", form)
			return nil, false
		}
		id, declared := r.conditionOf[name]
		if !declared {
			r.errorf(pos, "unknown start condition %s", abridge(name)).
				Fix("%s", suggest(name, r.conditionOf, "declare it before the %% line: %x "+abridge(name)))
		}
		ids = append(ids, id)
		r.skipBlanks()
	}
	if !r.accept(">") {
		r.unexpected(">", form)
		return nil, false
	}
	return ids, true
}

// suggest asks whether name is a slip for one that is known, or else returns remedy.
func suggest[V any](name string, known map[string]V, remedy string) string {
	if meant := source.Suggest(name, slices.Sorted(maps.Keys(known))); meant != "" {
		return "did you mean " + meant + "?"
	}
	return remedy
}

func (r *reader) rule(start source.Pos, conditions []conditionID) {
	r.exceeds(start, len(r.rules)+1, maxRules, "rules")
	r.countPairs(start, conditions)
	rule := &rule{pos: start, conditions: conditions, above: r.takePending()}
	r.rules = append(r.rules, rule)
	if !r.accept("<<EOF>>") && !r.pattern(rule) {
		rule.action = &action{}
		r.skipFaultyRule()
		return
	}
	rule.beside = append(rule.beside, r.asides()...)
	switch {
	case r.accept("|"):
		rule.beside = append(rule.beside, r.asides()...)
	case r.at("%{"):
		rule.action = &action{r.block(), rule}
	case r.golex:
		rule.action = &action{r.goAction(), rule}
	default:
		rule.action = &action{r.balanced(), rule}
	}
	r.skipLine()
}

// skipFaultyRule passes over a rule whose action may start anywhere on the line.
func (r *reader) skipFaultyRule() {
	line := r.line()
	if i := strings.LastIndexAny(line, "{}"); i > 0 && line[i] == '{' && isBlank(line[i-1]) {
		r.skip(i)
		r.balanced()
	}
	r.skipLine()
}

// goAction reads an action of golex, which takes in the indented lines after it.
func (r *reader) goAction() span {
	code := r.balanced()
	for r.more() {
		gap := r.rest()[:len(r.rest())-len(strings.TrimLeft(r.rest(), blanks+"\n"))]
		if len(gap) == len(r.rest()) || !isBlank(gap[len(gap)-1]) {
			break
		}
		r.skip(len(gap))
		code.end = r.balanced().end
	}
	return code
}

// shareActions gives each rule whose action is | that of the next.
func (r *reader) shareActions() {
	var next *action
	for _, rule := range slices.Backward(r.rules) {
		if rule.action != nil {
			next = rule.action
		} else if rule.action = next; next == nil {
			r.errorf(rule.pos, "the action of this rule is |, but no rule follows").Fix("give it an action; the file may be cut short")
			return
		}
	}
}
