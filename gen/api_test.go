package gen_test

import (
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/test/spectest"
)

// stdlib is shared, since reading a package is slow. It is not safe for parallel tests.
var stdlib = importer.Default()

// A spec without option api keeps the API that was released. Even one method
// more can break a struct that embeds the scanner.
func TestDefaultAPIIsTheReleasedOne(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/released.txtar")
	require.NoError(t, err)
	require.NotEmpty(t, archive.Files)
	for _, file := range archive.Files {
		var opts gen.Options
		var name string
		_, _ = fmt.Sscan(file.Name, &name, &opts.GoVersion, &opts.Prefix) // the prefix may be missing
		spec, want, _ := strings.Cut(string(file.Data), "=>\n")
		opts.Package = "p"
		src, err := gen.Generate((*gen.Lexer)(spectest.Compile(t, spec).Lexer), opts)
		require.NoError(t, err)
		assert.Equal(t, want, surface(t, src), name)
	}
}

// surface lists all that the rest of its package can see of a generated file, or collide with.
func surface(t *testing.T, src []byte) string {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "", src, parser.SkipObjectResolution)
	require.NoError(t, err)
	pkg, err := (&types.Config{Importer: stdlib, IgnoreFuncBodies: true}).Check("p", files, []*ast.File{file}, nil)
	require.NoError(t, err)

	var out strings.Builder
	for _, name := range pkg.Scope().Names() {
		if strings.HasPrefix(name, "fagen") {
			continue
		}
		switch o := pkg.Scope().Lookup(name).(type) {
		case *types.Const:
			fmt.Fprintf(&out, "const %s %s = %s\n", name, spell(o.Type()), o.Val())
		case *types.TypeName:
			describeType(&out, o)
		default:
			fmt.Fprintf(&out, "%s %s\n", name, spell(o.Type()))
		}
	}
	return out.String()
}

func describeType(out *strings.Builder, o *types.TypeName) {
	shape := spell(o.Type().Underlying()) // with every field, since users write literals without keys
	isOpaque := strings.HasSuffix(o.Name(), "Mark") || strings.HasSuffix(o.Name(), "Scanner")
	if isOpaque {
		shape = "opaque"
		for field := range o.Type().Underlying().(*types.Struct).Fields() {
			if field.Exported() {
				shape += " but for " + field.Name()
			}
		}
	}
	fmt.Fprintf(out, "type %s %s\n", o.Name(), shape)

	onValue := types.NewMethodSet(o.Type())
	for m := range types.NewMethodSet(types.NewPointer(o.Type())).Methods() {
		name := m.Obj().Name()
		if strings.HasSuffix(o.Name(), "Mark") && !m.Obj().Exported() {
			continue
		}
		fmt.Fprintf(out, "\t%s%s", name, strings.TrimPrefix(spell(m.Type()), "func"))
		if onValue.Lookup(o.Pkg(), name) != nil {
			fmt.Fprint(out, ", on a value")
		}
		if len(m.Index()) > 1 {
			fmt.Fprint(out, ", promoted") // so the package may declare its own
		}
		fmt.Fprintln(out)
	}
}

// spell writes a type as its package would, without the names of parameters.
func spell(t types.Type) string {
	if f, ok := t.(*types.Signature); ok {
		list := func(vars *types.Tuple) string {
			var each []string
			for v := range vars.Variables() {
				each = append(each, spell(v.Type()))
			}
			return "(" + strings.Join(each, ", ") + ")"
		}
		return "func" + list(f.Params()) + strings.TrimSuffix(" "+list(f.Results()), " ()")
	}
	return strings.ReplaceAll(types.TypeString(t, (*types.Package).Name), "p.", "")
}
