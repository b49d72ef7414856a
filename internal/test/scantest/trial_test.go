package scantest

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"

	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/model"
)

// A trial is one run of a scanner beside the interpreter.
type trial struct {
	input    string
	seed     uint64
	readSize int  // the most bytes that one Read gives; 0 to scan a string
	steer    int  // the parser steps in after one token in this many; 0 for never
	inspect  int  // likewise for the calls that change nothing
	feed     bool // the pieces are fed, not read
}

// A pair is a scanner and the interpreter, which are given the same calls.
type pair struct {
	trial
	lexer  *model.Lexer
	has    map[string]bool // the methods of the scanner
	parts  []string
	random *rand.Rand
	got    scanner
	reference
	saved []func() // each takes both back to where they once were
	calls []string
	work  int // in bytes read, more or less; the interpreter is quadratic, and a parser can give back for ever
}

// A reference is the interpreter, with what it said last.
type reference struct {
	want    *interp.Scanner
	latest  interp.Token
	problem string // of the latest Invalid token, if it is known
	is      string // the name of its error value
}

// run returns the first thing on which the scanner and the interpreter disagree.
func (c trial) run(lexer *model.Lexer, with constructors) error {
	p := &pair{trial: c, lexer: lexer, random: rand.New(rand.NewPCG(c.seed, 0)), got: with.fromString(c.input)}
	p.want, p.parts = interp.New(lexer, c.input), lexer.PartNames()
	switch random := rand.New(rand.NewPCG(c.seed, 1)); {
	case c.readSize > 0 && with.feeder != nil && (c.feed || with.fromReader == nil):
		p.got = fed{with.feeder(), &supply{text: c.input, most: c.readSize, random: random}}
	case c.readSize > 0 && with.fromReader != nil:
		p.got = with.fromReader(&choppy{c.input, c.readSize, random})
	default:
		p.readSize = 0
	}
	p.has = map[string]bool{}
	for _, name := range model.APINames() {
		p.has[name] = lexer.Offers(name)
	}
	p.want.Observe = func(m interp.Match) { p.work += 1 + m.Stop - m.Start }

	var kept, copies []string
	for i := 0; p.work < 200_000 && i < 2*len(c.input)+10; i++ {
		var err error
		if p.oneIn(c.steer) {
			err = p.stepIn()
		}
		if err == nil && p.oneIn(c.inspect*(1+p.latest.Offset/500)) { // its positions are slow far into the input
			err = p.look()
		}
		p.want.Terse = c.inspect == 0 || !p.oneIn(1+i/50)
		t := p.got.Next()
		if err = errors.Join(err, p.expect("Next", t, p.next()), p.check()); err != nil {
			return fmt.Errorf("at token %d, after %q: %w", i, p.calls[max(len(p.calls)-8, 0):], err)
		}
		kept, copies = append(kept, t.Text), append(copies, p.latest.Text)
		if t.Kind == model.EOF && p.oneIn(2) {
			break
		}
	}
	if !slices.Equal(kept, copies) {
		return errors.New("the text of a token has changed")
	}
	return nil
}

func (p *pair) oneIn(n int) bool { return n > 0 && p.random.IntN(n) == 0 }

func (p *pair) next() interp.Token {
	if p.latest = p.want.Next(); p.latest.Kind == model.Invalid {
		if p.problem = ""; !p.want.Terse {
			line, column := p.want.Position(p.latest.ProblemAt)
			p.problem, p.is = fmt.Sprintf("%d:%d: %s", line, column, p.latest.Problem), p.latest.Is
		}
	}
	return p.latest
}

func (p *pair) expect(call string, got token, want interp.Token) error {
	if p.calls = append(p.calls, call); got != (token{want.Kind, want.Offset, want.Text}) {
		return fmt.Errorf("%s gives %s %.80q at %d, want %s %.80q at %d", call, got.Kind, got.Text, got.Offset, want.Kind, want.Text, want.Offset)
	}
	return nil
}

// check tests the invariants of a scanner that can tell.
func (p *pair) check() error {
	s := p.got
	if f, ok := s.(fed); ok {
		s = f.scanner
	}
	if s, ok := s.(loaded); ok {
		return s.Check()
	}
	return nil
}

// stepIn does something that a parser might.
func (p *pair) stepIn() error {
	m := p.got
	mode, choice := p.random.IntN(len(p.lexer.Modes)), p.random.IntN(12)
	p.calls = append(p.calls, fmt.Sprint("choice ", choice))
	switch want := p.want; {
	case choice == 0 && p.has["SetMode"]:
		m.SetMode(mode)
		want.Mode = mode
	case choice == 1 && p.has["Push"] && len(want.Stack) < model.MaxModeDepth:
		m.Push(mode)
		want.Mode, want.Stack = mode, append(want.Stack, want.Mode)
	case choice == 2 && p.has["Pop"] && len(want.Stack) > 0:
		m.Pop()
		want.Mode, want.Stack = want.Stack[len(want.Stack)-1], want.Stack[:len(want.Stack)-1]
	case choice == 3 && p.has["ReadThrough"]:
		rest := want.Rest()
		from := p.random.IntN(min(len(rest), 40) + 1)
		end := rest[from:min(len(rest), from+p.random.IntN(4))]
		if p.oneIn(50) {
			end = "never"
		}
		t, found := p.got.ReadThrough(end)
		w, wanted := want.ReadThrough(end)
		if found != wanted {
			return fmt.Errorf("ReadThrough(%q) reports %t", end, found)
		}
		return p.expect("ReadThrough", t, w)
	case choice == 4 && p.has["Mark"]:
		p.save(p.got.mark())
	case choice == 5:
		p.save(p.got.save())
	case choice <= 7 && len(p.saved) > 0:
		p.saved[max(len(p.saved)-1-p.random.IntN(3)*p.random.IntN(20), 0)]()
	case choice == 8:
		other := p.got.fork()
		for range p.random.IntN(10) * p.random.IntN(200) {
			if t := other.Next(); p.has["Position"] {
				other.Position(t.Offset)
			}
			p.work++
		}
	case p.has["Advance"]:
		for range 1 + p.random.IntN(2) {
			n := (p.random.IntN(7) - 3) * (1 + 40*(p.random.IntN(10)/9))
			p.got.Advance(n)
			want.Advance(n)
		}
	}
	return p.check()
}

func (p *pair) save(restore func()) {
	then := p.reference
	then.want = then.want.Clone()
	p.saved = append(p.saved, func() {
		restore()
		p.reference = then
		p.want = then.want.Clone()
	})
}

// A choppy reader cuts its text at random, sometimes gives nothing, and may
// give io.EOF together with the last bytes.
type choppy struct {
	text   string
	most   int
	random *rand.Rand
}

func (r *choppy) Read(p []byte) (int, error) {
	n := copy(p[:min(len(p), r.random.IntN(r.most+1))], r.text)
	if r.text = r.text[n:]; r.text == "" && r.random.IntN(2) == 0 {
		return n, io.EOF
	}
	return n, nil
}
