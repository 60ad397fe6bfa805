package manual

import (
	"cmp"
	"slices"
	"strings"
)

// Nearest returns the few candidates that a mistaken name most likely stands for:
// the same name with another arity, or else the nearest spellings.
func Nearest(mistake Name, candidates []Name) []Name {
	const most = 4
	wanted := folded(mistake.Text)
	// A short name is one slip away from too many others.
	least := 2 * min((len(wanted)+2)/4, 3)
	var best []Name
	for _, candidate := range candidates {
		spelling := folded(candidate.Text)
		if candidate == mistake || 2*max(len(spelling)-len(wanted), len(wanted)-len(spelling)) > least {
			continue
		}
		distance := 2 * slips(wanted, spelling)
		if distance > 0 && mistake.Arity != AnyArity && candidate.Arity != mistake.Arity {
			distance++
		}
		if distance < least {
			least, best = distance, nil
		}
		if distance == least && !slices.Contains(best, candidate) {
			best = append(best, candidate)
		}
	}
	slices.SortFunc(best, func(a, b Name) int { return cmp.Or(cmp.Compare(a.Text, b.Text), cmp.Compare(a.Arity, b.Arity)) })
	return best[:min(len(best), most)]
}

// folded makes allDifferent and all_different the same.
func folded(name string) []rune { return []rune(strings.ToLower(strings.ReplaceAll(name, "_", ""))) }

// slips counts the insertions, deletions, replacements and swaps of neighbours that turn a into b.
func slips(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			switch row[j+1] = 1 + min(old[j], old[j+1], row[j]); {
			case a[i] == b[j]:
				row[j+1] = old[j]
			case i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j]:
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
