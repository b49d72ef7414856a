package main

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/inspect/explain"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/model"
)

var explainCommand = command{
	name: "explain", operands: "SPEC (--rule NAME | --input TEXT) [flags]", minArgs: 1, maxArgs: 1,
	summary: "Show what a rule really matches, or how an input is scanned",
	example: "fagen explain calc.fagen --rule Ident\nfagen explain calc.fagen --input 'if 1e+x'",
	setup: func(c *console, flags *pflag.FlagSet) func([]string) error {
		e := &explainer{console: c}
		rule := flags.String("rule", "", "show what the rule or fragment `NAME` matches")
		input := flags.String("input", "", "show step by step how `TEXT` is scanned")
		flags.StringVar(&e.mode, "mode", "", "look at the rule only in mode `M`, or start the input there")
		flags.BoolVar(&e.asJSON, "json", false, "print the answer as JSON")
		e.loader = newLoader(flags)
		return func(args []string) error {
			if flags.Changed("rule") == flags.Changed("input") {
				return misuse("give either --rule NAME or --input TEXT")
			}
			return e.inspect(args[0], func(p *compile.Program) error {
				if flags.Changed("rule") {
					return e.rule(p, *rule)
				}
				return e.input(p, *input)
			})
		}
	},
}

type explainer struct {
	*console
	*loader
	mode   string
	asJSON bool
}

func (e *explainer) rule(p *compile.Program, name string) (err error) {
	var share *explain.Share
	withProgress(func(announce func(string)) {
		announce("explaining " + name)
		var s *subject.Subject
		if s, err = subject.Find(p, name, e.mode); err == nil {
			share, err = explain.ShareOf(p, s, e.MaxStates)
		}
	})
	if err != nil {
		return err
	}
	if e.asJSON {
		return errors.Join(printJSON(e.console, share), share.TooLarge)
	}
	e.printShare(share, len(p.Modes) > 1)
	return share.TooLarge
}

func (e *explainer) printShare(s *explain.Share, withModes bool) {
	head := plural("line", s.Lines) + " " + listed(s.Lines, strconv.Itoa)
	if s.Files != nil {
		var places []string
		for i, file := range s.Files {
			places = append(places, location(file, s.Lines[i]))
		}
		head = listed(places, plain)
	}
	if s.Fragment {
		head = "fragment, " + head
	} else if withModes {
		head += "; " + plural("mode", s.Modes) + " " + strings.Join(s.Modes, ", ")
	}
	e.printf("%s (%s)\n", e.paint(bold, s.Name), head)

	row := func(title, text string) {
		if text != "" {
			e.printf("  %-9s %s\n", title, text)
		}
	}
	row("regexp", s.Regexp)
	if s.Bytes {
		row("", `over bytes: \xNN is that byte`)
	}
	if s.Context {
		row("", "trailing context included")
	}
	if s.Malformed != "" {
		row("", "and text that is not UTF-8, such as "+s.Malformed)
	} else if len(s.Examples) == 0 {
		row("", "which is no text at all")
	}
	row("anchor", strings.Join(s.Anchors, ", "))
	row("guard", strings.Join(s.Guards, ", "))
	row("parts", strings.Join(s.Parts, ", "))
	row("examples", listed(s.Examples, compile.Quote))
	row("loses", listed(s.Losses, func(l explain.Loss) string {
		text := compile.Quote(cmp.Or(l.Token, l.Example)) + " to " + cited(l.Citation) + l.Where
		if len(s.Modes) > 1 {
			text += " in " + l.Mode
		}
		if l.ByContext {
			text += " since its context counts as length"
		}
		return text
	}))
	row("states", fmt.Sprintf("%d in the NFA, %d subsets, %d minimal", s.NFAStates, s.SubsetStates, s.MinimalStates))
}

func (e *explainer) input(p *compile.Program, input string) error {
	mode, err := subject.FindMode(p, e.mode)
	if err != nil {
		return err
	}
	var trace *explain.Trace
	withProgress(func(announce func(string)) {
		announce("tracing the input")
		trace, err = explain.TraceOf(p, mode, input, dfa.NewBudget(e.MaxStates))
	})
	if err != nil {
		return err
	}
	if e.asJSON {
		return printJSON(e.console, trace)
	}
	for _, s := range trace.Searches {
		e.printSearch(s, len(p.Modes) > 1)
	}
	e.printf("%s\n", e.paint(bold, "EOF"))
	return nil
}

