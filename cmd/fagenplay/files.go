package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"sync"

	"github.com/fagen/fagen/examples"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
)

// A document is a spec with an input, as the page first shows them.
type document struct {
	Name, InputName string // of the files
	Example         bool
	Spec, Input     string

	// Exact is the input with the line ends and malformed bytes that a text area cannot hold.
	Exact []byte

	// Included changes when an included file does.
	Included string
}

// readExamples returns the example specs. One that has no input of its own gets those of its test lines.
func readExamples() (all []*document, err error) {
	names, err := fs.Glob(examples.Specs, "*/*.fagen")
	for _, name := range names {
		text, err := examples.Specs.ReadFile(name)
		if err != nil {
			return nil, err
		}
		file := source.Decode(name, text)
		input, err := examples.Specs.ReadFile(strings.TrimSuffix(name, ".fagen") + ".txt")
		if err != nil {
			for _, test := range spec.ParseIncluding(&source.Report{File: file}, examples.Specs.Open).Tests {
				input = append(input, test.Input+"\n"...)
			}
			input = bytes.TrimSuffix(input, []byte("\n"))
		}
		all = append(all, &document{Name: name, Example: true, Spec: file.Text, Input: shown(input), Exact: input})
	}
	return all, err
}

// files are those that the command line names. Either name may be empty.
type files struct {
	spec, input string

	mu       sync.Mutex
	includes []string // what the spec on disk included when it was last read
}

func (f *files) included() []string {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.includes
}

// read returns the files as they now are, or nil if there are none.
func (f *files) read() (*document, error) {
	if f.spec == "" {
		return nil, nil
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	text, err := readFile(f.spec, maxSpec)
	if err != nil {
		return nil, err
	}
	file := source.Decode(f.spec, text)
	d := &document{Name: f.spec, InputName: f.input, Spec: file.Text}
	if f.input != "" {
		if d.Exact, err = readFile(f.input, maxInput); err != nil {
			return nil, err
		}
		d.Input = shown(d.Exact)
	}

	f.includes = nil
	spec.ParseIncluding(&source.Report{File: file}, func(name string) (fs.File, error) {
		f.includes = append(f.includes, name)
		info, err := statRegular(name)
		if err != nil {
			return nil, err
		}
		d.Included += fmt.Sprintln(name, info.Size(), info.ModTime())
		return source.OpenOnDisk(name)
	})
	return d, nil
}

func readFile(name string, limit int64) ([]byte, error) {
	info, err := statRegular(name)
	if err != nil {
		return nil, err
	}
	if err := checkSize(name, info.Size(), limit); err != nil {
		return nil, err
	}
	return os.ReadFile(name)
}

// statRegular refuses a folder, and a pipe, which cannot be read again and might never end.
func statRegular(name string) (fs.FileInfo, error) {
	info, err := os.Stat(name)
	if err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not a regular file", name)
	}
	return info, err
}
