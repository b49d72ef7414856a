package ucd

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Quote is [strconv.Quote], with [IsPrint] to say which characters need no escape.
func Quote(s string) string {
	var b strings.Builder
	b.WriteByte('"')
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		if size > 1 && IsPrint(r) {
			b.WriteString(s[:size])
		} else {
			quoted := strconv.QuoteToASCII(s[:size])
			b.WriteString(quoted[1 : len(quoted)-1])
		}
		s = s[size:]
	}
	b.WriteByte('"')
	return b.String()
}
