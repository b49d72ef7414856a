package ucd_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The linter forbids the functions that read Go's Unicode tables. It cannot see
// into format strings and patterns, so this file does.

// exempt lists the folders that are not part of fagen, or have to quote as fmt does.
var exempt = []string{
	"bench", "examples", "internal/test", "internal/ucd", "testdata",
	"internal/scanner", // compiled into the user's program
	"internal/interp",  // the reference for that code
}

var (
	formatting   = regexp.MustCompile(`^(fmt|log)\.\w+f$`)
	quotingVerb  = regexp.MustCompile(`%[-#\d.*[\]]*q|%#[vU]`)
	unicodeClass = regexp.MustCompile(`\\[pP]`)
)

// misuse says how call comes to read Go's Unicode tables, or returns "".
func misuse(call *ast.CallExpr) string {
	name := types.ExprString(call.Fun)
	var text string
	for _, arg := range call.Args {
		text += literalText(arg)
	}
	verbs := quotingVerb.FindAllString(text, -1)
	switch {
	case strings.HasPrefix(name, "regexp.") && unicodeClass.MatchString(text):
		return `\p in a pattern for regexp; use ucd.In`
	case formatting.MatchString(name) && len(verbs) > 0:
		return verbs[0] + " with " + name + "; use %q with ucd.Sprintf or ucd.Errorf, or %+q"
	case formatting.MatchString(name) && text == "" && call.Ellipsis.IsValid():
		return "a caller's format goes to " + name + "; use ucd.Sprintf or ucd.Errorf"
	case strings.HasPrefix(name, "ucd.") && slices.ContainsFunc(verbs, func(verb string) bool { return verb != "%q" }):
		return name + " takes over only a plain %q"
	}
	return ""
}

// literalText returns the text of the string literals that e joins with +.
func literalText(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.BinaryExpr:
		return literalText(e.X) + literalText(e.Y)
	case *ast.BasicLit:
		text, _ := strconv.Unquote(e.Value) // a number has none
		return text
	}
	return ""
}

func TestMisuse(t *testing.T) {
	for source, bad := range map[string]bool{
		`fmt.Errorf("no " + "%q", name)`:  true,
		`fmt.Fprintf(w, "%-8q", name)`:    true,
		`fmt.Sprintf(format, args...)`:    true,
		`ucd.Sprintf("%.40q", name)`:      true,
		"regexp.MustCompile(`[\\pL_]`)":   true,
		`fmt.Sprintf("%+q %d", name, 1)`:  false,
		`ucd.Errorf("no %q", name)`:       false,
		"regexp.MustCompile(`\\\\[pP].`)": false,
	} {
		e, err := parser.ParseExpr(source)
		require.NoError(t, err)
		assert.Equal(t, bad, misuse(e.(*ast.CallExpr)) != "", source)
	}
}

func TestFormatsAvoidGosTables(t *testing.T) {
	module, positions := os.DirFS("../.."), token.NewFileSet()
	err := fs.WalkDir(module, ".", func(path string, _ fs.DirEntry, err error) error {
		if slices.Contains(exempt, path) {
			return fs.SkipDir
		}
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(positions, "../../"+path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			if call, ok := node.(*ast.CallExpr); ok && misuse(call) != "" {
				t.Errorf("%s:%d: %s", path, positions.Position(call.Pos()).Line, misuse(call))
			}
		}
		return nil
	})
	require.NoError(t, err)
}
