package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/inspect/check"
	"github.com/fagen/fagen/internal/ucd"
)

var checkCommand = command{
	name: "check", operands: "SPEC [flags]", minArgs: 1, maxArgs: 1,
	summary: "Report the errors of a spec, and what else is worth knowing",
	example: "fagen check calc.fagen",
	setup: func(c *console, flags *pflag.FlagSet) func([]string) error {
		asJSON := flags.Bool("json", false, "print everything as one JSON object")
		all := flags.Bool("all", false, fmt.Sprintf("print every note, not only the first %d on each topic", notesPerTopic))
		t, l := newTarget(flags), newLoader(flags)
		return func(args []string) error {
			f, err := examine(l, t, args[0])
			switch {
			case err != nil:
				return err
			case *asJSON:
				return f.printJSON(c)
			}
			return f.print(c, *all)
		}
	},
}

// notesPerTopic keeps the notes on a large spec to about one screen.
const notesPerTopic = 5

// findings are all that check has to say. A spec with errors gets no notes.
type findings struct {
	*source.Report
	notes [][]*check.Note // by topic
	sizes []check.Size
}

func examine(l *loader, t *target, path string) (f findings, err error) {
	t.adoptExisting(path)
	to, opts, err := t.resolve(path)
	if err != nil {
		return f, err
	}
	p, report, err := l.compileFor(to, path)
	if f.Report = report; err != nil || report.Errors() > 0 {
		return f, err
	}
	if err := check.HiddenBuiltins(report, p, to, opts); err != nil || report.Errors() > 0 {
		return f, err
	}
	withProgress(func(announce func(string)) {
		announce("looking for notes")
		f.notes, err = check.Find(p, l.MaxStates)
	})
	f.sizes = check.Sizes(p)
	return f, err
}

func (f findings) print(c *console, all bool) error {
	if err := printReport(f.Report); err != nil {
		return err
	}
	for _, notes := range f.notes {
		f.printTopic(c, notes, all)
	}
	w := tabwriter.NewWriter(c.out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, "mode\trules\tNFA states\tDFA states\tminimal states")
	for _, s := range f.sizes {
		fmt.Fprintf(w, "%s\t%d\t%d\t%d\t%d\n", s.Mode, s.Rules, s.NFA, s.Subsets, s.Minimal)
	}
	return w.Flush()
}

// printTopic prints notes as a paragraph. A routine note takes just one line.
func (f findings) printTopic(c *console, notes []*check.Note, all bool) {
	shown := notes
	if !all && len(notes) > notesPerTopic+1 { // a line that counts one more could as well show it
		shown = notes[:notesPerTopic]
	}
	for _, n := range shown {
		text := render(os.Stdout, f.File.List(&n.Diagnostic))
		if n.Topic.Routine() {
			text = text[:strings.IndexByte(text, '\n')+1]
		}
		c.printf("%s", text)
	}
	if more := len(notes) - len(shown); more > 0 {
		c.printf("... and %d more %s notes; --all prints them\n", more, notes[0].Topic)
	}
	c.printf("\n")
}

type jsonDiagnostic struct {
	File     string          `json:"file"`
	Line     int             `json:"line"`
	Column   int             `json:"column"`
	Severity source.Severity `json:"severity"`
	Message  string          `json:"message"`
	Remedy   string          `json:"remedy,omitempty"`
	Topic    check.Topic     `json:"topic,omitempty"`
	Example  string          `json:"example,omitempty"` // Go-quoted, since JSON cannot hold every byte
}

func (f findings) printJSON(c *console) error {
	out := struct {
		Diagnostics []jsonDiagnostic `json:"diagnostics"`
		Sizes       []check.Size     `json:"sizes,omitempty"`
	}{[]jsonDiagnostic{}, f.sizes}
	add := func(d *source.Diagnostic, topic check.Topic, example string) {
		if example != "" {
			example = ucd.Quote(example)
		}
		file, _ := f.File.Locate(d.Pos)
		out.Diagnostics = append(out.Diagnostics,
			jsonDiagnostic{file.Name, f.File.Line(d.Pos), f.File.Column(d.Pos), d.Severity, d.Message, d.Remedy, topic, example})
	}
	for _, d := range f.Diagnostics() {
		add(d, "", "")
	}
	for _, n := range slices.Concat(f.notes...) {
		add(&n.Diagnostic, n.Topic, n.Example)
	}
	if err := printJSON(c, out); err != nil || f.Errors() == 0 {
		return err
	}
	return errReported
}
