package overlap

import (
	"slices"

	"github.com/fagen/fagen/dfa"
	"github.com/fagen/fagen/internal/front/compile"
	"github.com/fagen/fagen/internal/front/witness"
	"github.com/fagen/fagen/nfa"
)

// findContexts records, for each rule with trailing context, the rules of other
// names whose matches end with its token or inside its context. It gives up
// once it has visited limit waypoints, and returns what is left of that limit.
func (r *race) findContexts(limit int) int {
	for i, rule := range r.rules {
		if described := r.described[i]; described.Head != nil && limit > 0 && !r.work.Exceeded() && r.place.Is(rule.Place) {
			s := &contextSearch{race: r, winner: nfa.Rule(i), head: described.Head, tail: described.Tail}
			limit -= s.run(limit)
		}
	}
	return limit
}

// A contextSearch goes breadth first through the token and then the context of one rule.
type contextSearch struct {
	*race
	winner     nfa.Rule
	head, tail *dfa.DFA

	queue []*visit
	seen  map[waypoint]bool
}

// A waypoint is a state of the search.
type waypoint struct {
	point
	head, tail dfa.State // of the winner; its tail is Dead until the token has ended
	loser      nfa.Rule  // a rule that has matched since then, or NoRule

	// The token takes as much as it can, so a way on which it could also end
	// after the loser's match may prove useless. It must not hide the others.
	mayEndLater bool
}

// A visit is a waypoint with a shortest way there.
type visit struct {
	waypoint
	from     *visit
	on       byte
	loserEnd *visit // where the loser matched
}

func (v *visit) text() string {
	var text []byte
	for ; v.from != nil; v = v.from {
		text = append(text, v.on)
	}
	slices.Reverse(text)
	return string(text)
}

func (s *contextSearch) run(limit int) (visited int) {
	bytes := slices.Concat(s.view.Bytes(), witness.Bytes(s.subsets, s.head, s.tail))
	slices.SortFunc(bytes, witness.Compare)
	bytes = slices.Compact(bytes)

	s.seen = map[waypoint]bool{}
	s.add(visit{waypoint: waypoint{point: point{state: s.subsets.Start()}, head: s.head.Start(), tail: dfa.Dead, loser: nfa.NoRule}})
	for ; visited < len(s.queue) && visited < limit && !s.work.Exceeded(); visited++ {
		v := s.queue[visited]
		if v.loser != nfa.NoRule && (s.known(s.winner, v.loser) || s.tryToWin(v)) {
			continue
		}
		for _, b := range bytes {
			s.step(v, b)
		}
	}
	return visited
}

func (s *contextSearch) add(v visit) {
	if s.seen[v.waypoint] {
		return
	}
	s.seen[v.waypoint], s.queue = true, append(s.queue, &v)
	if v.tail == dfa.Dead && s.head.Accept(v.head) != nfa.NoRule { // the token may end here
		cut := v
		cut.tail = s.tail.Start()
		s.add(cut)
	}
}

func (s *contextSearch) step(from *visit, b byte) {
	to := visit{waypoint: from.waypoint, from: from, on: b, loserEnd: from.loserEnd}
	to.point, _ = s.next(from.point, b)
	to.head, to.tail = s.head.Next(from.head, b), s.tail.Next(from.tail, b)
	inContext, mayEnd := from.tail != dfa.Dead, s.head.Accept(to.head) != nfa.NoRule
	if to.state == dfa.Dead || to.tail == dfa.Dead && (inContext || to.head == dfa.Dead) {
		return
	}
	to.mayEndLater = from.mayEndLater || mayEnd && from.loser != nfa.NoRule
	s.add(to)
	if !inContext || from.loser != nfa.NoRule {
		return
	}
	for _, loser := range s.matching(from.point, string([]byte{b})) {
		if s.rules[loser].Name.Text != s.rules[s.winner].Name.Text {
			to.loser, to.loserEnd, to.mayEndLater = loser, from, mayEnd
			s.add(to)
		}
	}
}

// tryToWin records a loss if the winner's context can end at v.
func (s *contextSearch) tryToWin(v *visit) bool {
	if compile.Winner(s.tail, v.tail) == nfa.NoRule {
		return false
	}
	if s.winsOutright(v.point, s.winner) {
		return s.record(v, "", false)
	}
	comesFirst := func(next string) bool { return slices.Index(s.matching(v.point, next), s.winner) == 0 }
	for rest := range s.rests(v.point, comesFirst) {
		return s.record(v, rest, false)
	}
	return comesFirst("") && s.record(v, "", true)
}

// record checks what the search has only guessed: that the token does not end
// later than it supposed, and that the whole of the next character suits the loser.
func (s *contextSearch) record(v *visit, next string, atEnd bool) bool {
	l, end := s.loss(s.winner, v.loser, v.text(), next, atEnd), len(v.loserEnd.text())
	if len(l.Token) > end || !l.Loser.Allows(v.loserEnd.endsInWord, l.Example()[end:]) {
		return false
	}
	l.ByContext = len(l.Token) < end || v.loser < s.winner
	s.losses[pair{s.winner, v.loser}] = l
	return true
}
