package main

import (
	"fmt"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/inspect/diff"
	"github.com/fagen/fagen/model"
)

var diffCommand = command{
	name: "diff", operands: "OLD NEW [flags]", minArgs: 2, maxArgs: 2,
	summary: "Prove that two specs agree, or show where they do not",
	example: "git show HEAD:calc.fagen | fagen diff - calc.fagen",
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
	if d.EOF {
		c.printf("the end of the input")
	} else {
		c.printf("%q", d.Input)
	}
	if d.Following != "" {
		c.printf(" before %q", d.Following)
	}
	if old, changed := d.Previous[0], d.Previous[1]; old != changed {
		c.printf(" after %s (%s in %s)", old, changed, source.Visible(programs[1].File.Name))
	} else if old != "" {
		c.printf(" after %s", old)
	}
	if d.Mode != spec.Main {
		c.printf(" in mode %s", d.Mode)
	}
	c.printf("%s", map[model.Place]string{
		model.LineStart:  " at the start of a line",
		model.InputStart: " at the start of the input",
		model.AfterWord:  " after a letter, digit or _",
	}[d.Place])
	if d.MidLine {
		c.printf(" in the middle of a line")
	}
	if d.AtEnd {
		c.printf(" at the end of the input")
	}
	c.printf("\n")
	for i, o := range d.Outcomes {
		if other := d.Outcomes[1-i]; o.Effect != other.Effect || o.Length != other.Length {
			o.Parts = nil // they are beside the point
		}
		c.printf("\t%s\n", source.Visible(describeOutcome(o, d.Input, programs[i].File)))
	}
}

func describeOutcome(o diff.Outcome, input string, file *source.File) string {
	if o.Rule == nil {
		return file.Name + ": no rule matches"
	}
	holder, _ := file.Locate(o.Rule.Name.Pos)
	text := fmt.Sprintf("%s:%d: %s", holder.Name, file.Line(o.Rule.Name.Pos), o.Effect)
	if o.Length < len(input) {
		text += fmt.Sprintf(", which takes %q", input[:o.Length])
	}
	joint := ", with"
	for _, part := range o.Parts {
		if part.Missing {
			text += fmt.Sprintf("%s no %s", joint, part.Name)
		} else {
			text += fmt.Sprintf("%s %s:%q at offset %d", joint, part.Name, part.Text, part.Offset)
		}
		joint = ","
	}
	return text
}
