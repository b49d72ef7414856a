package spec

import "github.com/fagen/fagen/model"

// An After is the head of an after block.
type After struct{ Tokens []Name }

// A Condition holds if the previous token is among those of a block, or in its else, if it is not.
type Condition struct {
	*After
	Else bool
}

// afterBlock parses after Token ... { rules } [else { rules }].
func (p *parser) afterBlock(mode *ModeDecl) {
	const form = "write after Name Number { rules }, and if need be else { rules }; a list of several lines goes in parentheses"
	p.advance()
	head := &After{p.names(form)}
	p.block(mode, Condition{After: head}, form)
	if !p.failed {
		p.afters = append(p.afters, head)
	}

	end := p.tok
	if p.skipNewlines(); p.atElseBlock() {
		p.advance()
		p.block(mode, Condition{After: head, Else: true}, form)
	} else {
		p.tok = end
	}
}

func (p *parser) atElseBlock() bool {
	if p.tok.text != "else" {
		return false
	}
	next := p.after(p.tok)
	for next.kind == kindNewline {
		next = p.after(next)
	}
	return next.kind == "{"
}

// block parses the braces and statements that a condition applies to.
func (p *parser) block(mode *ModeDecl, when Condition, form string) {
	p.skipNewlines()
	open := p.expect("{", form)
	if p.failed {
		return
	}
	p.when = []Condition{when}
	p.statements(mode, "}", true)
	p.when = nil
	p.closeBlock(open)
}

// previous checks the tokens that option trivia and the after blocks name.
func (r *resolver) previous(afters []*After) {
	trivia := map[string]bool{}
	for _, name := range r.spec.Trivia {
		r.requirePrevious(name)
		trivia[name.Text] = true
	}
	for _, head := range afters {
		for _, name := range head.Tokens {
			if !trivia[name.Text] {
				r.requirePrevious(name)
				continue
			}
			r.report.Errorf(name.Pos, "%s is trivia, and so is never the previous token", abridge(name.Text)).
				Fix("remove it here, or from option trivia")
		}
	}
}

func (r *resolver) requirePrevious(name Name) {
	if name.Text == Skip || name.Text == model.EOF {
		r.report.Errorf(name.Pos, "%s is never the previous token", name.Text).
			Fix("remove it; skipped text and the end of the input do not count")
		return
	}
	r.requireToken(name, "list tokens by the names of their rules")
}
