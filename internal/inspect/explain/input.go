package explain

import (
	"cmp"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/model"
	"github.com/fagen/fagen/nfa"
)

// Limits on a trace. It is quadratic in the input where a lexer backs up, and
// the interpreter can be cubic where it also has long trailing context.
const (
	MaxInput = 1024      // bytes; the trace of that many runs to dozens of screens
	MaxSteps = 2_000_000 // each is one rule reading one byte and staying alive

	stepsPerSearch = 16 // since else can make thousands of searches at one offset
	rulesPerStep   = 16 // of those that only start
)

// TraceOf traces the scanning of input, which starts in the mode with this index.
func TraceOf(p *compile.Program, mode int, input string, budget *dfa.Budget) (*Trace, error) {
	if len(input) > MaxInput {
		return nil, fmt.Errorf("the input has %d bytes; the limit for explaining is %d", len(input), MaxInput)
	}
	t, trace := newTracer(p, mode, input, budget), &Trace{Searches: []Search{}}
	for {
		token := t.next()
		searches, err := t.searches(token)
		if err != nil {
			return nil, err
		}
		if trace.Searches = append(trace.Searches, searches...); token.Kind == model.EOF {
			return trace, nil
		}
	}
}

// TraceToken is like [TraceOf], but returns only the searches that lead to token n
// of the input, which may therefore be of any length. Tokens count from 0, and a
// piece of skipped text counts as one.
func TraceToken(p *compile.Program, mode int, input string, n int, budget *dfa.Budget) ([]Search, error) {
	t := newTracer(p, mode, input, budget)
	for i := 0; ; i++ {
		switch token := t.next(); {
		case token.Kind == model.EOF:
			return nil, fmt.Errorf("the input has no token %d; it has %d, counted from 0", n, i)
		case i == n:
			return t.searches(token)
		}
	}
}

// A tracer goes over each search of the interpreter again, with an automaton for
// each rule: the scanner's own knows only the rules that can still win.
type tracer struct {
	program *compile.Program
	scanner *interp.Scanner
	input   string
	alone   map[*nfa.NFA]*dfa.DFA
	absent  map[*compile.ModeDFA][]*compile.RuleNFA
	budget  *dfa.Budget
	steps   int

	matches  []interp.Match // that have led to the latest token
	previous string         // the token that they came after
}

func newTracer(p *compile.Program, mode int, input string, budget *dfa.Budget) *tracer {
	t := &tracer{
		program: p, scanner: interp.New(p.Lexer, input), input: input, budget: budget,
		alone: map[*nfa.NFA]*dfa.DFA{}, absent: map[*compile.ModeDFA][]*compile.RuleNFA{},
	}
	t.scanner.Mode = mode
	t.scanner.Observe = func(m interp.Match) { t.matches = append(t.matches, m) }
	return t
}

// next scans a token, or a piece of skipped text.
func (t *tracer) next() interp.Token {
	t.matches, t.previous = t.matches[:0], t.scanner.Previous
	return t.scanner.NextOrSkipped()
}

// spend counts steps against the limit.
func (t *tracer) spend(steps int) error {
	if t.steps += steps; t.steps > MaxSteps {
		return fmt.Errorf("the trace needs at least %d steps; the limit is %d", t.steps, MaxSteps)
	}
	return nil
}

// A runner is a rule on its way through the input.
type runner struct {
	rule    *compile.RuleNFA
	dfa     *dfa.DFA
	state   dfa.State
	matched int // where its longest match ends, or 0
	barred  int // likewise for the longest that its guard has ruled out
}

// searches explains the matches that have led to the scanner's latest token.
func (t *tracer) searches(token interp.Token) (searches []Search, err error) {
	matches := t.matches
	for i, m := range matches {
		s, err := t.search(m)
		if err != nil {
			return nil, err
		}
		next := t.scanner.Mode
		if i+1 < len(matches) {
			next = matches[i+1].Mode
		}
		if next != m.Mode {
			s.NextMode = t.program.Modes[next].Name
		}
		searches = append(searches, s)
	}
	if token.Kind == model.EOF {
		return searches, nil
	}
	if len(matches) == 0 || searches[len(searches)-1].More && token.Kind != model.Invalid { // an eof rule may keep no text
		searches = append(searches, t.searchAt(token.Offset, t.scanner.Mode))
		searches[len(searches)-1].Inserted = token.Kind
	}

	last := &searches[len(searches)-1]
	if last.Problem, last.Is = token.Problem, token.Is; token.Kind == model.Invalid && token.ProblemAt != token.Offset {
		line, column := t.scanner.Position(token.ProblemAt)
		last.ProblemAt = fmt.Sprintf("%d:%d", line, column)
	}
	if last.Winner != nil {
		winner := t.program.Winner(matches[len(matches)-1])
		last.Dropped = token.Kind == "" && winner.Name.Text != spec.Skip
		for _, name := range winner.PartNames() {
			last.Parts = append(last.Parts, Part{name, t.scanner.Part(name).Text})
		}
	}
	return searches, nil
}

func (t *tracer) searchAt(offset, mode int) Search {
	line, column := t.scanner.Position(offset)
	return Search{Offset: offset, Line: line, Column: column, Mode: t.program.Modes[mode].Name, Steps: []Step{}}
}

