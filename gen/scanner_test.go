package gen_test

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/test/spectest"
)

func TestUnusedFeaturesLeaveNoCode(t *testing.T) {
	plain := generate(t, spectest.Compile(t, "option bytes\nA = `a+`").Lexer, "")
	for code, spec := range map[string]string{
		"SetMode":         "A = `a` -> pop",
		"fagenCutText":    "A = `a+` / `b+`",
		"a.Drop":          "A = `a` / `bc`",
		"fagenLookaheads": "A = `a` / !`b`",
		"fagenMemo":       "A = `a+b`",
		"fagenActions":    "A = `a`\n_ = `b` -> more",
		"ByteOrderMark":   "A = `a`",
		"fagenLeap":       "A = `[^b]+`",
		"fagenLayout":     "option indent { newline A }\nA = `a`",
		"cutLatest":       "A = x:`a`",
		"seeAfterCR":      "option newline cr\nA = `a`",
	} {
		assert.NotContains(t, plain, code)
		assert.Contains(t, generate(t, spectest.Compile(t, spec).Lexer, ""), code)
	}
}

func TestFileSize(t *testing.T) {
	golang, err := os.ReadFile("../examples/golang/golang.fagen")
	require.NoError(t, err)
	for spec, most := range map[string]int{string(golang): 90_000, "Ident = `[\\pL_][\\pL\\pN_]*`": 70_000} {
		assert.LessOrEqual(t, len(generate(t, spectest.Compile(t, spec).Lexer, "")), most)
	}
}

func TestLinesOfTheFirstScanner(t *testing.T) {
	readme, err := os.ReadFile("../README.md")
	require.NoError(t, err)
	calc := regexp.MustCompile("(?s)```fagen\r?\n(digits.*?)```").FindSubmatch(readme)
	require.NotNil(t, calc)
	for option, most := range map[string]int{"": 1550, "option api Next Err Position": 1000, "option small": 350} {
		src, err := gen.Generate((*gen.Lexer)(spectest.Compile(t, string(calc[1])+option).Lexer), gen.Options{Package: "p"})
		require.NoError(t, err)
		assert.LessOrEqual(t, bytes.Count(src, []byte("\n")), most, option)
	}
}

// The scanner's speed rests on functions that are close to the compiler's limit
// for inlining, in each layout of the table and with all that adds to them.
func TestHotFunctionsInline(t *testing.T) {
	if !long {
		t.Skip("runs the compiler; set FAGEN_LONG=1")
	}
	for _, spec := range []string{
		plainRules, classedRules, sparseRules, combinedRules + plainRules, combinedRules + plainRules + classedRules,
		"option kind int { EOF = 0, Invalid = 1, A = 2 }\noption text []byte\nA = `a`",
		"option text []byte\n" + combinedRules + plainRules,
	} {
		src := generate(t, spectest.Compile(t, "option api default Feed\n"+spec).Lexer, "") + `
func useNext(s *Scanner) int         { return s.Next().Offset }
func useTryNext(s *Scanner) bool     { t, ok := s.TryNext(); return ok && t.Offset > 0 }
func usePeek(s *Scanner) int         { return s.Peek().Offset }
func usePosition(s *Scanner) int     { return s.Position(1).Line }
func useCharOffset(s *Scanner) int   { return s.CharOffset(1) }
`
		path := filepath.Join(t.TempDir(), "scanner.go")
		require.NoError(t, os.WriteFile(path, []byte(src), 0o644))
		calls := callsAfterInlining(t, path)
		for caller, slowPath := range map[string]string{
			"useNext": "scan", "useTryNext": "scan", "usePeek": "scanAhead", "usePosition": "locate", "useCharOffset": "locate",
		} {
			assert.Equal(t, []string{slowPath}, calls[caller], "%s for\n%s", caller, spec)
		}
		for caller, callees := range calls {
			for _, hot := range []string{"front", "fact", "accepts", "verdict", "twoSteps", "fagenLowBits", "fagenLineUp"} {
				assert.NotContains(t, callees, hot, "%s for\n%s", caller, spec)
			}
		}
		for _, loop := range []string{"walk", "run", "collect", "search"} {
			assert.NotContains(t, calls[loop], "step", "%s for\n%s", loop, spec)
		}
	}
}

// callsAfterInlining returns, by function, the calls that the compiler leaves in a file, other than those to Go's runtime.
func callsAfterInlining(t *testing.T, path string) map[string][]string {
	output, err := exec.Command("go", "build", "-gcflags=-S", path).CombinedOutput()
	require.NoError(t, err, "%s", output)
	calls, caller := map[string][]string{}, ""
	for _, m := range regexp.MustCompile(`\t(TEXT|CALL)\t(.*?)(\w+)(\(SB\)|\n)`).FindAllStringSubmatch(string(output), -1) {
		if m[1] == "TEXT" {
			caller = m[3]
		} else if !strings.HasPrefix(m[2], "runtime.") {
			calls[caller] = append(calls[caller], m[3])
		}
	}
	return calls
}
