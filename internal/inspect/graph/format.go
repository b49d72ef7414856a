package graph

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/ucd"
)

// DOT returns g in the language of Graphviz.
func (g *Graph) DOT() string {
	var b strings.Builder
	b.WriteString("digraph {\n\trankdir=LR\n")
	b.WriteString("\tnode [shape=box, style=rounded, fontname=\"Helvetica\", width=0.4, height=0.4]\n")
	b.WriteString("\tedge [fontname=\"Courier\", arrowsize=0.7]\n")
	if g.Captions != nil {
		fmt.Fprintf(&b, "\tlabel=%s\n\tfontname=\"Courier\"\n", dotText(g.Captions...))
	}
	for i, n := range g.Nodes {
		if n.Start {
			fmt.Fprintf(&b, "\tstart%d [shape=none, label=%s]\n\tstart%[1]d -> n%[1]d\n", i, dotText(n.Place))
		}
		if n.Accepts == "" {
			fmt.Fprintf(&b, "\tn%d [label=%s]\n", i, dotText(n.Name))
		} else {
			fmt.Fprintf(&b, "\tn%d [label=%s, peripheries=2]\n", i, dotText(n.Name, n.Accepts))
		}
	}
	for i, n := range g.Nodes {
		for _, e := range n.Edges {
			fmt.Fprintf(&b, "\tn%d -> n%d [label=%s]\n", i, e.To, dotText(e.Label))
		}
	}
	return b.String() + "}\n"
}

// Graphviz reads escapes such as \N in a label, and entities such as &lt;.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)

func dotText(lines ...string) string { return `"` + dotEscaper.Replace(wrap(lines)) + `"` }

// The largest chart that Mermaid draws unless the site that runs it raises
// maxEdges and maxTextSize. The chart itself cannot.
const (
	mermaidEdges    = 5000
	oldMermaidEdges = 500    // before Mermaid 13
	mermaidTextSize = 50_000 // in UTF-16 units
)

// Mermaid returns g as a Mermaid flowchart, and a warning if Mermaid would refuse it.
func (g *Graph) Mermaid() (chart, warning string) {
	chart = g.flowchart()
	edges, size := g.edges(), len(utf16.Encode([]rune(chart)))
	for _, n := range g.Nodes {
		if n.Start {
			edges++
		}
	}
	const remedy = "Draw one rule with --rule, use --format svg or dot, or raise %s in Mermaid's configuration"
	switch {
	case edges > oldMermaidEdges:
		limit := fmt.Sprintf("Mermaid before version 13 refuses more than %d", oldMermaidEdges)
		if edges > mermaidEdges {
			limit = fmt.Sprintf("Mermaid refuses more than %d, or %d before version 13", mermaidEdges, oldMermaidEdges)
		}
		warning = fmt.Sprintf("the chart has %d edges, and %s. "+remedy, edges, limit, "maxEdges")
		if size > mermaidTextSize {
			warning += fmt.Sprintf(", and maxTextSize to %d", size)
		}
	case size > mermaidTextSize:
		warning = fmt.Sprintf("the chart has %d characters, and Mermaid refuses more than %d. "+remedy, size, mermaidTextSize, "maxTextSize")
	}
	return chart, warning
}

func (g *Graph) flowchart() string {
	var b strings.Builder
	b.WriteString("flowchart LR\n")
	if g.Captions != nil {
		fmt.Fprintf(&b, "    otherwise[%s]\n    style otherwise fill:none,stroke:none\n", mermaidText(g.Captions...))
	}
	for i, n := range g.Nodes {
		if n.Accepts == "" {
			fmt.Fprintf(&b, "    n%d((%s))\n", i, mermaidText(n.Name))
		} else {
			fmt.Fprintf(&b, "    n%d(((%s)))\n", i, mermaidText(n.Name, n.Accepts))
		}
		if n.Start {
			fmt.Fprintf(&b, "    start%d[%s] --> n%[1]d\n", i, mermaidText(cmp.Or(n.Place, "start")))
			fmt.Fprintf(&b, "    style start%d fill:none,stroke:none\n", i)
		}
	}
	for i, n := range g.Nodes {
		for _, e := range n.Edges {
			fmt.Fprintf(&b, "    n%d -->|%s| n%d\n", i, mermaidText(e.Label), e.To)
		}
	}
	return b.String()
}

// mermaidText quotes lines. Mermaid reads a label as Markdown and HTML, and looks
// for directives and icons even there, so all that might matter becomes an entity.
func mermaidText(lines ...string) string {
	var b strings.Builder
	for i, r := range wrap(lines) {
		switch {
		case r == '\n':
			b.WriteString("<br>")
		case ucd.IsLetter(r), ucd.IsDigit(r), r == ',', i > 0 && (r == ' ' || r == '-'):
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, "#%d;", r)
		}
	}
	return `"` + b.String() + `"`
}

// wrap joins lines, and breaks those that would stretch a picture.
func wrap(lines []string) string {
	const width = 48
	var short []string
	for _, line := range lines {
		for part := range slices.Chunk([]rune(line), width) {
			short = append(short, string(part))
		}
	}
	return strings.Join(short, "\n")
}

// Table returns g as a transition table, with a line for each move. An arrow
// marks a start state.
func (g *Graph) Table() string {
	type row [5]string
	rows := []row{{"", "state", "accepts", "to", "on"}}
	for _, n := range g.Nodes {
		r := row{"", n.Name, n.Accepts}
		if n.Start {
			r[0] = strings.TrimSpace(n.Place + " ->")
		}
		if len(n.Edges) == 0 {
			rows = append(rows, r)
		}
		for _, e := range n.Edges {
			r[3], r[4] = g.Nodes[e.To].Name, e.Label
			rows, r = append(rows, r), row{}
		}
	}

	const widest = 32 // a larger set pushes its own line out, and not the others
	var widths [len(row{})]int
	for _, r := range rows {
		for i, cell := range r {
			widths[i] = min(max(widths[i], utf8.RuneCountInString(cell)), widest)
		}
	}
	var b strings.Builder
	for _, r := range rows {
		line := ""
		for i, cell := range r {
			line += fmt.Sprintf("%-*s  ", widths[i], cell)
		}
		b.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	for _, line := range g.Captions {
		b.WriteString(line + "\n")
	}
	return b.String()
}
