package main

import (
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/check"
)

// taken returns the function for [gen.Options.Taken].
//
// Only the package's own declarations can hide an import or a built-in name. The
// type of a mark is declared at the top level, so it must also avoid the names
// that files import and that other scanners declare, written yet or not.
func taken(to check.Destination) func(name string) bool {
	others := sync.OnceValue(func() []string {
		names := plannedNames(to)
		for name := range to.Folder.Imported(to.Package) {
			names = append(names, name)
		}
		scanners := to.Folder.OtherScanners(to.Package, to.File)
		for name, declared := range scanners {
			if declared.File != scanners[to.Prefix+"Scanner"].File { // that one is this scanner's earlier self
				names = append(names, name)
			}
		}
		return names
	})
	return func(name string) bool {
		return to.Scope.Has(name) || strings.HasSuffix(name, "Mark") && slices.Contains(others(), name)
	}
}

// invocation matches the arguments of fagen in a go:generate line, up to a shell's next word.
var invocation = regexp.MustCompile(`\bfagen(?:@\S+|\.exe)?[ \t]+(?:gen[ \t]+)?([^>|;&]+)`)

// plannedNames returns the names of the scanners with another prefix that go
// generate has yet to write into the folder. With them, the order of the
// directives makes no difference, and one run is enough.
func plannedNames(to check.Destination) (names []string) {
	for _, line := range to.Folder.Directives() {
		match := invocation.FindStringSubmatch(strings.NewReplacer(`"`, "", `'`, "").Replace(line))
		if match == nil {
			continue
		}
		flags := pflag.NewFlagSet("", pflag.ContinueOnError)
		flags.SetOutput(io.Discard)
		t, l := newTarget(flags), newLoader(flags)
		if parseFlags(flags, strings.Fields(match[1]), 1) != nil || flags.NArg() != 1 || flags.Arg(0) == standardInput {
			continue
		}
		path := flags.Arg(0)
		if dir, _ := t.place(path); dir != "." || t.prefix == to.Prefix || to.Folder.WrittenBy(t.command(path)) != "" {
			continue
		}
		// A fault in that spec is for its own run to report.
		if report, err := l.open(filepath.Join(to.Folder.Dir, path)); err == nil {
			l.Prefix = t.prefix
			if p := compile.Compile(report, l.Options); report.Errors() == 0 {
				names = append(names, (*gen.Lexer)(p.Lexer).Declares(t.prefix)...)
			}
		}
	}
	return names
}
