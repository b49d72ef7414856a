package dfa

import (
	"slices"
	"strings"
)

// readable lists all bytes, those that make the clearest examples first.
var readable = func() []byte {
	order := []byte("abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_!#$%&'()*+,-./:;<=>?@[]^{|}~\"\\` \n\t")
	for b := range 256 {
		if strings.IndexByte(string(order), byte(b)) < 0 {
			order = append(order, byte(b))
		}
	}
	return order
}()

// Shortest returns a shortest string that d accepts, made of letters and digits
// where there is a choice. If ok is false, d accepts nothing.
func (d *DFA) Shortest() (example string, ok bool) {
	var tries []byte // the most readable byte of each class
	var covered [256]bool
	for _, b := range readable {
		if !covered[d.class[b]] {
			covered[d.class[b]], tries = true, append(tries, b)
		}
	}

	type arrival struct {
		from State
		on   byte
	}
	how := map[State]arrival{Dead: {}, d.start: {}}
	for queue := []State{d.start}; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		if d.labels[s] != rejects {
			var text []byte
			for ; s != d.start; s = how[s].from {
				text = append(text, how[s].on)
			}
			slices.Reverse(text)
			return string(text), true
		}
		for _, b := range tries {
			to := d.Next(s, b)
			if _, seen := how[to]; !seen {
				how[to], queue = arrival{s, b}, append(queue, to)
			}
		}
	}
	return "", false
}
