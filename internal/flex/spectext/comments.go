package spectext

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/flex/action"
	"github.com/fagen/fagen/internal/flex/lexfile"
	"github.com/fagen/fagen/internal/front/source"
)

// comment is the only way for text from the file to enter a comment. The result
// is one line of UTF-8, and the space keeps it from being a directive.
func comment(text string) string { return "// " + source.Visible(lexfile.Readable(text)) }

// paragraph adds prose as a comment.
func (p *page) paragraph(format string, args ...any) {
	for _, text := range wrap(strings.Fields(fmt.Sprintf(format, args...)), " ", width-proseWidth+len("// ")) {
		p.line(comment(text))
	}
}

var (
	legalNotice   = regexp.MustCompile(`(?i)copyright|licen[cs]e|©`)
	firstSentence = regexp.MustCompile(`^.{20,200}?[.:](?: |$)|^.{0,100}(?: |$)`)
)

// comments adds those of the file, with the blank lines above them. A long one
// mostly speaks of code that is left behind, and is cut to its first sentence.
func (p *page) comments(lines lexfile.Comments) {
	const longest = 3
	for len(lines) > 0 {
		n := slices.Index(lines, "")
		if n < 0 {
			n = len(lines)
		}
		switch text := strings.Join(lines[:n], " "); {
		case n == 0:
			p.gapped = p.gapped || len(lines) > 1 && lines[1] != ""
		case n > longest && !legalNotice.MatchString(text):
			p.paragraph("%s [...]", firstSentence.FindString(text))
		default:
			for _, line := range lines[:n] {
				p.line(comment(line))
			}
		}
		lines = lines[max(n, 1):]
	}
}

// code returns an action on one line and without its braces, or "" if it is too long for that.
func (p *plan) code(a *lexfile.Action) string {
	const longest = 72
	text := strings.TrimSpace(p.Slice(a.Span))
	words := p.Words(text)
	if end := strings.LastIndex(text, "}"); strings.HasPrefix(text, "{") && words[len(words)-1] == "}" {
		text = strings.TrimSpace(text[1:end] + text[end+1:])
	}
	if p.Golex {
		text = goLineEnd.ReplaceAllString(text, "$1; ")
	}
	if text = strings.Join(strings.Fields(text), " "); len(text) > longest {
		return ""
	}
	return text
}

var goLineEnd = regexp.MustCompile(`([^\s{(,;])[ \t]*\n`)

// cite tells where an action stands, and gives its code if that is short.
func (p *plan) cite(a *lexfile.Action) string {
	text := p.code(a)
	if text == "" || text == ";" {
		text = labels(p.outcomes[a].Concerns)
	}
	return strings.TrimSuffix(p.lineRanges([]lexfile.Span{a.Span})+": "+text, ": ")
}

// preamble returns what a short action does before it returns a constant or
// skips, if that is all that is left out of it.
func (p *plan) preamble(a *lexfile.Action) string {
	if p.outcomes[a].Concerns != action.OtherCode {
		return ""
	}
	before, value, _ := strings.Cut(p.code(a), "return ")
	if value, _, _ = strings.Cut(value, ";"); strings.Contains(value, "(") {
		return ""
	}
	return strings.TrimSpace(before)
}

// isUnsure reports whether the token for an action only stands in for what it returns.
func isUnsure(o *action.Outcome) bool {
	return o.Result.Kind == action.Unknown || o.Concerns&action.MayBeVariable != 0
}

// remark works out what to say beside the rule for an action.
func (w *writer) remark(a *lexfile.Action) string {
	switch o := w.outcomes[a]; {
	case isUnsure(o):
		return "TODO " + w.cite(a)
	case o.Concerns == 0, w.preambles[w.preamble(a)] >= usual:
		return strings.Join(w.CommentsIn(a.Span), " ")
	}
	return w.cite(a)
}

// lineRanges returns the lines that spans cover, as in "lines 1-9, 12".
func (p *plan) lineRanges(spans []lexfile.Span) string {
	var ranges []string
	for len(spans) > 0 {
		first := p.Line(spans[0].Pos)
		last := first
		for ; len(spans) > 0 && p.Line(spans[0].Pos) <= last+1; spans = spans[1:] {
			last = p.Line(max(spans[0].End-1, spans[0].Pos))
		}
		if last == first {
			ranges = append(ranges, fmt.Sprint(first))
		} else {
			ranges = append(ranges, fmt.Sprintf("%d-%d", first, last))
		}
	}
	if len(ranges) == 1 && !strings.Contains(ranges[0], "-") {
		return "line " + ranges[0]
	}
	return "lines " + strings.Join(ranges, ", ")
}
