package graph

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/fagen/fagen/internal/inspect/subject"
	"github.com/fagen/fagen/nfa"
)

// A namer gives each NFA state in a graph a name of its own.
type namer struct {
	written map[string]int // how many states the spec gives each name
	taken   map[string]bool
	next    int
}

func newNamer(figures []figure) *namer {
	n := &namer{written: map[string]int{}, taken: map[string]bool{}}
	for _, f := range figures {
		for _, name := range f.names {
			n.written[name.State]++
		}
	}
	return n
}

// A stateNames holds the names of the states of one NFA.
type stateNames struct {
	*namer
	names map[nfa.State]stateName
}

type stateName struct {
	text   string
	number int // if it has no name in the spec, or else -1
}

// name names states. Those of an automaton in the spec keep their names, after
// that of their rule if need be, and the others get the numbers that are left.
func (n *namer) name(states []drawnState, written subject.Names) stateNames {
	result := stateNames{n, map[nfa.State]stateName{}}
	for _, s := range states {
		w, ok := written[s.id]
		if !ok {
			result.of(s.id)
			continue
		}
		text := w.State
		if n.written[text] > 1 {
			text = w.Rule + "." + text
		}
		for n.taken[text] {
			text += "'"
		}
		n.taken[text], result.names[s.id] = true, stateName{text: text, number: -1}
	}
	return result
}

// of returns the name of s. A state inside a character gets one only when asked.
func (n stateNames) of(s nfa.State) string {
	if _, ok := n.names[s]; !ok {
		for n.written[strconv.Itoa(n.next)] > 0 {
			n.next++
		}
		n.names[s] = stateName{text: strconv.Itoa(n.next), number: n.next}
		n.next++
	}
	return n.names[s].text
}

// ofSet returns a set as {q1,q2,5,7-12}: names from the spec first, then numbers.
func (n stateNames) ofSet(set []nfa.State) string {
	var members []string
	var numbers []int
	for _, s := range set {
		if text := n.of(s); n.names[s].number < 0 {
			members = append(members, text)
		} else {
			numbers = append(numbers, n.names[s].number)
		}
	}
	slices.SortFunc(members, naturally)
	slices.Sort(numbers)
	for len(numbers) > 0 {
		run := 1
		for run < len(numbers) && numbers[run] == numbers[0]+run {
			run++
		}
		const worthARange = 4
		if text := strconv.Itoa(numbers[0]); run >= worthARange {
			members, numbers = append(members, text+"-"+strconv.Itoa(numbers[run-1])), numbers[run:]
		} else {
			members, numbers = append(members, text), numbers[1:]
		}
	}
	return "{" + strings.Join(members, ",") + "}"
}

// naturally orders names so that q2 comes before q10.
func naturally(a, b string) int {
	const digits = "0123456789"
	return cmp.Or(cmp.Compare(strings.TrimRight(a, digits), strings.TrimRight(b, digits)), cmp.Compare(len(a), len(b)), cmp.Compare(a, b))
}
