package format

import (
	"iter"
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/front/source"
)

// A column is a place where the cells of neighbouring lines start together.
type column int

const (
	columnFirst   column = iota
	columnEquals         // the = of a definition, or the | of an alternative below it
	columnArrow          // ->
	columnOn             // the on of an automaton's arrow
	columnComment        // a comment after a token
	columns
)

// A cell is the part of a line from one column to the next that it uses.
type cell struct {
	used  bool
	text  string
	width int // of the text, on screen
	start int // on screen, counted from the end of the indentation
}

func newCell(text string) cell { return cell{used: text != "", text: text, width: source.Width(text)} }

// A line is a line of output.
type line struct {
	indent int // in tabs
	cells  [columns]cell
	width  int // on screen, of the cells that have been placed

	// below holds the following lines of a comment that the author has
	// continued under its own start.
	below []string
}

// maxPadding is the most spaces that alignment may add before a cell. The eye
// loses the line across a wider gap.
const maxPadding = 16

// align sets the start of each cell. As in gofmt, a column runs through
// consecutive lines that use it and have the same indentation.
func align(lines []*line) {
	for c := range columns {
		for rest := lines; len(rest) > 0; {
			n := 0
			for n < len(rest) && rest[n].cells[c].used && rest[n].indent == rest[0].indent {
				n++
			}
			alignRun(rest[:n], c)
			rest = rest[max(n, 1):]
		}
	}
}

func alignRun(run []*line, c column) {
	var widths []int
	for _, l := range run {
		widths = append(widths, l.width)
	}
	slices.Sort(widths)
	stops := tabStops(slices.Compact(widths))
	for _, l := range run {
		cell := &l.cells[c]
		if c != columnFirst {
			i, _ := slices.BinarySearch(stops, l.width)
			cell.start = stops[i] + len(" ")
		}
		l.width = cell.start + cell.width
	}
}

// tabStops returns the widths to which lines of the given, ascending widths are
// padded. That is the largest alone if they are close. Otherwise they are split
// where they differ most, so that long lines do not drag short ones with them.
func tabStops(widths []int) []int {
	if len(widths) == 0 {
		return nil
	}
	if widest := widths[len(widths)-1]; widest-widths[0] <= maxPadding {
		return []int{widest}
	}
	split := 1
	for i := 2; i < len(widths); i++ {
		if widths[i]-widths[i-1] >= widths[split]-widths[split-1] {
			split = i
		}
	}
	return append(tabStops(widths[:split]), tabStops(widths[split:])...)
}

// print yields the text of an aligned line, and then that of the lines below it.
func (l *line) print() iter.Seq[string] {
	return func(yield func(string) bool) {
		indent := strings.Repeat("\t", l.indent)
		text, width := indent, 0
		for _, cell := range l.cells {
			if cell.used {
				text += strings.Repeat(" ", cell.start-width) + cell.text
				width = cell.start + cell.width
			}
		}
		if !yield(strings.TrimRight(text, spaces)) {
			return
		}
		for _, comment := range l.below {
			if !yield(indent + strings.Repeat(" ", l.cells[columnComment].start) + comment) {
				return
			}
		}
	}
}
