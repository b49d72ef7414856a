package ucd

import (
	_ "embed" // for tables.txt
	"iter"
	"strconv"
	"strings"
)

// tables has a line for each table: its kind, its names, a colon, and pairs of
// decimal numbers.
//
// In a category, script or property, a pair is the number of characters to
// leave out and then the number to take. The first name is the usual one.
//
// In a mapping, a pair is the distance from the character before, and the
// distance to the character that this one maps to.
//
//go:embed tables.txt
var tables string

// A table is a line of tables.txt, with its numbers still to be read.
type table struct {
	kind    ClassKind
	names   []string
	numbers string
}

// mapping is the kind of the tables that are not classes.
const mapping ClassKind = "mapping"

func allTables(yield func(table) bool) {
	for line := range strings.Lines(tables) {
		if line[0] == '#' {
			continue
		}
		head, numbers, _ := strings.Cut(line, ":")
		words := strings.Fields(head)
		if !yield(table{ClassKind(words[0]), words[1:], numbers}) {
			return
		}
	}
}

func (t table) pairs() iter.Seq2[rune, rune] {
	return func(yield func(rune, rune) bool) {
		fields := strings.Fields(t.numbers)
		for len(fields) > 0 && yield(number(fields[0]), number(fields[1])) {
			fields = fields[2:]
		}
	}
}

func number(field string) rune {
	n, err := strconv.ParseInt(field, 10, 32)
	if err != nil {
		panic("ucd: tables.txt is damaged: " + err.Error())
	}
	return rune(n)
}

func (t table) ranges() (ranges []Range) {
	next := rune(0)
	for gap, size := range t.pairs() {
		ranges = append(ranges, Range{next + gap, next + gap + size - 1})
		next += gap + size
	}
	return ranges
}

// readMapping returns the mapping of the given name. It lacks the characters
// that map to themselves.
func readMapping(name string) map[rune]rune {
	m := map[rune]rune{}
	for t := range allTables {
		if t.kind != mapping || t.names[0] != name {
			continue
		}
		from := rune(0)
		for gap, distance := range t.pairs() {
			from += gap
			m[from] = from + distance
		}
	}
	return m
}
