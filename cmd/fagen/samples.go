package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"unicode/utf8"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/internal/inspect/samples"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/internal/ucd"
)

var samplesCommand = command{
	name: "samples", operands: "SPEC [flags]", minArgs: 1, maxArgs: 1,
	summary: "Print inputs that take every path through a spec",
	example: "fagen samples calc.fagen --corpus testdata/fuzz/FuzzLexer",
	setup: func(c *console, flags *pflag.FlagSet) func([]string) error {
		corpus := flags.String("corpus", "", "write them to `DIR`, as seeds for a fuzz test that takes one string")
		modeName := flags.String("mode", "", "start in the mode `M` (default: main)")
		wellFormed := flags.Bool("utf8", false, "leave out the inputs that are not well-formed UTF-8")
		l := newLoader(flags)
		return func(args []string) error {
			p, err := l.load(args[0])
			if err != nil {
				return err
			}
			mode, err := subject.FindMode(p, *modeName)
			if err != nil {
				return err
			}
			var inputs []string
			withProgress(func(announce func(string)) {
				announce("making samples")
				if inputs, err = samples.InputsFrom(p, mode, l.MaxStates); *wellFormed {
					inputs = slices.DeleteFunc(inputs, func(input string) bool { return !utf8.ValidString(input) })
				}
				if err == nil && *corpus != "" {
					announce("writing the corpus")
					err = writeCorpus(*corpus, inputs)
				}
			})
			if err != nil || *corpus != "" {
				return err
			}
			for _, input := range inputs {
				c.printf("%s\n", ucd.Quote(input))
			}
			return nil
		}
	},
}

// writeCorpus adds a file for each input to dir. It is named for its content,
// as go test names its own, so it never replaces another.
func writeCorpus(dir string, inputs []string) error {
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	for _, input := range inputs {
		data := []byte("go test fuzz v1\nstring(" + ucd.Quote(input) + ")\n")
		name := fmt.Sprintf("%x", sha256.Sum256(data))[:16]
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o644); err != nil {
			return err
		}
	}
	return nil
}
