package spec

import (
	"strings"

	"github.com/fagen/fagen/internal/front/source"
)

// CheckSyntax adds to the report the faults that parsing alone finds. It looks
// up no names, reads no included file, and accepts a file without rules.
func CheckSyntax(report *source.Report) {
	p := newParser(report)
	p.syntaxOnly = true
	p.file(report.File.Root(), p.modes[Main], false)
}

// SplitLine returns the tokens of one line of a spec, as written, and the
// comment that ends it. No token spans lines.
func SplitLine(line string) (tokens []string, comment string) {
	var end source.Pos
	for t := lex(line, end); t.kind != kindEnd; t = lex(line, end) {
		tokens, end = append(tokens, t.text), t.pos+source.Pos(len(t.text))
	}
	if at := strings.Index(line[end:], "//"); at >= 0 {
		comment = line[end:][at:]
	}
	return tokens, comment
}
