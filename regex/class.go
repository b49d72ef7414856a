package regex

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"
)

const (
	matchesNothing = `[^\s\S]`
	matchesAny     = `(?s:.)`
)

// A name such as \pL is worth using if it saves at least this many ranges.
const worthAName = 3

// A namedSet is a Unicode category or script, or the complement of one.
type namedSet struct {
	name string
	set
}

// namedSets lists them with the most ranges first. They come from the parser,
// so each name means exactly what it will be read back as.
var namedSets = sync.OnceValue(func() []namedSet {
	var named []namedSet
	for _, name := range slices.Concat(slices.Sorted(maps.Keys(unicode.Categories)), slices.Sorted(maps.Keys(unicode.Scripts))) {
		if len(name) > 1 {
			name = "{" + name + "}"
		}
		e, _ := Parse(`\p` + name)
		if chars, ok := e.(Chars); ok && len(chars) >= worthAName {
			named = append(named, namedSet{`\p` + name, set(chars)}, namedSet{`\P` + name, set(chars).complement()})
		}
	}
	slices.SortStableFunc(named, func(a, b namedSet) int { return cmp.Compare(len(b.set), len(a.set)) })
	return named
})

// formatChars returns a short pattern for one character of s.
func formatChars(s set) string {
	// Surrogates never match, so a class may take them in or leave them out.
	need := s.intersect(surrogates.complement())
	may := need.union(surrogates)
	best := bracket(need, may)

	// Go has no difference of classes, so [\pL\p{Nd}] without x takes two parts:
	// ([^\PLx]|\p{Nd}). A class that is short already is better left whole.
	const short = 40
	if len(best) <= short || need.isASCII() {
		return best
	}
	for _, part := range []set{nearest(need), {{0, unicode.MaxASCII}}} {
		inside, outside := need.intersect(part), need.minus(part)
		if len(inside) == 0 || len(outside) == 0 {
			continue
		}
		if split := "(" + bracket(inside, may) + "|" + bracket(outside, may) + ")"; len(split) < len(best) {
			best = split
		}
	}
	return best
}

// nearest returns the named set that s is most like, among those it lacks a part of.
func nearest(s set) (best set) {
	others, saved := s.complement(), 0
	for _, named := range namedSets() {
		if len(named.set) <= saved {
			break
		}
		lacks := len(others.intersect(named.set))
		if saves := len(s) - len(s.minus(named.set)) - lacks; lacks > 0 && saves > saved {
			best, saved = named.set, saves
		}
	}
	return best
}

// bracket returns a class that holds all of need, and nothing outside may.
func bracket(need, may set) string {
	others := may.complement()
	switch {
	case len(need) == 0:
		return matchesNothing
	case len(others) == 0:
		return matchesAny
	case slices.Equal(others, set{{'\n', '\n'}}):
		return "."
	case need.isASCII():
		return "[" + members(need, formatChar) + "]"
	}
	names, rest := cover(need, may)
	if len(names) == 1 && rest == "" {
		return names[0]
	}
	plain := "[" + strings.Join(names, "") + rest + "]"
	names, rest = cover(others, need.complement())
	if negated := "[^" + strings.Join(names, "") + rest + "]"; len(negated) < len(plain) {
		return negated
	}
	return plain
}

// cover returns the members of a class that holds all of need, and nothing
// outside may. It takes the name that saves the most ranges, while one does.
func cover(need, may set) (names []string, rest string) {
	for {
		var best namedSet
		ranges, saved := len(need.bridge(may)), worthAName-1
		for _, named := range namedSets() {
			if min(len(named.set), ranges) <= saved {
				break
			}
			if !may.contains(named.set) {
				continue
			}
			if saves := ranges - len(need.minus(named.set).bridge(may)); saves > saved {
				best, saved = named, saves
			}
		}
		if best.set == nil {
			return names, members(need.bridge(may), formatChar)
		}
		names, need = append(names, best.name), need.minus(best.set)
	}
}

// formatBytes returns a pattern for one byte of s. It is negated if s reaches
// from the first byte to the last, as nearly all classes written with ^ do.
func formatBytes(s set) string {
	all := set{{0, 0xFF}}
	s = s.intersect(all)
	switch others := all.minus(s); {
	case len(s) == 0:
		return matchesNothing
	case len(others) == 0:
		return matchesAny
	case slices.Equal(others, set{{'\n', '\n'}}):
		return "."
	case s[0].Lo == 0 && s[len(s)-1].Hi == 0xFF:
		return "[^" + members(others, formatByte) + "]"
	}
	return "[" + members(s, formatByte) + "]"
}

// members returns s as it is written between brackets.
func members(s set, char func(rune) string) string {
	var b strings.Builder
	member := func(r rune) {
		if strings.ContainsRune(`\[]^-`, r) {
			b.WriteString(`\`)
		}
		b.WriteString(char(r))
	}
	for _, r := range s {
		member(r.Lo)
		if r.Hi > r.Lo+1 {
			b.WriteString("-")
		}
		if r.Hi > r.Lo {
			member(r.Hi)
		}
	}
	return b.String()
}
