// Package spelling finds the name that a misspelt one was meant to be.
package spelling

import "github.com/fagen/fagen/internal/ucd"

// Suggest returns the candidate that name is most likely a slip for, or "".
func Suggest(name string, candidates []string) string {
	const longest = 64 // a longer name was not typed
	if len(name) > longest {
		return ""
	}
	best, limit := "", min(1+len(name)/4, len(name)-1)
	for _, c := range candidates {
		if c == name || max(len(c)-len(name), len(name)-len(c)) > limit {
			continue
		}
		if d := distance(ucd.Lower(name), ucd.Lower(c)); d <= limit {
			best, limit = c, d-1
		}
	}
	return best
}

// distance counts the insertions, deletions, changes and swaps that turn a into b.
func distance(a, b string) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range len(b) {
			change := 1
			if a[i] == b[j] {
				change = 0
			}
			row[j+1] = min(old[j]+change, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
