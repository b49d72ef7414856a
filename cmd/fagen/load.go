package main

import (
	"cmp"
	"fmt"
	"os"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/inspect/check"
)

// standardInput is what a command takes in place of a file, and inputName is what messages call it.
const standardInput, inputName = "-", "<stdin>"

// A loader compiles specs as the flags say.
type loader struct {
	compile.Options
	tookInput bool // it has read standard input
}

func newLoader(flags *pflag.FlagSet) *loader {
	l := &loader{Options: compile.Options{Open: source.OpenOnDisk}}
	flags.IntVar(&l.MaxStates, "max-states", dfa.DefaultMaxStates, "give up after `N` DFA states")
	return l
}

// open reads the file at path, and returns an empty report on it.
func (l *loader) open(path string) (*source.Report, error) {
	if l.MaxStates < 1 {
		return nil, misuse("--max-states must be 1 or more")
	}
	if path == standardInput {
		return l.openInput()
	}
	file, err := source.Read(path)
	return &source.Report{File: file}, err
}

// openInput reads standard input as a file in the working directory.
func (l *loader) openInput() (*source.Report, error) {
	if l.tookInput {
		return nil, misuse("only one spec can come from standard input")
	}
	l.tookInput = true
	data, err := readSpec(os.Stdin)
	if len(data) > source.MaxSize {
		return nil, fmt.Errorf("%s is too large: the limit is %d bytes", inputName, source.MaxSize)
	}
	return &source.Report{File: source.Decode(inputName, data)}, err
}

// compile compiles the spec at path, and leaves its diagnostics in the report.
func (l *loader) compile(path string) (p *compile.Program, report *source.Report, err error) {
	if report, err = l.open(path); err != nil {
		return nil, nil, err
	}
	withProgress(func(announce func(string)) {
		l.Progress = announce
		p = compile.Compile(report, l.Options)
	})
	return p, report, nil
}

// compileFor is like compile, and also runs the spec's tests and checks that the
// scanner fits its destination.
func (l *loader) compileFor(to check.Destination, path string) (*compile.Program, *source.Report, error) {
	l.Prefix = to.Prefix
	p, report, err := l.compile(path)
	if err == nil && report.Errors() == 0 {
		p.RunTests(report)
		check.Neighbours(report, p, to)
	}
	return p, report, err
}

// load compiles the spec at path for a command that writes no Go, and prints its diagnostics.
func (l *loader) load(path string) (*compile.Program, error) {
	l.AnyPrefix = true
	p, report, err := l.compile(path)
	if err != nil {
		return nil, err
	}
	return p, printReport(report)
}

// inspect compiles the spec at path and puts a question to it. Rules that can
// never win still make the command fail, but the answer may well show why.
func (l *loader) inspect(path string, ask func(*compile.Program) error) error {
	l.AnyPrefix = true
	p, report, err := l.compile(path)
	if err != nil {
		return err
	}
	fault := printReport(report)
	if report.Errors() > len(p.Hidden) {
		return fault
	}
	return cmp.Or(ask(p), fault)
}
