package main

import (
	"slices"

	"github.com/spf13/pflag"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/graph"
	"github.com/fagen/fagen/internal/inspect/subject"
)

var graphCommand = command{
	name: "graph", operands: "SPEC [flags]", minArgs: 1, maxArgs: 1,
	summary: "Draw the automaton of a mode or a rule",
	example: "fagen graph calc.fagen --format svg > calc.svg\nfagen graph calc.fagen --rule Number --stage dfa --format table",
	setup: func(c *console, flags *pflag.FlagSet) func([]string) error {
		g := &grapher{console: c}
		flags.StringVar(&g.rule, "rule", "", "draw only the rule or fragment `NAME`")
		flags.StringVar(&g.mode, "mode", "", "draw the mode `M` (default: main)")
		flags.StringVar((*string)(&g.stage), "stage", string(graph.Minimal), "the `STAGE` to draw: nfa, dfa (the subsets) or min")
		flags.StringVar(&g.format, "format", "dot", "the `FORMAT` to print: dot, mermaid, table or svg (needs Graphviz)")
		g.loader = newLoader(flags)
		return func(args []string) error { return g.run(args[0]) }
	},
}

// graphFormats holds a function for each format, which returns a graph as text.
var graphFormats = map[string]func(*graph.Graph) (text, warning string, err error){
	"dot":   func(g *graph.Graph) (string, string, error) { return g.DOT(), "", nil },
	"table": func(g *graph.Graph) (string, string, error) { return g.Table(), "", nil },
	"mermaid": func(g *graph.Graph) (string, string, error) {
		chart, warning := g.Mermaid()
		return chart, warning, nil
	},
	"svg": func(g *graph.Graph) (string, string, error) {
		picture, err := g.SVG()
		return picture, "", err
	},
}

type grapher struct {
	*console
	*loader
	rule, mode, format string
	stage              graph.Stage
}

func (g *grapher) run(path string) error {
	if !slices.Contains([]graph.Stage{graph.NFA, graph.Subsets, graph.Minimal}, g.stage) {
		return misuse("unknown stage %q; use nfa, dfa or min", g.stage)
	}
	format := graphFormats[g.format]
	if format == nil {
		return misuse("unknown format %q; use dot, mermaid, table or svg", g.format)
	}
	return g.inspect(path, func(p *compile.Program) (err error) {
		var text, warning string
		withProgress(func(announce func(string)) {
			announce("drawing the graph")
			var drawn *graph.Graph
			if drawn, err = g.draw(p); err == nil {
				text, warning, err = format(drawn)
			}
		})
		g.printf("%s", text)
		if warning != "" {
			g.warn(warning)
		}
		return err
	})
}

func (g *grapher) draw(p *compile.Program) (*graph.Graph, error) {
	budget := dfa.NewBudget(g.MaxStates)
	if g.rule != "" {
		s, err := subject.Find(p, g.rule, g.mode)
		if err != nil {
			return nil, err
		}
		return graph.OfSubject(p, s, g.stage, budget)
	}
	mode, err := subject.FindMode(p, g.mode)
	if err != nil {
		return nil, err
	}
	return graph.OfMode(p, p.Modes[mode], g.stage, budget)
}
