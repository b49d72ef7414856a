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
	name        string
	set, others set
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
			in, out := set(chars), set(chars).complement()
			named = append(named, namedSet{`\p` + name, in, out}, namedSet{`\P` + name, out, in})
		}
	}
	slices.SortStableFunc(named, func(a, b namedSet) int { return cmp.Compare(len(b.set), len(a.set)) })
	return named
})

// A phrase is a pattern, and how tightly it holds together.
type phrase struct {
	text string
	precedence
}

// formatChars returns a short pattern for one character of s.
func formatChars(s set) phrase {
	// Surrogates never match, so a class may take them in or leave them out.
	need := s.intersect(surrogates.complement())
	may := need.union(surrogates)
	best := phrase{bracket(need, may), precAtom}

	// Go has no difference of classes, so [\pL\p{Nd}] without x takes two parts:
	// [^\PLx]|\p{Nd}. A class that is short already is better left whole.
	const short = 40
	if len(best.text) <= short || need.isASCII() {
		return best
	}
	half := func(s set) string {
		if s.isSingle() {
			return Literal(s[0].Lo).String()
		}
		return bracket(s, may)
	}
	for _, part := range []set{nearest(need), {{0, unicode.MaxASCII}}} {
		inside, outside := need.intersect(part), need.minus(part)
		if len(inside) == 0 || len(outside) == 0 {
			continue
		}
		if split := half(inside) + "|" + half(outside); len(split)+len("()") < len(best.text) {
			best = phrase{split, precAlt}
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
		lacks := count(others.overlap(named.set))
		if saves := len(s) - count(s.overlap(named.others)) - lacks; lacks > 0 && saves > saved {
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
		ranges, saved := count(may.bridge(slices.Values(need))), worthAName-1
		for _, named := range namedSets() {
			if min(len(named.set), ranges) <= saved {
				break
			}
			if !may.contains(named.set) {
				continue
			}
			if saves := ranges - count(may.bridge(need.overlap(named.others))); saves > saved {
				best, saved = named, saves
			}
		}
		if best.set == nil {
			return names, members(slices.Collect(may.bridge(slices.Values(need))), formatChar)
		}
		names, need = append(names, best.name), need.intersect(best.others)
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