func (t *tracer) search(m interp.Match) (Search, error) {
	s := t.searchAt(m.Start, m.Mode)
	s.Text, s.Else = t.input[m.Start:m.End], m.Else
	form := t.program.Of(m.Form)
	if len(form.Forms()) > 1 {
		s.After = t.previous
	}
	if m.EOF {
		citation := cite(t.program, form.EndSource)
		s.EOF, s.Winner, s.More = true, &citation, form.End.More
		return s, t.spend(stepsPerSearch)
	}
	runners, err := t.runners(form.Sources, m.Place)
	if err != nil {
		return s, err
	}
	if s.Steps, err = t.run(runners, m); err != nil {
		return s, err
	}
	if s.Absent, err = t.absentees(form, m); err != nil {
		return s, err
	}
	if m.Rule == nfa.NoRule {
		for _, r := range runners {
			if r.barred > 0 {
				s.Barred = append(s.Barred, cite(t.program, r.rule))
			}
		}
		return s, nil
	}

	winner := t.program.Winner(m)
	citation := cite(t.program, winner)
	s.Winner, s.More, s.Context = &citation, winner.More, t.input[m.End:m.ContextEnd]
	// The character that ends a search is only looked at, so it is no part of a retreat.
	if stop := t.charStart(m.Stop); stop > m.ContextEnd {
		s.Retreat = t.input[m.ContextEnd:stop]
	}
	t.judge(&s, runners, m)
	return s, nil
}

// judge says in s why each of the other runners has lost to the winner of m.
func (t *tracer) judge(s *Search, runners []runner, m interp.Match) {
	above := true // the runner comes before the winner
	beats := func(end, winnerEnd int) bool { return end > winnerEnd || end == winnerEnd && above }
	for _, r := range runners {
		if r.rule == t.program.Winner(m) {
			above = false
			continue
		}
		add := func(list *[]Citation, when bool) {
			if when {
				*list = append(*list, cite(t.program, r.rule))
			}
		}
		isShorter := r.matched > 0 && r.matched < m.ContextEnd
		add(&s.Ties, r.matched == m.ContextEnd)
		add(&s.Shorter, isShorter)
		add(&s.Overtaken, isShorter && beats(r.matched, m.End))
		add(&s.Barred, beats(r.barred, m.ContextEnd))
	}
}

// runners returns those of the rules that can start at place, in order.
func (t *tracer) runners(rules []*compile.RuleNFA, place model.Place) ([]runner, error) {
	runners := make([]runner, 0, len(rules))
	for _, rule := range rules {
		if !place.Is(rule.Place) {
			continue
		}
		n := rule.At(place)
		d := t.alone[n]
		if d == nil {
			subsets, err := dfa.Determinize(n, t.budget)
			if err != nil {
				return nil, fmt.Errorf("%s is too large to explain: %w", rule.Name.Text, err)
			}
			d = subsets.Minimize()
			t.alone[n] = d
		}
		runners = append(runners, runner{rule: rule, dfa: d, state: d.Start()})
	}
	return runners, t.spend(stepsPerSearch + len(rules)/rulesPerStep)
}

func pointers(runners []runner) []*runner {
	all := make([]*runner, len(runners))
	for i := range runners {
		all[i] = &runners[i]
	}
	return all
}

// run takes the runners over the text that the search read.
func (t *tracer) run(runners []runner, m interp.Match) (steps []Step, err error) {
	steps = []Step{}
	alive := pointers(runners)
	from, told := m.Start, m.Start // where the last step starts and ends
	for end := m.Start + 1; end <= m.Stop; end++ {
		var step Step
		alive = t.advance(alive, end, &step)
		if err := t.spend(len(alive)); err != nil {
			return nil, err
		}
		if step.Accept == "" && t.charStart(end) < end {
			continue
		}
		for _, r := range alive {
			step.Alive = append(step.Alive, r.rule.Name.Text)
		}
		if last := len(steps) - 1; last >= 0 && steps[last].resembles(step) {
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

func (a Step) resembles(b Step) bool {
	return a.Accept == b.Accept && slices.Equal(a.Alive, b.Alive) && slices.Equal(a.RuledOut, b.RuledOut)
}

// advance moves the runners over the byte before end, and returns those that
// stay alive. It notes in step the first that accepts, and those that a guard stops.
func (t *tracer) advance(runners []*runner, end int, step *Step) (alive []*runner) {
	alive = runners[:0]
	for _, r := range runners {
		if r.state = r.dfa.Next(r.state, t.input[end-1]); r.state == dfa.Dead {
			continue
		}
		alive = append(alive, r)
		switch {
		case r.dfa.Accept(r.state) == nfa.NoRule && (end < len(t.input) || r.dfa.AcceptAtEnd(r.state) == nfa.NoRule):
		case !r.rule.Allows(t.scanner.FollowsWord(end), t.input[end:]):
			r.barred, step.RuledOut = end, append(step.RuledOut, r.rule.Name.Text)
		default:
			r.matched, step.Accept = end, cmp.Or(step.Accept, r.rule.Name.Text)
		}
	}
	return alive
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
