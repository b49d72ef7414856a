package interactive

import (
	"bufio"
	"fmt"
	"io"
	"strings"
)

// Prompt reads lines, and calls run each time they add up to something complete.
func Prompt(in io.Reader, out io.Writer, run func(src string)) error {
	lines, src := bufio.NewScanner(in), ""
	for fmt.Fprint(out, "> "); lines.Scan(); {
		src += lines.Text() + "\n"
		s := NewScanner(src)
		for t := s.Next(); t.Kind != EOF; {
			t = s.Next()
		}
		if s.Incomplete() {
			fmt.Fprint(out, ". ", strings.Repeat("  ", s.Depth()))
			continue
		}
		run(src)
		src = ""
		fmt.Fprint(out, "> ")
	}
	if src != "" {
		run(src) // The parser will say what is missing.
	}
	return lines.Err()
}
