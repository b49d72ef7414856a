package main

import (
	"encoding/hex"
	"io"
	"os"
	"unicode/utf8"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/ucd"
)

var scanCommand = command{
	name: "scan", operands: "SPEC [FILE] [flags]", minArgs: 1, maxArgs: 2,
	summary: "Print the tokens of a file or of standard input",
	example: "echo '1 + 2' | fagen scan calc.fagen",
	setup: func(c *console, flags *pflag.FlagSet) func([]string) error {
		asJSON := flags.Bool("json", false, "print each token as a line of JSON")
		modeName := flags.String("mode", "", "start in the mode `M` (default: main)")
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
			input, err := readInput(args[1:])
			if err != nil {
				return err
			}
			return scan(c, p.Lexer, mode, input, *asJSON)
		}
	},
}

// readInput reads the file that args name, if any, or else standard input.
func readInput(args []string) (*source.File, error) {
	if len(args) == 0 || args[0] == "-" {
		data, err := io.ReadAll(os.Stdin)
		return source.New("<stdin>", string(data)), err
	}
	data, err := os.ReadFile(args[0])
	return source.New(args[0], string(data)), err
}

type jsonToken struct {
	Kind   string `json:"kind"`
	Text   string `json:"text"`
	Offset int    `json:"offset"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Hex    string `json:"hex,omitempty"` // the text, if it is not UTF-8 and so does not fit in JSON
}

func scan(c *console, lexer *gen.Lexer, mode int, input *source.File, asJSON bool) (result error) {
	s := interp.New(lexer, input.Text)
	s.Sprintf = ucd.Sprintf
	s.Mode = mode
	for t := s.Next(); t.Kind != gen.EOF; t = s.Next() {
		line, column := s.Position(t.Offset)
		if asJSON {
			j := jsonToken{Kind: t.Kind, Text: t.Text, Offset: t.Offset, Line: line, Column: column}
			if !utf8.ValidString(t.Text) {
				j.Hex = hex.EncodeToString([]byte(t.Text))
			}
			if err := printJSON(c, j); err != nil {
				return err
			}
		} else {
			c.printf("%d:%d\t%s\t%q\n", line, column, t.Kind, t.Text)
		}
		if t.Kind != gen.Invalid {
			continue
		}
		if err := c.out.Flush(); err != nil { // keep the two streams in order
			return err
		}
		d := &source.Diagnostic{Pos: source.Pos(t.Offset), Column: column, Severity: source.Error, Message: t.Problem}
		if _, err := os.Stderr.WriteString(render(os.Stderr, input, d)); err != nil {
			return err
		}
		result = errReported
	}
	return result
}
