package spec

// automaton parses the block after the word automaton.
func (p *parser) automaton(at node) Expr {
	const form = "an automaton holds lines like: start a / accept b / a -> b / a -> b on \"x\""
	a := &Automaton{node: at}
	ids := map[string]int{}
	state := func() int {
		t := p.tok
		if !p.accept(kindName) && !p.accept(kindNumber) {
			p.unexpected("the name of a state", form)
		}
		if _, ok := ids[t.text]; !ok {
			ids[t.text], a.States = len(a.States), append(a.States, t.text)
		}
		return ids[t.text]
	}
	states := func(list []int) []int {
		p.advance()
		for list = append(list, state()); p.accept(",") || !p.failed && (p.tok.kind == kindName || p.tok.kind == kindNumber); {
			list = append(list, state())
		}
		return list
	}

	open, parens := p.advance(), p.parens
	p.parens = 0
	for p.skipNewlines(); !p.failed && p.tok.kind != "}" && p.tok.kind != kindEnd; p.skipNewlines() {
		switch isArrow := p.after(p.tok).kind == "->"; {
		case p.tok.text == "start" && !isArrow:
			a.Starts = states(a.Starts)
		case p.tok.text == "accept" && !isArrow:
			a.Finals = states(a.Finals)
		default:
			arrow := Arrow{From: state()}
			p.expect("->", form)
			arrow.To = state()
			if p.tok.text == "on" && p.accept(kindName) {
				arrow.On = p.expr()
			}
			a.Arrows = append(a.Arrows, arrow)
		}
		if p.tok.kind != kindNewline && p.tok.kind != "}" && p.tok.kind != kindEnd {
			p.unexpected(string(kindNewline), form)
		}
	}
	p.parens = parens
	p.closeBlock(open)
	if len(a.Starts) == 0 {
		p.fail(at.pos, "this automaton has no start state").Fix("add a line: start NAME")
	}
	if len(a.Finals) == 0 {
		p.fail(at.pos, "this automaton has no accepting state").Fix("add a line: accept NAME")
	}
	return a
}
