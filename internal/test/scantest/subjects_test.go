package scantest

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
)

var (
	long = spectest.Long()

	randomSpecs = flag.Int("specs", map[bool]int{false: 6, true: 60}[long], "how many random specs to generate scanners for")
	specSeed    = flag.Int("specseed", 0, "which random specs")
)

// A subject is a spec to generate a scanner for.
type subject struct {
	name, spec string
	edit       func(src string) (string, error) // if set, changes the generated source
	api        []string                         // in place of the spec's own
	small      bool
	compare    bool // it takes part in the random comparisons
}

// scannerAPI has every method, and none of the functions that need no scanner.
var scannerAPI = []string{model.Default, "NewReader", "SetMaxTokenSize", "Peek", "Mark", "CharOffset", "Rest", "Advance", "ReadThrough",
	"Parts", "State", "Depth", "Incomplete", "Line", "Feed"}

var subjects = sync.OnceValue(func() (all []subject) {
	for _, path := range []string{"testdata/specs/everything", "testdata/specs/modern", "examples/golang/golang", "examples/json/json"} {
		spec := readFile(path + ".fagen")
		if all = append(all, subject{name: path, spec: spec, compare: true}); long {
			all = append(all, subject{name: path + " shrunk", spec: spec, edit: shrink, compare: true})
			all = append(all, subject{name: path + " small", spec: spec, small: true, compare: true})
		}
	}
	for i := range *randomSpecs {
		all = append(all, randomSubject(i))
	}
	all = append(all,
		subject{name: "plain Go", spec: plainGo()},
		unpackSubject(),
		subject{name: "untouched", spec: plainGo(), api: []string{"All"}},
		subject{name: "modern strings", spec: strings.Replace(readFile("testdata/specs/modern.fagen"), "option text []byte", "", 1)},
	)
	all = slices.Concat(all, linearSubjects(), fastSubjects(), formSubjects(), limitSubjects(), stateSubjects())
	if long {
		all = slices.Concat(all, workSubjects(), largeSubjects(), caseSubjects())
	}
	return all
})

// plainGo returns the spec for Go without its semicolons and its Invalid rule.
func plainGo() string {
	spec := regexp.MustCompile(`(?ms)^option trivia .*?^} else {\n\t(.*?)\n}`).ReplaceAllString(readFile("examples/golang/golang.fagen"), "$1")
	return regexp.MustCompile(`(?m)^(comment|literal|Invalid|test) .*\n`).ReplaceAllString(spec, "")
}

// randomSubject goes through the forms that a scanner can have.
func randomSubject(i int) subject {
	s := subject{name: fmt.Sprint("random ", i), spec: randomSpec(i), edit: shrink, small: i%5 == 1 || i%5 == 3, compare: true}
	switch random := rand.New(rand.NewPCG(uint64(*specSeed), uint64(i))); i / 2 % 3 {
	case 0:
		s.api = scannerAPI
	case 1:
		s.api = []string{"Next"}
		for _, name := range slices.Concat(scannerAPI[1:], []string{"Err", "Position", "Mode", "SetMode", "Push", "Pop", "Part"}) {
			if random.IntN(2) == 0 {
				s.api = append(s.api, name)
			}
		}
	}
	if i%7 == 0 {
		s.edit = nil
	}
	return s
}

func randomSpec(i int) string {
	if i%3 == 0 {
		return spectest.Programs().Example(*specSeed<<16 + i).File.Text
	}
	return spectest.Programs(spectest.Everything).Example(*specSeed<<16 + i).File.Text
}

// largeSubjects have too many states for a column per byte. Each is named after the layout that it gets.
func largeSubjects() []subject {
	const rest = "\nWord = `[a-c]+`\n_ = `\\s+`"
	const classes = "\nAlphabet = \"defghijklmnopqrstuvwxyzDEFGHIJKLMNOPQRSTUVWXYZ0123456789\""
	return []subject{
		{name: "byte classes", spec: "Long = `[ab]*a[ab]{10}`" + rest, edit: shrinkIf(`fagenState uint16`, `t.class[b]`), compare: true},
		{name: "wide states", spec: "Long = `[ab]*a[ab]{13}`" + classes + rest, edit: shrinkIf(`fagenState uint32`, `t.class[b]`), compare: true},
		{name: "sparse", spec: "Long = `[ab]*a[ab]{14}`" + classes + rest, edit: shrinkIf(`t.owner[cell]`), compare: true},
		{name: "sparse with modes", spec: "Long = `[ab]*a[ab]{14}`\nOpen = `^c` / !`a` -> push m" + classes + rest +
			"\nmode m {\nPair = x:`a+` y:`a*b` / `c+` -> pop\n}\nmode cold {\nText = `[^c]+`\n}", edit: shrinkIf(`t.owner[cell]`), compare: true},
	}
}

// shrinkIf is shrink for a scanner that must hold this code to serve its purpose.
func shrinkIf(code ...string) func(string) (string, error) {
	prefix := regexp.MustCompile(`_S\d+_`)
	return func(src string) (string, error) {
		for _, want := range code {
			if !strings.Contains(prefix.ReplaceAllString(src, ""), want) {
				return "", fmt.Errorf("the scanner lacks %q", want)
			}
		}
		return shrink(src)
	}
}

func readFile(path string) string {
	data, err := os.ReadFile("../../../" + path)
	if err != nil {
		panic(err)
	}
	return string(data)
}

func (s subject) compile() (*compile.Program, error) {
	p, report := spectest.Try(s.spec)
	if report.Errors() > 0 {
		return nil, errors.New(report.String())
	}
	p.Lexer.Kinds = nil // the tests know kinds by name
	if p.Lexer.Small = s.small; s.api != nil {
		p.Lexer.API = s.api
		p.Lexer.API = slices.DeleteFunc(slices.Clone(s.api), func(name string) bool { return name != model.Default && !p.Lexer.Offers(name) })
	}
	return p, nil
}

func (s subject) generate(prefix string) (string, *model.Lexer, error) {
	p, err := s.compile()
	if err != nil {
		return "", nil, err
	}
	src, err := gen.Generate((*gen.Lexer)(p.Lexer), gen.Options{Package: "scantest", Prefix: prefix})
	if err != nil || s.edit == nil {
		return string(src), p.Lexer, err
	}
	edited, err := s.edit(string(src))
	return edited, p.Lexer, err
}

// tiny has values for the scanner's constants with which short inputs cross every edge of its fast paths.
var tiny = map[string]string{
	"Lane": "24", "MinBlock": "12", "Long": "12", "Near": "8", "MinEntries": "80", "Patience": "3", "Window": "250", "LongToken": "20",
	"MinRead": "32", "MaxRead": "256", "IndexStep": "8", "PlainRun": "20", "Spacing": "4", "Shallow": "2", "Leap": "9",
}

func constant(name string) *regexp.Regexp {
	return regexp.MustCompile(`(?m)^((?:const |\t)fagen` + name + `(?:_S\d+_)?\s*=).*`)
}

// shrink gives tiny values to those of the constants that src has.
func shrink(src string) (string, error) {
	for name, value := range tiny {
		src = constant(name).ReplaceAllString(src, "$1 "+value)
	}
	return src, nil
}

func TestTinyConstantsExist(t *testing.T) {
	files, err := filepath.Glob("../../scanner/*.go")
	require.NoError(t, err)
	var src string
	for _, path := range files {
		src += readFile("internal/scanner/" + filepath.Base(path))
	}
	for name := range tiny {
		assert.True(t, constant(name).MatchString(src), name)
	}
}
