package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/output/gopkg"
	"github.com/fagen/fagen/internal/output/outfile"
)

var genCommand = command{
	name: "gen", operands: "SPEC [flags]", minArgs: 1, maxArgs: 1,
	summary: "Write the scanner for a spec",
	example: "// calc.fagen\n_      = `\\s+`\nNumber = `[0-9]+`\nPlus   = \"+\"\n\n" +
		"// calc.go; then go generate writes calc_fagen.go\n//go:generate go tool fagen calc.fagen",
	setup: func(c *console, flags *pflag.FlagSet) func([]string) error {
		g := &generator{console: c}
		flags.StringVarP(&g.output, "output", "o", "", "write to `FILE`, or - for standard output (default: SPEC_fagen.go)")
		flags.StringVarP(&g.pkg, "package", "p", "", "the `NAME` of the package (default: that of the output's folder)")
		flags.StringVar(&g.prefix, "prefix", "", "start every declared name with `P`; lower case leaves them unexported")
		flags.BoolVar(&g.verify, "verify", false, "write nothing, and fail if the file is out of date")
		g.loader = newLoader(flags)
		return func(args []string) error { return g.run(args[0]) }
	},
}

type generator struct {
	*console
	*loader
	output, pkg, prefix string
	verify              bool
}

func (g *generator) run(path string) error {
	if err := (gen.Options{Package: cmp.Or(g.pkg, "p"), Prefix: g.prefix}).Check(); err != nil {
		return usageError{err}
	}
	if g.verify && g.output == "-" {
		return misuse("--verify needs a file to compare with, not -o -")
	}
	if g.output == "" {
		g.output = strings.TrimSuffix(path, filepath.Ext(path)) + "_fagen.go"
	}
	src, err := g.generate(path)
	switch {
	case err != nil:
		return err
	case g.output == "-":
		_, err = g.out.Write(src)
		return err
	case g.verify:
		if current, err := outfile.Current(g.output, src); err != nil || current {
			return err
		}
		return fmt.Errorf("%s is stale or missing; run go generate, or fagen without --verify", g.output)
	}
	err = outfile.Write(g.output, src, outfile.IsGenerated)
	if errors.Is(err, outfile.ErrProtected) {
		return fmt.Errorf("not replacing %s, which has no \"Code generated ... DO NOT EDIT.\" line; "+
			"remove it, or choose another file with -o", g.output)
	}
	return err
}

func (g *generator) generate(path string) (src []byte, err error) {
	g.Prefix = g.prefix
	p, report, err := g.compile(path)
	if err != nil {
		return nil, err
	}
	dir := filepath.Dir(g.output)
	if g.output == "-" {
		dir = filepath.Dir(path)
	}
	neighbours := gopkg.Read(dir)
	opts := gen.Options{
		Package: cmp.Or(g.pkg, goPackage(dir), neighbours.Name, gopkg.NameFor(dir)),
		Prefix:  g.prefix,
		Command: "fagen " + filepath.Base(path),
		Taken:   func(name string) bool { return neighbours.Declared[name] != "" },
	}
	if g.prefix != "" {
		opts.Command += " --prefix " + g.prefix
	}
	if report.Errors() == 0 && opts.Package == cmp.Or(neighbours.Name, opts.Package) {
		p.CheckPackage(report, neighbours, dir, g.prefix)
		if other := neighbours.OtherScanner(g.prefix+"Scanner", filepath.Base(g.output)); other != "" && g.output != "-" {
			report.Warnf(0, "the scanner in %s declares the same names as this one", other).
				Fix("give each scanner of a package its own --prefix; if that file is left over, remove it")
		}
	}
	if err := printReport(report); err != nil {
		return nil, err
	}
	if err := opts.Check(); err != nil {
		return nil, misuse("%w; name the package with -p", err)
	}
	withProgress(func(announce func(string)) {
		announce("writing the scanner")
		src, err = gen.Generate(p.Lexer, opts)
	})
	return src, err
}

// goPackage returns $GOPACKAGE, unless go generate set it for another folder than dir.
func goPackage(dir string) string {
	here, _ := os.Stat(".")
	there, _ := os.Stat(dir)
	if os.Getenv("GOFILE") != "" && !os.SameFile(here, there) {
		return ""
	}
	return os.Getenv("GOPACKAGE")
}
