package scantest

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"regexp"
	"strings"
	"sync"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/test/spectest"
)

var (
	randomSpecs = flag.Int("specs", 32, "how many random specs to generate scanners for")
	specSeed    = flag.Int("specseed", 0, "which random specs")
)

// A subject is a spec to generate a scanner for.
type subject struct {
	name, spec string
	edit       func(src string) (string, error) // if set, changes the generated source
	compare    bool                             // it takes part in the random comparisons
}

var subjects = sync.OnceValue(func() (all []subject) {
	for _, path := range []string{"testdata/specs/everything", "testdata/specs/modern", "examples/golang/golang", "examples/json/json"} {
		spec := readFile(path + ".fagen")
		all = append(all, subject{path, spec, nil, true}, subject{path + " shrunk", spec, shrink, true})
	}
	for i := range *randomSpecs {
		s := subject{fmt.Sprint("random ", i), randomSpec(i), shrink, true}
		if i%4 == 0 {
			s.edit = nil
		}
		all = append(all, s)
	}
	all = append(all,
		subject{name: "untouched", spec: readFile("examples/json/json.fagen")},
		subject{name: "modern strings", spec: strings.Replace(readFile("testdata/specs/modern.fagen"), "option text []byte", "", 1)},
		subject{name: "bom keep", spec: "option bom keep\nA = `a`"},
		subject{name: "wide tabs", spec: "option indent { newline Newline, tab 100 }\n_ = `[ \\t]+`\nA = `a`\nNewline = `\\n`"},
	)
	all = append(all, workSubjects()...)
	all = append(all, largeSubjects()...)
	all = append(all, linearSubjects()...)
	return append(all, caseSubjects()...)
})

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
		{"byte classes", "Long = `[ab]*a[ab]{10}`" + rest, shrinkIf(`fagenState uint16`, `t.class[b]`), true},
		{"wide states", "Long = `[ab]*a[ab]{13}`" + classes + rest, shrinkIf(`fagenState uint32`, `*8+int(t.class[b])`), true},
		{"sparse", "Long = `[ab]*a[ab]{14}`" + classes + rest, shrinkIf(`t.owner[cell]`), true},
		{"sparse with modes", "Long = `[ab]*a[ab]{14}`\nOpen = `^c` / !`a` -> push m" + classes + rest +
			"\nmode m {\nPair = x:`a+` y:`a*b` / `c+` -> pop\n}\nmode cold {\nText = `[^c]+`\n}", shrinkIf(`t.owner[cell]`), true},
	}
}

// shrinkIf is shrink for a scanner that must hold this code to serve its purpose.
func shrinkIf(code ...string) func(string) (string, error) {
	prefix := regexp.MustCompile(`fagenS\d+_`)
	return func(src string) (string, error) {
		for _, want := range code {
			if !strings.Contains(prefix.ReplaceAllString(src, "fagen"), want) {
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
	return p, nil
}

func (s subject) generate(prefix string) (string, error) {
	p, err := s.compile()
	if err != nil {
		return "", err
	}
	src, err := gen.Generate((*gen.Lexer)(p.Lexer), gen.Options{Package: "scantest", Prefix: prefix})
	if err != nil || s.edit == nil {
		return string(src), err
	}
	return s.edit(string(src))
}

// shrink makes the scanner's blocks and buffers tiny and its patience great, so
// that short inputs full of errors still cross every edge of the fast paths.
func shrink(src string) (string, error) {
	for name, value := range map[string]string{
		"Lane": "24", "Probe": "3", "MinBlock": "12", "MinEntries": "80", "MissShare": "1", "MaxPauses": "0",
		"MinRead": "8", "MaxRead": "256", "IndexStep": "8", "PlainRun": "20",
		"Spacing?": "4", "Shallow?": "2", "Leap?": "9", // only some scanners have these
	} {
		name, optional := strings.CutSuffix(name, "?")
		constant := regexp.MustCompile(`(?m)^((?:const |\t)fagenS\d+_` + name + `\s*=).*`)
		if !optional && !constant.MatchString(src) {
			return "", fmt.Errorf("the scanner has no constant %s", name)
		}
		src = constant.ReplaceAllString(src, "$1 "+value)
	}
	return src, nil
}
