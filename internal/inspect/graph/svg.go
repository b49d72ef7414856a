package graph

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"
)

// Limits on SVG. The time that Graphviz takes grows much faster than the number
// of edges, and for a tangle of a few hundred it can be minutes.
const (
	MaxSVGEdges = 2000
	MaxSVGTime  = 4 * time.Second
)

// Beyond this many edges, dot is asked for a rough layout, which is several times faster.
const polishedEdges = 300

const svgRemedy = "Draw one rule with --rule, or give --format dot to Graphviz yourself"

// SVG returns g as a picture, laid out by the dot command of Graphviz.
func (g *Graph) SVG() (string, error) {
	edges := g.edges()
	if edges > MaxSVGEdges {
		return "", fmt.Errorf("the graph has %d edges; the limit for SVG is %d. %s", edges, MaxSVGEdges, svgRemedy)
	}

	args := []string{"-Tsvg"}
	if edges > polishedEdges {
		args = append(args, "-Gnslimit=0.2", "-Gnslimit1=1", "-Gmclimit=0.1", "-Gsplines=line")
	}
	var picture, complaint strings.Builder
	ctx, cancel := context.WithTimeout(context.Background(), MaxSVGTime)
	defer cancel()
	dot := exec.CommandContext(ctx, "dot", args...)
	dot.Stdin, dot.Stdout, dot.Stderr = strings.NewReader(g.DOT()), &picture, &complaint
	switch err := dot.Run(); {
	case errors.Is(err, exec.ErrNotFound):
		return "", errors.New("SVG needs the dot command of Graphviz, which is not in PATH; " +
			"install the package graphviz, or use --format mermaid or table")
	case err != nil && ctx.Err() != nil:
		return "", fmt.Errorf("dot has not laid out the %d edges of the graph within the limit of %v. %s", edges, MaxSVGTime, svgRemedy)
	case err != nil:
		return "", fmt.Errorf("running dot: %w: %s", err, strings.TrimSpace(complaint.String()))
	}
	return picture.String(), nil
}
