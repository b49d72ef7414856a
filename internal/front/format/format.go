// Package format prints a spec in the standard layout.
//
// It changes only white space: every token and comment stays on its line, in
// its order. So it works on lines of tokens and needs no syntax tree. lines.go
// spaces and indents each line and cuts it into cells, and align.go pads the
// cells of neighbouring lines into columns.
package format

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
)

// A SyntaxError holds the diagnostics of a spec that does not parse.
type SyntaxError struct{ Report *source.Report }

func (e *SyntaxError) Error() string { return strings.TrimSuffix(e.Report.String(), "\n") }

// Source returns the spec src in the standard layout; name is used in errors.
// A spec that does not parse gives a [*SyntaxError]. Names need not be defined,
// and included files are not read.
//
// The result is UTF-8. It keeps a UTF-8 byte-order mark, and its lines end in
// CRLF if the first line of src does, since an editor or a checkout that added
// those would only add them again.
func Source(name string, src []byte) ([]byte, error) {
	if len(src) > source.MaxSize {
		return nil, fmt.Errorf("%s is too large: the limit is %d bytes", name, source.MaxSize)
	}
	report := &source.Report{File: source.Decode(name, src)}
	if spec.CheckSyntax(report); report.Errors() > 0 {
		return nil, &SyntaxError{report}
	}
	lines := readLines(report.File.Text)
	align(lines)

	var out bytes.Buffer
	if bytes.HasPrefix(src, []byte(byteOrderMark)) {
		out.WriteString(byteOrderMark)
	}
	end := lineEnd(src)
	for _, l := range lines {
		for text := range l.print() {
			if out.WriteString(text + end); out.Len() > source.MaxSize {
				return nil, fmt.Errorf("%s would be too large once formatted: the limit is %d bytes", name, source.MaxSize)
			}
		}
	}
	return out.Bytes(), nil
}

const byteOrderMark = "\uFEFF"

func lineEnd(src []byte) string {
	if i := bytes.IndexByte(src, '\n'); i > 0 && src[i-1] == '\r' {
		return "\r\n"
	}
	return "\n"
}
