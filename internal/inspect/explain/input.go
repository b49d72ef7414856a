package explain

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/nfa"
)

// Limits on a trace. It is quadratic in the input where a lexer backs up, and
// the interpreter can be cubic where it also has long trailing context.
const (
	MaxInput = 1024      // bytes; the trace of that many runs to dozens of screens
	MaxSteps = 2_000_000 // each is one rule reading one byte and staying alive
)

// A Trace tells how an input is scanned.
type Trace struct {
	Searches []Search `json:"searches"`
}

// A Search is one search for the longest match.
type Search struct {
	Offset int    `json:"offset"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Mode   string `json:"mode"`
	Steps  []Step `json:"steps"`

	Winner  *Citation  `json:"winner"`            // nil if no rule matches
	Text    string     `json:"text"`              // what is taken
	Context string     `json:"context,omitempty"` // what is matched after it, and left
	Retreat string     `json:"retreat,omitempty"` // what is read after that, in vain
	Ties    []Citation `json:"ties,omitempty"`    // later rules that match as much
	Shorter []Citation `json:"shorter,omitempty"` // rules that match less

	More     bool   `json:"more,omitempty"`      // the text starts the next token
	NextMode string `json:"next_mode,omitempty"` // if the mode changes
	Problem  string `json:"problem,omitempty"`   // why the token is Invalid
}

// A Step is a run of characters, each of which leaves the same rules alive and
// the same one accepting. The last step of a search may leave none.
type Step struct {
	Text   string   `json:"text"`
	Alive  []string `json:"alive"` // the rules that match the text so far, or may yet
	Accept string   `json:"accept,omitempty"`
}

// TraceOf traces the scanning of input, which starts in the mode with this index.
func TraceOf(p *compile.Program, mode int, input string, budget *dfa.Budget) (*Trace, error) {
	if len(input) > MaxInput {
		return nil, fmt.Errorf("the input has %d bytes; the limit for explaining is %d", len(input), MaxInput)
	}
	t := &tracer{program: p, input: input, budget: budget, alone: map[*compile.RuleNFA]*dfa.DFA{}}
	t.scanner = interp.New(p.Lexer, input)
	t.scanner.Mode = mode
	var matches []interp.Match
	t.scanner.Observe = func(m interp.Match) { matches = append(matches, m) }

	trace := &Trace{Searches: []Search{}}
	for token := t.scanner.NextOrSkipped(); token.Kind != gen.EOF; token = t.scanner.NextOrSkipped() {
		for i, m := range matches {
			s, err := t.search(m)
			if err != nil {
				return nil, err
			}
			next := t.scanner.Mode
			if i+1 < len(matches) {
				next = matches[i+1].Mode
			} else {
				s.Problem = token.Problem
			}
			if next != m.Mode {
				s.NextMode = p.Modes[next].Name.Text
			}
			trace.Searches = append(trace.Searches, s)
		}
		matches = matches[:0]
	}
	return trace, nil
}

// A tracer goes over each search of the interpreter again, with an automaton for
// each rule: the scanner's own knows only the rules that can still win.
type tracer struct {
	program *compile.Program
	scanner *interp.Scanner
	input   string
	alone   map[*compile.RuleNFA]*dfa.DFA
	budget  *dfa.Budget
	steps   int
}

// A runner is a rule on its way through the input.
type runner struct {
	rule    *compile.RuleNFA
	dfa     *dfa.DFA
	state   dfa.State
	matched int // where its longest match ends, or 0
}

func (t *tracer) search(m interp.Match) (Search, error) {
	mode := t.program.Modes[m.Mode]
	s := Search{Offset: m.Start, Mode: mode.Name.Text, Text: t.input[m.Start:m.End]}
	s.Line, s.Column = t.scanner.Position(m.Start)
	runners, err := t.runners(mode, t.place(s))
	if err != nil {
		return s, err
	}
	if s.Steps, err = t.run(runners, m); err != nil || m.Rule == nfa.NoRule {
		return s, err
	}

	winner := mode.Rules[m.Rule]
	citation := cite(t.program, winner)
	s.Winner, s.More, s.Context = &citation, winner.More, t.input[m.End:m.ContextEnd]
	// The character that ends a search is only looked at, so it is no part of a retreat.
	if stop := t.charStart(m.Stop); stop > m.ContextEnd {
		s.Retreat = t.input[m.ContextEnd:stop]
	}
	for _, r := range runners {
		switch {
		case r.rule == winner:
		case r.matched == m.ContextEnd:
			s.Ties = append(s.Ties, cite(t.program, r.rule))
		case r.matched > 0:
			s.Shorter = append(s.Shorter, cite(t.program, r.rule))
		}
	}
	return s, nil
}

func (t *tracer) place(s Search) spec.Place {
	switch {
	case s.Line == 1 && s.Column == 1:
		return spec.InputStart
	case strings.HasSuffix(t.input[:s.Offset], "\n"):
		return spec.LineStart
	}
	return spec.Anywhere
}

// runners returns the rules of mode that can start at place, in order.
func (t *tracer) runners(mode *compile.ModeDFA, place spec.Place) ([]runner, error) {
	runners := make([]runner, 0, len(mode.Rules))
	for _, rule := range mode.Rules {
		if rule.Place > place {
			continue
		}
		d := t.alone[rule]
		if d == nil {
			subsets, err := dfa.Determinize(rule.NFA, t.budget)
			if err != nil {
				return nil, fmt.Errorf("%s is too large to explain: %w", rule.Name.Text, err)
			}
			d = subsets.Minimize()
			t.alone[rule] = d
		}
		runners = append(runners, runner{rule: rule, dfa: d, state: d.Start()})
	}
	return runners, nil
}

// run takes the runners over the text that the search read.
func (t *tracer) run(runners []runner, m interp.Match) (steps []Step, err error) {
	steps = []Step{}
	var alive []*runner
	for i := range runners {
		alive = append(alive, &runners[i])
	}
	from, told := m.Start, m.Start // where the last step starts and ends
	for end := m.Start + 1; end <= m.Stop; end++ {
		var step Step
		alive, step.Accept = t.advance(alive, end)
		if t.steps += len(alive); t.steps > MaxSteps {
			return nil, fmt.Errorf("the trace needs at least %d steps; the limit is %d", t.steps, MaxSteps)
		}
		if step.Accept == "" && t.charStart(end) < end {
			continue
		}
		for _, r := range alive {
			step.Alive = append(step.Alive, r.rule.Name.Text)
		}
		if last := len(steps) - 1; last >= 0 && steps[last].Accept == step.Accept && slices.Equal(steps[last].Alive, step.Alive) {
			steps = steps[:last]
		} else {
			from = told
		}
		step.Text, told = t.input[from:end], end
		steps = append(steps, step)
	}
	if told < len(t.input) {
		end := told + 1
		for t.charStart(end) < end {
			end++
		}
		steps = append(steps, Step{Text: t.input[told:end], Alive: []string{}})
	}
	return steps, nil
}

// advance moves the runners over the byte before end. It returns those that stay
// alive, and the name of the first that accepts.
func (t *tracer) advance(runners []*runner, end int) (alive []*runner, accept string) {
	alive = runners[:0]
	for _, r := range runners {
		if r.state = r.dfa.Next(r.state, t.input[end-1]); r.state == dfa.Dead {
			continue
		}
		alive = append(alive, r)
		if r.dfa.Accept(r.state) != nfa.NoRule || end == len(t.input) && r.dfa.AcceptAtEnd(r.state) != nfa.NoRule {
			if r.matched = end; accept == "" {
				accept = r.rule.Name.Text
			}
		}
	}
	return alive, accept
}

// charStart returns where the character starts that holds the byte at offset.
func (t *tracer) charStart(offset int) int {
	for start := offset - 1; start >= 0 && start > offset-utf8.UTFMax && !t.program.Spec.Bytes; start-- {
		if _, size := utf8.DecodeRuneInString(t.input[start:]); start+size > offset {
			return start
		}
	}
	return offset
}
