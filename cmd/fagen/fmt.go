package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/internal/front/format"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/output/outfile"
)

var fmtCommand = command{
	name: "fmt", operands: "[SPEC | FOLDER]... [flags]", maxArgs: math.MaxInt,
	summary: "Print specs, or standard input, in the standard layout",
	example: "fagen fmt -w calc.fagen\nfagen fmt -l .",
	setup: func(c *console, flags *pflag.FlagSet) func([]string) error {
		f := &formatter{console: c}
		flags.BoolVarP(&f.write, "write", "w", false, "rewrite the files instead of printing them")
		flags.BoolVarP(&f.list, "list", "l", false, "print only the names of the files whose layout differs")
		return f.run
	},
}

// A formatter is one run of fagen fmt.
type formatter struct {
	*console
	write, list bool
	failed      bool
}

func (f *formatter) run(paths []string) error {
	if len(paths) == 0 {
		paths = []string{standardInput}
	}
	if f.write && slices.Contains(paths, standardInput) {
		return misuse("-w needs a file or a folder to rewrite")
	}
	for _, path := range paths {
		if path == standardInput {
			f.report(f.formatInput())
		} else if info, err := os.Stat(path); err == nil && info.IsDir() {
			f.formatFolder(path)
		} else {
			f.report(f.formatFile(path))
		}
	}
	if f.failed {
		return errReported
	}
	return nil
}

// report prints what went wrong with one file, so that the others can follow.
func (f *formatter) report(err error) {
	if err == nil {
		return
	}
	f.failed = true
	if syntax := (*format.SyntaxError)(nil); errors.As(err, &syntax) {
		_ = printReport(syntax.Report)
		return
	}
	fmt.Fprintln(os.Stderr, "fagen:", source.Visible(err.Error()))
}

// formatFolder formats the specs in and below a folder, hidden ones aside.
func (f *formatter) formatFolder(folder string) {
	entries, err := os.ReadDir(folder)
	f.report(err)
	for _, entry := range entries {
		switch path := filepath.Join(folder, entry.Name()); {
		case strings.HasPrefix(entry.Name(), "."):
		case entry.IsDir():
			f.formatFolder(path)
		case filepath.Ext(path) == ".fagen":
			f.report(f.formatFile(path))
		}
	}
}

func (f *formatter) formatFile(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	old, err := readSpec(file)
	if err := errors.Join(err, file.Close()); err != nil {
		return err
	}
	return f.format(path, old)
}

func (f *formatter) formatInput() error {
	old, err := readSpec(os.Stdin)
	if err != nil {
		return err
	}
	return f.format(inputName, old)
}

// readSpec reads no more than it takes to see that a spec is too large.
func readSpec(r io.Reader) ([]byte, error) { return io.ReadAll(io.LimitReader(r, source.MaxSize+1)) }

func (f *formatter) format(name string, old []byte) error {
	formatted, err := format.Source(name, old)
	switch {
	case err != nil:
		return err
	case !f.list && !f.write:
		f.printf("%s", formatted)
		return nil
	case bytes.Equal(old, formatted):
		return nil
	}
	if f.list {
		f.printf("%s\n", legible(name))
	}
	if f.write {
		return outfile.Rewrite(name, formatted)
	}
	return nil
}
