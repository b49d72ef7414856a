package gen_test

import (
	"flag"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
)

// long asks for the slow tests too.
var long = os.Getenv("FAGEN_LONG") != ""

// fewCases makes the properties of one test try n cases, unless the run is long.
func fewCases(t *testing.T, n int) {
	if checks := flag.Lookup("rapid.checks"); !long && checks.Value.String() == checks.DefValue {
		require.NoError(t, checks.Value.Set(strconv.Itoa(n)))
		t.Cleanup(func() { assert.NoError(t, checks.Value.Set(checks.DefValue)) })
	}
}

func generate(t require.TestingT, l *model.Lexer, prefix string) string {
	src, err := gen.Generate((*gen.Lexer)(l), gen.Options{Package: "p", Prefix: prefix, GoVersion: "1.18"})
	require.NoError(t, err)
	return string(src)
}

// Each mix of features gives different code. All of it must be valid Go 1.18
// where int has 32 bits, and declare no name that a user has not been told of.
func TestFileKeepsItsPromises(t *testing.T) {
	files := token.NewFileSet()
	config := types.Config{Importer: stdlib, GoVersion: "go1.18", Sizes: types.SizesFor("gc", "386")}
	fewCases(t, 5)
	spectest.Check(t, func(t *rapid.T) {
		p := spectest.Programs(spectest.Everything|spectest.Additions).Draw(t, "spec")
		prefix := rapid.SampledFrom([]string{"", "Sql", "lex"}).Draw(t, "prefix")
		t.Log(p.File.Text)
		again := spectest.Compile(t, p.File.Text).Lexer
		p.Lexer.API = model.APINames()
		possible := slices.DeleteFunc(model.APINames(), func(name string) bool { return !p.Lexer.Offers(name) })
		p.Lexer.API = rapid.SliceOfNDistinct(rapid.SampledFrom(possible), 0, 4, rapid.ID).Draw(t, "api")
		p.Lexer.Small = rapid.Bool().Draw(t, "small")
		again.API, again.Small = p.Lexer.API, p.Lexer.Small
		src := generate(t, p.Lexer, prefix)
		formatted, err := format.Source([]byte(src))
		require.NoError(t, err)
		require.Equal(t, string(formatted), src)
		require.Equal(t, src, generate(t, again, prefix))

		file, err := parser.ParseFile(files, "", src, parser.ParseComments)
		require.NoError(t, err)
		require.True(t, ast.IsGenerated(file))
		for _, banned := range []string{`"unsafe"`, "func init(", "\tgo ", "//go:", "//fagen:"} {
			require.NotContains(t, src, banned)
		}
		pkg, err := config.Check("p", files, []*ast.File{file}, nil)
		require.NoError(t, err)
		public := slices.DeleteFunc(pkg.Scope().Names(), func(name string) bool { return strings.HasPrefix(name, "fagen") })
		want := (*gen.Lexer)(p.Lexer).Declares(prefix)
		if p.Lexer.Offers("Mark") {
			want = append(want, prefix+"Mark")
		}
		require.ElementsMatch(t, want, public)
	})
}

func TestRefusals(t *testing.T) {
	one := spectest.Compile(t, "A = `a`").Lexer.Modes[0].DFA
	with := func(d *dfa.DFA, rules ...gen.Rule) *gen.Lexer {
		return &gen.Lexer{Modes: []gen.Mode{{Name: "main", DFA: d, Rules: rules}}}
	}
	kinds := func(eof, a string) *gen.Lexer {
		l := with(one, gen.Rule{Token: "A"})
		l.Kinds = &gen.Kinds{Type: "int", Values: map[string]string{gen.EOF: eof, gen.Invalid: "bad", "A": a}}
		return l
	}
	for _, c := range []struct {
		lexer *gen.Lexer
		want  string
	}{
		{nil, "has no mode"},
		{new(gen.Lexer), "has no mode"},
		{with(new(dfa.DFA)), "has no DFA"},
		{with(one, gen.Rule{Guard: &gen.Guard{}}), "has no Chars"},
		{with(one, gen.Rule{Guard: &gen.Guard{Chars: one}}), "leads into a cycle"},
		{with(one, gen.Rule{Token: gen.Invalid, At: "x"}), `has no part "x"`},
		{with(one, gen.Rule{Token: gen.Invalid, Error: "100%%", Args: []string{""}}), "0 verbs for 1 Args"},
		{&gen.Lexer{Modes: []gen.Mode{{Name: "main", Else: &gen.Move{Op: gen.Goto, Mode: "main"}}}}, "leads into a cycle"},
		{&gen.Lexer{Modes: with(one).Modes, Indentation: &gen.Indentation{Newline: "A", Tab: 8}}, "which is no token"},
		{with(nil), "has no DFA"},
		{with(one), "accepts rule 0, but has 0 rules"},
		{with(one.Complement(), gen.Rule{}), "accepts the empty string"},
		{with(one, gen.Rule{Token: "A", More: true}), "only a skipped rule can have More"},
		{with(one, gen.Rule{Token: "A", Error: "no"}), "only an Invalid rule"},
		{with(one, gen.Rule{Head: one}), "both Head and Tail"},
		{with(one, gen.Rule{Moves: []gen.Move{{Op: gen.Push, Mode: "other"}}}), `cannot push mode "other"`},
		{with(one, gen.Rule{Token: "A */"}), "cannot be the name of a token"},
		{with(one, gen.Rule{Token: "Scanner"}), "would collide"},
		{kinds("0", "f()"), "not a Go name"},
		{kinds("end", "end"), "has the constant of EOF"},
		{kinds("0", `'\x00'`), "has the constant of EOF"},
		{kinds("0x10", "16"), "has the constant of EOF"},
	} {
		_, err := gen.Generate(c.lexer, gen.Options{Package: "p"})
		assert.ErrorContains(t, err, c.want)
	}
}
