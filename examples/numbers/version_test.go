package numbers

import (
	"cmp"
	"fmt"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func ExampleParseVersion() {
	v, err := ParseVersion("1.4.0-rc.2+linux")
	fmt.Printf("%+v %v\n", v, err)
	// Output: {Major:1 Minor:4 Patch:0 Pre:rc.2 Build:linux} <nil>
}

// These are the examples in items 9 and 10 of SemVer 2.0.0.
func TestVersionsOfTheStandard(t *testing.T) {
	for text, want := range map[string][2]string{
		"1.0.0-alpha":                    {"alpha", ""},
		"1.0.0-alpha.1":                  {"alpha.1", ""},
		"1.0.0-0.3.7":                    {"0.3.7", ""},
		"1.0.0-x.7.z.92":                 {"x.7.z.92", ""},
		"1.0.0-x-y-z.--":                 {"x-y-z.--", ""},
		"1.0.0-alpha+001":                {"alpha", "001"},
		"1.0.0+20130313144700":           {"", "20130313144700"},
		"1.0.0-beta+exp.sha.5114f85":     {"beta", "exp.sha.5114f85"},
		"1.0.0+21AF26D3----117B344092BD": {"", "21AF26D3----117B344092BD"},
	} {
		got, err := ParseVersion(text)
		require.NoError(t, err)
		assert.Equal(t, Version{"1", "0", "0", want[0], want[1]}, got)
	}
}

// These are the examples in its items 2 and 11, in order.
func TestPrecedenceOfTheStandard(t *testing.T) {
	var versions []Version
	for _, text := range []string{
		"1.0.0-alpha", "1.0.0-alpha.1", "1.0.0-alpha.beta", "1.0.0-beta", "1.0.0-beta.2", "1.0.0-beta.11", "1.0.0-rc.1",
		"1.0.0", "1.9.0", "1.10.0", "1.11.0", "2.0.0", "2.1.0", "2.1.1",
	} {
		v, err := ParseVersion(text)
		require.NoError(t, err)
		versions = append(versions, v)
	}
	for i, v := range versions {
		for j, w := range versions {
			w.Build = "ignored"
			assert.Equal(t, cmp.Compare(i, j), v.Compare(w), "%v and %v", v, w)
		}
	}
}

func TestVersionsAreThoseOfARegexp(t *testing.T) {
	const number, label = `0|[1-9]\d*`, `[\dA-Za-z-]+`
	const stage = `(?:` + number + `|\d*[A-Za-z-][\dA-Za-z-]*)`
	pattern := regexp.MustCompile(fmt.Sprintf(`^(%s)\.(%[1]s)\.(%[1]s)(?:-(%s(?:\.%[2]s)*))?(?:\+(%s(?:\.%[3]s)*))?$`, number, stage, label))
	for _, start := range []string{"", "1.20.", "0.0.0-"} {
		everyText(start, []string{"0", "7", ".", "-", "+", "x"}, 6, func(text string) {
			got, err := ParseVersion(text)
			if m := pattern.FindStringSubmatch(text); (m == nil) != (err != nil) || m != nil && got != (Version{m[1], m[2], m[3], m[4], m[5]}) {
				t.Fatalf("%q gives %v, %v, but the regexp gives %q", text, got, err, m)
			}
		})
	}
}
