// Package spectext writes the spec for a .l file whose actions are understood.
//
// plan.go decides which token each clause yields, fallback.go which clauses an
// else stands for, and modes.go where the rules stand.
// write.go puts that on a page, which verify.go compiles: once to find the rules
// that never win, and once more without them. advice.go tells what was left out.
package spectext

import (
	"github.com/fagen/fagen/internal/flex/action"
	"github.com/fagen/fagen/internal/flex/lexfile"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/format"
	"github.com/fagen/fagen/internal/front/source"
)

// Write returns the spec for f, in the standard layout, and adds to the report
// all that did not carry over. If the spec does not compile with opts, it adds
// errors and returns "".
func Write(report *source.Report, f *lexfile.File, outcomes map[*lexfile.Action]*action.Outcome, opts compile.Options) string {
	p := newPlan(report, f, outcomes)
	p.advise()
	draft := p.try(false, opts)
	if draft == nil {
		return ""
	}
	p.hide(draft)
	p.noteDefaultRule(draft)

	final := p.try(true, opts)
	if final == nil {
		return ""
	}
	text, err := format.Source(f.Name, []byte(final.File.Text))
	if err != nil { // it compiled, so only the padding can be at fault
		p.tooLarge(source.MaxSize + 1)
	}
	return string(text)
}
