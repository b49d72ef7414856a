package compile

import (
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/output/gopkg"
)

// predeclared holds the names of Go's own that a scanner cannot do without.
var predeclared = strings.Fields("any append bool byte copy error false int len make new nil string true uint uint8 uint16 uint32 uint64")

// CheckPackage reports what would keep the scanner from compiling as a part of
// pkg, the package in dir. They are warnings, because the package may be in the
// middle of a change, or wait for another generator.
func (p *Program) CheckPackage(report *source.Report, pkg *gopkg.Package, dir, prefix string) {
	for _, name := range p.Lexer.Declares(prefix) {
		file, taken := pkg.Declared[name]
		if !taken {
			continue
		}
		var pos source.Pos
		if i := slices.IndexFunc(p.Rules, func(r *RuleNFA) bool { return prefix+r.Name.Text == name }); i >= 0 {
			pos = p.Rules[i].Name.Pos
		}
		report.Warnf(pos, "the scanner declares %s, and so does %s", name, file).
			Fix("generate with a prefix, such as --prefix lex; to return constants that you have, use option kind")
	}

	for _, name := range predeclared {
		if file, taken := pkg.Declared[name]; taken {
			report.Warnf(0, "the scanner uses Go's own %s, but %s declares another", name, file).
				Fix("rename that one, or generate the scanner into a package of its own")
		}
	}

	option := p.Spec.Kinds
	if option == nil {
		return
	}
	if option.Import != "" {
		if pkg = gopkg.Import(option.Import, dir); pkg == nil {
			report.Warnf(option.Pos, "cannot find the package %s", option.Import).Fix("check the path, and that go.mod requires it")
			return
		}
	}
	if len(pkg.Declared) == 0 {
		return // its files are yet to be written
	}
	declared := slices.Sorted(maps.Keys(pkg.Declared))
	for _, name := range append([]spec.Name{option.Type}, slices.Collect(maps.Values(option.Values))...) {
		if !token.IsIdentifier(name.Text) || pkg.Declared[name.Text] != "" || types.Universe.Lookup(name.Text) != nil {
			continue
		}
		d := report.Warnf(name.Pos, "package %s does not declare %s", pkg.Name, name.Text)
		d.Fix("declare it, or name the right one in option kind; if goyacc declares it, run goyacc first")
		if meant := source.Suggest(name.Text, declared); meant != "" {
			d.Fix("did you mean %s? Name it in option kind", meant)
		}
	}
}