func (e *explainer) printSearch(s explain.Search, withMode bool) {
	head := cmp.Or(s.Inserted, model.Invalid)
	if s.Winner != nil {
		head = s.Winner.Name
	} else if s.Else {
		head = "else"
	}
	e.printf("%d:%d %s %s", s.Line, s.Column, e.paint(bold, head), compile.Quote(s.Text))
	if withMode {
		e.printf(" in mode %s", s.Mode)
	}
	e.printf("\n")

	const widest = 20 // a longer text pushes its own line out, and not the others
	width := 0
	for _, step := range s.Steps {
		width = min(max(width, utf8.RuneCountInString(compile.Quote(step.Text))), widest)
	}
	for _, step := range s.Steps {
		state := "no rule can continue"
		if len(step.Alive) > 0 {
			state = "alive: " + listed(step.Alive, plain)
		}
		if len(step.RuledOut) > 0 {
			state += "; what follows rules out " + listed(step.RuledOut, plain)
		}
		if step.Accept != "" {
			state += "; " + e.paint(green, "accept "+step.Accept)
		}
		e.printf("  read %-*s  %s\n", width, compile.Quote(step.Text), state)
	}
	for _, line := range e.verdict(s) {
		e.printf("  %s\n", line)
	}
	e.printf("\n")
}

// verdict says how a search came out, and why.
func (e *explainer) verdict(s explain.Search) (lines []string) {
	say := func(when bool, format string, args ...any) {
		if when {
			lines = append(lines, fmt.Sprintf(format, args...))
		}
	}
	say(s.Retreat != "", "back up over %s to the last accept", compile.Quote(s.Retreat))
	say(len(s.Barred) > 0, "%s would win, but for the character that follows", listed(s.Barred, cited))
	switch {
	case s.Inserted != "":
		say(true, "option indent inserts it: %s", cmp.Or(whyInserted[s.Inserted], "the input ends inside a line"))
	case s.Else:
		say(true, "no rule matches, so else applies, and no text is taken")
	case s.Winner == nil:
		say(true, "no rule matches")
	default:
		winner := cited(*s.Winner)
		say(len(s.Ties)+len(s.Shorter) == 0, "%s wins: no other rule matches", winner)
		say(len(s.Shorter) > 0, "%s wins: its match is longer than that of %s", winner, listed(s.Shorter, cited))
		say(len(s.Ties) > 0, "%s wins the tie with %s: it comes first", winner, listed(s.Ties, cited))
		say(len(s.Overtaken) > 0, "it beats %s only because its context counts as length", listed(s.Overtaken, cited))
		say(s.Context != "", "the context %s is left to be scanned again", compile.Quote(s.Context))
		say(len(s.Parts) > 0, "%s %s", plural("part", s.Parts), parts(s.Parts))
		say(s.Dropped, "option indent drops it: it is inside brackets, or its line has no token that counts")
		say(s.More, "the text is kept as the start of the next token")
		say(!s.More && s.Winner.Name == spec.Skip, "the text is skipped")
	}
	say(s.NextMode != "", "the mode is now %s", s.NextMode)
	label := "error: "
	if s.ProblemAt != "" {
		label = "error at " + s.ProblemAt + ": "
	}
	say(s.Problem != "", "%s", e.paint(red, label+source.Visible(s.Problem)))
	return lines
}

var whyInserted = map[string]string{
	model.Indent:  "the line is indented further than the open block",
	model.Dedent:  "a block ends here",
	model.Invalid: "the line cannot be put in a block",
}

func parts(parts []explain.Part) string {
	var texts []string
	for _, p := range parts {
		texts = append(texts, p.Name+":"+compile.Quote(p.Text))
	}
	return strings.Join(texts, " ")
}

func cited(c explain.Citation) string { return c.Name + " (" + location(c.File, c.Line) + ")" }

// location names a line of a file, or of the spec itself if file is empty.
func location(file string, line int) string {
	if file == "" {
		return fmt.Sprint("line ", line)
	}
	return fmt.Sprintf("%s:%d", source.Visible(file), line)
}

func plain(text string) string { return text }

// listed joins the first few items, and counts the rest.
func listed[T any](items []T, format func(T) string) string {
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

func plural[T any](noun string, items []T) string {
	if len(items) == 1 {
		return noun
	}
	return noun + "s"
}
