package gen_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
)

const (
	plainRules    = "_ = ` +`\nNumber = `[0-9]+(\\.[0-9]+)?`\nPlus = \"+\"\n"
	modeRules     = "Open = \"{\" -> push inner\nmode inner {\nClose = \"}\" -> pop\nText = `[^}]+`\n}\n"
	afterRules    = "after Number {\nDiv = \"/\"\n} else {\nRegex = `/[a-z]+/`\n}\n"
	partRules     = "Pair = key:`[a-z]+` \"=\" value:`[a-z]*`\n"
	indentRules   = "option indent { newline Newline }\nNewline = \"\\n\"\n"
	classedRules  = "Wide = `[ab]*a[ab]{10}`\n"
	sparseRules   = "Wide = `[ab]*a[ab]{14}`\nWord = \"cdefghijklmnopqrstuvwxyzCDEFGHIJKLMNOPQRSTUVWXYZ0123456789\"\n"
	combinedRules = indentRules + modeRules + afterRules + partRules
)

// featureRules has, for each feature, what adds it to plainRules.
var featureRules = []string{
	"", combinedRules, modeRules, afterRules, partRules, indentRules, classedRules,
	"option text []byte\n" + partRules, "option bytes\n", "option newline cr\noption column utf16\n",
	"option indent { newline Newline, joined, strict }\nNewline = \"\\n\"\n_ = \"\\\\\\n\"\n",
	"End = eof\n", "Head = `a+` / `b+`\n", "Head = `a+` / \"bc\"\n", "Word = `a+` / !`\\pL`\n", "Start = `^a`\n",
	"Invalid = \"!\" -> error \"bad\", is ErrBad\n", "Invalid = `[!?]` -> errorf \"bad %U\" text\n", "_ = \"@\" -> more\n",
	"Go = \"g\" -> goto other\nmode other {\nBack = \"b\"\nelse -> goto main\n}\n",
}

// reviewed returns lexers with many sets of features and of methods.
func reviewed(t *testing.T) (all []*model.Lexer) {
	add := func(l *model.Lexer, small bool, api ...string) {
		variant := *l
		variant.Small, variant.API = small, model.APINames()
		variant.API = slices.DeleteFunc(slices.Clone(api), func(name string) bool { return name != model.Default && !variant.Offers(name) })
		all = append(all, &variant)
	}
	random := rand.New(rand.NewPCG(1, 2))
	some := func() []string {
		names := model.APINames()
		random.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
		return names[:1+random.IntN(5)]
	}
	for i, rules := range featureRules {
		l := spectest.Compile(t, rules+plainRules).Lexer
		if !long {
			if i < 2 {
				add(l, false)
				add(l, true)
			}
			continue
		}
		for _, small := range []bool{false, true} {
			add(l, small)
			add(l, small, append(some(), "Next")...)
			if i >= 2 {
				continue
			}
			add(l, small, model.APINames()...)
			for _, name := range model.APINames() {
				if add(l, small, name); small == (i == 0) {
					add(l, !small, name, "Next")
				}
			}
		}
	}
	if long {
		add(spectest.Compile(t, sparseRules).Lexer, false)
		for seed := range 60 {
			add(spectest.Programs(spectest.Everything).Example(seed).Lexer, seed%2 == 0, append(some(), "Next")...)
		}
	}
	return all
}

// strayWords returns the words of a file that belong to a feature which its lexer lacks.
func strayWords(l *model.Lexer, src string) (found []string) {
	offers := func(names ...string) bool { return slices.ContainsFunc(names, l.Offers) }
	for words, has := range map[string]bool{
		`queue|lanes?|unpack|fresh`:   !l.Small,
		`stream|reader|longer held`:   offers("NewReader", "Feed", "SetMaxTokenSize"),
		`(?-i:Feed)|fed\b|starv`:      offers("Feed"),
		`(?-i:Peek)`:                  offers("Peek"),
		`(?-i:Rewind|Mark)`:           offers("Mark"),
		`(?-i:Advance)`:               offers("Advance"),
		`(?-i:CharOffset)`:            offers("CharOffset"),
		`(?-i:Resume)|frozen`:         offers("State"),
		`modes?\b`:                    l.HasModes() || offers("Depth"),
		`indent|dedent|margin`:        l.Indentation != nil,
		`named parts?|(?-i:PartCuts)`: l.PartNames() != nil,
		`byte-order|(?-i:BOM)`:        !l.Bytes,
	} {
		if !has {
			for _, line := range regexp.MustCompile(`(?i).*\b(`+words+`).*`).FindAllString(src, -1) {
				found = append(found, "is about a feature that the lexer lacks: "+strings.TrimSpace(line))
			}
		}
	}
	return found
}

// A generated file has nothing left over from the features that its lexer lacks.
func TestFilesPassReview(t *testing.T) {
	dir, examples := t.TempDir(), map[string]string{}
	for i, l := range reviewed(t) {
		src, name := generate(t, l, ""), fmt.Sprint("p", i)
		// A scanner that gives no tokens is of no use, so it only has to compile and pass the linters.
		var findings []string
		if l.Offers("Next") || !l.Offers("NewScanner") {
			findings = append(leftovers(src), strayWords(l, src)...)
		}
		for _, finding := range findings {
			if examples[finding] == "" {
				examples[finding] = fmt.Sprintf("%s (small: %t, api: %v)", name, l.Small, l.API)
			}
		}
		require.NoError(t, os.Mkdir(filepath.Join(dir, name), 0o755))
		require.NoError(t, os.WriteFile(filepath.Join(dir, name, "lexer.go"), []byte(src), 0o644))
	}
	for _, finding := range slices.Sorted(maps.Keys(examples)) {
		t.Errorf("%s: %s", examples[finding], finding)
	}
	if long {
		lint(t, dir)
	}
}

// lint runs vet, and staticcheck with its default checks, on the packages in dir.
func lint(t *testing.T, dir string) {
	const config = `{"version": "2",
		"linters": {"default": "none", "enable": ["govet", "staticcheck", "unused", "ineffassign"], "exclusions": {"generated": "disable"},
			"settings": {"staticcheck": {"checks": ["all", "-QF*", "-SA9003", "-ST1000", "-ST1003", "-ST1016", "-ST1020", "-ST1021", "-ST1022", "-ST1023"]}}}}`
	require.NoError(t, os.WriteFile(filepath.Join(dir, ".golangci.json"), []byte(config), 0o644))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module reviewed\ngo 1.18\n"), 0o644))
	cmd := exec.Command("golangci-lint", "run", "--allow-parallel-runners", "./...")
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	assert.NoError(t, err, "%s", output)
}
