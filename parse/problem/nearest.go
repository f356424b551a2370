package problem

import "strings"

// longestCompared keeps the quadratic edit distance cheap on very long names.
const longestCompared = 120

// Nearest returns the candidate that is fewest edits from name, ignoring case.
// The earlier candidate wins a tie. It returns "" if there are no candidates.
func Nearest(name string, candidates []string) string {
	wanted := folded(name)
	nearest, least := "", -1
	for _, candidate := range candidates {
		if distance := editDistance(wanted, folded(candidate)); least < 0 || distance < least {
			nearest, least = candidate, distance
		}
	}
	return nearest
}

func folded(name string) []rune {
	runes := []rune(strings.ToLower(name))
	return runes[:min(len(runes), longestCompared)]
}

func editDistance(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			replace := diagonal
			if a[i] != b[j] {
				replace++
			}
			diagonal = row[j+1]
			row[j+1] = min(replace, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
