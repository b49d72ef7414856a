package action

import (
	"regexp"
	"slices"
	"strings"
)

// A Concern is something that an action does and a spec cannot, or a set of such things.
type Concern uint

// The concerns, from those that change the tokens most.
const (
	Rejects       Concern = 1 << iota // REJECT
	GivesBack                         // yyless
	PutsBack                          // unput
	ReadsInput                        // input
	SwitchesInput                     // yy_switch_to_buffer and the like
	MaySwitch                         // it changes the start condition on some paths, or in a function
	KeepsText                         // yymore, where the action more cannot stand for it
	MaySkip                           // it returns on some paths only
	Decides                           // what it returns depends on its code
	Lookahead                         // it returns golex's current character
	Breaks                            // it ends in a YY_BREAK that the file redefines
	Opaque                            // it has a macro or a jump that cannot be followed, or sets flex's own variables

	Stops         // it can end the scan, or the program
	Echoes        // ECHO
	Reports       // it always reports an error, and returns nothing
	MayReport     // it reports an error in some other way
	CallsOut      // it calls a function that is not in the file
	MayBeVariable // it returns a name that does not look like a constant
	OtherCode
)

// steers has the concerns that leave the caller of Next something to do before
// the next token, so that the match needs a token of its own.
const steers = Stops - 1

// builtIn has the words of flex and C that make the scanner do more than go on to its next match.
var builtIn = map[string]Concern{
	"REJECT": Rejects, "yyreject": Rejects,
	"yyless": GivesBack,
	"unput":  PutsBack, "yyunput": PutsBack,
	"input": ReadsInput, "yyinput": ReadsInput,
	"yy_switch_to_buffer": SwitchesInput, "yypush_buffer_state": SwitchesInput, "yypop_buffer_state": SwitchesInput,
	"yy_scan_string": SwitchesInput, "yy_scan_bytes": SwitchesInput, "yy_scan_buffer": SwitchesInput,
	"yyrestart": SwitchesInput, "switch_streams": SwitchesInput, "yy_flush_buffer": SwitchesInput, "YY_FLUSH_BUFFER": SwitchesInput,
	"BEGIN": MaySwitch, "yybegin": MaySwitch, "yy_push_state": MaySwitch, "yy_pop_state": MaySwitch,
	"yymore":      KeepsText,
	"yyterminate": Stops, "YY_FATAL_ERROR": Stops, "exit": Stops, "abort": Stops, "throw": Stops, "panic": Stops,
	"ECHO": Echoes, "yyecho": Echoes,
	unknowable: Opaque,
}

// harmless has the words before a parenthesis that cannot touch the scanner.
var harmless = strings.Fields(`if while for switch return case else sizeof func
	int char unsigned byte rune string len append copy make
	atoi atol atof strtol strtoul strtod strlen strcmp strncmp strchr strcpy strncpy strcat strdup
	memcpy malloc realloc free tolower toupper`)

var errorName = regexp.MustCompile(`(?i)(?:err(?:or)?f?|fatal(?:f|ln)?|^die|^panic)$`)

// switchName matches the names that people give to functions that change the start condition.
var switchName = regexp.MustCompile(`(?i)^(?:push|pop|begin)$|(?:state|cond|mode)\w*(?:push|pop)|` +
	`(?:push|pop|set|begin|enter|leave|exit|restore|change|switch)\w*(?:state|cond|mode|sc$)`)

// concerns returns those of code that may or may not run. It does not look at jumps.
func (p *program) concerns(code []string) (found Concern) {
	for i, word := range code {
		before, next := at(code, i-1), at(code, i+1)
		member := before == "." || before == ">" && at(code, i-2) == "-"
		switch {
		case next == "(" && (word == "]" || word == ")" && at(code, i-2) == "*"): // through a pointer
			found |= CallsOut
		case !isName(word) && word != unknowable:
		case word == "stderr", word == "cerr", word == "Stderr":
			found |= MayReport
		case !p.Golex && assigns(code, i) && (strings.HasPrefix(word, "yy_") || word == "yyin"):
			found |= Opaque
		case p.Golex && assigns(code, i) && slices.Contains(p.StateVar, word):
			found |= MaySwitch
		case p.Golex && assigns(code, i) && slices.Contains(p.CharVar, word):
			found |= ReadsInput
		case !member && builtIn[word] != 0 && (next == "(" || !p.Golex && (isCapitals(word) || word == "throw")):
			found |= builtIn[word]
		case next == "(":
			found |= p.call(word, member)
		case p.isCondition(word) && (before == "(" || before == ",") && (next == ")" || next == ","):
			found |= MaySwitch // a function is handed a start condition
		case !p.Golex && next == ";" && (before == "" || strings.ContainsAny(before, ";{})")) && isCapitals(word): // a macro from a header
			found |= CallsOut
		}
	}
	return found
}

// call returns the concerns of calling a function or a method.
func (p *program) call(name string, member bool) (found Concern) {
	if errorName.MatchString(name) {
		found = MayReport
	}
	f := p.functions[name]
	switch {
	case f == nil && !member && slices.Contains(harmless, name):
		return 0
	case f == nil && len(p.Conditions) > 1 && switchName.MatchString(name):
		return found | MaySwitch
	case f == nil:
		return found | CallsOut
	case member, p.Golex:
		// It may be another of that name. And golex's input is moved by plain
		// code, which cannot be told from any other.
		found |= CallsOut
	}
	return found | f.concerns
}

// followCalls gives each function its own concerns, and those of all that it can reach.
func (p *program) followCalls() {
	callers := map[*function][]*function{}
	var changed []*function
	for _, f := range p.functions {
		f.concerns, changed = p.concerns(f.body), append(changed, f)
		for _, word := range f.body {
			if callee := p.functions[word]; callee != nil {
				callers[callee] = append(callers[callee], f)
			}
		}
	}
	for ; len(changed) > 0; changed = changed[1:] {
		for _, f := range callers[changed[0]] {
			if all := f.concerns | changed[0].concerns; all != f.concerns {
				f.concerns, changed = all, append(changed, f)
			}
		}
	}
}
