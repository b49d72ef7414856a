package main

import (
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/output/outfile"
)

var genCommand = command{
	name: "gen", operands: "SPEC [flags]", minArgs: 1, maxArgs: 1,
	summary: "Write the scanner for a spec",
	example: "// calc.fagen\n_      = `\\s+`\nNumber = `[0-9]+`\nPlus   = \"+\"\n\n" +
		"// calc.go; then go generate writes calc_fagen.go\n//go:generate go tool fagen calc.fagen",
	setup: func(c *console, flags *pflag.FlagSet) func([]string) error {
		g := &generator{console: c, target: newTarget(flags)}
		flags.BoolVar(&g.verify, "verify", false, "write nothing, and fail if the file is out of date")
		g.loader = newLoader(flags)
		return func(args []string) error { return g.run(args[0]) }
	},
}

type generator struct {
	*console
	*loader
	*target
	verify bool
}

func (g *generator) run(path string) error {
	if g.verify && g.prints(path) {
		return misuse("--verify needs a file to compare with; name it with -o")
	}
	src, err := g.generate(path)
	switch {
	case err != nil:
		return err
	case g.output == standardOutput:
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
	to, opts, err := g.resolve(path)
	if err != nil {
		return nil, err
	}
	p, report, err := g.compileFor(to, path)
	if err != nil {
		return nil, err
	}
	if err := printReport(report); err != nil {
		return nil, err
	}
	if err := opts.Check(); err != nil {
		return nil, misuse("%w; name the package with -p", err)
	}
	withProgress(func(announce func(string)) {
		announce("writing the scanner")
		src, err = gen.Generate((*gen.Lexer)(p.Lexer), opts)
	})
	return src, err
}
