package lexfile

import (
	"maps"
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/spelling"
)

// A scope is an open <A,B>{ block.
type scope struct {
	brace      source.Pos
	conditions []ConditionID // with those of the scopes around it
}

// rulesSection reads the rest of the file.
func (r *reader) rulesSection() {
	var scopes []scope
	for r.more() {
		indented := r.startLine()
		switch last := len(scopes) - 1; {
		case r.atLineEnd():
			r.skipLine()
		case r.atSectionEnd():
			r.RulesEnd = r.pos
			r.endOfSection()
			r.lastSection()
		case r.at("%{"):
			r.entryCode(r.block())
		case indented && last < 0 && (len(r.Clauses) == 0 || r.Golex):
			// After its first rule, flex takes an indented line for another.
			r.entryCode(r.indentedCode())
		case r.at("}") && last >= 0:
			scopes = scopes[:last]
			r.closeScope()
		case r.at("}") && !r.Golex:
			r.errorf(r.pos, "this } closes nothing").Fix(`remove it, or write "}" to match a brace`)
			r.skipLine()
		case r.at("{") && referenceAt(r.rest()) == "" && !r.Golex:
			r.errorf(r.pos, "this { has no pattern before it").Fix(`open an action on the line of its pattern; to match a brace, write "{"`)
			r.balanced()
		default:
			scopes = r.clauseOrScope(scopes)
		}
	}
	if len(scopes) > 0 {
		r.errorf(scopes[len(scopes)-1].brace, "this { is never closed").Fix("add a line with } after the last rule of the scope")
	}
	r.Tail = r.takePending()
	r.shareActions()
}

func (r *reader) entryCode(code Span) {
	if r.leave(code) {
		r.Entry = append(r.Entry, code)
	}
	r.skipLine()
}

// lastSection passes over the code after the second %%.
func (r *reader) lastSection() {
	above := r.pending
	if r.leave(Span{r.pos, source.Pos(len(r.Text))}) {
		r.pending = above // the comments speak of the code
	}
	r.skip(len(r.rest()))
}

func (r *reader) closeScope() {
	r.accept("}")
	r.keepAsides()
	if len(r.Clauses) > 0 {
		last := r.Clauses[len(r.Clauses)-1]
		last.Below = append(last.Below, r.takePending()...)
	}
	r.accept("\n")
}

// clauseOrScope reads a clause or the start of a scope, and returns the scopes that are then open.
func (r *reader) clauseOrScope(scopes []scope) []scope {
	var conditions []ConditionID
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
		for r.keepAsides(); r.accept("\n"); {
			r.keepAsides()
		}
		if brace := r.pos; !r.Golex && referenceAt(r.rest()) == "" && r.accept("{") {
			r.keepAsides()
			r.accept("\n")
			r.exceeds(brace, len(scopes)+1, maxDepth, "scopes inside one another")
			r.countPairs(brace, conditions)
			return append(scopes, scope{brace, conditions})
		}
	}
	if conditions == nil {
		conditions = r.conditionsWhere(func(c *Condition) bool { return !c.exclusive || r.at("<<EOF>>") })
	}
	r.clause(start, conditions)
	return scopes
}

func (r *reader) countPairs(pos source.Pos, conditions []ConditionID) {
	r.pairs += len(conditions)
	r.exceeds(pos, r.pairs, maxPairs, "rules, counting each once for every start condition it is in")
}

func (r *reader) conditionsWhere(keep func(*Condition) bool) (ids []ConditionID) {
	for id, c := range r.Conditions {
		if keep(c) {
			ids = append(ids, ConditionID(id))
		}
	}
	return ids
}

// conditionPrefix reads <A,B> or <*>.
func (r *reader) conditionPrefix() (ids []ConditionID, ok bool) {
	const form = `start conditions are written <A,B> or <*>; to match a < at the start of a pattern, write "<"`
	r.accept("<")
	if r.accept("*>") {
		return r.conditionsWhere(func(*Condition) bool { return true }), true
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
	if meant := spelling.Suggest(name, slices.Sorted(maps.Keys(known))); meant != "" {
		return "did you mean " + meant + "?"
	}
	return remedy
}

func (r *reader) clause(start source.Pos, conditions []ConditionID) {
	r.exceeds(start, len(r.Clauses)+1, maxClauses, "rules")
	r.countPairs(start, conditions)
	c := &Clause{Pos: start, Conditions: conditions, Above: r.takePending()}
	r.Clauses = append(r.Clauses, c)
	if r.accept("<<EOF>>") {
		c.Expr = &Expr{Op: OpEOF}
		c.Conditions = slices.DeleteFunc(slices.Clone(conditions), func(id ConditionID) bool { return r.Conditions[id].hasEnd })
		for _, id := range conditions {
			r.Conditions[id].hasEnd = true
		}
	} else if !r.pattern(c) {
		c.Action = &Action{}
		r.skipFaultyClause()
		return
	}
	c.Beside = append(c.Beside, r.asides()...)
	switch {
	case r.accept("|"):
		c.Beside = append(c.Beside, r.asides()...)
	case r.Golex:
		c.Action = &Action{Span: r.goAction()}
	case r.at("%{"):
		c.Action = &Action{Span: r.block()}
	default:
		c.Action = &Action{Span: r.balanced()}
	}
	r.skipLine()
}

// skipFaultyClause passes over a clause whose action may start anywhere on the line.
func (r *reader) skipFaultyClause() {
	line := r.line()
	if i := strings.LastIndexAny(line, "{}"); i > 0 && line[i] == '{' && isBlank(line[i-1]) {
		r.skip(i)
		r.balanced()
	}
	r.skipLine()
}

// goAction reads an action of golex, which takes in the indented lines and the
// %{ blocks after it.
func (r *reader) goAction() Span {
	code := r.balanced()
	for r.more() {
		next := strings.TrimLeft(r.rest(), blanks+"\n")
		gap := len(r.rest()) - len(next)
		if next == "" || !strings.HasPrefix(next, "%{") && (gap == 0 || !isBlank(r.rest()[gap-1])) {
			break
		}
		if r.skip(gap); r.at("%{") {
			r.block()
		} else {
			r.balanced()
		}
		code.End = r.pos
	}
	return code
}

// shareActions gives each clause whose action is | that of the next.
func (r *reader) shareActions() {
	var next *Action
	for _, c := range slices.Backward(r.Clauses) {
		if c.Action != nil {
			next = c.Action
		} else if c.Action = next; next == nil {
			r.errorf(c.Pos, "the action of this rule is |, but no rule follows").Fix("give it an action; the file may be cut short")
			return
		}
		next.Clauses = append(next.Clauses, c)
	}
}
