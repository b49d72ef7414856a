package interp_test

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
)

const python = `
	option indent { newline Nl, ignore Note, joined, strict }
	_    = ´[ \t\f]+|\\\r?\n´
	Nl   = ´\r?\n´
	Note = ´#.*´
	Line = "pass" | "if x:"`

// judge prints for each program the depth of each statement, or the kind of its first error.
const judge = `
import ast, json, sys
def depths(body, depth):
    return "".join(str(depth) + depths(getattr(s, "body", []), depth + 1) for s in body)
def verdict(text):
    try:
        return depths(compile(text, "", "exec", ast.PyCF_ONLY_AST).body, 0)
    except TabError:
        return "tab"
    except IndentationError as e:
        return "misaligned" if "does not match" in e.msg else "syntax"
json.dump([verdict(text) for text in json.load(sys.stdin)], sys.stdout)`

// verdict is what judge should print. It also returns the program with "if x:" on each line that a block follows.
func verdict(lexer *model.Lexer, program string) (verdict, mended string) {
	s, depth, latest := interp.New(lexer, program), '0', -1
	text := []byte(program)
	for t := s.Next(); t.Kind != model.EOF; t = s.Next() {
		switch t.Kind {
		case model.Indent:
			depth++
			copy(text[latest:], "if x:")
		case model.Dedent:
			depth--
		case "Line":
			verdict, latest = verdict+string(depth), t.Offset
		case model.Invalid:
			if strings.Contains(t.Problem, "tab") {
				return "tab", string(text)
			}
			return "misaligned", string(text)
		}
	}
	return verdict, string(text)
}

func TestJoinedAndStrictAgreeWithPython(t *testing.T) {
	if exec.Command("python3.11", "-V").Run() != nil {
		t.Skip("python3.11 is not installed")
	}
	lexer := spectest.Compile(t, strings.ReplaceAll(python, "´", "`")).Lexer
	random := rand.New(rand.NewPCG(1, 2))
	blanks := []string{"", "", " ", " ", "\t", "\t", "        ", " \t", "\t ", "  \f "}
	before := []string{"\\\n", "\\\n", "\\\r\n", "\n", "# note\n"}
	var programs, got []string
	for range 3000 {
		program := "pass \n"
		for range 1 + random.IntN(4) {
			for random.IntN(3) == 0 {
				program += blanks[random.IntN(len(blanks))] + before[random.IntN(len(before))]
			}
			program += blanks[random.IntN(len(blanks))] + "pass \n"
		}
		verdict, program := verdict(lexer, program)
		programs, got = append(programs, program), append(got, verdict)
	}

	input, err := json.Marshal(programs)
	require.NoError(t, err)
	command := exec.Command("python3.11", "-c", judge)
	command.Stdin = bytes.NewReader(input)
	output, err := command.Output()
	require.NoError(t, err)
	var want []string
	require.NoError(t, json.Unmarshal(output, &want))
	for i, program := range programs {
		require.Equal(t, want[i], got[i], "%q", program)
	}
	assert.Subset(t, want, []string{"tab", "misaligned", "0120"})
}

func TestOnlySkippedTextJoinsLines(t *testing.T) {
	spec := strings.Replace(blocks, "tab 4", "joined", 1) + "\n_ = ´^ +\\n´"
	for input, want := range map[string]string{
		" \\\n## a": "Note@3 Indent@6 W@6 Nl@7 Dedent@7",
		" #\n#a":    "Note@1 W@4 Nl@5",
		" \na":      "W@2 Nl@3",
	} {
		assert.Equal(t, want, rest(scanner(t, spec, input)), "%q", input)
	}
}
