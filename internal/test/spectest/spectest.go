// Package spectest makes specs and inputs for the tests of other packages.
package spectest

import (
	"flag"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
)

// Check runs a property, on the same cases each time unless -rapid.seed is given.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	require.NoError(t, setFlags())
	rapid.Check(t, property)
}

var setFlags = sync.OnceValue(func() error {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		if err := seed.Set("1"); err != nil {
			return err
		}
	}
	return flag.Set("rapid.nofailfile", "true")
})

// Files holds the one file that random specs include.
var Files = fstest.MapFS{"common.fagen": {Data: []byte("pair = \"ca\"\nCommon = pair \"b\"\n")}}

// Try compiles a spec that may have errors, and runs its tests. It may include from Files.
func Try(text string) (*compile.Program, *source.Report) {
	report := &source.Report{File: source.New("test.fagen", text)}
	p := compile.Compile(report, compile.Options{Open: Files.Open})
	if report.Errors() == 0 {
		p.RunTests(report)
	}
	return p, report
}

// Compile compiles a spec, and fails the test if it has errors.
func Compile(t require.TestingT, text string) *compile.Program {
	p, report := Try(text)
	require.Zero(t, report.Errors(), "%s", report)
	return p
}

// Alphabet holds the characters that random specs tell apart, and one that they do not name.
var Alphabet = []string{"a", "b", "c", " ", "\n", "é", "€", "z"}

// Strings returns all strings of up to n characters from Alphabet, shortest first.
func Strings(n int) []string {
	all := []string{""}
	for from := 0; n > 0; n-- {
		to := len(all)
		for _, s := range all[from:to] {
			for _, c := range Alphabet {
				all = append(all, s+c)
			}
		}
		from = to
	}
	return all
}

// Inputs draws texts for p: from Alphabet, with malformed bytes, and with what its options care about.
func Inputs(p *compile.Program) *rapid.Generator[string] {
	pieces := append([]string{"\xff", "\xe2", "\r", "\r\n", "😀", "\uFEFF"}, slices.Repeat(Alphabet, 2)...)
	if p.Spec.Indent != nil {
		pieces = append(pieces, slices.Repeat([]string{"\n", "\n ", "\n  ", "\n   ", "\n\t", "\f", "(", ")", "#"}, 2)...)
	}
	if in := p.Spec.Indent; in != nil && (in.Joined || in.Strict) {
		pieces = append(pieces, slices.Repeat([]string{"\\\n", "\n \\\n", "\n\t\\\r\n", "\n        ", "\n \t"}, 2)...)
	}
	if p.Spec.NoCase {
		pieces = append(pieces, "A", "B", "C", "É")
	}
	return rapid.Map(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 24), func(p []string) string { return strings.Join(p, "") })
}

// Repair compiles a spec that has a rule on each line, without those that never win.
func Repair(t *rapid.T, lines []string) *compile.Program {
	p, report := Try(strings.Join(lines, "\n"))
	if len(p.Hidden) > 0 {
		lines = slices.Clone(lines)
		for _, rule := range p.Hidden {
			lines[p.File.Line(rule.Name.Pos)-1] = ""
		}
		p, report = Try(strings.Join(lines, "\n"))
	}
	if report.Errors() > 0 {
		t.Skip(report.String())
	}
	return p
}
