package regex

import (
	"fmt"
	"regexp/syntax"
	"strings"

	"github.com/fagen/fagen/internal/spelling"
	"github.com/fagen/fagen/internal/ucd"
)

const errNotByte syntax.ErrorCode = "not a single byte"

// A SyntaxError describes a pattern that does not parse.
type SyntaxError struct {
	Code   syntax.ErrorCode // what is wrong
	Text   string           // the part of the pattern at fault
	Offset int              // where Text starts in the pattern
}

func (e *SyntaxError) Error() string {
	if e.Text == "" {
		return e.Code.String()
	}
	// An unknown name has the code that regexp/syntax gives it, but not its words.
	if name, whole := propertyName(e.Text); e.Code == syntax.ErrInvalidCharRange && (whole || name != "") {
		if !whole {
			return fmt.Sprintf("missing closing }: `%s`", e.Text)
		}
		message := fmt.Sprintf("unknown Unicode class `%s`", e.Text)
		if meant := suggestProperty(strings.TrimPrefix(name, "^")); meant != "" {
			message += fmt.Sprintf("; did you mean %s?", meant)
		}
		return message
	}
	return fmt.Sprintf("%s: `%s`", e.Code, e.Text)
}

// suggestProperty returns the known name that is nearest to an unknown one, or "".
func suggestProperty(name string) string {
	if name == "L&" { // as Perl writes it
		return "LC"
	}
	// In Block=Greek, sc:Greek or Emoji=Yes, one side is all that is needed.
	if i := strings.IndexAny(name, "=:"); i >= 0 {
		before, after := strings.TrimSpace(name[:i]), strings.TrimSpace(name[i+1:])
		if c := ucd.Lookup(before); c != nil && c.Kind == ucd.Property {
			return before
		}
		if name = after; ucd.Lookup(name) != nil {
			return name
		}
	}
	var known []string
	for _, c := range ucd.Classes() {
		known = append(known, c.Names...)
	}
	return spelling.Suggest(name, known)
}

// badNode returns what to panic with when e is none of the types of an [Expr].
func badNode(e Expr) string {
	if e == nil {
		return "regex: nil Expr"
	}
	return fmt.Sprintf("regex: %T is not an Expr; use this package's types as values, not pointers", e)
}
