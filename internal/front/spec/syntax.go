package spec

import (
	"strings"

	"github.com/fagen/fagen/internal/front/source"
)

// CheckSyntax adds to the report the faults that parsing alone finds. It looks
// up no names, and accepts a file without rules.
func CheckSyntax(report *source.Report) {
	if !looksLikeSpec(report) {
		return
	}
	spec := emptySpec()
	p := &parser{report: report, spec: spec, modes: map[string]*ModeDecl{Main: spec.Modes[0]}}
	p.advance()
	p.statements(spec.Modes[0], kindEnd)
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
