package shape

import (
	"slices"
	"strings"
	"unicode"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
)

// cornerOdds is what the header of the first column says for products in columns. "Model" may head either the names
// below it or those beside it, and the corner of a table with products in columns is most often empty.
func cornerOdds(corner string, said corner, headers []string) float64 {
	switch {
	case said == namesFeatures && 2*count(headers, describesFeatures) < len(headers):
		return 5.5
	case said == namesProducts:
		return -2
	case corner == "":
		return 0.5
	}
	return -1
}

// wordingOdds says by how many bits the labels down the side read more like features, and less like names, than the headers do.
func wordingOdds(labels, headers []string) float64 {
	const weight = 8
	down, across := meanOf(labels, featureLikeness), meanOf(headers, featureLikeness)
	if sharesWord(labels) {
		down = min(down, 0)
	}
	if shareNoun(headers) {
		across = min(across, 0)
	}
	if 3*count(headers, isTier) >= 2*len(headers) || count(headers, isNumberedProduct) == len(headers) {
		across = -1
	}
	if 3*count(labels, isTier) >= 2*len(labels) || count(labels, isNumberedProduct) == len(labels) {
		down = -1
	}
	return weight*(down-across) + orderOdds(headers) - orderOdds(labels)
}

// shareNoun reports whether labels all end in one word, as the names of things of one kind do.
func shareNoun(labels []string) bool {
	noun := func(label string) string { return strings.ToLower(label[strings.LastIndexByte(label, ' ')+1:]) }
	first := noun(labels[0])
	return first != "support" && !strings.HasSuffix(first, ")") && count(labels, func(label string) bool { return noun(label) == first }) == len(labels) &&
		count(labels, func(label string) bool { return label == labels[0] }) == 1
}

// orderOdds is what alphabetical order says for products. Features are seldom sorted.
func orderOdds(labels []string) float64 {
	const least, mostBits = 5, 4
	rising := 0
	for i := 1; i < len(labels); i++ {
		rising += b2i(strings.ToLower(labels[i-1]) < strings.ToLower(labels[i]))
	}
	if len(labels) < least || 100*rising < 85*(len(labels)-1) || sharesWord(labels) {
		return 0
	}
	return min(float64(len(labels))/3, mostBits)
}

// meanOf is drawn toward 0 where there are few labels.
func meanOf(labels []string, of func(string) float64) float64 {
	sum := 0.0
	for _, label := range labels {
		sum += of(label)
	}
	return sum / (float64(len(labels)) + 0.5)
}

// featureLikeness is 1 for a label that surely is a feature's, and below 0 for one that is spelled like a product's name.
func featureLikeness(label string) float64 {
	label = cell.Label(label)
	head, _, _ := strings.Cut(label, " (")
	words := strings.Fields(head)
	switch {
	case len(words) == 0:
		return 0
	case isFeatureLike(label) && !slices.ContainsFunc(words, isBrand), strings.HasSuffix(label, ":"):
		return 1
	case isPhrase(label) || len(words) == 1 && isCommonNoun(strings.ToLower(head)) || isRemark(label):
		return 0.8
	case slices.Contains(platforms, strings.ToLower(head)):
		return 0.4
	case slices.ContainsFunc(words, isBrand):
		return -0.6
	case slices.ContainsFunc(words, func(word string) bool { return isCommonNoun(strings.ToLower(word)) }), isPlural(words[len(words)-1]):
		return 0.4
	case len(words) > 1:
		return -0.3
	}
	return 0
}

func isPlural(word string) bool {
	return len(word) > 4 && word[len(word)-1] == 's' && !strings.ContainsRune("aiosu", rune(word[len(word)-2]))
}

// isBrand holds of a word that is spelled as only names are: BitComet, RX480, draw.io.
func isBrand(word string) bool {
	if isFeatureLike(word) && !strings.Contains(word, ".") {
		return false
	}
	previous, digits := ' ', 0
	for _, r := range word {
		digits += b2i(unicode.IsDigit(r))
		if unicode.IsUpper(r) && unicode.IsLower(previous) || previous == '.' && unicode.IsLower(r) {
			return true
		}
		previous = r
	}
	return digits > 1 && digits < len(word)
}

// isCommonNoun goes by a short list, and by the endings that names seldom have.
func isCommonNoun(word string) bool {
	return commonNouns()[strings.TrimSuffix(word, "s")] || commonNouns()[word] || len(word) > 6 && slices.ContainsFunc(
		[]string{"ing", "tion", "sion", "ment", "ity", "ities", "able", "ible", "ness", "ance", "ence", "ency", "ated", "ized", "ised", "ture"},
		func(ending string) bool {
			return strings.HasSuffix(strings.TrimSuffix(word, "s"), ending) || strings.HasSuffix(word, ending)
		})
}

// commonNouns are properties that featureWords lacks. That list cannot grow, as the first reading goes by it.
var commonNouns = setOf(`developer creator author maker vendor owner company country origin website homepage url date founded launched
	category genre status focus format protocol engine interface kernel socket core thread cache clock frequency chipset graphic
	sensor lens zoom flash video audio sound speaker keyboard input output network mass volume area count number total score
	maximum minimum fee plan trial free stable latest active maintained written based mobile desktop web cloud server client
	chat email calendar filter tab plugin script template macro preview editor undo history privacy update shape style fuel torque`)

// platforms name products, but more often stand for running on one.
var platforms = []string{"windows", "microsoft windows", "linux", "macos", "mac os x", "os x", "mac", "bsd", "unix", "android", "ios"}
