package scantest

import (
	"errors"
	"go/ast"
	"go/parser"
	gotoken "go/token"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"

	"github.com/fagen/fagen/model"
)

// Each of these is quadratic for a scanner that simply backs up.
var hostile = []struct{ name, spec, unit string }{
	{"backing up", "Long = `a*b`\nShort = `a`", "a"},
	{"unclosed tags", "Tag = `<[^>]*>`", "<"},
	{"unclosed comments", "_ = `/\\*` ~`\\*/`\nOp = `[/* ]`", "/* "},
	{"failed context", "Call = `a` / `a*\\(`\nShort = `a`", "a"},
	{"states out of step", "Long = `(aaaaa)*b`\nShort = `a`", "a"},
	{"backing up across modes", "Long = `a*b`\n_ = `a` -> goto m, more\nmode m {\nLong = `a*c`\nShort = `a` -> goto main\n}", "a"},
}

func linearSubjects() (all []subject) {
	all = append(all, subject{name: "unclosed in a mode", spec: "Other = `[ a]`\nmode m {\nLong = `a[^b]*b`\nOther = `[ a]`\n}", edit: countSteps})
	for _, c := range hostile {
		all = append(all, subject{name: c.name, spec: c.spec, edit: countSteps})
	}
	return all
}

// steps counts the turns of all loops in the scanners that countSteps has edited.
var steps int

func countSteps(src string) (string, error) {
	files := gotoken.NewFileSet()
	file, err := parser.ParseFile(files, "", src, 0)
	if err != nil {
		return "", err
	}
	var bodies []int
	for n := range ast.Preorder(file) {
		switch loop := n.(type) {
		case *ast.ForStmt:
			bodies = append(bodies, files.Position(loop.Body.Lbrace).Offset+1)
		case *ast.RangeStmt:
			bodies = append(bodies, files.Position(loop.Body.Lbrace).Offset+1)
		}
	}
	slices.Sort(bodies)
	for _, at := range slices.Backward(bodies) {
		src = src[:at] + " steps++;" + src[at:]
	}
	if len(bodies) == 0 {
		return "", errors.New("the scanner has no loops")
	}
	return src, nil
}

func TestLinearTime(t *testing.T) {
	ways := map[string]func(constructors, string) scanner{
		"string": func(c constructors, src string) scanner { return c.fromString(src) },
		"reader": func(c constructors, src string) scanner { return c.fromReader(strings.NewReader(src)) },
		"one byte": func(c constructors, src string) scanner {
			return c.fromReader(iotest.OneByteReader(strings.NewReader(src)))
		},
	}
	for _, c := range hostile {
		for way, open := range ways {
			perByte := func(size int) float64 {
				input := strings.Repeat(c.unit, size/len(c.unit))
				s, length := open(built[c.name], input), 0
				steps = 0
				for token := range s.All {
					length += len(token.Text)
					if s.Position(token.Offset); token.Kind == "Invalid" && s.Err() == nil {
						t.Fatalf("%s: an Invalid token has no error", c.name)
					}
				}
				assert.Len(t, input, length, c.name)
				return float64(steps) / float64(len(input))
			}
			small, large := perByte(10_000), perByte(160_000) // Only the second fills several buffers, which costs a little.
			t.Logf("%s, %s: %.0f steps a byte, and %.0f on 16 times as much", c.name, way, small, large)
			assert.Less(t, large, 1.5*small, "%s, %s", c.name, way)
			assert.Less(t, large, 300.0, "%s, %s", c.name, way)
		}
	}
}

// Here the memo is made while a block is in use. The queue must not be filled anew
// for each token after that, as each walk would read to the end.
func TestMemoOutlastsABlock(t *testing.T) {
	input := strings.Repeat(" ", 200) + strings.Repeat("a ", 15_000)
	s := built["unclosed in a mode"].fromString(input)
	for s.Next().Text != "a" {
		continue
	}
	s.SetMode(1)
	steps = 0
	for s.Next().Kind != model.EOF {
		continue
	}
	assert.Less(t, steps/len(input), mostSteps)
}
