package flex

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/front/source"
)

// The columns that rules and running text are kept within, where they can be broken.
const width, proseWidth = 100, 80

// A page is a spec in the making.
type page struct {
	rows   []row
	indent string
	size   int // in bytes, without the padding
}

// A row is a definition, or with no name a line that is printed as it is.
type row struct {
	indent, name string
	choices      []string // the lines may break between them
	rest         string
	comment      string
	origin
}

// An origin is what a line of the spec was made from.
type origin struct {
	pos   source.Pos
	entry *entry
	mode  *mode
}

func (p *page) add(r row) {
	r.indent = p.indent
	p.rows = append(p.rows, r)
	p.size += len(r.name) + len(r.rest) + len(r.comment) + len("\n")
	for _, choice := range r.choices {
		p.size += len(choice)
	}
}

// full reports whether the page is already too large for a spec.
func (p *page) full() bool { return p.size > source.MaxSize }

func (p *page) line(text string) { p.add(row{rest: text}) }

// lines adds comments and gaps.
func (p *page) lines(lines comments) {
	for _, text := range lines {
		if text == "" {
			p.gap()
		} else {
			p.line(text)
		}
	}
}

// gap adds a blank line, unless one would be out of place.
func (p *page) gap() {
	if last := len(p.rows) - 1; last >= 0 && !p.rows[last].isGap() && !p.rows[last].opens() {
		p.rows = append(p.rows, row{})
	}
}

func (p *page) closeGap() {
	if last := len(p.rows) - 1; last >= 0 && p.rows[last].isGap() {
		p.rows = p.rows[:last]
	}
}

func (r row) isGap() bool { return r.name == "" && r.rest == "" }
func (r row) opens() bool {
	return r.name == "" && !strings.HasPrefix(r.rest, "//") && strings.HasSuffix(r.rest, "{")
}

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

// layOut returns the text of the page, and the origin of each line. Within
// a paragraph, the equals signs line up, and so do the comments.
func (p *page) layOut() (text string, origins []origin) {
	var b strings.Builder
	p.closeGap()
	for rows := p.rows; len(rows) > 0; {
		n := slices.IndexFunc(rows, row.isGap) + 1
		if n == 0 {
			n = len(rows)
		}
		nameWidth, codeWidth := measure(rows[:n])
		for _, r := range rows[:n] {
			lines := r.code(nameWidth)
			if last := &lines[len(lines)-1]; r.comment != "" {
				*last = pad(*last, codeWidth) + " " + r.comment
			}
			for _, line := range lines {
				b.WriteString(r.indent + line + "\n")
				origins = append(origins, r.origin)
			}
		}
		rows = rows[n:]
	}
	return b.String(), origins
}

// measure returns the widths to pad to. A very long row does not push the others out.
func measure(rows []row) (nameWidth, codeWidth int) {
	const longestName, longestCode = 32, 64
	for _, r := range rows {
		if len(r.name) <= longestName {
			nameWidth = max(nameWidth, len(r.name))
		}
	}
	for _, r := range rows {
		if r.comment == "" {
			continue
		}
		if lines := r.code(nameWidth); len(lines[len(lines)-1]) <= longestCode {
			codeWidth = max(codeWidth, utf8.RuneCountInString(lines[len(lines)-1]))
		}
	}
	return nameWidth, codeWidth
}

func (r row) code(nameWidth int) []string {
	if r.name == "" {
		return []string{r.rest}
	}
	lines := wrap(r.choices, " | ", nameWidth+len(" = "))
	lines[0] = pad(r.name, nameWidth) + " = " + lines[0]
	for i := 1; i < len(lines); i++ {
		lines[i] = pad("", nameWidth) + " | " + lines[i]
	}
	lines[len(lines)-1] += r.rest
	return lines
}

func pad(text string, width int) string {
	return text + strings.Repeat(" ", max(0, width-utf8.RuneCountInString(text)))
}
