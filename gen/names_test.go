package gen_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/test/spectest"
)

// described returns a lexer without automata, which is enough for questions of names.
func described(api string, rules ...gen.Rule) *gen.Lexer {
	return &gen.Lexer{API: strings.Fields(api), Modes: []gen.Mode{{Name: "main", Rules: rules}}}
}

func withParts(names ...string) gen.Rule {
	var items []gen.Item
	for _, name := range names {
		items = append(items, gen.Item{Part: name})
	}
	return gen.Rule{Token: "A", Parts: [][]gen.Item{items}}
}

func TestDeclaresFollowsTheAPI(t *testing.T) {
	rules := []gen.Rule{withParts("x"), {Token: gen.Invalid, Is: "ErrBad", Moves: []gen.Move{{Op: gen.Pop}}}}
	const scanner = "Token Scanner NewScanner "
	for api, want := range map[string]string{
		"":                    scanner + "Position ScanError NewReader Mode ModeMain Part PartX ErrBad",
		"Lookup":              "Lookup",
		"Match Literal":       "Match Literal",
		"LookupParts":         "LookupParts Parts",
		"Next Pop":            scanner,
		"Next Position":       scanner + "Position",
		"Next Err":            scanner + "Position ScanError ErrBad",
		"All Push Parts":      scanner + "Mode ModeMain Parts",
		"Resume TryNext Part": scanner + "State NewFeeder Part PartX",
	} {
		assert.ElementsMatch(t, strings.Fields(want+" Kind EOF Invalid A"), described(api, rules...).Declares(""), api)
	}
}

func TestPrefixKeepsGoConventions(t *testing.T) {
	l := described("Feed Err Lookup", gen.Rule{Token: "ErrTok"},
		gen.Rule{Is: "ErrEscape"}, gen.Rule{Is: "errInner"}, gen.Rule{Is: "Erratic"})
	assert.Subset(t, l.Declares("Sql"), strings.Fields("NewSqlFeeder SqlLookup SqlErrTok ErrSqlEscape errSqlInner SqlErratic"))
	assert.Subset(t, l.Declares("sql"), strings.Fields("newSqlFeeder sqlLookup sqlErrTok errSqlEscape errSqlInner sqlErratic"))
}

func TestOnlyDeclaredNamesAreTaken(t *testing.T) {
	for _, c := range []struct {
		lexer        *gen.Lexer
		prefix, want string
	}{
		{described("", gen.Rule{Token: "Lookup"}, gen.Rule{Token: "State"}, gen.Rule{Token: "Parts"}), "", ""},
		{described("Lookup", gen.Rule{Token: "Token"}, gen.Rule{Token: "Scanner"}), "", ""},
		{described("Lookup", gen.Rule{Token: "Lookup"}), "", "the token Lookup would collide"},
		{described("State", gen.Rule{Token: "State"}), "Sql", "the scanner's own SqlState"},
		{described("", gen.Rule{Token: "ErrBad"}, gen.Rule{Is: "ErrBad"}), "Sql", ""},
		{described("", gen.Rule{Is: "Scanner"}), "", "the error value Scanner would collide"},
		{described("", gen.Rule{Is: "errBad"}, gen.Rule{Is: "ErrBad"}), "sql", "the scanner's other errSqlBad"},
		{described("", gen.Rule{Is: "errors"}), "", `"errors" cannot be the name of an error value`},
		{described("", withParts("_1")), "", ""},
		{described("LookupParts", withParts("_1")), "", `"_1" cannot be the name of a part`},
		{described("LookupParts", withParts("a_b", "aB")), "", "the parts a_b and aB would both be AB"},
		{described("", withParts("a_b", "aB")), "Sql", "the parts a_b and aB would both be SqlPartAB"},
	} {
		if bad := c.lexer.CheckNames(c.prefix); c.want == "" {
			assert.Empty(t, bad)
		} else if assert.NotEmpty(t, bad, c.want) {
			assert.Contains(t, bad[0].Problem, c.want)
		}
	}
}

// topLevel returns the names that a Go file declares.
func topLevel(t *testing.T, src string) (names []string) {
	file, err := parser.ParseFile(token.NewFileSet(), "", src, parser.SkipObjectResolution)
	require.NoError(t, err)
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.File, *ast.GenDecl:
			return true
		case *ast.FuncDecl:
			if n.Recv == nil {
				names = append(names, n.Name.Name)
			}
		case *ast.TypeSpec:
			names = append(names, n.Name.Name)
		case *ast.ValueSpec:
			for _, id := range n.Names {
				names = append(names, id.Name)
			}
		}
		return false
	})
	return slices.DeleteFunc(names, func(name string) bool { return name == "_" })
}

// A private name ends at its first underscore, and the prefix is all that follows.
func TestPrivateNamesShowTheirPrefix(t *testing.T) {
	l := spectest.Compile(t, "option indent { newline A }\nA = x:`a+` / `b+` -> pop\nB = `c` / !`d`").Lexer
	for _, prefix := range []string{"", "Long", "a_B"} {
		for _, name := range topLevel(t, generate(t, l, prefix)) {
			if strings.HasPrefix(name, "fagen") {
				_, got, _ := strings.Cut(name, "_")
				assert.Equal(t, prefix, got, name)
			}
		}
	}
}
