package check

import (
	"cmp"
	"go/token"
	"go/types"
	"go/version"
	"maps"
	"slices"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/output/gopkg"
	"github.com/fagen/fagen/internal/spelling"
)

// oldestGo is the oldest version of the language that a scanner compiles under.
const oldestGo = "1.18"

// A Destination is the place of a scanner among the user's Go files.
type Destination struct {
	Folder  *gopkg.Folder
	File    string // its name in the folder; empty if it is only printed
	Package string
	Prefix  string
	Scope   gopkg.Scope // of the package, without the scanner
}

// Neighbours reports what would keep the scanner for p from compiling at its
// destination. They are warnings, because the package may be in the middle of a
// change, or wait for another generator.
func Neighbours(report *source.Report, p *compile.Program, to Destination) {
	if m := to.Folder.Module(); m.GoMod != "" && version.Compare(version.Lang("go"+m.GoVersion), "go"+oldestGo) < 0 {
		report.Warnf(0, "the scanner needs Go %s or later, but %s makes this package Go %s", oldestGo, m.GoMod, m.GoVersion).
			Fix("raise the go line: go mod edit -go=%s", oldestGo)
	}
	if file, pkg := to.Folder.Rival(to.File, to.Package); file != "" {
		report.Warnf(0, "the scanner is to be in package %s, but %s in the same folder belongs to %s", to.Package, file, pkg).
			Fix("leave out -p, or choose another folder with -o")
	}
	checkDeclared(report, p, to)
	if p.Spec.Kinds != nil {
		checkKinds(report, p.Spec.Kinds, to)
	}
}

// checkDeclared looks for the scanner's top-level names among those of its package.
func checkDeclared(report *source.Report, p *compile.Program, to Destination) {
	var scanners gopkg.Scope // unknown if this one has no file: any of them may be its earlier self
	if to.File != "" {
		scanners = to.Folder.OtherScanners(to.Package, to.File)
	}
	if other := scanners[to.Prefix+"Scanner"]; other.File != "" {
		report.Warnf(0, "the scanner in %s declares the same names as this one", other.File).
			Fix("give each scanner of a package its own --prefix; if that file is left over, remove it")
		scanners = nil
	}
	imported := to.Folder.Imported(to.Package)
	for _, name := range (*gen.Lexer)(p.Lexer).Declares(to.Prefix) {
		other := cmp.Or(to.Scope[name], scanners[name], imported[name])
		if other.File == "" {
			continue
		}
		var pos source.Pos
		if i := slices.IndexFunc(p.Rules, func(r *compile.RuleNFA) bool { return to.Prefix+r.Name.Text == name }); i >= 0 {
			pos = p.Rules[i].Name.Pos
		}
		if other.Keyword == token.IMPORT {
			report.Warnf(pos, "the scanner declares %s, and %s imports that name", name, other.File).
				Fix("import the package under another name, or generate with a prefix, such as --prefix lex")
			continue
		}
		report.Warnf(pos, "the scanner declares %s, and so does %s", name, other.File).
			Fix("generate with a prefix, such as --prefix lex; to return constants that you have, use option kind")
	}
}

// checkKinds looks for the type and the constants that option kind names.
func checkKinds(report *source.Report, option *spec.KindOption, to Destination) {
	pkg, scope := to.Package, to.Scope
	if option.Import != "" {
		if pkg, scope = to.Folder.Import(option.Import); scope == nil {
			report.Warnf(option.Pos, "cannot find the package %s", option.Import).Fix("check the path, and that go.mod requires it")
		} else if pkg == to.Package && to.Folder.HasPath(option.Import) {
			report.Warnf(option.Pos, "%s is the scanner's own package, which cannot import itself", option.Import).
				Fix("leave out the path: option kind %s", option.Type.Text)
		}
	}
	if len(scope) == 0 {
		return // its files are yet to be written
	}
	declared := map[token.Token][]string{}
	for _, name := range slices.Sorted(maps.Keys(scope)) {
		declared[scope[name].Keyword] = append(declared[scope[name].Keyword], name)
	}
	require := func(name spec.Name, keyword token.Token, noun string) {
		var d *source.Diagnostic
		switch found := scope[name.Text]; {
		case !token.IsIdentifier(name.Text) || found.Keyword == keyword:
			return
		case scope.Has(name.Text):
			d = report.Warnf(name.Pos, "%s is not a %s: %s declares it with %s", name.Text, noun, found.File, found.Keyword)
			d.Fix("name a %s in option kind", noun)
		case types.Universe.Lookup(name.Text) != nil:
			return
		default:
			d = report.Warnf(name.Pos, "package %s does not declare %s", pkg, name.Text)
			d.Fix("declare it, or name the right one in option kind; if goyacc declares it, run goyacc first")
		}
		if meant := spelling.Suggest(name.Text, declared[keyword]); meant != "" {
			d.Fix("did you mean %s? Name it in option kind", meant)
		}
	}
	require(option.Type, token.TYPE, "type")
	for _, name := range slices.Sorted(maps.Keys(option.Values)) {
		require(option.Values[name], token.CONST, "constant")
	}
}
