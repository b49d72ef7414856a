package main

import (
	"encoding/hex"
	"errors"
	"io"
	"math"
	"os"
	"unicode/utf8"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/internal/scanner"
	"github.com/fagen/fagen/internal/table"
	"github.com/fagen/fagen/model"
)

var scanCommand = command{
	name: "scan", operands: "SPEC [FILE] [flags]", minArgs: 1, maxArgs: 2,
	summary: "Print the tokens of a file or of standard input",
	example: "echo '1 + 2' | fagen scan calc.fagen",
	setup: func(c *console, flags *pflag.FlagSet) func([]string) error {
		p := &tokenPrinter{console: c}
		flags.BoolVar(&p.asJSON, "json", false, "print each token as a line of JSON")
		flags.BoolVarP(&p.verbose, "verbose", "v", false, "also print the mode after each token, and its named parts")
		modeName := flags.String("mode", "", "start in the mode `M` (default: main)")
		l := newLoader(flags)
		return func(args []string) error {
			fromInput := len(args) == 1 || args[1] == standardInput
			if fromInput && args[0] == standardInput {
				return misuse("the spec and the text cannot both come from standard input; name a file for one")
			}
			if err := p.load(l, args[0], *modeName); err != nil {
				return err
			}
			if fromInput {
				return p.scan(inputName, os.Stdin)
			}
			file, err := os.Open(args[1])
			if err != nil {
				return err
			}
			defer file.Close()
			return p.scan(args[1], file)
		}
	},
}

// A tokenPrinter scans a stream, and prints each token as it comes.
type tokenPrinter struct {
	*console
	asJSON, verbose bool

	modes    []model.Mode // nil for a lexer that never changes its mode
	parts    []string
	lexer    *scanner.Spec
	mode     scanner.Mode
	lineEnds string
}

func (p *tokenPrinter) load(l *loader, path, modeName string) error {
	program, err := l.load(path)
	if err != nil {
		return err
	}
	mode, err := subject.FindMode(program, modeName)
	if err != nil {
		return err
	}
	p.mode, p.lineEnds = scanner.Mode(mode), "\n"
	if program.Lexer.LoneCR {
		p.lineEnds = "\n\r"
	}
	if p.parts = program.Lexer.PartNames(); program.Lexer.HasModes() {
		p.modes = program.Lexer.Modes
	}
	p.lexer, err = table.Load(program.Lexer)
	return err
}

func (p *tokenPrinter) scan(name string, r io.Reader) (result error) {
	input := &window{from: flushFirst{p.console, r}, lineEnds: p.lineEnds}
	s := p.lexer.NewReader(input)
	s.SetMaxTokenSize(math.MaxInt)
	s.SetMode(p.mode)
	for t := range s.All() {
		var problem *scanner.ScanError
		if p.lexer.Names[t.Kind] == model.Invalid && errors.As(s.Err(), &problem) && input.err != nil && errors.Is(problem, input.err) {
			return input.err
		}
		if err := p.print(p.describe(s, t)); err != nil {
			return err
		}
		if problem == nil {
			continue
		}
		l := source.Listing{File: name, Line: problem.Line, Column: problem.Column, Severity: source.Error, Message: problem.Message}
		var held bool
		if l.Before, l.After, held = input.around(problem.Offset); !held {
			l.Before, l.After = "...", t.Text[problem.Offset-t.Offset:]
		}
		if err := p.out.Flush(); err != nil { // keep the two streams in order
			return err
		}
		if _, err := os.Stderr.WriteString(render(os.Stderr, l)); err != nil {
			return err
		}
		result = errReported
	}
	return result
}

// A shownToken is all that scan can say of a token.
type shownToken struct {
	Kind   string      `json:"kind"`
	Text   string      `json:"text"`
	Offset int         `json:"offset"`
	Line   int         `json:"line"`
	Column int         `json:"column"`
	Hex    string      `json:"hex,omitempty"`
	Mode   string      `json:"mode,omitempty"`  // after the token, if the spec has modes
	Parts  []shownPart `json:"parts,omitempty"` // those that are not empty
}

type shownPart struct {
	Name   string `json:"name"`
	Text   string `json:"text"`
	Offset int    `json:"offset"`
	Hex    string `json:"hex,omitempty"`
}

// hexIfMalformed returns the bytes of a text that is not UTF-8, and so does not fit in JSON.
func hexIfMalformed(text string) string {
	if utf8.ValidString(text) {
		return ""
	}
	return hex.EncodeToString([]byte(text))
}

// describe returns what the flags ask to see of t, the latest token of s.
func (p *tokenPrinter) describe(s *scanner.Scanner, t scanner.Token) shownToken {
	at := s.Position(t.Offset)
	shown := shownToken{Kind: p.lexer.Names[t.Kind], Text: t.Text, Offset: t.Offset, Line: at.Line, Column: at.Column}
	if !p.asJSON && !p.verbose {
		return shown
	}
	shown.Hex = hexIfMalformed(t.Text)
	if p.modes != nil {
		shown.Mode = p.modes[s.Mode()].Name
	}
	for i, name := range p.parts {
		if part := s.Part(scanner.Part(i)); part.Text != "" {
			shown.Parts = append(shown.Parts, shownPart{name, part.Text, part.Offset, hexIfMalformed(part.Text)})
		}
	}
	return shown
}

func (p *tokenPrinter) print(t shownToken) error {
	if p.asJSON {
		return printJSON(p.console, t)
	}
	p.printf("%d:%d\t%s\t%q", t.Line, t.Column, t.Kind, t.Text)
	if t.Mode != "" {
		p.printf("\t-> %s", t.Mode)
	}
	for _, part := range t.Parts {
		p.printf("\t%s:%q", part.Name, part.Text)
	}
	p.printf("\n")
	return nil
}

// A flushFirst is a reader that shows the output so far before it waits for input.
type flushFirst struct {
	*console
	from io.Reader
}

func (f flushFirst) Read(p []byte) (int, error) {
	if err := f.out.Flush(); err != nil {
		return 0, err
	}
	return f.from.Read(p)
}
