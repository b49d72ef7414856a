package gen

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"regexp"
	"strings"

	"github.com/fagen/fagen/internal/ucd"
	"github.com/fagen/fagen/model"
)

// A NameError reports a name in a [Lexer] that the generated file cannot use.
type NameError struct {
	Of              Subject
	Name            string // of the token, mode, type, part or error value; for OfValue, of the token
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
	OfError // the Is of a rule
)

// CheckNames returns the names in l that would not compile in a file with this
// prefix. It does not look at the automata, which may be missing.
func (l *Lexer) CheckNames(prefix string) []*NameError {
	c := nameChecker{naming: naming(prefix), declared: map[string]int{}}
	for _, name := range l.Declares(prefix) {
		c.declared[name]++
	}
	if declares(l.model(), "Mode") {
		c.constants(OfMode, "Mode", modeNames(l.model()))
	}
	switch { // if the fields of Parts are sound, so are the constants
	case declares(l.model(), "Parts"):
		c.members(OfPart, "part", l.model().PartNames(), func(name string) string { return constantName("", name) })
	case declares(l.model(), "Part"):
		c.constants(OfPart, "Part", l.model().PartNames())
	}
	c.errorValues(l.model())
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
	c.members(of, ucd.Lower(typ), names, func(name string) string {
		if constant := constantName(typ, name); constant != typ {
			return c.of(constant)
		}
		return ""
	})
}

// members checks that inGo gives each name an identifier of its own.
func (c *nameChecker) members(of Subject, noun string, names []string, inGo func(string) string) {
	owners := map[string]string{}
	for _, name := range names {
		id := inGo(name)
		if !token.IsIdentifier(id) {
			c.add(of, name, "use letters and digits", "%q cannot be the name of a %s", name, noun)
		} else if other, taken := owners[id]; taken {
			c.add(of, name, "rename one", "the %ss %s and %s would both be %s", noun, other, name, id)
		}
		owners[id] = name
	}
}

func (c *nameChecker) errorValues(l *model.Lexer) {
	for _, name := range errorValues(l) {
		switch id := c.ofError(name); {
		case !token.IsIdentifier(name) || !token.IsExported(name) && !conventionalError.MatchString(name):
			c.add(OfError, name, "start it with Err, or with err to leave it unexported", "%q cannot be the name of an error value", name)
		case c.declared[id] > 1:
			c.add(OfError, name, "rename the error value", "the error value %s would collide with the scanner's other %s", name, id)
		}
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
