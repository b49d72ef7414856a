package spectext

import (
	"strings"

	"github.com/fagen/fagen/internal/front/source"
)

// The columns that rules and running text are kept within, where they can be broken.
const width, proseWidth = 100, 80

// A page is a spec in the making. The formatter indents and aligns it afterwards.
type page struct {
	text    strings.Builder
	origins []origin // of each line
	gapped  bool     // a blank line is due before the next
	opening bool     // the latest line opened a block
}

// An origin is what a line of the spec was made from.
type origin struct {
	pos   source.Pos
	entry *entry
	mode  *mode
}

// add adds one or more lines.
func (p *page) add(text string, from origin) {
	if p.gapped && !p.opening && !strings.HasPrefix(text, "}") && p.origins != nil {
		text = "\n" + text
	}
	p.text.WriteString(text + "\n")
	for range 1 + strings.Count(text, "\n") {
		p.origins = append(p.origins, from)
	}
	p.gapped, p.opening = false, strings.HasSuffix(text, "{") && !strings.Contains(text, "//")
}

func (p *page) line(text string) { p.add(text, origin{}) }

// gap asks for a blank line, unless one would be out of place.
func (p *page) gap() { p.gapped = true }

// full reports whether the page is already too large for a spec.
func (p *page) full() bool { return p.text.Len() > source.MaxSize }

// wrap breaks words into lines that fit after a margin.
func wrap(words []string, separator string, margin int) (lines []string) {
	for start, i, used := 0, 0, 0; i < len(words); i++ {
		used += len(words[i]) + len(separator)
		if i+1 == len(words) || margin+used+len(words[i+1]) > width {
			lines, start, used = append(lines, strings.Join(words[start:i+1], separator)), i+1, 0
		}
	}
	return lines
}
