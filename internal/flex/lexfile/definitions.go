package lexfile

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/ucd"
)

// definitionsSection reads up to and including the first %% line.
func (r *reader) definitionsSection() {
	for r.more() {
		indented := r.startLine()
		switch {
		case r.atLineEnd():
		case r.atSectionEnd():
			r.Conditions[Initial].Pos = r.pos
			if r.endOfSection(); len(r.Definitions) == 0 { // otherwise the comments stay between the definitions and the rules
				r.Head = append(r.Head, r.takePending()...)
			}
			r.Golex = r.Golex || slices.ContainsFunc(r.Code, r.hasPackageClause)
			return
		case r.at("%{"):
			r.leave(r.block())
			r.Head = append(r.Head, r.takePending()...)
		case indented, r.at("#line"):
			r.leave(r.indentedCode())
		case r.at("%"):
			r.directive()
			r.Head = append(r.Head, r.takePending()...)
		default:
			r.definition()
		}
		r.skipLine()
	}
	r.fatalf(r.pos, "the file ends before its rules").Fix("put %%%% at the start of a line, outside %%{ %%}, and the rules after it")
}

// startLine reads the blanks and comments that a line starts with.
func (r *reader) startLine() (indented bool) {
	if indented = r.skipBlanks(); r.atLineEnd() {
		r.pending = append(r.pending, "")
	}
	r.keepAsides()
	return indented
}

func (r *reader) atSectionEnd() bool { return r.at("%%") && (r.pos == 0 || r.Text[r.pos-1] == '\n') }

// endOfSection reads a %% line.
func (r *reader) endOfSection() {
	r.accept("%%")
	r.keepAsides()
	r.skipLine()
}

var packageClause = regexp.MustCompile(`(?m)^\s*package \w+\s*(//.*)?$`)

func (r *reader) hasPackageClause(code Span) bool { return packageClause.MatchString(r.Slice(code)) }

// indentedCode reads code to the end of the line, or of a comment that runs past it.
func (r *reader) indentedCode() Span {
	start := r.pos
	for t := range r.tokens(Span{start, source.Pos(len(r.Text))}) {
		if t.kind == kindNewline {
			break
		}
		r.checkToken(t)
		r.skip(len(t.text))
	}
	return Span{start, r.pos}
}

func (r *reader) definition() {
	const form = "a definition is an ASCII name, a space and a pattern; indent code, and put rules after the %% line"
	d := &Definition{readings: map[flags]*Fragment{}}
	if d.Name, d.Pos = r.name(); d.Name == "" {
		r.unexpected("a definition", form)
		return
	}
	spaced := r.skipBlanks()
	if problem, _ := explainStray(r.rest()); r.atLineEnd() || problem != "" || !spaced && r.rest()[0] >= utf8.RuneSelf {
		r.unexpected("the pattern of "+abridge(d.Name), form)
		return
	}
	d.Body = Span{r.pos, r.pos + source.Pos(len(strings.TrimRight(r.line(), blanks)))}
	if first := r.named[d.Name]; first != nil {
		r.errorf(d.Pos, "%s is already defined, at line %d", abridge(d.Name), r.Line(first.Pos)).Fix("rename or remove one of the two")
		return
	}
	r.exceeds(d.Pos, len(r.Definitions)+1, maxDefinitions, "definitions")
	d.Above = r.takePending()
	r.named[d.Name], r.Definitions = d, append(r.Definitions, d)
}

// directive reads a line that starts with %.
func (r *reader) directive() {
	start := r.pos
	r.accept("%")
	word, _ := r.name()
	switch word = ucd.Lower(word); {
	case word == "top":
		r.leave(r.topBlock())
	case strings.HasPrefix(word, "option"):
		if word != "options" {
			r.pos = start + source.Pos(len("%option")) // no space need follow
		}
		r.optionList()
	case word == "yyt":
		r.Golex, r.StateVar = true, r.Words(r.Slice(r.indentedCode()))
	case word == "yyc":
		r.Golex, r.CharVar = true, r.Words(r.Slice(r.indentedCode()))
	case word == "yyb", word == "yym", word == "yyn":
		r.Golex = true
	case strings.HasPrefix(word, "s"), strings.HasPrefix(word, "x"):
		r.conditionList(word[0] == 'x')
	case word == "array", word == "pointer", tableSize.MatchString(word):
	default:
		r.errorf(start, "unknown directive %%%s", abridge(word)).
			Fix("the directives are %%s, %%x, %%option, %%top, %%{ %%}, table sizes and golex's %%yy...; remove this one")
	}
	r.pending = append(r.pending, r.CommentsIn(r.indentedCode())...)
}

var tableSize = regexp.MustCompile(`^[aceknopr]\d*$`)

// topBlock reads the braces after %top, and returns what is between them.
func (r *reader) topBlock() Span {
	r.skipBlanks()
	code := r.balanced()
	if strings.HasPrefix(r.Slice(code), "{") {
		code.Pos++
	}
	return code
}

func (r *reader) conditionList(exclusive bool) {
	for r.keepAsides(); r.more() && !r.atLineEnd(); r.keepAsides() {
		if r.accept(",") {
			continue
		}
		c := &Condition{exclusive: exclusive}
		if c.Name, c.Pos = r.name(); c.Name == "" {
			r.unexpected("the name of a start condition", "separate the names with spaces")
			return
		}
		if _, declared := r.conditionOf[c.Name]; !declared && !r.exceeds(c.Pos, len(r.Conditions), maxConditions, "start conditions") {
			r.conditionOf[c.Name], r.Conditions = ConditionID(len(r.Conditions)), append(r.Conditions, c)
		}
	}
}

var optionItem = regexp.MustCompile(`^[\w+-]+(?:[ \t]*=[ \t]*(?:"[^"\n]*"|\S+))?`)

func (r *reader) optionList() {
	for r.keepAsides(); r.more() && !r.atLineEnd(); r.keepAsides() {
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
	name, on := ucd.Lower(item), true
	for strings.HasPrefix(name, "no") {
		name, on = name[len("no"):], !on
	}
	switch name {
	case "case-insensitive", "caseless":
		r.nocase = on
	case "case-sensitive", "caseful":
		r.nocase = !on
	case "default":
		r.NoDefault = !on
	case "lex-compat":
		r.lexCompat, r.posix = on, on
	case "posix-compat", "posix":
		r.posix = on
	case "stack", "8bit": // every scanner has these
	default:
		r.Options = append(r.Options, item)
	}
}
