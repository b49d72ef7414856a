package flex

import (
	"regexp"
	"slices"
	"strings"

	"github.com/fagen/fagen/gen"
)

// An outcome is what an action comes to.
type outcome struct {
	result   value   // what it always returns
	maybe    []value // what it returns on some paths
	moves    []move  // the changes of mode that it always makes
	more     bool
	concerns []concern // in order, without repeats; none if the action is plain
}

type move struct {
	op gen.Op
	to conditionID
}

func (o *outcome) note(c concern) {
	if i, found := slices.BinarySearch(o.concerns, c); !found {
		o.concerns = slices.Insert(o.concerns, i, c)
	}
}

func (o *outcome) has(c concern) bool { return slices.Contains(o.concerns, c) }

// unclear reports whether the rule needs a token of its own.
func (o *outcome) unclear() bool { return slices.ContainsFunc(o.concerns, concern.needsToken) }

// A translator works out the outcomes of the actions of a file.
type translator struct {
	*file
	*helpers
	conditionOf map[string]conditionID
	variables   map[string]bool // the names in the code that runs before the rules
}

func newTranslator(f *file) *translator {
	t := &translator{
		file: f, helpers: findHelpers(f),
		conditionOf: map[string]conditionID{"0": initial}, variables: map[string]bool{},
	}
	for id, c := range f.conditions {
		t.conditionOf[c.name] = conditionID(id)
	}
	for _, code := range f.entry {
		for _, word := range f.words(code) {
			t.variables[word] = true
		}
	}
	return t
}

func (t *translator) outcome(a *action) *outcome {
	written := t.words(a.span)
	words := t.expand(written, 0)
	s := &simulation{translator: t, outcome: new(outcome), assigned: assigned(words)}
	s.chosen = slices.Contains(written, "#")
	s.branched = s.chosen
	for _, statement := range statements(words) {
		if first := statement[0]; s.branched || !s.plain(statement) {
			s.other(statement)
		} else if first == "return" || first == "break" {
			break
		}
	}
	if s.has(aborts) && s.result.kind == noValue && s.maybe == nil {
		s.note(stops)
	}
	if s.more && (s.result.kind != noValue || s.unclear() || s.has(echoes)) {
		s.more = false
		s.note(keepsText)
	}
	return s.outcome
}

// statements cuts code into its outermost statements, and opens bare blocks.
// The parts of a compound statement may come apart, but none starts as a plain one does.
func statements(words []string) (all [][]string) {
	start, depth := 0, 0
	for i, word := range words {
		switch {
		case i == start && (word == "{" || word == "}" || word == ";"):
			start++
		case word == "(", word == "{":
			depth++
		case depth == 0 && (word == ";" || word == "}"):
			all, start = append(all, words[start:i]), i+1
		case word == ")", word == "}":
			if depth = max(depth-1, 0); depth == 0 && word == "}" && words[start] != "return" {
				all, start = append(all, words[start:i+1]), i+1
			}
		}
	}
	if start < len(words) {
		all = append(all, words[start:])
	}
	return all
}

// assigned returns the names that code gives a value to.
func assigned(words []string) map[string]bool {
	names := map[string]bool{}
	for i := 1; i+1 < len(words); i++ {
		if words[i] == "=" && words[i+1] != "=" || words[i] == ":" && words[i+1] == "=" {
			for j := i - 1; j >= 0; j -= 2 { // a, b := f()
				if names[words[j]] = true; j == 0 || words[j-1] != "," {
					break
				}
			}
		}
	}
	return names
}

// A simulation follows one action from its start.
type simulation struct {
	*translator
	*outcome
	assigned map[string]bool
	chosen   bool // the preprocessor chooses what runs
	branched bool // from here on, what happens depends on the path taken
}

// plain takes in a statement if a spec can say it.
func (s *simulation) plain(statement []string) bool {
	name, operand := statement[0], statement[1:]
	args, after := arguments(operand)
	isCall := args != nil && len(after) == 0
	switch {
	case name == "return":
		s.result = s.value(operand)
		s.noteValue(s.result, operand)
	case name == "break":
	case name == "yymore" && isCall:
		s.more = true
	case name == "yy_pop_state" && isCall:
		s.moves = append(s.moves, move{op: gen.Pop})
	case name == "yy_push_state" && isCall:
		return s.enter(gen.Push, args[0])
	case name == "yybegin" && isCall:
		return s.enter(gen.Goto, args[0])
	case name == "BEGIN":
		return s.enter(gen.Goto, operand)
	default:
		return s.setsState(statement) && s.enter(gen.Goto, statement[len(s.stateVar)+1:])
	}
	return true
}

func (s *simulation) enter(op gen.Op, target []string) bool {
	name := strings.Join(unwrap(target), " ")
	id, known := s.conditionOf[name]
	if !known {
		id, known = s.conditionOf[s.alias(name)]
	}
	if known {
		s.moves = append(s.moves, move{op, id})
	}
	return known
}

func (s *simulation) noteValue(v value, operand []string) {
	switch v.kind {
	case endValue:
		s.note(stops)
	case computedValue:
		s.note(returns)
	case namedValue:
		if v.call != "" {
			s.note(hasEffects)
		}
	}
	s.scan(operand)
}

// other takes in a statement that a spec cannot say.
func (s *simulation) other(statement []string) {
	if statement[0] == "return" && len(s.maybe) == 0 && !s.chosen {
		s.plain(statement) // only the mode was in doubt
	} else if !s.scan(statement) {
		s.note(hasEffects)
	}
}

var errorWord = regexp.MustCompile(`(?i)err(?:or)?f?$|^fatal|^die$`)

// scan notes the concerns in code that may or may not run, and reports whether it found any.
func (s *simulation) scan(code []string) (found bool) {
	note := func(c concern) {
		s.note(c)
		found, s.branched = true, s.branched || c == returns || c == changesMode || c == hidesInMacro
	}
	parens, looping := 0, false
	for i, word := range code {
		called := i+1 < len(code) && code[i+1] == "("
		member := i > 0 && (code[i-1] == "." || code[i-1] == ">")
		switch c := steering[word]; {
		case word == "(":
			parens++
		case word == ")":
			parens--
		case word == "for", word == "while", word == "do", word == "switch":
			looping = true
		case word == "return" && parens > 0: // from a function literal
		case word == "return":
			s.maybe = append(s.maybe, s.value(operandAt(code[i+1:])))
			note(returns)
		case word == "break" && !looping:
			s.maybe = append(s.maybe, value{})
			note(returns)
		case s.setsState(code[i:]):
			note(changesMode)
		case s.functions[word] != 0 && called:
			note(s.functions[word])
		case c != 0 && (called && !member || standsBare(word)):
			note(c)
		case called && errorWord.MatchString(word):
			note(reportsError)
		}
	}
	return found
}

// standsBare reports whether a steering word works without being called.
func standsBare(word string) bool {
	return word == strings.ToUpper(word) || word == "throw" || word == "goto" || word == unknowable
}

// operandAt returns the words up to the end of the statement.
func operandAt(code []string) []string {
	if end := slices.IndexFunc(code, func(word string) bool { return word == ";" || word == "}" || word == "return" }); end >= 0 {
		return code[:end]
	}
	return code
}
