package action

import (
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fagen/fagen/internal/flex/lexfile"
)

// A program is the code of a file with its macros expanded, and what it declares.
type program struct {
	*lexfile.File
	macros  *macroTable
	actions map[*lexfile.Action][]string

	conditions map[string]lexfile.ConditionID
	constants  map[string]string // the value of each, where it is known
	variables  map[string]int    // how often each is declared or given a value
	functions  map[string]*function
	packages   map[string]bool // that Go code may have imported
}

type function struct {
	body     []string
	concerns Concern // with those of the functions that it calls
}

func newProgram(f *lexfile.File) *program {
	p := &program{
		File: f, macros: &macroTable{map[string][]macro{}, maxWords}, actions: map[*lexfile.Action][]string{},
		conditions: map[string]lexfile.ConditionID{}, constants: map[string]string{}, variables: map[string]int{},
		functions: map[string]*function{}, packages: map[string]bool{},
	}
	for id, c := range f.Conditions {
		p.conditions[c.Name] = lexfile.ConditionID(id)
	}
	var code []string
	for _, s := range f.Code {
		code = append(code, f.Words(f.Slice(s)+"\n")...)
	}
	p.macros.add(f, code)
	for _, c := range f.Clauses {
		if _, done := p.actions[c.Action]; !done {
			words := f.Words(f.Slice(c.Action.Span))
			p.macros.add(f, words)
			p.actions[c.Action] = p.macros.expand(words, 0)
			p.findVariables(p.actions[c.Action])
		}
	}
	code = p.macros.expand(slices.DeleteFunc(code, conditional.MatchString), 0)
	p.findFunctions(code)
	p.findVariables(p.takeConstants(code))
	p.followCalls()
	return p
}

func (p *program) isCondition(name string) bool {
	_, ok := p.conditions[name]
	return ok
}

// condition returns the start condition that an expression stands for. To golex
// these are only numbers, so the value of a constant counts for more than its name.
func (p *program) condition(words []string) (lexfile.ConditionID, bool) {
	name := strings.Join(unwrap(words), " ")
	if len(p.macros.byName[name]) > 1 {
		return 0, false
	}
	for _, text := range []string{name, p.constants[name], p.macros.literal(name)} {
		if n, err := strconv.Atoi(text); err == nil {
			return lexfile.ConditionID(n), n >= 0 && n < len(p.Conditions)
		}
	}
	return p.conditions[name], p.isCondition(name) && (!p.Golex || p.variables[name] == 0)
}

// findFunctions notes the body of every function and method that code defines.
func (p *program) findFunctions(code []string) {
	closer := partners(code)
	var outer []int // where the functions around i end
	for i := 0; i < len(code); i++ {
		name, before := code[i], at(code, i-1)
		if name == "func" && before == "=" { // name := func(...) {...}
			name, before = at(code, i-2), "func"
			if name == ":" {
				name = at(code, i-3)
			}
		}
		if !isName(name) || at(code, i+1) != "(" || slices.Contains(harmless, name) {
			continue
		}
		open := closer[i+1] + 1
		if p.Golex && (before == "func" || before == ")") {
			for open < len(code) && code[open] != "{" && code[open] != ";" {
				open++ // the results
			}
		} else if at(code, open) == "const" {
			open++
		}
		if at(code, open) == "{" {
			if p.functions[name] == nil {
				p.functions[name] = new(function)
			}
			p.functions[name].body = append(p.functions[name].body, code[open:closer[open]]...)
			outer = slices.DeleteFunc(outer, func(end int) bool { return end < i })
			if outer = append(outer, closer[open]); !p.Golex || len(outer) > 1 { // golex's closures stand in its one function
				i = closer[open]
			}
		}
	}
}

// takeConstants notes the constants that code declares, and returns the rest of it.
func (p *program) takeConstants(code []string) (rest []string) {
	closer := partners(code)
	for i := 0; i < len(code); i++ {
		end := i
		switch word := code[i]; {
		case word == "const" && at(code, i+1) == "(":
			end = closer[i+1]
			p.constantList(code[i+2:end], ";")
		case word == "enum":
			for end < len(code) && code[end] != "{" && code[end] != ";" {
				end++
			}
			if open := end; at(code, open) == "{" {
				end = closer[open]
				p.constantList(code[open+1:end], ",")
			}
		case word == "const" && p.Golex && isName(at(code, i+1)):
			for end < len(code) && code[end] != ";" {
				end++
			}
			p.constantList(code[i+1:end], ";")
		case (word == "const" || word == "constexpr") && at(code, i+3) == "=" && number.MatchString(at(code, i+4)):
			end, p.constants[code[i+2]] = i+3, ""
		default:
			rest = append(rest, word)
		}
		i = end
	}
	return rest
}

var sum = regexp.MustCompile(`^(iota|\d+)(?:\+(iota|\d+))?$`)

// constantList notes the items of an enum or of a const declaration. It knows
// the values that are numbers, iota, or the sum of two of these.
func (p *program) constantList(list []string, separator string) {
	var terms []string
	for index := 0; len(list) > 0; index++ {
		item := list
		if end := slices.Index(list, separator); end >= 0 {
			item = list[:end]
		}
		list = list[min(len(item)+1, len(list)):]
		if equals := slices.Index(item, "="); equals >= 0 {
			terms = sum.FindStringSubmatch(strings.Join(item[equals+1:], ""))
		}
		p.constants[at(item, 0)] = ""
		if terms != nil && p.Golex {
			a, _ := strconv.Atoi(terms[1])
			b, _ := strconv.Atoi(terms[2])
			p.constants[at(item, 0)] = strconv.Itoa(a + b + index*strings.Count(terms[0], "iota"))
		}
	}
}

// findVariables notes the names that code declares or gives a value to, and the packages.
func (p *program) findVariables(code []string) {
	for i, name := range code {
		before, next := at(code, i-1), at(code, i+1)
		switch {
		case name[0] == '"' && p.Golex:
			p.packages[path.Base(strings.Trim(name, `"`))], p.packages[before] = true, true
		case !isName(name), before == ".", before == ">":
		case assigns(code, i):
			p.variables[name]++
			for j := i - 2; p.Golex && at(code, j+1) == ","; j -= 2 { // a, b := f()
				p.variables[at(code, j)]++
			}
		case p.Golex && (before == "var" || isName(next) && slices.Contains([]string{"(", ",", ";"}, before)),
			!p.Golex && isName(before) && !slices.Contains(harmless, before) && next != "(" && builtIn[before] == 0,
			!p.Golex && integerType.MatchString(before) && next != "(":
			p.variables[name]++
		}
	}
}
