package graph_test

import (
	"encoding/xml"
	"html"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/graph"
	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/patterntest"
	"github.com/fagen/fagen/internal/test/spectest"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
	"github.com/fagen/fagen/regex"
)

var stages = []graph.Stage{graph.NFA, graph.Subsets, graph.Minimal}

// readBack returns the automaton that a reader sees in g, for what one name accepts.
func readBack(t require.TestingT, g *graph.Graph, start, name string, bytes bool) *nfa.NFA {
	return readMoves(t, g, start, bytes, func(node int) nfa.Rule {
		if first, _, _ := strings.Cut(g.Nodes[node].Accepts, " "); first == name {
			return 0
		}
		return nfa.NoRule
	})
}

// readMoves returns the automaton in g whose start has this label, with what accept says of each node.
func readMoves(t require.TestingT, g *graph.Graph, start string, bytes bool, accept func(node int) nfa.Rule) *nfa.NFA {
	n := new(nfa.NFA)
	for range g.Nodes {
		n.AddState()
	}
	for i, node := range g.Nodes {
		from := nfa.State(i)
		if node.Start && node.Place == start {
			n.AddStart(from)
		}
		n.SetAccept(from, accept(i))
		for _, e := range node.Edges {
			if e.Label == "ε" {
				n.AddEpsilon(from, nfa.State(e.To))
				continue
			}
			parse := regex.Parse
			label, ofBytes := strings.CutPrefix(e.Label, "byte ")
			if ofBytes || bytes {
				parse = regex.ParseBytes
			}
			on, err := parse(label)
			require.NoError(t, err)
			path, err := nfa.Thompson(on)
			require.NoError(t, err)
			splice(n, from, nfa.State(e.To), patterntest.DFA(t, path))
		}
	}
	return n
}

func splice(n *nfa.NFA, from, to nfa.State, path *dfa.DFA) {
	base := nfa.State(n.Len())
	n.AddEpsilon(from, base+nfa.State(path.Start()))
	for s := range dfa.State(path.Len()) {
		copied := n.AddState()
		if path.Accept(s) != nfa.NoRule {
			n.AddEpsilon(copied, to)
		}
		for e := range path.Edges(s) {
			n.AddEdge(copied, base+nfa.State(e.To), e.Lo, e.Hi)
		}
	}
}

func TestGraphsMeanWhatTheAutomataDo(t *testing.T) {
	spectest.CheckSome(t, 8, func(t *rapid.T) {
		p := spectest.Programs(spectest.Everything&^spectest.Boundaries).Draw(t, "spec")
		m := rapid.SampledFrom(p.Forms()).Draw(t, "form")
		if len(m.Sources) == 0 {
			t.Skip()
		}
		name := rapid.SampledFrom(m.Sources).Draw(t, "rule").Name.Text
		s, err := subject.Find(p, name, "")
		require.NoError(t, err)
		written, _ := s.Written()
		// A state that accepts two rules is read back as the one that it names first.
		d := m.At(model.Anywhere)
		won := d.NFA()
		for state := range dfa.State(d.Len()) {
			won.SetAccept(nfa.State(state), nfa.NoRule)
			won.SetAcceptAtEnd(nfa.State(state), nfa.NoRule)
			if r := compile.Winner(d, state); r != nfa.NoRule && m.Sources[r].Name.Text == name {
				won.SetAccept(nfa.State(state), 0)
			}
		}

		for _, stage := range stages {
			g, err := graph.OfSubject(p, s, stage, nil)
			require.NoError(t, err)
			patterntest.RequireSame(t, written, readBack(t, g, g.Nodes[0].Place, name, p.Spec.Bytes))
			if stage != graph.NFA {
				g, err = graph.OfMode(p, m, stage, nil)
				require.NoError(t, err)
				patterntest.RequireSame(t, won, readBack(t, g, subject.After(m.Previous), name, p.Spec.Bytes))
			}
		}
	})
}

// readCaption returns the rule that a reader finds in a caption, for a match and the rest of the input.
func readCaption(caption, match, rest string) string {
	isWord := func(text string) bool { return text != "" && compile.IsWordByte(text[0]) }
	atBoundary := isWord(match[len(match)-1:]) != isWord(rest)
	fails := func(condition string) bool {
		if class, ok := strings.CutPrefix(strings.TrimPrefix(condition, "not "), "before "); ok {
			return regexp.MustCompile("^"+class).MatchString(rest) == strings.HasPrefix(condition, "not ")
		}
		return !map[string]bool{"": true, "at eof": rest == "", `at \b`: atBoundary, `at \B`: !atBoundary}[condition]
	}
	for claim := range strings.SplitSeq(caption, ", else ") {
		if name, conditions, _ := strings.Cut(claim, " "); !slices.ContainsFunc(strings.Split(conditions, " and "), fails) {
			return name
		}
	}
	return ""
}

