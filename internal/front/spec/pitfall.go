package spec

// This file warns of patterns that are valid, but do not mean what they seem to.

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/ucd"
	"github.com/fagen/fagen/regex"
)

var (
	// patternItem finds the anchors, parentheses and {name}s in a pattern. It also
	// matches escapes and classes, so that it never looks inside them.
	patternItem = regexp.MustCompile(
		`\\Q.*?(?:\\E|$)|\\[pPx]\{.*?\}|\\.|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]])*\]|\{[\w[:^ascii:]]+\}|\(\?P?<\w+>|[$^()]`)

	// patternEscape finds the escapes in a pattern, those inside classes too.
	patternEscape = regexp.MustCompile(`\\Q.*?(?:\\E|$)|\\[pP](?:\{.*?\}|.)|\\.`)
)

// warnOfPitfalls looks at the pattern of leaf, which has parsed.
func (r *resolver) warnOfPitfalls(leaf *Leaf) {
	var open [][]int // where the groups that are not yet closed have their openings
	for _, at := range patternItem.FindAllStringIndex(leaf.pattern, -1) {
		switch item := leaf.pattern[at[0]:at[1]]; {
		case item[0] == '{':
			r.warnOfBracedName(leaf, at[0], item)
		case item[0] == '(':
			open = append(open, at)
		case item == ")" && len(open) > 0:
			opening := open[len(open)-1]
			open = open[:len(open)-1]
			r.warnOfNamedGroup(leaf, opening[0], leaf.pattern[opening[0]:opening[1]], leaf.pattern[opening[1]:at[0]])
		}
	}
	if r.spec.Bytes {
		for _, at := range patternEscape.FindAllStringIndex(leaf.pattern, -1) {
			r.warnOfClassOverBytes(leaf, at[0], leaf.pattern[at[0]:at[1]])
		}
	}
}

// warnOfBracedName warns of {name}, which is how flex refers to a fragment.
func (r *resolver) warnOfBracedName(leaf *Leaf, at int, item string) {
	if name := strings.Trim(item, "{}"); r.fragments[name] != nil || r.tokens[name] != nil {
		r.report.Warnf(leaf.offset(at), "%s inside a pattern is literal text, not the fragment %s", item, name).
			Fix("close the pattern and write the name bare: `...` %s `...`; to match the braces, write \\{%s}", name, name)
	}
}

// warnOfNamedGroup warns of (?P<name>body), which captures nothing.
func (r *resolver) warnOfNamedGroup(leaf *Leaf, at int, opening, body string) {
	if _, name, named := strings.Cut(strings.TrimSuffix(opening, ">"), "<"); named {
		r.report.Warnf(leaf.offset(at), "a group inside a pattern captures nothing, so %s is not a part of the token", name).
			Fix("close the pattern and name the part outside it: `...` %s:`%s` `...`", name, abridge(body))
	}
}

// warnOfClassOverBytes warns of an escape such as \pL, of which option bytes
// keeps only the ASCII members.
func (r *resolver) warnOfClassOverBytes(leaf *Leaf, at int, escape string) {
	if !isUnicodeClass(escape) {
		return
	}
	if class := ucd.Lookup(strings.Trim(escape[2:], "{^}")); class == nil || slices.Contains([]string{"Any", "ASCII"}, class.Names[0]) {
		return
	}
	e, err := regex.ParseBytes(escape)
	if err != nil {
		return
	}
	class, _ := e.(regex.Bytes)
	if only, ok := e.(regex.Literal); ok {
		class = regex.Bytes{{Lo: rune(only[0]), Hi: rune(only[0])}}
	}
	problem, remedy := "knows only ASCII", fmt.Sprintf("write %s if that is what you mean", class)
	switch {
	case len(class) == 0:
		problem, remedy = "matches nothing", `write [\x80-\xFF] for a byte of any character beyond ASCII`
	case class[len(class)-1].Hi < utf8.RuneSelf:
		remedy += `, and add \x80-\xFF to let all other characters in`
	}
	r.report.Warnf(leaf.offset(at), "with option bytes, %s %s", escape, problem).
		Fix("%s; to match Unicode's class, remove option bytes", remedy)
}

// isUnicodeClass reports whether text starts as \pL or \P{Greek} does.
func isUnicodeClass(text string) bool {
	return strings.HasPrefix(text, `\p`) || strings.HasPrefix(text, `\P`)
}
