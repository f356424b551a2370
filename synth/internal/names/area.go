package names

import (
	_ "embed" // for the list of areas
	"slices"
	"strings"
	"sync"
)

//go:embed areas.txt
var areasText string

var areaOfStem = sync.OnceValue(func() map[string]string {
	areas := map[string]string{}
	for line := range strings.Lines(areasText) {
		if area, words, isEntry := strings.Cut(line, ":"); isEntry && !strings.HasPrefix(line, "#") {
			for word := range strings.FieldsSeq(words) {
				areas[stem(word)] = area
			}
		}
	}
	return areas
})

// Area gives the broad area of a product that a name is about, such as "Connectivity" for "NFC Enabled", or "".
// The last word that has one decides: "Video Inputs" are connectors.
func Area(name string) string {
	for _, word := range slices.Backward(spacedWords(name)) {
		if area := areaOfStem()[word.Stem]; area != "" {
			return area
		}
	}
	return ""
}

// IsHeading reports whether a phrase can stand above others. One that ends in a participle, an adjective
// or a particle, as "Listed" and "Cut-Out" do, names no thing.
func IsHeading(phrase string) bool {
	words := Split(phrase)
	if len(words) == 0 {
		return false
	}
	last := words[len(words)-1]
	word := strings.ToLower(phrase[last.Start:last.End])
	switch word {
	case "out", "up", "off", "down", "over", "free", "ready", "proof", "resistant", "compatible", "compliant":
		return false
	case "led", "oled", "speed", "feed", "seed", "bed", "cable", "table", "variable", "turntable", "timetable":
		return true
	}
	return !strings.HasSuffix(word, "ed") && !strings.HasSuffix(word, "able")
}
