package main

import (
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/internal/flex"
	"github.com/fagen/fagen/internal/output/outfile"
)

var importCommand = command{
	name: "import", operands: "FILE.l [flags]", minArgs: 1, maxArgs: 1,
	summary: "Turn a flex or golex file into a spec",
	example: "fagen import lexer.l -o lexer.fagen\nfagen scan lexer.fagen input.txt",
	setup: func(c *console, flags *pflag.FlagSet) func([]string) error {
		i := &importer{console: c}
		flags.StringVarP(&i.output, "output", "o", "-", "write to the new file `SPEC`, or - for standard output")
		i.loader = newLoader(flags)
		return func(args []string) error { return i.run(args[0]) }
	},
}

type importer struct {
	*console
	*loader
	output string
}

func (i *importer) run(path string) error {
	if i.output == "" {
		return misuse("-o needs the name of a file, or - for standard output")
	}
	report, err := i.open(path)
	if err != nil {
		return err
	}
	var spec string
	withProgress(func(announce func(string)) {
		i.Progress = announce
		spec = flex.Import(report, i.Options)
	})
	if err := printReport(report); err != nil {
		return err
	}
	if i.output == "-" {
		i.printf("%s", spec)
		return nil
	}

	// A spec is edited by hand from its first day, so none is ever replaced.
	err = outfile.Write(i.output, []byte(spec), func([]byte) bool { return false })
	if errors.Is(err, outfile.ErrProtected) {
		return fmt.Errorf("not replacing %s, which differs from this import and may hold your own work; "+
			"remove it, or choose another file with -o", i.output)
	}
	return err
}
