package gen

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/fagen/fagen/internal/plain"
	"github.com/fagen/fagen/internal/ucd"
)

const (
	lineWidth = 100 // where lists of numbers and comments wrap

	// The columns that only bytes beyond ASCII have give way to ranges if there are more
	// than this. It takes 11 to check UTF-8, and about 100 to tell Unicode's letters.
	mostWideColumns = 20

	// Rows and columns get comments if there are at most this many. Nobody reads more.
	mostCommentedRows, mostCommentedColumns = 500, 64

	// Rows are padded to a power of two, which saves each step a multiplication,
	// if the table then has at most this many cells and still suits the cache.
	mostPaddedCells = 1 << 15
)

// plainTable declares t as plain data, with the inlinable function
//
//	func <name>Step(state int, b byte) int
//
// which returns the cell for reading b in a state. The name starts with fagen, and
// those of the data are <name> with Class, Next, Ranges and RangesAt after it.
// If there are comments, one for each state, a small table has them beside its rows.
func (e *emitter) plainTable(name string, t *plain.Table, comments []string) {
	t = t.Merged()
	narrow := len(t.First) // the columns that have an ASCII byte come first
	for t.First[narrow-1] >= utf8.RuneSelf {
		narrow--
	}
	columns, bytes := len(t.First), len(t.Class)
	if columns-narrow > mostWideColumns {
		columns, bytes = narrow, utf8.RuneSelf
	}

	b := v("b")
	cell := jen.Return(jen.Int().Call(index(e.id(name+"Next"), vState).Index(index(e.id(name+"Class"), b))))
	body := jen.Options{Open: "{", Close: "}", Multi: bytes < len(t.Class)}
	e.function(name+"Step", "returns what follows on reading b in a state. State 0 is dead.",
		jen.Add(vState).Int(), jen.Add(b).Byte()).Int().CustomFunc(body, func(g *jen.Group) {
		if bytes == len(t.Class) {
			g.Add(cell)
			return
		}
		// The search is linear, and no call, so that the step still inlines and spills no registers.
		found := index(e.id(name+"Ranges"), vI)
		g.If(op(b, "<", hex(utf8.RuneSelf))).Block(cell)
		g.Add(op(vI, ":=", e.lookup(name+"RangesAt", vState)))
		g.For(op(op(jen.Byte().Call(found), "|", hex(utf8.RuneSelf)), "<", b)).Block(jen.Add(vI).Op("++"))
		g.Return(jen.Int().Call(op(found, ">>", jen.Lit(7))))
	})
	e.classes(name, t, columns, bytes)
	e.rows(name, t, columns, comments)
	if bytes < len(t.Class) {
		e.ranges(name, t)
	}
}

func (e *emitter) classes(name string, t *plain.Table, columns, bytes int) {
	doc := []string{e.names.of(name + "Class"), "gives each byte its column."}
	if columns > 1 && columns <= mostCommentedColumns {
		ascii := *t
		clear(ascii.Class[bytes:])
		doc[1] = "gives each byte its column:"
		for column := 1; column < columns; column++ {
			doc = append(doc, fmt.Sprintf("%d %s,", column, ascii.Describe(uint8(column))))
		}
		doc = append(doc, "and 0 for the rest.")
	}
	e.Line()
	for _, line := range wrap(doc, " ") {
		e.Comment(line)
	}
	e.Var().Add(e.id(name + "Class")).Op("=").Index(jen.Lit(bytes)).Uint8().Add(wrapped(elements(t.Class[:bytes], byteLiteral)))
}

func byteLiteral(b int) string {
	switch {
	case b == '\'':
		return `'\''`
	case b == '"':
		return `'"'`
	case b < utf8.RuneSelf:
		return "'" + strings.Trim(ucd.Quote(string(rune(b))), `"`) + "'"
	}
	return fmt.Sprintf("%#x", b)
}

