package main

import (
	"cmp"
	"errors"
	"io/fs"
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A database reads files in the format of UAX #44, and keeps the first error.
type database struct {
	files fs.FS
	err   error
}

func (db *database) read(name string) string {
	text, err := fs.ReadFile(db.files, name)
	db.err = cmp.Or(db.err, err)
	return string(text)
}

var heading = regexp.MustCompile(`^# Scripts-([0-9.]+)\.txt`)

// version returns the version that the database states for itself.
func (db *database) version() string {
	m := heading.FindStringSubmatch(db.read("Scripts.txt"))
	if m == nil {
		db.err = cmp.Or(db.err, errors.New("the first line of Scripts.txt gives no version"))
		return ""
	}
	return m[1]
}

// A record is a line of data: fields between semicolons, and then a comment.
type record struct {
	fields  []string
	comment string
}

// records yields the records of a file. Each has two fields or more.
func (db *database) records(name string) iter.Seq[record] {
	return func(yield func(record) bool) {
		for line := range strings.Lines(db.read(name)) {
			data, comment, _ := strings.Cut(line, "#")
			if fields := split(data, ";"); len(fields) > 1 && !yield(record{fields, comment}) {
				return
			}
		}
	}
}

func split(text, separator string) []string {
	fields := strings.Split(text, separator)
	for i, field := range fields {
		fields[i] = strings.TrimSpace(field)
	}
	return fields
}

func (db *database) char(hex string) rune {
	n, err := strconv.ParseInt(hex, 16, 32)
	db.err = cmp.Or(db.err, err)
	return rune(n)
}

// classes reads records such as "0041..005A ; Latin", and returns the characters of each name.
func (db *database) classes(files ...string) map[string][]span {
	classes := map[string][]span{}
	for _, file := range files {
		for r := range db.records(file) {
			lo, hi, _ := strings.Cut(r.fields[0], "..")
			name := r.fields[1]
			classes[name] = append(classes[name], span{db.char(lo), db.char(cmp.Or(hi, lo))})
		}
	}
	return classes
}

// mapping maps the character of each record that keep accepts to the one in the given field, if any.
func (db *database) mapping(file string, field int, keep func(record) bool) map[rune]rune {
	to := map[rune]rune{}
	for r := range db.records(file) {
		if keep(r) && field < len(r.fields) && r.fields[field] != "" {
			to[db.char(r.fields[0])] = db.char(r.fields[field])
		}
	}
	return to
}

// A span holds the characters from lo to hi, both included.
type span struct{ lo, hi rune }

// merge sorts spans that do not overlap, and joins those that touch.
func merge(spans []span) (merged []span) {
	for _, s := range slices.SortedFunc(slices.Values(spans), func(a, b span) int { return cmp.Compare(a.lo, b.lo) }) {
		if n := len(merged); n > 0 && merged[n-1].hi+1 == s.lo {
			merged[n-1].hi = s.hi
		} else {
			merged = append(merged, s)
		}
	}
	return merged
}

// complement returns the characters that are in none of the spans.
func complement(spans []span) (gaps []span) {
	next := rune(0)
	for _, s := range append(merge(spans), span{lo: unicode.MaxRune + 1}) {
		if next < s.lo {
			gaps = append(gaps, span{next, s.lo - 1})
		}
		next = s.hi + 1
	}
	return gaps
}
