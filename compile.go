package fagen

import (
	"errors"
	"fmt"
	"io/fs"
	"sync"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/table"
	"github.com/fagen/fagen/internal/ucd"
)

// Compile compiles a spec and runs its test lines. The name is that of its file,
// for diagnostics. If the spec has mistakes, the error is a [*SpecError].
//
// The spec cannot include files. For that, use a [Compiler].
func Compile(name string, spec []byte) (*Lexer, error) { return Compiler{}.Compile(name, spec) }

// A Compiler holds the settings for compiling specs. Its zero value is what [Compile] uses.
type Compiler struct {
	// Files holds all that a spec may include, and the name of the spec is taken
	// as its path there. If Files is nil, an include is an error.
	Files fs.FS

	// MaxStates limits the states of the spec's automata, and with them the time
	// and memory that it can take. Zero means 500,000.
	MaxStates int
}

// Compile is like the function [Compile], with the settings of c.
func (c Compiler) Compile(name string, spec []byte) (*Lexer, error) {
	if c.MaxStates < 0 {
		return nil, errors.New("fagen: MaxStates is negative")
	}
	if len(spec) > source.MaxSize {
		report := &source.Report{File: source.New(name, "")}
		report.Errorf(0, "the spec is too large: it has %d bytes; the limit is %d", len(spec), source.MaxSize)
		return nil, &SpecError{diagnostics(report)}
	}
	opts := compile.Options{MaxStates: c.MaxStates, AnyPrefix: true}
	if c.Files != nil {
		opts.Open = c.open
	}
	report := &source.Report{File: source.Decode(name, spec)}
	p := compile.Compile(report, opts)
	if report.Errors() == 0 {
		p.RunTests(report)
	}
	if report.Errors() > 0 {
		return nil, &SpecError{diagnostics(report)}
	}
	tables, err := table.Load(p.Lexer)
	if err != nil {
		return nil, err
	}
	return &Lexer{p.Lexer, tables, report, sync.OnceValue(func() *matcher { return newMatcher(p.Lexer) })}, nil
}

// open does not count on Files to refuse a path that leads out of it.
func (c Compiler) open(name string) (fs.File, error) {
	if !fs.ValidPath(name) {
		return nil, fmt.Errorf("%s is outside the files that the spec may read", name)
	}
	return c.Files.Open(name)
}

// Quote returns a string of the spec language that matches exactly text, whatever
// bytes it holds. As in any rule, an empty text cannot be a token by itself.
func Quote(text string) string { return ucd.Quote(text) }
