// Package spell helps messages talk about what the reader typed.
package spell

import (
	"strings"
	"unicode"
)

// Nearest is the candidate fewest edits away from word, and that number of edits.
// Case is ignored. A tie goes to the candidate that starts alike, then to the earlier one.
func Nearest(word string, candidates []string) (nearest string, edits int) {
	typed := []rune(strings.ToLower(word))
	typed = typed[:min(len(typed), 40)]
	best := -1
	for _, candidate := range candidates {
		known := []rune(strings.ToLower(candidate))
		distance := editDistance(typed, known)
		score := 2 * distance
		if len(typed) == 0 || typed[0] != known[0] {
			score++
		}
		if best < 0 || score < best {
			best, nearest, edits = score, candidate, distance
		}
	}
	return nearest, edits
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(a, b []rune) int {
	table := make([][]int, len(a)+1)
	for i := range table {
		table[i] = make([]int, len(b)+1)
		for j := range table[i] {
			if i == 0 || j == 0 {
				table[i][j] = i + j
				continue
			}
			replace := table[i-1][j-1]
			if a[i-1] != b[j-1] {
				replace++
			}
			table[i][j] = min(replace, table[i-1][j]+1, table[i][j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				table[i][j] = min(table[i][j], table[i-2][j-2]+1)
			}
		}
	}
	return table[len(a)][len(b)]
}

// Quote sets the reader's text in quotation marks, short and on one line.
func Quote(text string) string {
	runes := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, text))
	if len(runes) > 40 {
		runes = append(runes[:39], '…')
	}
	return "“" + string(runes) + "”"
}

// List joins words as prose does: a, b or c.
func List(words []string, conjunction string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	last := len(words) - 1
	return strings.Join(words[:last], ", ") + " " + conjunction + " " + words[last]
}
