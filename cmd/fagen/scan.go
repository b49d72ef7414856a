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
		modeName := flags.String("mode", "", "start in the mode `M` (default: main)")
		l := newLoader(flags)
		return func(args []string) error {
			if err := p.load(l, args[0], *modeName); err != nil {
				return err
			}
			if len(args) == 1 || args[1] == "-" {
				return p.scan("<stdin>", os.Stdin)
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
	asJSON   bool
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
		if p.lexer.Names[t.Kind] == model.Invalid && errors.As(s.Err(), &problem) && problem.Err != nil {
			return problem.Err
		}
		if err := p.print(t, s.Position(t.Offset)); err != nil {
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

type jsonToken struct {
	Kind   string `json:"kind"`
	Text   string `json:"text"`
	Offset int    `json:"offset"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Hex    string `json:"hex,omitempty"` // the text, if it is not UTF-8 and so does not fit in JSON
}

func (p *tokenPrinter) print(t scanner.Token, at scanner.Position) error {
	kind := p.lexer.Names[t.Kind]
	if !p.asJSON {
		p.printf("%d:%d\t%s\t%q\n", at.Line, at.Column, kind, t.Text)
		return nil
	}
	j := jsonToken{Kind: kind, Text: t.Text, Offset: t.Offset, Line: at.Line, Column: at.Column}
	if !utf8.ValidString(t.Text) {
		j.Hex = hex.EncodeToString([]byte(t.Text))
	}
	return printJSON(p.console, j)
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
