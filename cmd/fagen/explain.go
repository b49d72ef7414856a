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
	"github.com/fagen/fagen/internal/inspect/explain"
	"github.com/fagen/fagen/internal/inspect/subject"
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
	head := explain.Plural("line", s.Lines) + " " + explain.Listed(s.Lines, strconv.Itoa)
	if s.Files != nil {
		var places []string
		for i, file := range s.Files {
			places = append(places, explain.Location(file, s.Lines[i]))
		}
		head = explain.Listed(places, plain)
	}
	if s.Fragment {
		head = "fragment, " + head
	} else if withModes {
		head += "; " + explain.Plural("mode", s.Modes) + " " + strings.Join(s.Modes, ", ")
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
	} else if len(s.Examples) == 0 && s.NFAStates > 0 {
		row("", "which is no text at all")
	}
	if s.EOF {
		row("eof", "it applies at the end of the input")
	}
	row("when", strings.Join(s.When, ", "))
	row("anchor", strings.Join(s.Anchors, ", "))
	row("guard", strings.Join(s.Guards, ", "))
	row("parts", strings.Join(s.Parts, ", "))
	row("examples", explain.Listed(s.Examples, compile.Quote))
	row("loses", explain.Listed(s.Losses, func(l explain.Loss) string {
		text := compile.Quote(cmp.Or(l.Token, l.Example)) + " to " + l.String() + l.Where
		if len(s.Modes) > 1 {
			text += " in " + l.Mode
		}
		if l.ByContext {
			text += " since its context counts as length"
		}
		return text
	}))
	if s.Incomplete {
		row("loses", "perhaps more: the search was cut short; raise --max-states to finish it")
	}
	if s.NFAStates > 0 {
		row("states", fmt.Sprintf("%d in the NFA, %d subsets, %d minimal", s.NFAStates, s.SubsetStates, s.MinimalStates))
	}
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
	e.printf("%d:%d %s %s", s.Line, s.Column, e.paint(bold, s.Heading()), compile.Quote(s.Text))
	if s.After != "" {
		e.printf(" after %s", s.After)
	}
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
			state = "alive: " + explain.Listed(step.Alive, plain)
		}
		if len(step.RuledOut) > 0 {
			state += "; what follows rules out " + explain.Listed(step.RuledOut, plain)
		}
		if step.Accept != "" {
			state += "; " + e.paint(green, "accept "+step.Accept)
		}
		e.printf("  read %-*s  %s\n", width, compile.Quote(step.Text), state)
	}
	for _, line := range s.Verdict() {
		e.printf("  %s\n", line)
	}
	if s.Problem != "" {
		label := "error: "
		if s.ProblemAt != "" {
			label = "error at " + s.ProblemAt + ": "
		}
		e.printf("  %s\n", e.paint(red, label+source.Visible(s.Problem)))
	}
	e.printf("\n")
}

func plain(text string) string { return text }
