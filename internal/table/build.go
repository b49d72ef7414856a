// Package table turns the automata of a lexer into the table that a scanner runs.
//
// It uses the terms that package scanner defines: code, action, fresh state, verdict,
// group, form, family, member, virtual form and shortcut. These are its own:
//
//   - A machine is the automaton of one set of rules, with the codes of its states.
//   - A place is what precedes a match, as far as an anchor can tell. A guard is a condition on what follows it.
//   - A row is a state of the table. Its facts are the codes that the scanner looks up for it.
//   - A guess is the family in which the table goes on after a match. The scanner checks
//     every guess that is not known to be right, so a wrong one costs only time.
//   - A model is an earlier row from which a row is stored as a list of differences.
//
// The steps are in the order of these files: codes.go and forms.go number what the spec
// has, machine.go and family.go make the automata, table.go (or small.go) their rows,
// merge.go removes and orders rows, layout.go and pack.go store them, shortcut.go works
// out the shortcuts, and spec.go collects the result. Each other file serves one feature.
package table

import (
	"github.com/fagen/fagen/internal/cut"
	"github.com/fagen/fagen/internal/plain"
	"github.com/fagen/fagen/internal/scanner"
	"github.com/fagen/fagen/model"
)

// A Source is a table as a generated file holds it.
type Source struct {
	*scanner.Spec
	Codes int // how many there are

	// Moves is the automaton of a small scanner. The fields after it describe any other.
	Moves *plain.Table

	Classed, Sparse bool
	Scale           int // how many cells there are for each unit of a state
	Rows, States    int // how many rows there are, and a bound on their states
	ASCIIRows       int // how many of the rows ASCII text can reach
}

// Build returns the table for a generated file. The lexer must be valid.
// It calls cuts only if the scanner has to cut tokens.
func Build(l *model.Lexer, cuts func() *cut.Builder) (*Source, error) {
	t, err := buildTable(l, cuts)
	if err != nil {
		return nil, err
	}
	if l.Small {
		return t.smallSource(), nil
	}
	layout := t.fastestLayout()
	spec := t.spec(layout)
	if spec.Lazy = !layout.sparse && len(t.rows) > mostEagerRows; spec.Lazy {
		spec.Eager = scanner.StateID(layout.state(t.live - 1))
	}
	spec.HasCold = spec.HasCold && spec.Lazy
	return &Source{
		Spec: spec, Codes: t.codes.count(), Classed: layout.classed, Sparse: layout.sparse, Scale: layout.scale,
		Rows: len(t.rows), States: layout.states(), ASCIIRows: int(t.wide),
	}, nil
}

// mostEagerRows is the size of a table that takes about as long to unpack as a few page faults.
const mostEagerRows = 64

// Load returns the table for a scanner that runs without being generated, and has every method.
func Load(l *model.Lexer) (*scanner.Spec, error) {
	if err := l.Validate(); err != nil {
		return nil, err
	}
	full := *l
	full.Small, full.API = false, model.APINames()
	cuts := cut.New(l)
	t, err := buildTable(&full, func() *cut.Builder { return cuts })
	if err != nil {
		return nil, err
	}
	layout := t.denseLayout(true, 1)
	spec := t.spec(layout)
	spec.HasModes, spec.HasControl, spec.HasRefusals = true, true, true
	spec.Cuts = cuts.Machine()
	spec.Unpack(layout.states())
	return spec, nil
}
