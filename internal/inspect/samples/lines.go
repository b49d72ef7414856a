package samples

import (
	"slices"
	"unicode/utf8"

	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/nfa"
)

const lineWidth = 200 // bytes of probes in one input

// lines turns the probes of one automaton into inputs. It puts several in one,
// which keeps the set small, if each is then read just as it is alone.
type lines struct {
	*router
	automaton *modeAutomaton
	gaps      []string // that may separate two probes
	out       *collection
	tried     map[string]bool

	line  []probe // waiting for more
	width int

	malformed []probe // these get lines of their own, so that no other is lost with them
}

// A probe is a text, and what the scanner makes of it.
type probe struct {
	prefix  string // leads to the automaton
	gap     string // separates it from the probe before, in a line
	text    string
	matches []interp.Match
	invalid bool
}

// written returns the rule of the spec that the automaton accepts as r.
func (l *lines) written(r nfa.Rule) *compile.RuleNFA { return l.automaton.form.Source(r) }

// try finds a prefix after which the automaton reads text.
func (l *lines) try(text string) (probe, bool) {
	l.spend(5 * len(text)) // for putting it together
	for _, prefix := range l.automaton.prefixes {
		if l.err != nil {
			break
		}
		matches, t := l.matches(prefix+text, len(prefix), len(prefix))
		if text == "" || slices.ContainsFunc(matches, func(m interp.Match) bool { return m.Start == 0 && m.DFA == l.automaton.DFA }) {
			return probe{prefix: prefix, text: text, matches: matches, invalid: t.failedAt >= 0}, true
		}
	}
	return probe{}, false
}

// addLast adds an input that ends with text.
func (l *lines) addLast(text string) {
	if p, ok := l.try(text); ok {
		l.out.add(p.prefix + text)
	}
}

// add adds text to some input. If it gives an Invalid token, it gets its own.
func (l *lines) add(text string) {
	if text == "" || l.tried[text] || l.err != nil {
		return
	}
	l.tried[text] = true
	switch p, ok := l.try(text); {
	case !ok:
	case p.invalid:
		l.emit([]probe{p})
	case !utf8.ValidString(p.prefix + text):
		l.malformed = append(l.malformed, p)
	default:
		l.pack(p)
	}
}

// pack adds p to the line, or starts the next one with it.
func (l *lines) pack(p probe) {
	if !l.join(p) {
		l.flush()
		l.line, l.width = append(l.line, p), len(p.text)
	}
}

// finish emits all probes that are still waiting.
func (l *lines) finish() {
	l.flush()
	for _, p := range l.malformed {
		l.pack(p)
	}
	l.flush()
}

// join adds p to the line, if it can follow the last probe there.
func (l *lines) join(p probe) bool {
	if len(l.line) == 0 || l.width+len(p.text) > lineWidth {
		return false
	}
	last := l.line[len(l.line)-1]
	last.gap = ""
	for _, p.gap = range l.gaps {
		if l.readAsAlone([]probe{last, p}) {
			l.line, l.width = append(l.line, p), l.width+len(p.gap)+len(p.text)
			return true
		}
	}
	return false
}

// flush emits the line. Probes that go well in pairs nearly always go well together.
func (l *lines) flush() {
	for line := l.line; len(line) > 0; {
		n := len(line)
		for line[0].gap = ""; n > 1 && !l.readAsAlone(line[:n]); {
			n /= 2
		}
		l.emit(line[:n])
		line = line[n:]
	}
	l.line = l.line[:0]
}

func (l *lines) emit(line []probe) { l.out.add(l.leave(spell(line), len(line[0].prefix))) }

func spell(line []probe) string {
	text := []byte(line[0].prefix)
	for _, p := range line {
		text = append(append(text, p.gap...), p.text...)
	}
	return string(text)
}

// readAsAlone reports whether a line has no Invalid token, and each of its probes
// has the matches that it has alone.
func (l *lines) readAsAlone(line []probe) bool {
	matches, t := l.matches(spell(line), len(line[0].prefix), -1)
	offset := 0
	for _, p := range line {
		offset += len(p.gap)
		for len(matches) > 0 && matches[0].Start < offset {
			matches = matches[1:]
		}
		for _, m := range p.matches {
			if len(matches) == 0 || matches[0] != shifted(m, offset) {
				return false
			}
			matches = matches[1:]
		}
		offset += len(p.text)
	}
	return t.failedAt < 0
}
