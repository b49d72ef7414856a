package spelling

import (
	"regexp"

	"github.com/fagen/fagen/internal/ucd"
)

var errorPrefix, wordStart = regexp.MustCompile(`^[Ee]rr([A-Z])`), regexp.MustCompile(`([a-z\d])([A-Z])`)

// ErrorText returns the text of the error value with this name: that of ErrBadEscape is "bad escape".
func ErrorText(name string) string {
	return ucd.Lower(wordStart.ReplaceAllString(errorPrefix.ReplaceAllString(name, "$1"), "$1 $2"))
}
