package explain

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/model"
)

// Heading names what a search has found: a rule, an inserted token, else or Invalid.
func (s Search) Heading() string {
	switch {
	case s.Winner != nil:
		return s.Winner.Name
	case s.Else:
		return "else"
	}
	return cmp.Or(s.Inserted, model.Invalid)
}

// Verdict says how the search came out, and why, in a line for each fact. It leaves out the Problem.
func (s Search) Verdict() (lines []string) {
	say := func(when bool, format string, args ...any) {
		if when {
			lines = append(lines, fmt.Sprintf(format, args...))
		}
	}
	say(s.Retreat != "", "back up over %s to the last accept", compile.Quote(s.Retreat))
	say(len(s.Barred) > 0, "%s would win, but for the character that follows", Listed(s.Barred, Citation.String))
	say(len(s.Absent) > 0, "%s would match, but not %s", Listed(s.Absent, Citation.String), s.whatPrecedes())
	switch {
	case s.Inserted != "":
		say(true, "option indent inserts it: %s", cmp.Or(whyInserted[s.Inserted], "the input ends inside a line"))
	case s.Else:
		say(true, "no rule matches, so else applies, and no text is taken")
	case s.Winner == nil:
		say(true, "no rule matches")
	default:
		winner := s.Winner.String()
		say(s.EOF, "%s applies: the input has ended", winner)
		say(len(s.Ties)+len(s.Shorter) == 0 && !s.EOF, "%s wins: no other rule matches", winner)
		say(len(s.Shorter) > 0, "%s wins: its match is longer than that of %s", winner, Listed(s.Shorter, Citation.String))
		say(len(s.Ties) > 0, "%s wins the tie with %s: it comes first", winner, Listed(s.Ties, Citation.String))
		say(len(s.Overtaken) > 0, "it beats %s only because its context counts as length", Listed(s.Overtaken, Citation.String))
		say(s.Context != "", "the context %s is left to be scanned again", compile.Quote(s.Context))
		say(len(s.Parts) > 0, "%s %s", Plural("part", s.Parts), parts(s.Parts))
		say(s.Dropped, "option indent drops it: it is inside brackets, or its line has no token that counts")
		say(s.More, "the text is kept as the start of the next token")
		say(!s.More && s.Winner.Name == spec.Skip, "the text is skipped")
	}
	say(s.NextMode != "", "the mode is now %s", s.NextMode)
	say(s.Is != "", "it gives the error value %s", s.Is)
	return lines
}

func (s Search) whatPrecedes() string {
	if s.After == "" {
		return "where there is no previous token"
	}
	return "after " + s.After
}

var whyInserted = map[string]string{
	model.Indent:  "the line is indented further than the open block",
	model.Dedent:  "a block ends here",
	model.Invalid: "the line cannot be put in a block",
}

func parts(parts []Part) string {
	var texts []string
	for _, p := range parts {
		texts = append(texts, p.Name+":"+compile.Quote(p.Text))
	}
	return strings.Join(texts, " ")
}

// String returns the name, and in parentheses where the rule stands.
func (c Citation) String() string { return c.Name + " (" + Location(c.File, c.Line) + ")" }

// Location names a line of a file, or of the spec itself if file is empty.
func Location(file string, line int) string {
	if file == "" {
		return fmt.Sprint("line ", line)
	}
	return fmt.Sprintf("%s:%d", source.Visible(file), line)
}

// Listed joins the first few items, and counts the rest.
func Listed[T any](items []T, format func(T) string) string {
	const most = 6
	var texts []string
	for _, item := range items[:min(len(items), most)] {
		texts = append(texts, format(item))
	}
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(texts, ", "), len(items)-most)
	}
	return strings.Join(texts, ", ")
}

// Plural returns noun in the number that suits the items.
func Plural[T any](noun string, items []T) string {
	if len(items) == 1 {
		return noun
	}
	return noun + "s"
}
