package gen_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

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
		"fagenHasBOM":     "A = `a`",
		"fagenLeap":       "A = `[^b]+`",
		"fagenLayout":     "option indent { newline A }\nA = `a`",
		"cutLatest":       "A = x:`a`",
		"seeAfterCR":      "option newline cr\nA = `a`",
	} {
		assert.NotContains(t, plain, code)
		assert.Contains(t, generate(t, spectest.Compile(t, spec).Lexer, ""), code)
	}
}

// The scanner's speed rests on functions that are close to the compiler's limit
// for inlining, in each layout of the table.
func TestHotFunctionsInline(t *testing.T) {
	if !long {
		t.Skip("runs the compiler; set FAGEN_LONG=1")
	}
	const user = "\nfunc use(s *Scanner) int { return s.Position(s.Next().Offset).Line + s.CharOffset(s.Peek().Offset) }\n"
	for _, spec := range []string{
		"option kind int { EOF = 0, Invalid = 1, A = 2 }\noption text []byte\nA = `a`",
		"A = `[ab]*a[ab]{10}`",
		"A = `[ab]*a[ab]{14}`\nB = \"cdefghijklmnopqrstuvwxyzCDEFGHIJKLMNOPQRSTUVWXYZ0123456789\"",
	} {
		path := filepath.Join(t.TempDir(), "scanner.go")
		require.NoError(t, os.WriteFile(path, []byte(generate(t, spectest.Compile(t, spec).Lexer, "")+user), 0o644))
		output, err := exec.Command("go", "build", "-gcflags=-m", path).CombinedOutput()
		require.NoError(t, err, "%s", output)
		for _, name := range []string{"Next", "Peek", "Position", "CharOffset", "next", "take", "show", "position", "charOffset", "step"} {
			assert.Regexp(t, `inlining call to \(\*\w+\)\.`+name+"\n", string(output), "%s is not inlined for %s", name, spec)
		}
	}
}
