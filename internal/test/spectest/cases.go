package spectest

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// A Case is a spec with what it must do. In a .cases file it has these lines:
//
//	## name               starts the case; its spec follows
//	> "input"             an input, Go-quoted
//	= Kind"text"@1:4 ...  the tokens of that input, with or without positions
//	! pattern             in place of inputs: the spec is refused with this message
type Case struct {
	Name, Spec string
	Runs       []Run
	Refusal    []string
}

// A Run is an input with its tokens.
type Run struct {
	Input string
	Want  []string // as Spell gives them
}

// Spell writes token i of the input as Want does, with its position only if that has one.
func (r Run) Spell(i int, kind, text string, line, column int) string {
	spelling := fmt.Sprintf("%s%q", kind, text)
	if i < len(r.Want) && !strings.HasSuffix(r.Want[i], `"`) {
		spelling += fmt.Sprintf("@%d:%d", line, column)
	}
	return spelling
}

// ReadCases reads the .cases files in dir. It panics if they are missing or
// malformed, so that it can be called before a test starts.
func ReadCases(dir string) (cases []Case) {
	files := must(filepath.Glob(filepath.Join(dir, "*.cases")))
	if len(files) == 0 {
		panic("no cases in " + dir)
	}
	for _, file := range files {
		for _, text := range strings.Split(string(must(os.ReadFile(file))), "\n## ")[1:] {
			cases = append(cases, parseCase(strings.Split(text, "\n")))
		}
	}
	return cases
}

var tokenInCase = regexp.MustCompile(`([^\s"]+)("(?:[^"\\]|\\.)*")(@\S+)?`)

// Tokens reads a list of tokens as it is written after the = of a case.
func Tokens(written string) (want []string) {
	for _, m := range tokenInCase.FindAllStringSubmatch(written, -1) {
		want = append(want, fmt.Sprintf("%s%q%s", m[1], must(strconv.Unquote(m[2])), m[3]))
	}
	return want
}

func parseCase(lines []string) Case {
	c := Case{Name: lines[0]}
	for _, line := range lines[1:] {
		switch mark, rest, _ := strings.Cut(line, " "); mark {
		case ">":
			c.Runs = append(c.Runs, Run{Input: must(strconv.Unquote(rest))})
		case "=":
			c.Runs[len(c.Runs)-1].Want = Tokens(rest)
		case "!":
			c.Refusal = append(c.Refusal, rest)
		default:
			c.Spec += line + "\n"
		}
	}
	return c
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
