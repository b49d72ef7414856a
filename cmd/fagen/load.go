package main

import (
	"errors"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/inspect/subject"
)

// A loader compiles specs as the flags say.
type loader struct{ compile.Options }

func newLoader(flags *pflag.FlagSet) *loader {
	l := new(loader)
	flags.IntVar(&l.MaxStates, "max-states", dfa.DefaultMaxStates, "give up after `N` DFA states")
	return l
}

// open reads the file at path, and returns an empty report on it.
func (l *loader) open(path string) (*source.Report, error) {
	if l.MaxStates < 1 {
		return nil, misuse("--max-states must be 1 or more")
	}
	file, err := source.Read(path)
	return &source.Report{File: file}, err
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

// load compiles the spec at path, and prints its diagnostics.
func (l *loader) load(path string) (*compile.Program, error) {
	p, report, err := l.compile(path)
	if err != nil {
		return nil, err
	}
	return p, printReport(report)
}

// inspect compiles the spec at path and puts a question to it. Rules that can
// never win still make the command fail, but the answer may well show why.
func (l *loader) inspect(path string, ask func(*compile.Program) error) error {
	p, report, err := l.compile(path)
	if err != nil {
		return err
	}
	fault := printReport(report)
	if report.Errors() > len(p.Hidden) {
		return fault
	}
	switch err := ask(p); {
	case errors.As(err, new(*subject.NameError)):
		return usageError{err}
	case err != nil:
		return err
	}
	return fault
}
