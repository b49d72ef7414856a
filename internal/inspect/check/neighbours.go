package check

import (
	"cmp"
	"go/token"
	"go/version"
	"slices"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/output/gopkg"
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
	declares := (*gen.Lexer)(p.Lexer).Declares(to.Prefix)
	for _, name := range [...]string{"Scanner", "Kind", "Match", "Lookup", "LookupParts", "Literal"} { // every file has one of these
		if other := scanners[to.Prefix+name]; other.File != "" && other.Keyword != token.CONST && slices.Contains(declares, to.Prefix+name) {
			report.Warnf(0, "the scanner in %s declares the same names as this one", other.File).
				Fix("give each scanner of a package its own --prefix; if that file is left over, remove it")
			scanners = nil
		}
	}
	imported := to.Folder.Imported(to.Package)
	for _, name := range declares {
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
