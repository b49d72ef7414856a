package words

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// CaseBit is the bit in which the two cases of an ASCII letter differ.
const CaseBit = 0x20

// Prime is what a key that takes in every byte is multiplied by for each, as in FNV.
const Prime = 0x100000001b3

const (
	mostProbes = 7       // a key holds them and the length, a byte for each
	tries      = 100_000 // words hashed in the search for a multiplier, before the table grows
)

// A Probe picks one byte of any text that is not empty. With a length of n, it is the one
// at index n/Divisor, or 0 if Divisor is 0. The index counts from the last byte if FromEnd is set.
type Probe struct {
	Divisor int
	FromEnd bool
}

func (p Probe) index(n int) (i int) {
	if p.Divisor > 0 {
		i = n / p.Divisor
	}
	if p.FromEnd {
		return n - 1 - i
	}
	return i
}

// probes lists the candidates, the cheapest first.
var probes = []Probe{{0, false}, {0, true}, {2, false}, {4, false}, {4, true}, {2, true}, {8, false}, {8, true}, {3, false}, {3, true}}

// A Hash gives each of some words a slot of its own. It works in three steps:
//
//  1. A text's key starts as its length. For each probe, the key is shifted left by a byte
//     and takes in that byte. If AllBytes is set, it is instead multiplied by [Prime] before
//     each of the text's bytes is added. With Fold, ASCII letters count as lower case.
//  2. The key is multiplied by Multiplier. The top bits of the product are the slot.
//  3. If there are Shifts, the bits below those pick one, and the slot is XORed with it.
type Hash struct {
	Words          []Word
	Probes         []Probe
	AllBytes, Fold bool
	Multiplier     uint64
	Shifts         []int  // its length is a power of two
	Slots          []Word // likewise; an unused one has no text
}

// NewHash returns a hash for words that are distinct and not empty, or nil if it finds none.
func NewHash(words []Word, fold bool) *Hash {
	if len(words) == 0 {
		return nil
	}
	h := &Hash{Words: words, Fold: fold}
	keys := h.chooseKeys(words)
	if keys == nil {
		return nil
	}
	// The generator has a fixed seed, so that the same words always give the same file.
	random := rand.NewPCG(1, 1)
	least := max(1, bits.Len(uint(len(words)-1)))
	for _, shape := range []struct{ slots, shifts int }{
		{least, 0}, {least + 1, 0}, {least + 2, 0}, {least + 1, max(1, least-2)}, {least + 2, least},
	} {
		h.Slots, h.Shifts = make([]Word, 1<<shape.slots), make([]int, 1<<shape.shifts&^1)
		for range 10 + tries/len(words) {
			if h.Multiplier = random.Uint64() | 1; h.place(words, keys) {
				return h
			}
		}
	}
	return nil
}

// chooseKeys adds the probe that tells the most words apart, until it has distinct
// keys to return. It falls back on all the bytes, and returns nil if even that fails.
func (h *Hash) chooseKeys(words []Word) []uint64 {
	for len(h.Probes) < mostProbes {
		chosen, best, most := h.Probes, probes[0], 0
		for _, p := range probes {
			h.Probes = append(slices.Clip(chosen), p)
			if _, distinct := h.keys(words); distinct > most {
				best, most = p, distinct
			}
		}
		h.Probes = append(chosen, best) //nolint:gocritic // chosen is h.Probes as it was
		if keys, distinct := h.keys(words); distinct == len(words) {
			return keys
		}
	}
	h.Probes, h.AllBytes = nil, true
	if keys, distinct := h.keys(words); distinct == len(words) {
		return keys
	}
	return nil
}

func (h *Hash) keys(words []Word) (keys []uint64, distinct int) {
	for _, w := range words {
		keys = append(keys, h.key(w.Text))
	}
	return keys, len(slices.Compact(slices.Sorted(slices.Values(keys))))
}

func (h *Hash) key(text string) uint64 {
	key := uint64(len(text))
	for _, p := range h.Probes {
		key = key<<8 | h.value(text[p.index(len(text))])
	}
	for i := 0; h.AllBytes && i < len(text); i++ {
		key = key*Prime + h.value(text[i])
	}
	return key
}

func (h *Hash) value(b byte) uint64 {
	if h.Fold && 'A' <= b && b <= 'Z' {
		b |= CaseBit
	}
	return uint64(b)
}

// Drops returns how many low bits of the product are dropped to get the slot, and to get the index of its shift.
func (h *Hash) Drops() (slot, shift int) {
	slot = 64 - bits.TrailingZeros(uint(len(h.Slots)))
	return slot, slot - bits.TrailingZeros(uint(max(1, len(h.Shifts))))
}

// place fills the slots, and reports whether the multiplier lets every word have its own.
// The words that share a shift form a bucket. The largest buckets choose their shifts first.
func (h *Hash) place(words []Word, keys []uint64) bool {
	slotDrop, shiftDrop := h.Drops()
	buckets := make([][]int, max(1, len(h.Shifts)))
	for i, key := range keys {
		bucket := key * h.Multiplier >> shiftDrop % uint64(len(buckets))
		buckets[bucket] = append(buckets[bucket], i)
	}
	order := make([]int, len(buckets))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(len(buckets[b]), len(buckets[a])) })

	clear(h.Slots)
	fits := func(bucket []int, shift int) bool {
		slot := func(i int) *Word { return &h.Slots[int(keys[i]*h.Multiplier>>slotDrop)^shift] }
		for placed, i := range bucket {
			if slot(i).Text != "" {
				for _, i := range bucket[:placed] {
					*slot(i) = Word{}
				}
				return false
			}
			*slot(i) = words[i]
		}
		return true
	}
	if len(h.Shifts) == 0 {
		return fits(buckets[0], 0)
	}
	for _, bucket := range order {
		shift := 0
		for !fits(buckets[bucket], shift) {
			if shift++; shift == len(h.Slots) {
				return false
			}
		}
		h.Shifts[bucket] = shift
	}
	return true
}
