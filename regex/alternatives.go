package regex

import "slices"

// alt returns the term that matches what any of terms does.
func (a *algebra) alt(terms ...*term) *term {
	key := keyOf(terms)
	if known := a.alts[key]; known != nil {
		return known
	}
	list, optional := a.flatten(terms)
	list = a.joinClasses(dropCovered(a.joinPowers(list)))
	for _, side := range [...]side{front, back} {
		list = a.factorOut(list, side)
	}

	t := a.choice(list)
	if optional {
		t = a.repeat(t, 0, 1)
	}
	a.alts[key] = t
	return t
}

// choice returns the term for the alternatives in list, just as they are.
func (a *algebra) choice(list []*term) *term {
	if len(list) == 1 {
		return list[0]
	}
	return a.intern(term{op: opAlt, subs: list})
}

// flatten lists the alternatives in terms, once each. It leaves out ε, and
// reports whether that was one.
func (a *algebra) flatten(terms []*term) (list []*term, optional bool) {
	seen := map[*term]bool{a.epsilon: true}
	for _, t := range terms {
		optional = optional || t == a.epsilon
		if t.op == opRepeat && t.min == 0 && t.max == 1 {
			t, optional = t.subs[0], true
		}
		parts := []*term{t}
		if t.op == opAlt {
			parts = t.subs
		}
		for _, part := range parts {
			if !seen[part] {
				seen[part], list = true, append(list, part)
			}
		}
	}
	return list, optional
}

// joinPowers applies R{a,b}|R{c,d} = R{a,d}, where no count lies between b and c.
func (a *algebra) joinPowers(list []*term) (joined []*term) {
	latest := map[*term]int{} // where the latest power of each base stands
	for _, t := range list {
		p := t.power()
		if i, ok := latest[p.base]; ok {
			q := joined[i].power()
			if max(p.min, q.min) <= min(p.max, q.max)+1 {
				if both := a.raise(power{p.base, min(p.min, q.min), max(p.max, q.max)}); both != nil {
					joined[i] = both
					continue
				}
			}
		}
		latest[p.base], joined = len(joined), append(joined, t)
	}
	return joined
}

// dropCovered drops the alternatives that add nothing to another one.
func dropCovered(list []*term) []*term {
	const most = 32 // every pair is compared
	for i := len(list) - 1; i >= 0 && len(list) <= most; i-- {
		if slices.ContainsFunc(list, func(t *term) bool { return t != list[i] && t.covers(list[i]) }) {
			list = slices.Delete(list, i, i+1)
		}
	}
	return list
}

// covers reports whether its form alone shows that t matches all that u does.
func (t *term) covers(u *term) bool {
	switch {
	case t == u:
		return true
	case t.op == opChars, t.op == opBytes:
		return t.op == u.op && t.set.contains(u.set)
	case t.op == opRepeat && t.min > 1:
		return false
	}
	parts := t.subs
	if t.op == opConcat && !t.nullable {
		// Only one factor gets to match, so all the others must be able not to.
		i := slices.IndexFunc(parts, func(sub *term) bool { return !sub.nullable })
		if slices.ContainsFunc(parts[i+1:], func(sub *term) bool { return !sub.nullable }) {
			return false
		}
		parts = parts[i : i+1]
	}
	return slices.ContainsFunc(parts, func(sub *term) bool { return sub.covers(u) })
}

// joinClasses applies a|b = [ab]. Bytes join ASCII, and no other characters.
func (a *algebra) joinClasses(list []*term) (joined []*term) {
	var chars, bytes []Range
	for _, t := range list {
		switch t.op {
		case opChars:
			chars = append(chars, t.set...)
		case opBytes:
			bytes = append(bytes, t.set...)
		default:
			joined = append(joined, t)
		}
	}
	if len(bytes) > 0 && normalize(chars).isASCII() {
		chars, bytes = nil, append(bytes, chars...)
	}
	classes := []*term{a.oneOf(opChars, normalize(chars)), a.oneOf(opBytes, normalize(bytes))}
	return append(slices.DeleteFunc(classes, func(t *term) bool { return t == a.empty }), joined...)
}

// A side is an end of a concatenation.
type side bool

const front, back side = true, false

// cut divides the factors of t into the n at this side and the rest.
func (s side) cut(t *term, n int) (end, rest []*term) {
	factors := t.factors()
	if s == front {
		return factors[:n], factors[n:]
	}
	return factors[len(factors)-n:], factors[:len(factors)-n]
}

// at returns the factor of t that is i places in from this side, or nil.
func (s side) at(t *term, i int) *term {
	switch factors := t.factors(); {
	case i >= len(factors):
		return nil
	case s == front:
		return factors[i]
	default:
		return factors[len(factors)-1-i]
	}
}

// factorOut applies RS|RT = R(S|T), or its mirror image, wherever that is no longer.
func (a *algebra) factorOut(list []*term, s side) (factored []*term) {
	groups := map[*term][]*term{}
	for _, t := range list {
		groups[s.at(t, 0)] = append(groups[s.at(t, 0)], t)
	}
	for _, t := range list {
		group := groups[s.at(t, 0)]
		if t != group[0] {
			continue
		}
		if len(group) > 1 {
			if one := a.factor(group, s); one.length <= a.choice(group).length {
				group = []*term{one}
			}
		}
		factored = append(factored, group...)
	}
	return factored
}

// factor returns one term for a group of alternatives that are alike at side s.
func (a *algebra) factor(group []*term, s side) *term {
	n := 1
	for ; s.at(group[0], n) != nil; n++ {
		if slices.ContainsFunc(group, func(t *term) bool { return s.at(t, n) != s.at(group[0], n) }) {
			break
		}
	}
	rests := make([]*term, len(group))
	for i, t := range group {
		_, rest := s.cut(t, n)
		rests[i] = a.concat(rest...)
	}
	shared, _ := s.cut(group[0], n)
	if s == front {
		return a.concat(a.concat(shared...), a.alt(rests...))
	}
	return a.concat(a.alt(rests...), a.concat(shared...))
}
