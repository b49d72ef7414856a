package main

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/inspect/check"
	"github.com/fagen/fagen/internal/output/gopkg"
)

// standardOutput is what -o takes in place of a file.
const standardOutput = "-"

// A target holds the flags that say where a scanner goes, and under what names.
type target struct{ output, pkg, prefix string }

func newTarget(flags *pflag.FlagSet) *target {
	t := new(target)
	flags.StringVarP(&t.output, "output", "o", "", "the scanner's `FILE`, or - for standard output (default: SPEC_fagen.go)")
	flags.StringVarP(&t.pkg, "package", "p", "", "the `NAME` of its package (default: that of the Go files beside it)")
	flags.StringVar(&t.prefix, "prefix", "", "start every name that it declares with `P`; lower case leaves them unexported")
	return t
}

// command returns what the header of the scanner for the spec at path records.
func (t *target) command(path string) string {
	if t.prefix == "" {
		return "fagen " + filepath.Base(path)
	}
	return "fagen " + filepath.Base(path) + " --prefix " + t.prefix
}

// adoptExisting makes the output the scanner that the spec at path already has
// beside it, unless -o names another.
func (t *target) adoptExisting(path string) {
	if t.output != "" {
		return
	}
	if name := gopkg.Read(filepath.Dir(path)).WrittenBy(t.command(path)); name != "" {
		t.output = filepath.Join(filepath.Dir(path), name)
	}
}

// resolve settles what the flags leave open, for the spec at path.
func (t *target) resolve(path string) (check.Destination, gen.Options, error) {
	opts := gen.Options{Package: cmp.Or(t.pkg, "p"), Prefix: t.prefix, Command: t.command(path)}
	if err := opts.Check(); err != nil {
		return check.Destination{}, opts, usageError{err}
	}

	dir, file := t.place(path)
	folder := gopkg.Read(dir)
	opts.Package = cmp.Or(t.pkg, environmentPackage(folder, file), folder.Name(), gopkg.NameFor(dir))
	to := check.Destination{Folder: folder, File: file, Package: opts.Package, Prefix: t.prefix, Scope: folder.Scope(opts.Package)}
	opts.Taken, opts.GoVersion = taken(to), folder.Module().GoVersion
	return to, opts, nil
}

// prints reports whether the scanner for the spec at path goes to standard output.
func (t *target) prints(path string) bool {
	return t.output == standardOutput || t.output == "" && path == standardInput
}

// place settles the output, and returns its folder and its name there, if it has one.
func (t *target) place(path string) (dir, file string) {
	if t.prints(path) {
		t.output = standardOutput
		return filepath.Dir(path), redirectedTo(filepath.Dir(path))
	}
	t.output = cmp.Or(t.output, strings.TrimSuffix(path, filepath.Ext(path))+"_fagen.go")
	return filepath.Dir(t.output), filepath.Base(t.output)
}

// redirectedTo returns the name of the file in dir that standard output goes to, or "".
func redirectedTo(dir string) string {
	out, _ := os.Stdout.Stat()
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if info, _ := entry.Info(); gopkg.IsSource(entry.Name()) && os.SameFile(info, out) {
			return entry.Name()
		}
	}
	return ""
}

// environmentPackage returns $GOPACKAGE, if it can be trusted for this file.
//
// go generate sets it to the package of the file with the directive, which need
// not be built with the scanner, so it counts only where the folder's files leave
// the question open. They do for a test file, and for output that is yet to become
// a Go file, which is taken to be meant for the package that asks for it.
func environmentPackage(folder *gopkg.Folder, file string) string {
	pkg := os.Getenv("GOPACKAGE")
	if os.Getenv("GOFILE") == "" { // the user has set it
		return pkg
	}
	here, _ := os.Stat(".")
	there, _ := os.Stat(folder.Dir)
	isExternalTest := (gopkg.IsTest(file) || !gopkg.IsSource(file)) && pkg == folder.Name()+"_test"
	isOnlyClue := folder.Name() == "" && pkg != "main"
	if os.SameFile(here, there) && (isExternalTest || isOnlyClue) {
		return pkg
	}
	return ""
}
