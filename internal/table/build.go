// Package table turns the automata of a lexer into the table that a scanner runs.
package table

import (
	"github.com/fagen/fagen/internal/scanner"
	"github.com/fagen/fagen/model"
)

// A Source is a table in the form that a generated file holds.
type Source struct {
	*scanner.Spec
	Classed, Sparse bool
	States          int // a bound on the states
	MostCodes       int // a bound on what stands in the place of a code
	CodeCount       int
}

// Build returns the table for a generated file. The lexer must be valid.
func Build(l *model.Lexer) (*Source, error) {
	t, err := buildTable(l)
	if err != nil {
		return nil, err
	}
	layout := t.fastestLayout()
	s := &Source{t.spec(layout), layout.classed, layout.sparse, layout.states(), t.codes.count(), t.codes.count()}
	for _, d := range helpers(l) {
		s.MostCodes = max(s.MostCodes, d.Len()) // the numbers of a cut's states stand in the place of codes
	}
	s.PartNames = l.PartNames()
	return s, nil
}

// Load returns the table for a scanner that runs without being generated.
func Load(l *model.Lexer) (*scanner.Spec, error) {
	if err := l.Validate(); err != nil {
		return nil, err
	}
	t, err := buildTable(l)
	if err != nil {
		return nil, err
	}
	layout := t.denseLayout(true)
	spec := t.spec(layout)
	spec.HasModes, spec.PartNames = true, l.PartNames() // it has the methods for modes in any case
	spec.Allocate(layout.states(), layout.states()*StateScale)
	return spec, nil
}
