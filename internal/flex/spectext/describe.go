package spectext

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/fagen/fagen/internal/flex/lexfile"
	"github.com/fagen/fagen/internal/ucd"
)

// describe returns a name for a token that tells what e matches.
func describe(e *lexfile.Expr) string {
	const longest = 28
	name := ""
	for _, word := range words(e) {
		if name != "" && len(name)+len(word) > longest {
			break
		}
		name += word
	}
	return upperName(cmp.Or(name[:min(len(name), 2*longest)], "Empty"))
}

// words describes the first few parts of e.
func words(e *lexfile.Expr) (list []string) {
	const mostParts, mostChoices = 4, 2
	switch e.Op {
	case lexfile.OpFragment:
		return []string{joinWords(lowerName(e.Fragment.Def.Name))}
	case lexfile.OpText:
		if word := joinWords(ucd.Lower(e.Text)); len(word) > 1 || len(word) == len(e.Text) && word != "" {
			return []string{word}
		}
		for _, b := range []byte(e.Text[:min(len(e.Text), mostParts)]) {
			list = append(list, CharacterName(rune(b)))
		}
		return list
	case lexfile.OpEOF:
		return []string{"Eof"}
	case lexfile.OpClass:
		return []string{className(e.Class)}
	case lexfile.OpRepeat:
		switch sub := e.Subs[0]; {
		case isOpenEnded(sub):
			return []string{"Text"}
		case sub.Op == lexfile.OpClass && e.Max != 1:
			return []string{className(sub.Class) + "s"}
		}
		return words(e.Subs[0])
	case lexfile.OpDifference:
		return words(e.Subs[0])
	case lexfile.OpSequence:
		for _, sub := range e.Subs {
			if (!sub.Nullable || e.Nullable || sub.Op == lexfile.OpRepeat && isOpenEnded(sub.Subs[0])) && len(list) < mostParts {
				list = append(list, words(sub)...)
			}
		}
		return list
	}
	if e.Op != lexfile.OpEither || e.IsAnyByte() {
		return []string{"AnyByte"}
	}
	list = words(e.Subs[0])
	if second := words(e.Subs[1]); len(e.Subs) > mostChoices {
		list = append(list, "OrOther")
	} else if len(second) > 0 {
		list = append(list, "Or"+second[0])
	}
	return list[:min(len(list), mostParts)]
}

// isOpenEnded reports whether e takes nearly any byte, as the inside of a string does.
func isOpenEnded(e *lexfile.Expr) bool {
	return e.Op == lexfile.OpDot || e.Op == lexfile.OpClass && e.Class.Negated ||
		e.Op == lexfile.OpEither && slices.ContainsFunc(e.Subs, isOpenEnded)
}

// className says what kind of character a class holds.
func className(c *lexfile.Class) string {
	var members []rune
	for _, r := range c.Ranges {
		members = append(members, rune(r.Lo), rune(r.Hi))
	}
	all := func(is func(rune) bool) bool {
		return !slices.ContainsFunc(members, func(r rune) bool { return !is(r) })
	}
	switch {
	case c.Negated:
		return "OtherByte"
	case c.Named != nil:
		return joinWords(c.Named[0])
	case len(c.Ranges) == 1 && members[0] == members[1]:
		return CharacterName(members[0])
	case all(func(r rune) bool { return r > unicode.MaxASCII }):
		return "HighByte"
	case all(isSpace):
		return "Space"
	case all(isDigit):
		return "Digit"
	case slices.ContainsFunc(members, isDigit) && all(isHexDigit):
		return "HexDigit"
	case slices.ContainsFunc(members, isLetter):
		return "Letter"
	case slices.ContainsFunc(members, isDigit):
		return "Digit"
	}
	return "Symbol"
}

var (
	heading      = regexp.MustCompile(`^[A-Za-z]\w*( [\w-]+){0,3}$`)
	innerCapital = regexp.MustCompile(`([a-z0-9])([A-Z])`)
)

// names suggests names for a mode that holds r: the heading that the file has
// above it, or else what its first and last patterns match.
func (r *run) names() (names []string) {
	first := r.clauses[0]
	if i := slices.IndexFunc(first.Above, heading.MatchString); i >= 0 {
		names = append(names, identifier(ucd.Lower(strings.ReplaceAll(first.Above[i], " ", "_"))))
	}
	var ends []string
	for _, c := range []*lexfile.Clause{first, r.clauses[len(r.clauses)-1]} {
		ends = append(ends, ucd.Lower(innerCapital.ReplaceAllString(describe(c.Expr), "${1}_$2")))
	}
	return append(names, strings.Join(slices.Compact(ends), "_to_"))
}
