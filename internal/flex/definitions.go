package flex

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/front/source"
)

// definitionsSection reads up to and including the first %% line.
func (r *reader) definitionsSection() {
	for r.more() {
		indented := r.skipBlanks()
		if r.atLineEnd() {
			r.pending = append(r.pending, "")
		}
		r.pending = append(r.pending, r.asides()...)
		switch {
		case r.atLineEnd():
		case r.atSectionEnd():
			r.conditions[initial].pos = r.pos
			r.endOfSection()
			r.head = append(r.head, r.unclaimed()...)
			r.golex = r.golex || slices.ContainsFunc(r.code, r.hasPackageClause)
			return
		case r.at("%{"):
			r.leave(r.block())
			r.head = append(r.head, r.takePending()...)
		case indented, r.at("#line"):
			r.leave(r.indentedCode())
		case r.at("%"):
			if last := len(r.pending) - 1; last >= 0 && r.pending[last] != "" && r.head != nil && !r.at("%top") {
				r.pending = append(r.pending, commentLine("    "+r.line())) // what the comment speaks of
			}
			r.directive()
			r.head = append(r.head, r.takePending()...)
		default:
			r.definition()
		}
		r.skipLine()
	}
	r.fatalf(r.pos, "the file ends before its rules").Fix("put %%%% at the start of a line, outside %%{ %%}, and the rules after it")
}

func (r *reader) atSectionEnd() bool { return r.at("%%") && (r.pos == 0 || r.Text[r.pos-1] == '\n') }

// endOfSection reads a %% line.
func (r *reader) endOfSection() {
	r.accept("%%")
	r.pending = append(r.pending, r.asides()...)
	r.skipLine()
}

// unclaimed takes the pending comments if no definition came before them.
// Otherwise they stay where they are, between the definitions and the rules.
func (r *reader) unclaimed() comments {
	if len(r.definitions) > 0 {
		return nil
	}
	return r.takePending()
}

var packageClause = regexp.MustCompile(`(?m)^\s*package \w+\s*(//.*)?$`)

func (r *reader) hasPackageClause(code span) bool { return packageClause.MatchString(r.text(code)) }

// indentedCode reads code to the end of the line, or of a comment that runs past it.
func (r *reader) indentedCode() span {
	start := r.pos
	for t := range r.tokens(span{start, source.Pos(len(r.Text))}) {
		if t.kind == kindNewline {
			break
		}
		r.checkToken(t)
		r.skip(len(t.text))
	}
	return span{start, r.pos}
}

func (r *reader) definition() {
	const form = "a definition is an ASCII name, a space and a pattern; indent code, and put rules after the %% line"
	d := &definition{readings: map[flags]*fragment{}}
	if d.name, d.pos = r.name(); d.name == "" {
		r.unexpected("a definition", form)
		return
	}
	spaced := r.skipBlanks()
	if problem, _ := explainStray(r.rest()); r.atLineEnd() || problem != "" || !spaced && r.rest()[0] >= utf8.RuneSelf {
		r.unexpected("the pattern of "+abridge(d.name), form)
		return
	}
	d.body = span{r.pos, r.pos + source.Pos(len(strings.TrimRight(r.line(), blanks)))}
	if first := r.named[d.name]; first != nil {
		r.errorf(d.pos, "%s is already defined, at line %d", abridge(d.name), r.Line(first.pos)).Fix("rename or remove one of the two")
		return
	}
	r.exceeds(d.pos, len(r.definitions)+1, maxDefinitions, "definitions")
	d.above = r.takePending()
	r.named[d.name], r.definitions = d, append(r.definitions, d)
}

// directive reads a line that starts with %.
func (r *reader) directive() {
	start := r.pos
	r.accept("%")
	word, _ := r.name()
	switch word = strings.ToLower(word); {
	case word == "top":
		r.leave(r.topBlock())
	case word == "option", word == "options":
		r.optionList()
	case word == "yyt":
		r.golex, r.stateVar = true, r.words(r.indentedCode())
	case slices.Contains([]string{"yyb", "yyc", "yym", "yyn"}, word):
		r.golex = true
	case strings.HasPrefix(word, "s"), strings.HasPrefix(word, "x"):
		r.conditionList(word[0] == 'x')
	case word == "array", word == "pointer", tableSize.MatchString(word):
		r.options = append(r.options, "%"+word)
	default:
		r.errorf(start, "unknown directive %%%s", abridge(word)).
			Fix("the directives are %%s, %%x, %%option, %%top, %%{ %%}, table sizes and golex's %%yy...; remove this one")
	}
	r.pending = append(r.pending, r.commentsIn(r.indentedCode(), false)...)
}

var tableSize = regexp.MustCompile(`^[aceknopr]\d*$`)

// topBlock reads the braces after %top, and returns what is between them.
func (r *reader) topBlock() span {
	r.skipBlanks()
	code := r.balanced()
	if strings.HasPrefix(r.text(code), "{") {
		code.pos++
	}
	return code
}

func (r *reader) conditionList(exclusive bool) {
	for r.more() {
		r.pending = append(r.pending, r.asides()...)
		if r.accept(",") {
			continue
		}
		if r.atLineEnd() {
			break
		}
		c := &condition{exclusive: exclusive}
		if c.name, c.pos = r.name(); c.name == "" {
			r.unexpected("the name of a start condition", "separate the names with spaces")
			return
		}
		if _, declared := r.conditionOf[c.name]; !declared && !r.exceeds(c.pos, len(r.conditions), maxConditions, "start conditions") {
			r.conditionOf[c.name], r.conditions = conditionID(len(r.conditions)), append(r.conditions, c)
		}
	}
}

var optionItem = regexp.MustCompile(`^[\w+-]+(?:[ \t]*=[ \t]*(?:"[^"\n]*"|\S+))?`)

func (r *reader) optionList() {
	for r.more() {
		r.pending = append(r.pending, r.asides()...)
		if r.atLineEnd() {
			return
		}
		item := optionItem.FindString(r.rest())
		if item == "" {
			r.unexpected("an option", `write name or name="value", with spaces between the options`)
			return
		}
		r.skip(len(item))
		r.option(item)
	}
}

// option takes in an option. Each "no" before its name reverses it.
func (r *reader) option(item string) {
	name, on := strings.ToLower(item), true
	for strings.HasPrefix(name, "no") {
		name, on = name[len("no"):], !on
	}
	switch name {
	case "case-insensitive", "caseless":
		r.nocase = on
	case "case-sensitive", "caseful":
		r.nocase = !on
	case "default":
		r.noDefault = !on
	case "lex-compat":
		r.lexCompat, r.posix = on, on
	case "posix-compat", "posix":
		r.posix = on
	case "stack", "8bit": // every scanner has these
	default:
		r.options = append(r.options, item)
	}
}
