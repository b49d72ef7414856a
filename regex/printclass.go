package regex

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/fagen/fagen/internal/ucd"
)

const (
	matchesNothing = `[^\s\S]`
	matchesAny     = `(?s:.)`
)

// A name such as \pL is worth using if it saves at least this many ranges.
const worthAName = 3

// A namedSet is a Unicode class, or the complement of one.
type namedSet struct {
	name        string
	set, others set
}

// A vocabulary lists the names that a pattern may use, with the most ranges first.
type vocabulary []namedSet

var (
	categories = sync.OnceValue(func() vocabulary { return newVocabulary(ucd.Category) })
	allNames   = sync.OnceValue(func() vocabulary { return newVocabulary(ucd.Category, ucd.Script, ucd.Property) })
)

func newVocabulary(kinds ...ucd.ClassKind) (v vocabulary) {
	for _, c := range ucd.Classes() {
		if !slices.Contains(kinds, c.Kind) || len(c.Ranges()) < worthAName {
			continue
		}
		name, in := c.Names[0], setOf(c)
		if len(name) > 1 {
			name = "{" + name + "}"
		}
		out := in.complement()
		v = append(v, namedSet{`\p` + name, in, out}, namedSet{`\P` + name, out, in})
	}
	slices.SortStableFunc(v, func(a, b namedSet) int { return cmp.Compare(len(b.set), len(a.set)) })
	return v
}

// A phrase is a pattern, and how tightly it holds together.
type phrase struct {
	text string
	precedence
}

// A class of up to this many bytes is short enough as it is.
const shortClass = 40

// formatChars returns a short pattern for one character of s.
func formatChars(s set) phrase {
	// Surrogates never match, so a class may take them in or leave them out.
	need := s.intersect(surrogates.complement())
	if need.isASCII() {
		return phrase{vocabulary(nil).bracket(need, need.union(surrogates)), precAtom}
	}
	// Go knows every category, but not every other name. So the others must earn
	// their place: by being the whole class, or by halving a long one.
	plain := categories().format(need)
	if len(plain.text) <= len(`\p{Lu}`) {
		return plain
	}
	rich := allNames().format(need)
	if _, whole := propertyName(rich.text); whole && rich.precedence == precAtom ||
		len(plain.text) > shortClass && 2*len(rich.text) <= len(plain.text) {
		return rich
	}
	return plain
}

// format returns a short pattern for one character of need, which has no surrogates.
func (v vocabulary) format(need set) phrase {
	may := need.union(surrogates)
	best := phrase{v.bracket(need, may), precAtom}

	// Go has no difference of classes, so [\pL\p{Nd}] without x takes two parts:
	// [^\PLx]|\p{Nd}. A class that is short already is better left whole.
	if len(best.text) <= shortClass {
		return best
	}
	half := func(s set) string {
		if s.isSingle() {
			return Literal(s[0].Lo).String()
		}
		return v.bracket(s, may)
	}
	for _, part := range []set{v.nearest(need), ascii} {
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
func (v vocabulary) nearest(s set) (best set) {
	others, saved := s.complement(), 0
	for _, named := range v {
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
func (v vocabulary) bracket(need, may set) string {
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
	names, rest := v.cover(need, may)
	if len(names) == 1 && rest == "" {
		return names[0]
	}
	plain := "[" + strings.Join(names, "") + rest + "]"
	names, rest = v.cover(others, need.complement())
	if negated := "[^" + strings.Join(names, "") + rest + "]"; len(negated) < len(plain) {
		return negated
	}
	return plain
}

// cover returns the members of a class that holds all of need, and nothing
// outside may. It takes the name that saves the most ranges, while one does.
func (v vocabulary) cover(need, may set) (names []string, rest string) {
	for {
		var best namedSet
		ranges, saved := count(may.bridge(slices.Values(need))), worthAName-1
		for _, named := range v {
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
	s = s.intersect(allBytes)
	switch others := allBytes.minus(s); {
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
