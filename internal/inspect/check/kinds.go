package check

import (
	"go/constant"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/output/gopkg"
	"github.com/fagen/fagen/internal/spelling"
	"github.com/fagen/fagen/internal/ucd"
	"github.com/fagen/fagen/model"
)

// maxGuesses limits the searches for a constant that was meant, each of which reads all of the package's.
const maxGuesses = 100

// A kindChecker holds option kind against the package that it takes its names from.
type kindChecker struct {
	*spec.KindOption
	report   *source.Report
	folder   *gopkg.Folder
	pkg      string
	scope    gopkg.Scope
	declared map[token.Token][]string // the names in scope, by their keyword
	owners   map[string]string        // by constant: a token that has it
	guesses  int

	byAffixes []string // the constants, starting with those that have the prefix and the suffix
}

// checkKinds looks for the type and the constants that option kind names.
func checkKinds(report *source.Report, option *spec.KindOption, to Destination) {
	k := &kindChecker{
		KindOption: option, report: report, folder: to.Folder, pkg: to.Package, scope: to.Scope,
		declared: map[token.Token][]string{}, owners: map[string]string{},
	}
	if option.Import != "" {
		if k.pkg, k.scope = to.Folder.Import(option.Import); k.scope == nil {
			report.Warnf(option.Pos, "cannot find the package %s", option.Import).Fix("check the path, and that go.mod requires it")
		} else if k.pkg == to.Package && to.Folder.HasPath(option.Import) {
			report.Warnf(option.Pos, "%s is the scanner's own package, which cannot import itself", option.Import).
				Fix("leave out the path: option kind %s", option.Type.Text)
		}
	}
	if len(k.scope) == 0 {
		return // its files are yet to be written
	}
	for _, name := range slices.Sorted(maps.Keys(k.scope)) {
		k.declared[k.scope[name].Keyword] = append(k.declared[k.scope[name].Keyword], name)
	}
	affixes := func(name string) int { return len(name) - len(k.Stem(name)) }
	k.byAffixes = slices.SortedStableFunc(slices.Values(k.declared[token.CONST]), func(a, b string) int { return affixes(b) - affixes(a) })
	tokens := slices.Sorted(maps.Keys(option.Values))
	for _, name := range tokens {
		k.owners[option.Values[name].Text] = name
	}

	if d := k.require(option.Type, token.TYPE, "type"); d != nil {
		offer(d, spelling.Suggest(option.Type.Text, k.declared[token.TYPE]))
	}
	for _, name := range tokens {
		k.requireConstant(name)
	}
	k.checkChars(tokens)
}

// require warns unless the package declares name with this keyword, and returns the warning.
func (k *kindChecker) require(name spec.Name, keyword token.Token, noun string) (d *source.Diagnostic) {
	switch found := k.scope[name.Text]; {
	case !token.IsIdentifier(name.Text) || found.Keyword == keyword:
	case k.scope.Has(name.Text):
		d = k.report.Warnf(name.Pos, "%s is not a %s: %s declares it with %s", name.Text, noun, found.File, found.Keyword)
		d.Fix("name a %s in option kind", noun)
	case types.Universe.Lookup(name.Text) == nil:
		d = k.report.Warnf(name.Pos, "package %s does not declare %s", k.pkg, name.Text)
		d.Fix("declare it, or name the right one in option kind; if goyacc declares it, run goyacc first")
	}
	return d
}

func offer(d *source.Diagnostic, meant string) {
	if meant != "" {
		d.Fix("did you mean %s? Name it in option kind", meant)
	}
}

func (k *kindChecker) requireConstant(name string) {
	value := k.Values[name]
	d := k.require(value, token.CONST, "constant")
	if d == nil {
		return
	}
	if isSpecial(name) && !k.scope.Has(value.Text) {
		d.Fix("declare it, or give %s a number that no token has; if goyacc declares it, run goyacc first", name)
	}
	if k.guesses++; k.guesses > maxGuesses {
		return
	}

	// What all constants have in common must not make two of them look alike.
	wanted, byStem := k.Stem(value.Text), map[string]string{}
	var stems []string
	for _, candidate := range k.byAffixes {
		if stem := k.Stem(candidate); byStem[stem] == "" && k.mayTake(name, candidate) && ucd.Lower(stem[:1]) == ucd.Lower(wanted[:1]) {
			byStem[stem], stems = candidate, append(stems, stem)
		}
	}
	if byStem[wanted] == "" { // otherwise only the prefix or suffix is missing
		wanted = spelling.Suggest(wanted, stems)
	}
	offer(d, byStem[wanted])
}

func isSpecial(name string) bool { return name == model.EOF || name == model.Invalid }

// mayTake reports whether a constant is worth offering to a token. Tokens share one
// only where the block says so for both, and never with EOF or Invalid.
func (k *kindChecker) mayTake(name, candidate string) bool {
	owner := k.owners[candidate]
	return owner == "" || !isSpecial(name) && !isSpecial(owner) && k.Names(name) && k.Names(owner)
}

// checkChars warns where chars gives a token its character, though the package has a constant for it.
func (k *kindChecker) checkChars(tokens []string) {
	loosely := func(name string) string { return ucd.Lower(strings.ReplaceAll(name, "_", "")) }
	constants := map[string]string{}
	for _, name := range k.declared[token.CONST] {
		constants[loosely(name)] = name
	}
	literals := map[string]map[string]constant.Value{} // by file
	for _, name := range tokens {
		char, unused := k.Values[name], k.Constant(name)
		if k.Names(name) || token.IsIdentifier(char.Text) {
			continue
		}
		if k.scope[unused].Keyword != token.CONST {
			unused = constants[loosely(unused)]
		}
		if unused == "" || k.owners[unused] != "" {
			continue
		}
		file := k.scope[unused].File
		if literals[file] == nil {
			literals[file] = k.folder.Literals(k.Import, file)
		}
		if value := literals[file][unused]; value != nil && value.ExactString() == constant.MakeFromLiteral(char.Text, token.CHAR, 0).ExactString() {
			continue
		}
		text, _ := strconv.Unquote(char.Text)
		k.report.Warnf(char.Pos, "under chars, %q gives the kind %s, and not the constant %s that %s declares", text, char.Text, unused, file).
			Fix("add %s = %s to option kind; if your parser expects the character, add %[1]s = %[3]s", name, unused, char.Text)
	}
}
