package samples

import (
	"slices"
	"strings"

	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/nfa"
)

const longestPiece = 8 // in characters, of those that are left out or doubled

// limits makes the probes that try one rule where a lexer for nearly the same
// language would differ: a range one wider or narrower, a count off by one, a
// piece that may be missing or come twice.
type limits struct {
	lines    *lines
	rule     nfa.Rule
	operands bool   // the probes come from those of -, -- and &, where a miss may be what the rule takes
	suffix   string // what the rule requires after each
	piece    int    // how many characters to leave out or double, at most
}

func probeLimits(l *lines, rule nfa.Rule) {
	r := limits{lines: l, rule: rule, suffix: l.automaton.required(rule)}
	r.probe(l.written(rule).NFA)

	if n := operandsOf(l.written(rule).RuleDecl); n != nil {
		if tail := l.automaton.rules[rule].Tail; tail != nil {
			context, _ := tail.Shortest()
			r.suffix = context + r.suffix
		}
		r.operands = true
		r.probe(n)
	}
}

func (r limits) probe(n *nfa.NFA) {
	points := outline(n, &r.lines.runner)
	r.piece = longestPiece
	if _, single := r.lines.written(r.rule).Expr.(*spec.Leaf); single && !slices.ContainsFunc(points, hasChoice) {
		r.piece = 1 // a plain word has no pieces but its characters
	}
	tried := map[*class]bool{}
	for _, p := range points {
		if r.lines.err != nil {
			return
		}
		chars := p.path()
		path := strings.Join(chars, "")
		for _, m := range p.moves {
			rest := m.to.completion()
			r.add(path + m.typical + rest)
			if !tried[m.class] {
				tried[m.class] = true
				r.ranges(path, m)
				r.double(append(chars, m.typical), rest)
			}
			r.omit(path, m.to)
		}
		r.addMiss(path)
	}
}

func hasChoice(p *point) bool {
	return len(p.moves) > 1 || len(p.moves) == 1 && len(p.moves[0].inside) > 1
}

// ranges tries the characters in and around the class of m.
func (r limits) ranges(path string, m classEdge) {
	rest := m.to.completion()
	if isSkipped := r.lines.automaton.rules[r.rule].Token == ""; (isSkipped || r.operands) && rest == "" && len(m.to.moves) > 0 {
		// Skipped text that breaks off early shows only in what is left of it, and
		// what is taken from a rule often belongs to another until it goes on.
		rest = m.to.moves[0].typical + m.to.moves[0].to.completion()
	}
	for _, char := range m.inside {
		r.add(path + char + rest)
	}
	for _, char := range m.outside {
		r.addMiss(path + char + rest)
	}
}

// omit goes on from path as if more had been read: the character that leads to p,
// and then also those of the shortest way from there to a match.
func (r limits) omit(path string, p *point) {
	for range r.piece {
		for _, m := range p.moves {
			r.addMiss(path + m.typical + m.to.completion())
		}
		if p.onward == nil {
			return
		}
		p = p.onward.to
	}
}

// double reads the last characters of path twice.
func (r limits) double(path []string, rest string) {
	once := strings.Join(path, "")
	for n := 1; n <= min(r.piece, len(path)); n++ {
		r.addMiss(once + strings.Join(path[len(path)-n:], "") + rest)
	}
}

// add adds a text. If it matters whether the input ends there, it adds it both ways.
func (r limits) add(text string) {
	a := r.lines.automaton
	text += r.suffix
	r.lines.spend(len(text))
	r.lines.add(text)
	if s := a.Run(text); a.AcceptAtEnd(s) != nfa.NoRule {
		r.lines.add(text + a.stopper(s, " \n"))
	}
}

// addMiss adds a text, unless the rule takes it after all.
func (r limits) addMiss(text string) {
	a := r.lines.automaton
	if r.lines.spend(len(text)); r.operands || a.Accept(a.Run(text)) != r.rule {
		r.add(text)
	}
}
