package main

import (
	"fmt"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/inspect/diff"
	"github.com/fagen/fagen/internal/ucd"
)

var diffCommand = command{
	name: "diff", operands: "OLD NEW [flags]", minArgs: 2, maxArgs: 2,
	summary: "Prove that two specs agree, or show where they do not",
	example: "git show HEAD:calc.fagen > old.fagen\nfagen diff old.fagen calc.fagen",
	setup: func(c *console, flags *pflag.FlagSet) func([]string) error {
		l := newLoader(flags)
		return func(args []string) error {
			old, err := l.load(args[0])
			if err != nil {
				return err
			}
			changed, err := l.load(args[1])
			if err != nil {
				return err
			}
			var result *diff.Result
			withProgress(func(announce func(string)) {
				announce("comparing")
				result, err = diff.Compare(old, changed, l.MaxStates)
			})
			if err != nil || len(result.Structure)+len(result.Inputs) == 0 {
				return err
			}
			for _, line := range result.Structure {
				c.printf("%s\n", source.Visible(line))
			}
			for _, d := range result.Inputs {
				printDifference(c, d, [2]*compile.Program{old, changed})
			}
			return errReported
		}
	},
}

func printDifference(c *console, d diff.Difference, programs [2]*compile.Program) {
	c.printf("%q", d.Input)
	if d.Mode != spec.Main {
		c.printf(" in mode %s", d.Mode)
	}
	c.printf("%s", [...]string{"", " at the start of a line", " at the start of the input"}[d.Place])
	if d.AtEnd {
		c.printf(" at the end of the input")
	}
	c.printf("\n")
	for i, o := range d.Outcomes {
		file := programs[i].File
		outcome := file.Name + ": no rule matches"
		if o.Rule != nil {
			outcome = fmt.Sprintf("%s:%d: %s", file.Name, file.Line(o.Rule.Name.Pos), o.Effect)
		}
		if o.Rule != nil && o.Length < len(d.Input) {
			outcome += ucd.Sprintf(", which takes %q", d.Input[:o.Length])
		}
		c.printf("\t%s\n", source.Visible(outcome))
	}
}
