// Package action works out what the actions of a .l file come to.
//
// An action is a skip or a constant only if every path through it says so. Code
// that cannot be seen or followed makes the result [Unknown].
//
// macros.go expands the macros of the file, and declared.go finds its
// constants, variables and functions. flow.go then follows each action, with
// value.go for what it returns and message.go for the errors that it reports.
package action

import (
	"slices"

	"github.com/fagen/fagen/internal/flex/lexfile"
	"github.com/fagen/fagen/model"
)

// An Outcome is what an action comes to.
type Outcome struct {
	Result   Value
	Possible []Value  // what an Unknown result may be, as far as the code shows
	Switches []Switch // the changes of start condition that it always makes
	More     bool     // it always calls yymore, and its result is Skip
	Retries  bool     // it gives all its text back, makes one Goto or Pop, and does nothing else
	Concerns Concern  // what it does besides; 0 if a spec can say it all
}

// A Switch is a change of start condition.
type Switch struct {
	Op model.Op
	To lexfile.ConditionID // unused by Pop
}

// Understand returns the outcome of every action in f.
func Understand(f *lexfile.File) map[*lexfile.Action]*Outcome {
	p := newProgram(f)

	prelude := p.prelude()
	outcomes := map[*lexfile.Action]*Outcome{}
	for a, words := range p.actions {
		w := p.follow(slices.Concat(prelude, words))
		outcomes[a] = w.conclude(a)
	}
	return outcomes
}

// prelude returns YY_USER_ACTION, which flex runs before each action, if it can
// change what they come to. Mostly it only tracks positions.
func (p *program) prelude() []string {
	if !p.macros.defines("YY_USER_ACTION") {
		return nil
	}
	code := append(p.macros.expand([]string{"YY_USER_ACTION"}, 0), ";")
	probe := Value{Named, "PROBE"}
	w := p.follow(slices.Concat(code, []string{"return", probe.Text}))
	if w.Concerns&steers == 0 && w.Switches == nil && !w.More && !w.givesAllBack && slices.Equal(w.Possible, []Value{probe}) {
		return nil
	}
	return code
}

// conclude decides the result of a, once all its paths have been followed.
func (w *walk) conclude(a *lexfile.Action) *Outcome {
	o := &w.Outcome
	skips := slices.Contains(o.Possible, Value{})
	o.Retries = w.givesAllBack && o.Concerns == 0 && skips && len(o.Possible) == 1 &&
		len(o.Switches) == 1 && o.Switches[0].Op != model.Push && !o.More && !w.redefinesBreak()
	if w.givesAllBack {
		o.Concerns |= GivesBack
	}
	switch {
	case o.Concerns&(Opaque|Lookahead) != 0: // made Unknown below
	case w.report != nil && (o.Possible == nil || skips && len(o.Possible) == 1):
		o.Result = w.message(a)
		o.Concerns = o.Concerns&^(MayReport|Stops) | Reports
	case o.Possible == nil: // it always stops
		o.Result.Kind = Unknown
	case skips && len(o.Possible) > 1:
		o.Concerns |= MaySkip
	case len(o.Possible) > 1, o.Possible[0].Kind == Unknown:
		o.Concerns |= Decides
	case skips && w.redefinesBreak():
		o.Concerns |= Breaks
	case skips && o.Concerns&(CallsOut|MayReport|Stops|Echoes) != 0: // to drop the match would be a guess
		o.Result.Kind = Unknown
	default:
		o.Result = o.Possible[0]
	}
	if o.More && (o.Result.Kind != Skip || o.Concerns&steers != 0) {
		o.More, o.Concerns = false, o.Concerns|KeepsText
	}
	if o.Concerns&steers != 0 {
		o.Result, o.Concerns = Value{Kind: Unknown}, o.Concerns&steers
	}

	// Other code is worth a word only where there is nothing more exact to say.
	if o.Result.Kind != Unknown && o.Concerns&CallsOut != 0 {
		o.Concerns = o.Concerns&^CallsOut | OtherCode
	}
	for _, vague := range []Concern{OtherCode, CallsOut} {
		if o.Concerns&^(vague|MayBeVariable) != 0 {
			o.Concerns &^= vague
		}
	}
	return o
}