func TestCaptionsSayWhatGuardsDo(t *testing.T) {
	matches := spectest.Strings(2)[1:]
	spectest.CheckSome(t, 8, func(t *rapid.T) {
		p := spectest.Programs(spectest.Everything).Draw(t, "spec")
		m := rapid.SampledFrom(p.Modes[0].Forms()).Draw(t, "form")
		d := m.At(model.Anywhere)
		for _, stage := range []graph.Stage{graph.Subsets, graph.Minimal} {
			g, err := graph.OfMode(p, m, stage, nil)
			require.NoError(t, err)
			nodes := patterntest.DFA(t, readMoves(t, g, subject.After(m.Previous), p.Spec.Bytes, func(node int) nfa.Rule {
				if g.Nodes[node].Accepts == "" {
					return nfa.NoRule
				}
				return nfa.Rule(node)
			}))
			for _, match := range matches {
				for _, rest := range []string{"", "a", "b", " "} {
					accepted, want, got := d.Accept(d.Run(match)), "", ""
					if rest == "" {
						accepted = d.Match(match)
					}
					if r := interp.Guarded(m.Rules, accepted, rest); r != nfa.NoRule {
						want = m.Source(r).Name.Text
					}
					if node := nodes.Match(match); node != nfa.NoRule {
						got = readCaption(g.Nodes[node].Accepts, match, rest)
					}
					require.Equal(t, want, got, "%q before %q in\n%s\n%s", match, rest, p.File.Text, g.Table())
				}
			}
		}
	})
}

func TestAClassIsOneEdge(t *testing.T) {
	for _, text := range []string{"A = `\\pL`", "A = `\\pL`\nB = byte", "A = `\\pL` - `x`", "A = automaton {\nstart a\naccept b\na -> b on `\\pL`\n}"} {
		p := spectest.Compile(t, text)
		for _, stage := range stages {
			g, err := graph.OfMode(p, p.Modes[0], stage, nil)
			require.NoError(t, err)
			assert.LessOrEqual(t, len(g.Nodes), 5, "%s of %s", stage, text)
			assert.Regexp(t, `\\[pP]L`, g.Table(), "%s of %s", stage, text)
		}
	}
}

const markup = `"\N&lt;<b>|%%{x}%%#35;` + "`*a*` fa:fa-x $$"

var marked = &graph.Graph{Nodes: []graph.Node{{Name: "node", Start: true, Accepts: "end", Edges: []graph.Edge{{Label: markup}}}}}

func TestTextStaysTextInMermaid(t *testing.T) {
	chart, _ := marked.Mermaid()
	_, label, _ := strings.Cut(chart, `n0 -->|"`)
	label, ok := strings.CutSuffix(label, "\"| n0\n")
	require.True(t, ok)
	assert.Regexp(t, `^([[:alnum:] -]|#\d+;)+$`, label)
	assert.Equal(t, markup, html.UnescapeString(strings.ReplaceAll(label, "#", "&#")))
}

func TestMermaidLimits(t *testing.T) {
	warning := func(edges, labelSize int) string {
		loops := slices.Repeat([]graph.Edge{{Label: strings.Repeat("é", labelSize)}}, edges-1)
		_, warning := (&graph.Graph{Nodes: []graph.Node{{Start: true, Edges: loops}}}).Mermaid()
		return warning
	}
	assert.Empty(t, warning(500, 48))
	assert.Regexp(t, "has 501 edges, and Mermaid before version 13 refuses more than 500\\..* maxEdges", warning(501, 1))
	assert.Regexp(t, "has 5001 edges, and Mermaid refuses more than 5000, or 500 before", warning(5001, 1))
	assert.Regexp(t, `has 5\d{4} characters, and Mermaid refuses more than 50000.* maxTextSize`, warning(2, 50_000))
	assert.Regexp(t, "maxEdges.*maxTextSize", warning(501, 100))
}

func TestTextStaysTextInGraphviz(t *testing.T) {
	assert.Contains(t, marked.DOT(), `[label="\"\\N&amp;lt;<b>|`)
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	picture, err := marked.SVG()
	require.NoError(t, err)
	var svg struct {
		Texts []string `xml:"g>g>text"`
	}
	require.NoError(t, xml.Unmarshal([]byte(picture), &svg))
	assert.ElementsMatch(t, []string{"node", "end", markup}, svg.Texts)
}
