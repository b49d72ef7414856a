package compile_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/spectest"
)

// re2Cases returns the inputs for each pattern of the tests that Go takes from RE2.
func re2Cases(t *testing.T) map[string][]string {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	require.NoError(t, err)
	data, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "src/regexp/testdata/re2-search.txt"))
	if err != nil {
		t.Skip("this installation of Go has no test data:", err)
	}
	cases := map[string][]string{}
	var section string
	var inputs []string
	for line := range strings.SplitSeq(string(data), "\n") {
		switch text, err := strconv.Unquote(line); {
		case line == "strings":
			section, inputs = line, nil
		case line == "regexps":
			section = line
		case err == nil && section == "strings":
			inputs = append(inputs, text)
		case err == nil:
			cases[text] = append(cases[text], inputs...)
		}
	}
	return cases
}

// The reasons for which the spec language may refuse a pattern that Go accepts.
var refusals = []struct {
	name    string
	message *regexp.Regexp
}{
	{"word boundary away from the ends", regexp.MustCompile(`\\[bB]`)},
	{"no string but the empty one", regexp.MustCompile(`never matches`)},
	{"anchor away from the ends", regexp.MustCompile(`anchor|\^|\$|\\[Az]`)},
}

var lazy = regexp.MustCompile(`[*+?}]\?`)

// matchAt returns what Go's regexp matches at an offset of input, read as a spec reads the pattern.
func matchAt(pattern, input string, offset int) string {
	re := regexp.MustCompile(`\A` + regexp.QuoteMeta(input[:offset]) + `(?m:` + pattern + `)`)
	if !lazy.MatchString(pattern) {
		re.Longest()
	}
	return strings.TrimPrefix(re.FindString(input), input[:offset])
}

func TestAgreesWithRegexp(t *testing.T) {
	boundary := regexp.MustCompile(`\\[bB]`)
	counts := map[string]int{}
patterns:
	for pattern, inputs := range re2Cases(t) {
		if _, err := regexp.Compile(pattern); err != nil {
			counts["refused by Go too"]++
			continue
		}
		p, report := spectest.Try("T = `" + strings.NewReplacer("\n", `\n`, "`", `\x60`).Replace(pattern) + "`")
		for _, d := range report.Diagnostics() {
			for _, r := range refusals {
				if d.Severity == "error" && r.message.MatchString(d.Message) {
					counts[r.name]++
					continue patterns
				}
			}
		}
		require.Zero(t, report.Errors(), "%s", report)

		counts["compared"]++
		if boundary.MatchString(pattern) {
			counts["compared, with a word boundary"]++
		}
		for _, input := range inputs {
			for offset := range input {
				if !utf8.ValidString(input[:offset]) {
					break
				}
				s, got := interp.New(p.Lexer, input), ""
				s.Advance(offset)
				if token := s.Next(); token.Kind == "T" {
					got = token.Text
				}
				assert.Equal(t, matchAt(pattern, input, offset), got, "%q at %d of %q", pattern, offset, input)
			}
		}
	}
	t.Log(counts)
	assert.Greater(t, counts["compared"], 250)
	assert.Greater(t, counts["compared, with a word boundary"], 40)
}
