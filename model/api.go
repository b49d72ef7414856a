package model

import "slices"

// Default stands in [Lexer.API] for all that a lexer offers if that list is empty.
const Default = "default"

var (
	functions    = []string{"Match", "Lookup", "LookupParts", "Literal"}
	smallDefault = []string{"Reset", "Next", "All", "Err", "Position"}
	fullDefault  = []string{"NewReader", "SetMaxTokenSize", "Peek", "Mark", "Rewind", "CharOffset", "Rest", "Advance", "ReadThrough"}
	modeMethods  = []string{"Mode", "SetMode", "Push", "Pop"}
	others       = []string{"NewScanner", "Part", "Parts", "State", "Resume", "Depth", "Incomplete", "Line", "Feed", "NewFeeder", "End", "TryNext"}

	// Each name of one of these groups is of no use without the others.
	inseparable = [][]string{{"Mark", "Rewind"}, {"State", "Resume"}, {"Feed", "NewFeeder", "End", "TryNext"}}
)

// APINames returns the names that [Lexer.API] may hold.
func APINames() []string {
	return slices.Concat([]string{Default}, functions, smallDefault, fullDefault, modeMethods, others)
}

// Offers reports whether the generated file for l has the function or method with this name.
// Any method brings NewScanner. What needs modes or parts is offered only by a lexer that has them.
func (l *Lexer) Offers(name string) bool {
	switch {
	case name == "NewScanner":
		return len(l.API) == 0 || slices.ContainsFunc(l.API, func(name string) bool { return !slices.Contains(functions, name) })
	case slices.Contains(modeMethods, name) && !l.HasModes(),
		(name == "Part" || name == "Parts" || name == "LookupParts") && l.PartNames() == nil:
		return false
	}
	for _, group := range inseparable {
		if slices.Contains(group, name) && slices.ContainsFunc(l.API, func(name string) bool { return slices.Contains(group, name) }) {
			return true
		}
	}
	byDefault := slices.Contains(smallDefault, name) || slices.Contains(modeMethods, name) || name == "Part" ||
		!l.Small && slices.Contains(fullDefault, name)
	return slices.Contains(l.API, name) || byDefault && (len(l.API) == 0 || slices.Contains(l.API, Default))
}
