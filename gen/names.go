package gen

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/ucd"
)

// private starts every name that a generated file keeps to itself.
const private = "fagen"

// scannerNames are the public names of the fixed part of every scanner.
var scannerNames = []string{"Token", "Position", "ScanError", "Scanner", "NewScanner", "NewReader"}

// A naming is a prefix. It turns the names of a plain scanner into those of the file.
type naming string

func (n naming) of(name string) string {
	prefix := string(n)
	switch rest, isPrivate := strings.CutPrefix(name, private); {
	case isPrivate:
		return private + prefix + rest
	case name != "NewScanner" && name != "NewReader":
		return prefix + name
	case prefix == "" || token.IsExported(prefix):
		return "New" + prefix + name[len("New"):]
	}
	return "new" + capitalize(prefix) + name[len("New"):]
}

func capitalize(word string) string {
	first, size := utf8.DecodeRuneInString(word)
	return string(ucd.ToUpper(first)) + word[size:]
}

// constantName turns the mode string_body into ModeStringBody, and a part likewise.
func constantName(typ, name string) string {
	for word := range strings.FieldsFuncSeq(name, func(r rune) bool { return r == '_' }) {
		typ += capitalize(word)
	}
	return typ
}

// markType returns the name of the type Mark, which gives way to the user's names.
func (l *Lexer) markType(prefix string, taken func(string) bool) string {
	others := l.Declares(prefix)
	if k := l.Kinds; k != nil && k.Import == "" {
		others = append(slices.AppendSeq(others, maps.Values(k.Values)), k.Type)
	}
	for _, name := range []string{prefix + "Mark", prefix + "ScannerMark"} {
		if !taken(name) && !slices.Contains(others, name) {
			return name
		}
	}
	return naming(prefix).of(private + "Mark")
}

// A NameError reports a name in a [Lexer] that the generated file cannot use.
type NameError struct {
	Of              Subject
	Name            string // of the token, mode, type or part; for OfValue, of the token
	Problem, Remedy string
}

func (e *NameError) Error() string { return e.Problem + "; " + e.Remedy }

// A Subject says what bears a name.
type Subject int

// The bearers of names.
const (
	OfToken Subject = iota
	OfMode
	OfType  // Kinds.Type, with Kinds.Import
	OfValue // one of Kinds.Values
	OfPart
)

// Declares returns the names that the file for l declares, other than those
// that start with fagen, and the type of a mark, which takes a name that is free.
func (l *Lexer) Declares(prefix string) []string {
	names := slices.Clone(scannerNames)
	if l.model().HasModes() {
		names = append(names, "Mode")
		for _, m := range l.Modes {
			names = append(names, constantName("Mode", m.Name))
		}
	}
	if parts := l.model().PartNames(); parts != nil {
		names = append(names, "Part")
		for _, part := range parts {
			names = append(names, constantName("Part", part))
		}
	}
	if l.Kinds == nil {
		names = append(append(names, "Kind"), l.model().KindNames()...)
	}
	for i, name := range names {
		names[i] = naming(prefix).of(name)
	}
	return names
}

// CheckNames returns the names in l that would not compile in a file with this
// prefix. It does not look at the automata, which may be missing.
func (l *Lexer) CheckNames(prefix string) []*NameError {
	c := nameChecker{naming: naming(prefix), declared: map[string]int{}}
	for _, name := range l.Declares(prefix) {
		c.declared[name]++
	}
	if l.model().HasModes() {
		var modes []string
		for _, m := range l.Modes {
			modes = append(modes, m.Name)
		}
		c.constants(OfMode, "Mode", modes)
	}
	c.constants(OfPart, "Part", l.model().PartNames())
	tokens := l.model().KindNames()[2:]
	for _, name := range tokens {
		switch {
		case !token.IsIdentifier(name) || !token.IsExported(name):
			c.add(OfToken, name, "start it with a capital, and use letters and digits", "%q cannot be the name of a token", name)
		case name == EOF:
			c.add(OfToken, name, "the scanner returns it by itself; rename the token", "EOF is the kind that ends the input")
		case l.Kinds == nil && c.declared[c.of(name)] > 1:
			c.add(OfToken, name, "rename the token; keywords can take a prefix: keywords Kw { ... }",
				"the token %s would collide with the scanner's own %s", name, c.of(name))
		}
	}
	if l.Kinds != nil {
		c.kinds(l.Kinds, tokens)
	}
	return c.errors
}

type nameChecker struct {
	naming
	declared map[string]int
	errors   []*NameError
}

func (c *nameChecker) add(of Subject, name, remedy, format string, args ...any) {
	c.errors = append(c.errors, &NameError{of, name, fmt.Sprintf(format, args...), remedy})
}

// constants checks the names that become the constants of a type.
func (c *nameChecker) constants(of Subject, typ string, names []string) {
	owners, noun := map[string]string{}, ucd.Lower(typ)
	for _, name := range names {
		constant := constantName(typ, name)
		if !token.IsIdentifier(constant) || constant == typ {
			c.add(of, name, "use letters and digits", "%q cannot be the name of a %s", name, noun)
		} else if other, taken := owners[constant]; taken {
			c.add(of, name, "rename one", "the %ss %s and %s would both be %s", noun, other, name, c.of(constant))
		}
		owners[constant] = name
	}
}

var importPath = regexp.MustCompile(`^[\w~-][\w.~+-]*(/[\w.~+-]+)*$`)

func (c *nameChecker) kinds(k *Kinds, tokens []string) {
	if k.Import != "" && !importPath.MatchString(k.Import) {
		c.add(OfType, k.Type, `write it as in an import declaration: "go/token"`, "%q is not an import path", k.Import)
	}
	c.existing(k, OfType, k.Type, k.Type)
	for _, name := range append([]string{EOF, Invalid}, tokens...) {
		switch value := k.Values[name]; {
		case name != EOF && value != "" && canonical(value) == canonical(k.Values[EOF]):
			c.add(OfValue, name, "give it another constant", "%s has the constant of EOF, so it would end the input", name)
		case !isLiteral(value):
			c.existing(k, OfValue, name, value)
		}
	}
}

// existing checks the name of a type or constant that the file refers to.
func (c *nameChecker) existing(k *Kinds, of Subject, owner, name string) {
	switch {
	case !token.IsIdentifier(name) || name == "_":
		c.add(of, owner, "name a Go type or constant", "%s is given %q, which is not a Go name", owner, name)
	case k.Import != "" && !token.IsExported(name):
		c.add(of, owner, "only names that start with a capital can be imported", "%s does not export %s", k.Import, name)
	case k.Import == "" && (c.declared[name] > 0 || strings.HasPrefix(name, private)):
		c.add(of, owner, "generate with a prefix, such as --prefix lex", "your %s would collide with the scanner's own", name)
	}
}

// canonical spells all literals of one value alike, and leaves names as they are.
func canonical(value string) string {
	if !isLiteral(value) {
		return value
	}
	if value[0] == '\'' {
		return constant.MakeFromLiteral(value, token.CHAR, 0).String()
	}
	return constant.MakeFromLiteral(value, token.INT, 0).String()
}

// isLiteral reports whether value is a character or an integer, and nothing more.
func isLiteral(value string) bool {
	e, err := parser.ParseExpr(value)
	lit, ok := e.(*ast.BasicLit)
	return err == nil && ok && lit.Value == value && (lit.Kind == token.CHAR || lit.Kind == token.INT)
}