// rows declares the first columns of t. It leaves out a row in which they all lead to the
// dead state, unless the row has no other moves either and has a comment to show.
func (e *emitter) rows(name string, t *plain.Table, columns int, comments []string) {
	var listed []int
	var most plain.State
	for s, row := range t.Rows {
		most = max(most, slices.Max(row[:columns]))
		if slices.Max(row[:columns]) != plain.Dead || slices.Max(row) == plain.Dead && s < len(comments) && comments[s] != "" {
			listed = append(listed, s)
		}
	}
	width := columns
	if padded := 1 << bits.Len(uint(columns-1)); padded*len(t.Rows) <= mostPaddedCells {
		width = padded
	}
	e.doc(name+"Next", "has a row for each state, with the next state in each column.")
	e.Var().Add(e.id(name + "Next")).Op("=").Index(jen.Lit(len(t.Rows))).Index(jen.Lit(width)).Add(narrowest(0, int(most))).BlockFunc(func(g *jen.Group) {
		for _, s := range listed {
			row := g.Lit(s).Op(":").Id("{" + strings.Join(elements(t.Rows[s][:columns], strconv.Itoa), ", ") + "},")
			if len(listed) <= mostCommentedRows && s < len(comments) && comments[s] != "" {
				row.Comment(comments[s])
			}
		}
	})
}

// ranges declares the moves of t on bytes beyond ASCII. States with the same moves share a list.
func (e *emitter) ranges(name string, t *plain.Table) {
	var all []int
	at, known := make([]int, len(t.Rows)), map[string]int{}
	for s := range t.Rows {
		var list []int
		for b := utf8.RuneSelf; b <= math.MaxUint8; b++ {
			if to := t.Step(plain.State(s), byte(b)); b == math.MaxUint8 || to != t.Step(plain.State(s), byte(b+1)) {
				list = append(list, int(to)<<7|b&0x7f)
			}
		}
		key := fmt.Sprint(list)
		if _, ok := known[key]; !ok {
			known[key], all = len(all), append(all, list...)
		}
		at[s] = known[key]
	}
	e.numbers(name+"RangesAt", "says where the ranges of each state start.", at)
	e.numbers(name+"Ranges", "divides the bytes beyond ASCII into ascending ranges. "+
		"The low seven bits are those of a range's last byte, and the rest are the next state.", all)
}

// numbers declares an array of the narrowest integers that hold the values. Its doc comment
// is its name and then doc. Beside a plain table, it gives a fact about each state.
func (e *emitter) numbers(name, doc string, values []int) {
	e.doc(name, doc)
	e.Var().Add(e.id(name)).Op("=").Index(jen.Lit(len(values))).Add(narrowest(slices.Min(values), slices.Max(values))).
		Add(wrapped(elements(values, strconv.Itoa)))
}

// narrowest returns the smallest type for the integers from least to most.
func narrowest(least, most int) jen.Code {
	switch {
	case least < 0:
		return jen.Int()
	case most <= math.MaxUint8:
		return jen.Uint8()
	case most <= math.MaxUint16:
		return jen.Uint16()
	}
	return jen.Uint32()
}

// elements returns those of an array literal. It leaves out the zeros at the end,
// and any run of zeros that is longer than a key for the element after it.
func elements[T uint8 | int | plain.State](values []T, key func(int) string) (all []string) {
	const shortestRun = 4
	zeros := 0
	for i, value := range values {
		switch {
		case value == 0:
			zeros++
			continue
		case zeros >= shortestRun:
			all = append(all, fmt.Sprintf("%s: %d", key(i), value))
		default:
			all = append(append(all, slices.Repeat([]string{"0"}, zeros)...), fmt.Sprint(value))
		}
		zeros = 0
	}
	return all
}

// wrapped puts elements between braces, on one line if they are few.
func wrapped(elements []string) jen.Code {
	if joined := strings.Join(elements, ", "); len(joined) <= lineWidth/2 {
		return jen.Values(jen.Id(joined))
	}
	return jen.BlockFunc(func(g *jen.Group) {
		for _, line := range wrap(elements, ", ") {
			g.Id(line + ",")
		}
	})
}

// wrap joins words into lines.
func wrap(words []string, separator string) (lines []string) {
	for _, word := range words {
		if last := len(lines) - 1; last >= 0 && len(lines[last])+len(separator)+len(word) <= lineWidth {
			lines[last] += separator + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}
