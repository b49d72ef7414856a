// Package ucd holds the part of the Unicode Character Database that fagen uses.
//
// The tables of the standard library follow the Go release, so with them the
// same spec would give different scanners and messages on different machines.
// This package stands in for every function that reads those tables: the ones
// of package unicode, the case functions of package strings, strconv.Quote and
// the verb %q. A table is decoded when it is first used.
package ucd

import (
	"slices"
	"strings"
	"sync"
)

// Version is the version of Unicode that the tables come from.
const Version = "17.0.0"

// A Range holds the characters from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// A ClassKind says what sort of set a [Class] is.
type ClassKind string

// The kinds of class.
const (
	Category ClassKind = "category" // a general category, such as Lu, or a group of them, such as L
	Script   ClassKind = "script"
	Property ClassKind = "property" // a binary property, or Any, ASCII or Assigned
)

// A Class is a named set of characters.
type Class struct {
	Kind   ClassKind
	Names  []string // the usual name, then its aliases
	ranges func() []Range
}

// Ranges returns the characters of c as ranges in order, none of which touch.
// The caller must not modify them.
func (c *Class) Ranges() []Range { return c.ranges() }

// Contains reports whether r is in c.
func (c *Class) Contains(r rune) bool {
	ranges := c.ranges()
	i, _ := slices.BinarySearchFunc(ranges, r, func(in Range, r rune) int { return int(in.Hi) - int(r) })
	return i < len(ranges) && ranges[i].Lo <= r
}

// Classes returns the categories, then the scripts, then the properties.
// The caller must not modify them.
func Classes() []*Class { return classes() }

var classes = sync.OnceValue(func() (all []*Class) {
	for t := range allTables {
		if t.kind != mapping {
			all = append(all, &Class{t.kind, t.names, sync.OnceValue(t.ranges)})
		}
	}
	return all
})

var byLooseName = sync.OnceValue(func() map[string]*Class {
	index := map[string]*Class{}
	for _, c := range classes() {
		for _, name := range c.Names {
			index[loose(name)] = c
		}
	}
	return index
})

// qualifiers holds what may stand before the = in a name such as Script=Greek.
var qualifiers = map[string]ClassKind{"gc": Category, "generalcategory": Category, "sc": Script, "script": Script}

// Lookup returns the class that name stands for in \p{name}, or nil. The name
// is that of a category, script or property, or has the form gc=Lu or
// Script=Greek. It is matched loosely, by rule LM3 of UAX #44: case, blanks,
// underscores, hyphens and a leading "is" do not count.
func Lookup(name string) *Class {
	qualifier, value, qualified := strings.Cut(name, "=")
	if !qualified {
		return byLooseName()[loose(name)]
	}
	if c := byLooseName()[loose(value)]; c != nil && c.Kind == qualifiers[loose(qualifier)] {
		return c
	}
	return nil
}

func loose(name string) string {
	return strings.TrimPrefix(strings.Map(func(r rune) rune {
		switch {
		case strings.ContainsRune("_- \t\n\v\f\r", r):
			return -1
		case 'A' <= r && r <= 'Z':
			return r - 'A' + 'a'
		}
		return r
	}, name), "is")
}

// In returns a test for the characters of the named classes. The test panics if
// a name is unknown.
func In(names ...string) func(rune) bool {
	named := sync.OnceValue(func() []*Class {
		found := make([]*Class, len(names))
		for i, name := range names {
			if found[i] = Lookup(name); found[i] == nil {
				panic("ucd: no class is named " + name)
			}
		}
		return found
	})
	return func(r rune) bool {
		return slices.ContainsFunc(named(), func(c *Class) bool { return c.Contains(r) })
	}
}

// These tests are defined as their namesakes in package unicode are.
var (
	IsLetter  = In("L")
	IsUpper   = In("Lu")
	IsLower   = In("Ll")
	IsDigit   = In("Nd")
	IsMark    = In("M")
	IsSpace   = In("White_Space")
	IsControl = In("Cc")
	IsGraphic = In("L", "M", "N", "P", "S", "Zs")
)

// IsFormat reports whether r is an invisible character that steers the layout
// of text, such as a zero-width joiner.
var IsFormat = In("Cf")

// IsPrint reports whether r is graphic, and no space other than U+0020.
func IsPrint(r rune) bool {
	if r < 0x80 {
		return ' ' <= r && r <= '~'
	}
	return IsGraphic(r) && !IsSpace(r)
}
