package action

import (
	"slices"

	"github.com/fagen/fagen/model"
)

// maxNesting is how deep statements are followed. Each else if counts as a level.
const maxNesting = 500

// A walk follows all the paths through an action. Possible collects the ways
// in which they end, other than by stopping the scan.
type walk struct {
	*program
	Outcome
	code   []string // what is left
	report []string // the call that always reports an error

	forked       bool // some path has ended, or is in a start condition of its own
	givesAllBack bool // it always calls yyless(0)
	editsText    bool // yytext may no longer be the match
}

// An enclosure says what surrounds a statement.
type enclosure struct {
	depth            int
	optional         bool // it may not run, or may run several times
	inLoop, inSwitch bool
}

func (p *program) follow(code []string) *walk {
	w := &walk{program: p, code: code}
	for i, word := range code {
		w.editsText = w.editsText || word == "yytext" && (assigns(code, i) || at(code, i+1) == "[" && assigns(code, i+3))
	}
	for len(w.code) > 0 {
		if !w.statement(enclosure{}) {
			return w
		}
	}
	w.end(Value{})
	return w
}

// end notes that a path ends with v.
func (w *walk) end(v Value) {
	const most = 8 // more would say nothing new
	if w.forked = true; len(w.Possible) < most && !slices.Contains(w.Possible, v) {
		w.Possible = append(w.Possible, v)
	}
}

func (w *walk) note(c Concern) {
	w.Concerns |= c
	w.forked = w.forked || c&MaySwitch != 0
}

func (w *walk) accept(word string) bool {
	found := at(w.code, 0) == word
	if found {
		w.code = w.code[1:]
	}
	return found
}

// take reads words, as far as the first for which stops is true outside brackets.
func (w *walk) take(stops func(i int) bool) (taken []string) {
	n := 0
	for depth := 0; n < len(w.code) && (depth > 0 || !stops(n)); n++ {
		depth += nesting(w.code[n])
	}
	taken, w.code = w.code[:n], w.code[n:]
	return taken
}

// statement follows one statement, and reports whether a path goes on after it.
func (w *walk) statement(in enclosure) (goesOn bool) {
	if in.depth++; in.depth > maxNesting {
		w.code = nil
		w.note(Opaque)
	}
	branch := in
	branch.optional = true
	switch {
	case len(w.code) == 0, w.accept(";"), w.accept("}"):
		return true
	case w.accept("{"):
		return w.block(in)
	case w.accept("if"):
		w.header()
		goesOn = w.statement(branch)
		if at(w.code, 0) == ";" && at(w.code, 1) == "else" { // after a macro that is a block
			w.accept(";")
		}
		return !w.accept("else") || w.statement(branch) || goesOn
	case w.accept("for"), w.accept("while"):
		w.header()
		fallthrough
	case !w.Golex && w.accept("do"), w.accept("else"):
		branch.inLoop = true
	case w.accept("switch"):
		w.header()
		branch.inSwitch = true
	case w.accept("case"), at(w.code, 1) == ":" && at(w.code, 2) != ":" && at(w.code, 2) != "=": // a label
		w.take(func(i int) bool { return w.code[i] == ":" && at(w.code, i-1) != ":" && at(w.code, i+1) != ":" })
		w.accept(":")
		return true
	default:
		return w.simple(w.simpleStatement(), in)
	}
	w.statement(branch)
	return true
}

// block follows the statements after a {.
func (w *walk) block(in enclosure) (goesOn bool) {
	for goesOn = true; len(w.code) > 0 && !w.accept("}"); {
		if goesOn || in.optional {
			goesOn = w.statement(in) && goesOn
		} else {
			w.simpleStatement() // only a goto could reach it
		}
	}
	return goesOn
}

// header reads what stands between if, for, while or switch and the body.
func (w *walk) header() {
	words := w.take(func(i int) bool { return w.Golex && w.code[i] == "{" || !w.Golex && at(w.code, i-1) == ")" })
	w.note(w.concerns(words) | OtherCode)
}

// simpleStatement reads up to a semicolon, or through the block that some macro
// or keyword brings with it.
func (w *walk) simpleStatement() []string {
	words := w.take(func(i int) bool {
		return w.code[i] == ";" || w.code[i] == "}" || at(w.code, i-1) == "}" && w.code[0] != "return"
	})
	w.accept(";")
	return words
}

// simple follows a statement that holds no other.
func (w *walk) simple(words []string, in enclosure) (goesOn bool) {
	certain := !in.optional && !w.forked
	switch first := words[0]; {
	case first == "return":
		return w.returns(words[1:])
	case first == "YY_BREAK" && w.redefinesBreak():
		w.note(Breaks)
		return true
	case first == "break", first == "continue", first == "YY_BREAK":
		leaves := !in.inLoop && (!in.inSwitch || first == "continue")
		switch {
		case w.Golex && (leaves || len(words) > 1): // it goes to the file's own code
			w.note(Opaque)
		case len(words) > 1: // YY_BREAK brings its own semicolon
			w.note(MaySkip)
		}
		if leaves {
			w.end(Value{})
		}
		return false
	case certain && w.carryOut(words):
		return true
	case certain && w.report == nil && reportsError(words):
		w.report = words
		w.note(MayReport)
	case w.hidesJump(words):
		if rest := at(w.code, 0); w.Concerns == 0 && (rest == "" || rest == "}") { // EMIT(WORD) alone suggests a name
			w.Possible = append(w.Possible, Value{Unknown, w.constantsIn(words[1:])})
		}
		w.note(Opaque)
		return true
	}
	w.note(w.concerns(words) | OtherCode)
	return builtIn[words[0]] != Stops
}

func (w *walk) redefinesBreak() bool {
	return slices.ContainsFunc(w.macros.byName["YY_BREAK"], func(m macro) bool { return at(m.body, 0) != "break" })
}

// hidesJump reports whether a statement may leave the action in a way that cannot
// be followed: by goto, from within a block, or through a macro from a header.
func (w *walk) hidesJump(words []string) bool {
	parens := 0 // a return within them is that of a function literal
	for i, word := range words {
		switch word {
		case "(", ")":
			parens += nesting(word)
		case "goto", "return", "break", "continue", "YY_BREAK":
			if parens == 0 || at(words, i-1) == "{" && at(words, i-2) == "(" {
				return true
			}
		}
	}
	name := words[0]
	return !w.Golex && isName(name) && builtIn[name] == 0 && w.functions[name] == nil &&
		(len(words) == 1 || words[1] == "(" && isCapitals(name))
}

// carryOut takes in a statement that always runs, if a spec can say it.
func (w *walk) carryOut(words []string) bool {
	name, operand := words[0], words[1:]
	args, after := arguments(operand)
	isCall := args != nil && len(after) == 0
	switch n := len(w.StateVar); {
	case w.Golex:
		return n > 0 && at(words, n) == "=" && slices.Equal(words[:n], w.StateVar) && w.enter(model.Goto, words[n+1:])
	case name == "BEGIN", name == "yybegin":
		return w.enter(model.Goto, operand)
	case name == "yy_push_state" && isCall:
		return w.enter(model.Push, args[0])
	case name == "yy_pop_state" && isCall:
		w.Switches = append(w.Switches, Switch{Op: model.Pop})
	case name == "yyless" && slices.Equal(unwrap(operand), []string{"0"}):
		w.givesAllBack = true
	case name == "yymore" && isCall:
		w.More = true
	default:
		return false
	}
	return true
}

func (w *walk) enter(op model.Op, target []string) bool {
	id, known := w.condition(target)
	if known {
		w.Switches = append(w.Switches, Switch{op, id})
	}
	return known
}
