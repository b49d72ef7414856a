package diff_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/inspect/diff"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// ignored says why diff does not compare a field, or any field of a type.
var ignored = map[string]string{
	"Lexer.Tokens": "it only numbers the kinds",
	"Kinds.Import": "kinds are compared by the spellings of their constants",
	"Kinds.Type":   "kinds are compared by the spellings of their constants",
	"ElseError":    "it is no part of a lexer",
}

// fullSpec has something to change for each of the other fields.
const fullSpec = `
option kind int { EOF = 0, Invalid = 1, prefix k }
option indent { newline N, open L, close R, ignore C }
option trivia C
option api default Literal
N = "\n"
L = "(" -> push inner
R = ")"
C = "#"
_ = "m" -> more
Context = "c" "d"* / "d"+ "e"
Guarded = "g" / !"h"
Unguarded = "g"
Parts = "p" ("q" x:"r"+ "r"?)?
Invalid = y:"!" "?" -> errorf "%s" y at y, is ErrA
Line = ` + "`^l`\nInput = `\\Ai`\nWord = `\\Bw`" + `
End = eof
after R { After = "a" }
mode inner {
	Inner = "i"
	else -> pop, pop
}`

// A change gives a new value to one field of a struct in a lexer.
type change struct {
	holder any // a pointer to the struct
	field  string
	value  any // nil for the zero value
}

func (c change) name() string { return reflect.TypeOf(c.holder).Elem().Name() + "." + c.field }

func (c change) apply() {
	field := reflect.ValueOf(c.holder).Elem().FieldByName(c.field)
	if field.SetZero(); c.value != nil {
		field.Set(reflect.ValueOf(c.value))
	}
}

// changes returns those that diff must notice in the lexer of fullSpec.
func changes(t *testing.T, l *model.Lexer) []change {
	only := func(text string) *dfa.DFA { return spectest.Compile(t, "A = `"+text+"`").Modes[0].DFA }
	main, inner := &l.Modes[0], &l.Modes[1]
	rule := func(token string) *model.Rule {
		return &main.Rules[slices.IndexFunc(main.Rules, func(r model.Rule) bool { return r.Token == token })]
	}
	group := &rule("Parts").Parts[0][1]
	part := &group.Group.Alternatives[0][1]
	return []change{
		{l, "Modes", l.Modes[:1]},
		{l, "Bytes", true},
		{l, "Kinds", &model.Kinds{}},
		{l, "SliceText", true},
		{l, "LoneCR", true},
		{l, "KeepBOM", true},
		{l, "Column", model.UTF16},
		{l, "Indentation", nil},
		{l, "Trivia", nil},
		{l, "API", nil},
		{l, "Small", true},
		{l, "Literals", nil},
		{l.Kinds, "Values", nil},
		{l.Indentation, "Newline", "C"},
		{l.Indentation, "Open", nil},
		{l.Indentation, "Close", nil},
		{l.Indentation, "Ignore", nil},
		{l.Indentation, "Tab", 2},
		{l.Indentation, "Joined", true},
		{l.Indentation, "Strict", true},
		{inner, "Name", "other"},
		{inner, "Rules", main.Rules[:1]},
		{inner, "DFA", only("j")},
		{main, "LineStart", nil},
		{main, "InputStart", nil},
		{main, "AfterWord", nil},
		{inner, "Else", nil},
		{inner, "Then", nil},
		{main, "End", nil},
		{main, "After", nil},
		{&main.After[0], "Tokens", []string{"L"}},
		{&main.After[0], "Mode", model.Mode{Name: main.Name, Rules: main.Rules[:1], DFA: only("j")}},
		{rule("Context"), "Token", "Parts"},
		{rule(""), "More", false},
		{rule("L"), "Moves", nil},
		{&rule("L").Moves[0], "Op", model.Goto},
		{&rule("L").Moves[0], "Mode", "main"},
		{rule("Context"), "Head", only("c")},
		{rule("Context"), "Tail", only("e")},
		{rule("Guarded"), "Guard", nil},
		{rule("Guarded").Guard, "Chars", only("j")},
		{rule("Guarded").Guard, "Required", true},
		{rule("Guarded").Guard, "Otherwise", nfa.NoRule},
		{rule("Parts"), "Parts", nil},
		{group, "Group", nil},
		{group.Group, "Alternatives", nil},
		{part, "Part", "z"},
		{part, "Text", part.Rest},
		{part, "Rest", part.Text},
		{rule(model.Invalid), "Error", "%q"},
		{rule(model.Invalid), "Args", []string{""}},
		{rule(model.Invalid), "At", ""},
		{rule(model.Invalid), "AtEnd", true},
		{rule(model.Invalid), "Is", "ErrB"},
	}
}

// A field that diff forgot would make it prove different specs equal.
func TestComparesEveryField(t *testing.T) {
	old, compared := spectest.Compile(t, fullSpec), map[string]bool{}
	differs := func(change func(*model.Lexer)) bool {
		changed := spectest.Compile(t, fullSpec)
		change(changed.Lexer)
		result, err := diff.Compare(old, changed, dfa.DefaultMaxStates)
		require.NoError(t, err)
		return len(result.Structure)+len(result.Inputs) > 0
	}
	require.False(t, differs(func(*model.Lexer) {}))
	for i, c := range changes(t, old.Lexer) {
		compared[c.name()] = true
		assert.True(t, differs(func(l *model.Lexer) { changes(t, l)[i].apply() }), "diff misses a change of %s", c.name())
	}

	fields := modelFields(t)
	for _, name := range fields {
		typ, _, _ := strings.Cut(name, ".")
		assert.NotEqual(t, compared[name], ignored[name]+ignored[typ] != "",
			"model.%s must be either compared by diff and listed in changes, or listed in ignored", name)
	}
	for name := range compared {
		assert.Contains(t, fields, name)
	}
}

// modelFields returns the fields of each exported struct of package model, as Type.Field.
func modelFields(t *testing.T) (names []string) {
	paths, err := filepath.Glob("../../../model/*.go")
	require.NoError(t, err)
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		require.NoError(t, err)
		ast.Inspect(file, func(n ast.Node) bool {
			spec, ok := n.(*ast.TypeSpec)
			if !ok || !spec.Name.IsExported() {
				return true
			}
			if s, ok := spec.Type.(*ast.StructType); ok {
				for _, field := range s.Fields.List {
					if field.Names == nil {
						names = append(names, spec.Name.Name+"."+types.ExprString(field.Type))
					}
					for _, name := range field.Names {
						names = append(names, spec.Name.Name+"."+name.Name)
					}
				}
			}
			return false
		})
	}
	return names
}
