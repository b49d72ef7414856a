package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/inspect/overlap"
)

// findLosses records, for each rule of one form, the rules that beat it on some input.
func (f *finder) findLosses(m *compile.ModeDFA) error {
	losses, err := f.overlap.Find(m)
	for _, l := range losses {
		if rivals := [2]*compile.RuleNFA{l.Winner, l.Loser}; !f.rivals[rivals] {
			f.rivals[rivals], f.losses[l.Loser] = true, append(f.losses[l.Loser], l)
		}
	}
	return err
}

// overlaps gives one note to each rule that loses text to others.
func (f *finder) overlaps() {
	for _, loser := range f.Rules {
		losses := f.losses[loser]
		if losses == nil {
			continue
		}
		l, noun := slices.MinFunc(losses, moreTelling), "rule"
		if !slices.ContainsFunc(losses, func(l overlap.Loss) bool { return !l.Winner.Keyword }) {
			noun = "keyword"
		}
		why := ""
		if l.ByContext {
			why = " since its context counts as length"
		}
		n := f.add(Overlap, loser.Name.Pos, l.Example(), "%s overlaps %s (%s), which wins %s%s%s", loser.Name.Text,
			l.Winner.Name.Text, f.File.Cite(l.Winner.Name.Pos, loser.Name.Pos), compile.Quote(l.Token)+l.Where(), why, andMore(len(losses)-1, noun))
		if !l.ByContext {
			n.weight = -len(losses) // a rule that loses to many is there to take the rest
		}
		if len(losses) > 1 {
			n.Fix("fagen explain --rule %s --json lists them all", loser.Name.Text)
		}
	}
}

// moreTelling orders losses by how well they serve as the one example. A win by
// context is the least expected, and that of a keyword the most.
func moreTelling(a, b overlap.Loss) int {
	rank := func(l overlap.Loss) int {
		switch {
		case l.ByContext:
			return 0
		case !l.Winner.Keyword:
			return 1
		}
		return 2
	}
	return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(len(a.Example()), len(b.Example())))
}

func andMore(n int, noun string) string {
	switch n {
	case 0:
		return ""
	case 1:
		return ", and 1 more " + noun
	}
	return fmt.Sprintf(", and %d more %ss", n, noun)
}
