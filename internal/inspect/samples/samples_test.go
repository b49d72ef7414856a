package samples_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/gen"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/spec"
	"github.com/fagen/fagen/internal/inspect/samples"
	"github.com/fagen/fagen/internal/interp"
	"github.com/fagen/fagen/internal/test/spectest"
)

// An event is a move between two states, or with stop the end of input in one.
type event struct {
	in       *dfa.DFA
	from, to dfa.State
	stop     bool
}

func events(p *compile.Program, inputs []string) map[event]bool {
	seen := map[event]bool{}
	for _, input := range inputs {
		s := interp.New(p.Lexer, input)
		s.Terse = true
		s.Observe = func(m interp.Match) {
			state := m.DFA.Start()
			for i := m.Start; i <= m.Stop && i < len(input); i++ {
				next := m.DFA.Next(state, input[i])
				seen[event{m.DFA, state, next, false}], state = true, next
			}
			if m.Stop == len(input) && m.Stop > m.Start {
				seen[event{in: m.DFA, from: state, stop: true}] = true
			}
		}
		for s.Next().Kind != gen.EOF {
			continue
		}
	}
	return seen
}

func requireCovered(t require.TestingT, p *compile.Program, d *dfa.DFA, seen map[event]bool) {
	for s := dfa.Dead + 1; int(s) < d.Len(); s++ {
		require.True(t, s == d.Start() || seen[event{in: d, from: s, stop: true}], "no sample stops in state %d of\n%s", s, p.File.Text)
		for b := range 256 {
			if to := d.Next(s, byte(b)); !seen[event{d, s, to, false}] {
				require.Fail(t, "uncovered", "no sample goes from state %d to %d in\n%s", s, to, p.File.Text)
			}
		}
	}
}

func TestCoversExamples(t *testing.T) {
	for _, path := range []string{"examples/golang/golang", "examples/json/json", "testdata/specs/everything"} {
		text, err := os.ReadFile("../../../" + path + ".fagen")
		require.NoError(t, err)
		p := spectest.Compile(t, string(text))
		inputs, err := samples.Inputs(p, 0)
		require.NoError(t, err)
		seen := events(p, inputs)
		for _, m := range p.Modes {
			for _, place := range m.Places() {
				requireCovered(t, p, m.DFA(place), seen)
			}
		}
		again, _ := samples.Inputs(p, 0)
		assert.Equal(t, inputs, again)
	}
}

// With modes some moves cannot be taken at all, so the samples are held to
// every mode that any short input enters.
func TestCoversRandomSpecs(t *testing.T) {
	short := spectest.Strings(3)
	spectest.Check(t, func(t *rapid.T) {
		p := spectest.Programs(spectest.Everything).Draw(t, "spec")
		inputs, err := samples.Inputs(p, 0)
		require.NoError(t, err)
		seen := events(p, inputs)
		requireCovered(t, p, p.Modes[0].DFA(spec.InputStart), seen)

		used := map[*dfa.DFA]bool{}
		for e := range seen {
			used[e.in] = true
		}
		for e := range events(p, short) {
			require.True(t, used[e.in] || e.from == dfa.Dead, "an automaton has no sample in\n%s", p.File.Text)
		}
	})
}

func TestEntries(t *testing.T) {
	p := spectest.Compile(t, `
Open = "<<" -> push under, push over
mode over { Close = ">" -> pop }
mode under { Word = "w" }
mode apart { Word = "x" }`)
	got := map[string]string{}
	for m, input := range samples.Entries(p) {
		got[m.Name.Text] = input
	}
	assert.Equal(t, map[string]string{"main": "", "over": "<<", "under": "<<>"}, got)
}
