// Package check finds what is worth knowing about a spec that has no errors.
package check

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/source"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/inspect/chars"
	"github.com/fagen/fagen/internal/inspect/overlap"
	"github.com/fagen/fagen/internal/inspect/subject"
)

// A Note is one finding.
type Note struct {
	source.Diagnostic
	Topic   Topic
	Example string // a short input that shows it, if there can be one

	weight int // of the notes on one topic, the heaviest come first
}

// A Topic says what a note is about.
type Topic string

// The topics, in the order in which Find returns them.
const (
	NeverEntered Topic = "never-entered"
	NeverLeft    Topic = "never-left"
	Unused       Topic = "unused"
	Untaken      Topic = "untaken"
	BackingUp    Topic = "backing-up"
	Overlap      Topic = "overlap"
)

// Routine reports whether most sound specs have notes on this topic. Notes on
// the others are more often the sign of a mistake.
func (t Topic) Routine() bool { return t == BackingUp || t == Overlap }

// Find returns the notes on p, which was compiled with this limit on its states.
// There is a group for each topic that has any, and what matters most comes first.
func Find(p *compile.Program, maxStates int) (groups [][]*Note, err error) {
	f := newFinder(p, maxStates)
	f.modes()
	f.unused()
	for _, m := range p.Modes {
		f.untaken(m)
		for _, form := range m.Forms() {
			if len(form.Sources) == 0 {
				continue
			}
			if err := cmp.Or(f.backingUp(form), f.findLosses(form)); err != nil {
				return nil, err
			}
		}
	}
	f.backingUpMatched()
	f.overlaps()
	f.cutShort(BackingUp, f.work.Exceeded())
	f.cutShort(Overlap, f.overlap.Incomplete())
	for _, topic := range []Topic{NeverEntered, NeverLeft, Unused, Untaken, BackingUp, Overlap} {
		if notes := f.notes[topic]; notes != nil {
			slices.SortStableFunc(notes, func(a, b *Note) int { return cmp.Or(cmp.Compare(b.weight, a.weight), cmp.Compare(a.Pos, b.Pos)) })
			groups = append(groups, notes)
		}
	}
	return groups, nil
}

type finder struct {
	*compile.Program
	maxStates int
	overlap   *overlap.Finder
	work      *chars.Work               // of the search for backing up
	used      map[*compile.ModeDFA]bool // the forms of the modes that are only there for use

	unmatched map[*spec.ModeDecl]*Note // on backing up where nothing matches, for the form that goes deepest

	// A rule may be in many modes, but gets one note on each topic.
	retreats map[*compile.RuleNFA]*retreat
	losses   map[*compile.RuleNFA][]overlap.Loss
	rivals   map[[2]*compile.RuleNFA]bool // the winners and losers in losses

	notes map[Topic][]*Note
	said  map[remark]bool
}

// A remark is a note as it is printed. A file that is included twice would repeat some.
type remark struct {
	file, message string
	offset        source.Pos
}

func newFinder(p *compile.Program, maxStates int) *finder {
	return &finder{
		Program: p, maxStates: maxStates, used: usedModes(p), overlap: overlap.NewFinder(p, maxStates), work: chars.NewWork(maxStates),
		unmatched: map[*spec.ModeDecl]*Note{},
		retreats:  map[*compile.RuleNFA]*retreat{},
		losses:    map[*compile.RuleNFA][]overlap.Loss{},
		rivals:    map[[2]*compile.RuleNFA]bool{},
		notes:     map[Topic][]*Note{},
		said:      map[remark]bool{},
	}
}

func (f *finder) add(topic Topic, pos source.Pos, example, format string, args ...any) *Note {
	d := source.Diagnostic{Pos: pos, Severity: source.Note, Message: fmt.Sprintf(format, args...)}
	n := &Note{Diagnostic: d, Topic: topic, Example: example}
	file, offset := f.File.Locate(pos)
	if r := (remark{file.Name, d.Message, offset}); !f.said[r] {
		f.said[r], f.notes[topic] = true, append(f.notes[topic], n)
	}
	return n
}

// cutShort puts a note before all others on a topic if a limit has ended the search for them.
func (f *finder) cutShort(topic Topic, ended bool) {
	if ended {
		f.add(topic, f.pos(f.Modes[0]), "", "the search for %s notes was cut short; raise --max-states to finish it", topic).weight = math.MaxInt
	}
}

// unused notes the fragments that nothing refers to, and an option trivia that nothing needs.
func (f *finder) unused() {
	if trivia := f.Spec.Trivia; trivia != nil && len(f.Forms()) == len(f.Modes) {
		f.add(Unused, trivia[0].Pos, "", "option trivia has no effect, since no rule depends on the previous token").
			Fix("remove it; to leave a token out, write its rule with the name _")
	}
	for _, d := range f.Spec.Fragments {
		if d.Used {
			continue
		}
		n := f.add(Unused, d.Name.Pos, "", "the fragment %s is not used", d.Name.Text)
		n.Fix("remove it, or start its name with a capital to make it a token")
		if f.isIncluded(d.Name.Pos) {
			n.weight = -1
			n.Fix("remove it, unless another spec that includes this file uses it")
		}
	}
}

// in names the mode, if the spec has several.
func (f *finder) in(m *compile.ModeDFA) string {
	if len(f.Modes) == 1 {
		return ""
	}
	return " in mode " + m.Name
}

// after names a token that selects form, with a space before it, unless it needs none.
func after(form *compile.ModeDFA) string {
	if form.Previous == nil {
		return ""
	}
	return " after " + subject.SamplePrevious(form)
}

// pos returns where a note on a whole mode goes. For main that is its first
// rule in the spec's own file, or else the start of that file.
func (f *finder) pos(m *compile.ModeDFA) source.Pos {
	for _, entry := range m.Decl.Entries {
		if pos := entry.Rule.Name.Pos; m.Name == spec.Main && !f.isIncluded(pos) {
			return pos
		}
	}
	return m.Decl.Name.Pos
}

func (f *finder) isIncluded(pos source.Pos) bool {
	file, _ := f.File.Locate(pos)
	return file != f.File
}

// A Size says how large a mode is at each stage, in all its forms together. Dead states are not counted.
type Size struct {
	Mode    string `json:"mode"`
	Rules   int    `json:"rules"`
	NFA     int    `json:"nfa_states"`
	Subsets int    `json:"dfa_states"`
	Minimal int    `json:"minimal_states"`
}

// Sizes returns the size of each mode of p.
func Sizes(p *compile.Program) (sizes []Size) {
	for _, m := range p.Modes {
		rules := map[*spec.RuleDecl]bool{}
		for _, entry := range m.Decl.Entries {
			rules[entry.Rule] = true
		}
		size := Size{Mode: m.Name, Rules: len(rules)}
		for _, form := range m.Forms() {
			size.NFA, size.Subsets = size.NFA+form.NFAStates, size.Subsets+form.SubsetStates
			for _, place := range form.Places() {
				size.Minimal += form.At(place).Len() - 1
			}
		}
		sizes = append(sizes, size)
	}
	return sizes
}
