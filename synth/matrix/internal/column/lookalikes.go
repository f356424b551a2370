package column

import (
	"slices"
	"strings"
	"unicode"
)

// mostCompared bounds the values that are compared pair by pair.
const mostCompared = 400

// editions set one product apart from another, so a name with one is no spelling of the name without.
var editions = []string{"pro", "professional", "plus", "premium", "max", "mini", "lite", "ultra", "home", "basic", "mobile", "enterprise", "edition",
	"hd", "xl", "ii", "iii", "iv", "non", "not", "no", "very", "only", "hz", "lte", "ti", "gt", "gtx",
	"dual", "double", "quad", "phone", "paid", "free", "prepaid", "planned", "wide", "touch", "touchscreen"}

// lookalikes groups the values that may be spellings of one, the commonest first. No product has two of a group.
func (c *Column) lookalikes(values []counted) [][]int {
	if len(values) > mostCompared {
		return nil
	}
	together := map[[2]int]bool{}
	for _, items := range c.ItemsOf {
		for _, a := range items {
			for _, b := range items {
				together[[2]int{int(a), int(b)}] = true
			}
		}
	}
	order, words := make([]int, len(values)), make([][]string, len(values))
	for i, v := range values {
		order[i], words[i] = i, nameWords(v.text)
	}
	slices.SortStableFunc(order, func(a, b int) int { return values[b].products - values[a].products })
	var groups [][]int
	for _, i := range order {
		if len(words[i]) == 0 || nameLength(values[i].text) > longestMeanName {
			continue
		}
		at := slices.IndexFunc(groups, func(group []int) bool {
			head := group[0]
			return !slices.ContainsFunc(group, func(other int) bool { return together[[2]int{i, other}] }) && !c.isMergeTarget(values[i].text) &&
				(areSpellings(words[head], words[i]) || addsAWord(values[head].text, values[i].text) || isSlip(words[head], words[i]) && values[head].products >= 3*values[i].products)
		})
		if at < 0 {
			groups = append(groups, []int{i})
		} else {
			groups[at] = append(groups[at], i)
		}
	}
	if groups = slices.DeleteFunc(groups, func(group []int) bool { return len(group) < 2 }); len(groups) == 0 {
		return nil
	}
	return groups
}

// nameWords parts a name into words, with the signs that tell C++ from C# and DVD+R from DVD-R.
func nameWords(name string) []string {
	return strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return strings.ContainsRune(" -_,()", r) })
}

// areSpellings holds of names that differ in spaces, the order of words or a plural, or of which one is the other's initials.
func areSpellings(a, b []string) bool {
	if len(a) > len(b) {
		a, b = b, a
	}
	joinedA, joinedB := strings.Join(a, ""), strings.Join(b, "")
	if !strings.ContainsFunc(joinedA, unicode.IsLetter) {
		return false
	}
	if joinedA == joinedB || len(joinedA) > 3 && len(joinedB) > 3 && (joinedA+"s" == joinedB || joinedB+"s" == joinedA) {
		return true
	}
	initials := ""
	for _, word := range b {
		initials += word[:1]
	}
	if len(a) == 1 && len(b) > 2 && a[0] == initials {
		return true
	}
	return !hasDigit(joinedA) && slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b))) // 3 by 2 is not 2 by 3
}

func hasDigit(word string) bool { return strings.ContainsAny(word, "0123456789") }

// addsAWord holds of "ms sql" and "ms sql server": a name that is particular enough without a plain word that the other has.
func addsAWord(x, y string) bool {
	const mostWords = 4
	a, b := strings.Fields(strings.ToLower(x)), strings.Fields(strings.ToLower(y))
	if len(a) > len(b) {
		a, b = b, a
	}
	extra := slices.DeleteFunc(slices.Clone(b), func(word string) bool { return slices.Contains(a, word) })
	if len(a) == 0 || len(b) != len(a)+1 || len(extra) != 1 || len(b) > mostWords || strings.ContainsAny(x+y, ",;()") || hasDigit(a[0][:1]) {
		return false
	}
	isPlain := len(extra[0]) > 1 && !strings.ContainsFunc(extra[0], func(r rune) bool { return !unicode.IsLetter(r) })
	return isPlain && !slices.Contains(editions, extra[0]) && (len(a) > 1 || hasDigit(a[0]))
}

// isSlip holds of long names that differ by one letter within a word, or by two that changed places.
func isSlip(a, b []string) bool {
	const shortest = 6
	x, y := strings.Join(a, " "), strings.Join(b, " ")
	start := 0
	for start < min(len(x), len(y)) && x[start] == y[start] {
		start++
	}
	if start < 2 || x[start-1] == ' ' || x[start-2] == ' ' || len(x) < shortest {
		return false
	}
	x, y = x[start:], y[start:]
	end := 0
	for end < min(len(x), len(y)) && x[len(x)-1-end] == y[len(y)-1-end] {
		end++
	}
	x, y = x[:len(x)-end], y[:len(y)-end]
	return end > 0 && strings.Trim(x+y, "abcdefghijklmnopqrstuvwxyz") == "" && (len(x) <= 1 && len(y) <= 1 || len(x) == 2 && y == x[1:]+x[:1])
}
