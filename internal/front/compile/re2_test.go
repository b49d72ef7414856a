package compile_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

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
	{"word boundary", regexp.MustCompile(`\\[bB]`)},
	{"no string but the empty one", regexp.MustCompile(`never matches`)},
	{"anchor away from the ends", regexp.MustCompile(`anchor|\^|\$|\\[Az]`)},
}

func TestAgreesWithRegexp(t *testing.T) {
	lazy := regexp.MustCompile(`[*+?}]\?`)
	counts := map[string]int{}
patterns:
	for pattern, inputs := range re2Cases(t) {
		// In a spec, ^ and $ refer to lines.
		want, err := regexp.Compile(`\A(?m:` + pattern + `)`)
		if err != nil {
			counts["refused by Go too"]++
			continue
		}
		if !lazy.MatchString(pattern) {
			want.Longest()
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
		for _, input := range inputs {
			got := ""
			if token := interp.New(p.Lexer, input).Next(); token.Kind == "T" {
				got = token.Text
			}
			assert.Equal(t, want.FindString(input), got, "%q on %q", pattern, input)
		}
	}
	t.Log(counts)
	assert.Greater(t, counts["compared"], 200)
}
