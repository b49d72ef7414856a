package main

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/examples"
	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/inspect/check"
	"github.com/fagen/fagen/internal/inspect/graph"
	"github.com/fagen/fagen/internal/inspect/subject"
)

// A question is what the page sends. It is complete, so the server remembers none.
type question struct {
	Name    string // of the spec's file
	Example bool
	Spec    string

	Mode  string // to start in, or to draw
	Input []byte
	Token int    // to explain, as an index into answer.Tokens
	Rule  string // to draw in place of the mode
	Stage graph.Stage
}

// A job is a question with what the page has no say in.
type job struct {
	question
	Topic     topic
	MaxStates int
	Includes  []string // the only files that may be read
}

// An answer has the fields that its topic fills in.
type answer struct {
	Failure string `json:",omitempty"`
	Broken  bool   `json:",omitempty"` // the spec has errors that leave nothing to ask about

	Diagnostics             []diagnostic `json:",omitempty"`
	Modes, Rules, Fragments []string     `json:",omitempty"`

	Kinds  []string `json:",omitempty"`
	Tokens []token  `json:",omitempty"`
	Why    []search `json:",omitempty"`

	Graph   *graph.Graph `json:",omitempty"` // from the worker
	Picture *picture     `json:",omitempty"` // to the page
	Go      string       `json:",omitempty"`
}

// A topic says what a question is about.
type topic string

var topics = map[topic]func(*job, *compile.Program, *source.Report, *answer) error{
	"check": (*job).check, "scan": (*job).scan, "why": (*job).why, "graph": (*job).graph, "go": (*job).generate,
}

func (j *job) do(a *answer) error {
	fill := topics[j.Topic]
	if fill == nil {
		return fmt.Errorf("there is no topic %q", j.Topic)
	}
	report := &source.Report{File: source.Decode(j.Name, []byte(j.Spec))}
	p := compile.Compile(report, compile.Options{MaxStates: j.MaxStates, AnyPrefix: true, Open: j.open})
	// As in fagen explain, a rule that never wins is no obstacle: the answer may well show why.
	if a.Broken = report.Errors() > len(p.Hidden); a.Broken {
		a.Diagnostics = diagnostics(report)
		return nil
	}
	return fill(j, p, report, a)
}

func (j *job) open(name string) (fs.File, error) {
	if j.Example {
		return examples.Specs.Open(name)
	}
	if !slices.Contains(j.Includes, name) {
		return nil, errors.New("the playground reads only the files that the spec on disk includes; add the include there")
	}
	if _, err := statRegular(name); err != nil {
		return nil, err
	}
	return source.OpenOnDisk(name)
}

type diagnostic struct {
	File            string // if it is an included one
	Line, Column    int
	Severity        source.Severity
	Message, Remedy string
	Routine         bool // most sound specs have such notes
}

func newDiagnostic(root *source.File, d *source.Diagnostic) diagnostic {
	result := diagnostic{Line: root.Line(d.Pos), Column: root.Column(d.Pos), Severity: d.Severity, Message: d.Message, Remedy: d.Remedy}
	if file, _ := root.Locate(d.Pos); file != root {
		result.File = file.Name
	}
	return result
}

func diagnostics(report *source.Report) (all []diagnostic) {
	for _, d := range report.Diagnostics() {
		all = append(all, newDiagnostic(report.File, d))
	}
	return all
}

// check gives what fagen check would, and the names that can be drawn.
func (j *job) check(p *compile.Program, report *source.Report, a *answer) error {
	for _, mode := range p.Spec.Modes {
		a.Modes = append(a.Modes, mode.Name.Text)
	}
	for _, rule := range p.Spec.Rules {
		a.Rules = append(a.Rules, rule.Name.Text)
	}
	for _, fragment := range p.Spec.Fragments {
		a.Fragments = append(a.Fragments, fragment.Name.Text)
	}
	if report.Errors() == 0 {
		p.RunTests(report)
	}
	if a.Diagnostics = diagnostics(report); report.Errors() > 0 {
		return nil
	}
	groups, err := check.Find(p, j.MaxStates)
	for _, note := range slices.Concat(groups...) {
		d := newDiagnostic(report.File, &note.Diagnostic)
		d.Routine = note.Topic.Routine() || note.Topic == check.Untaken
		a.Diagnostics = append(a.Diagnostics, d)
	}
	return err
}

func (j *job) graph(p *compile.Program, _ *source.Report, a *answer) error {
	if !slices.Contains([]graph.Stage{graph.NFA, graph.Subsets, graph.Minimal}, j.Stage) {
		return fmt.Errorf("there is no stage %q", j.Stage)
	}
	mode, err := subject.FindMode(p, j.Mode)
	if err != nil {
		return err
	}
	var s *subject.Subject
	if j.Rule == "" {
		a.Graph, err = graph.OfMode(p, p.Modes[mode], j.Stage, dfa.NewBudget(j.MaxStates))
	} else if s, err = subject.Find(p, j.Rule, ""); err == nil {
		a.Graph, err = graph.OfSubject(p, s, j.Stage, dfa.NewBudget(j.MaxStates))
	}
	if err != nil {
		return withoutFlags(err)
	}
	return nil
}

func (j *job) generate(p *compile.Program, report *source.Report, a *answer) error {
	if report.Errors() == 0 {
		p.RunTests(report)
	}
	if a.Broken = report.Errors() > 0; a.Broken {
		return nil
	}
	src, err := gen.Generate((*gen.Lexer)(p.Lexer), gen.Options{Package: "lexer", Command: "fagen " + filepath.Base(j.Name)})
	a.Go = string(src)
	return err
}
