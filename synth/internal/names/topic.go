package names

import "strings"

// Topic gives a name's words without the fillers and modifiers that it starts with:
// "Number Of Rear USB Ports" is about "USB Ports".
func Topic(name string) []Word {
	words := spacedWords(name)
	for len(words) > 0 && (words[0].IsFiller() || words[0].isModifier() && len(words) > 1) {
		words = words[1:]
	}
	return words
}

// Noun gives the last word of a name that says what a thing is, as a topic: "Ports" of "Number Of VGA Ports (rear)".
// It gives none for a name that ends in a measure or a category, which columns share without belonging together.
func Noun(name string) []Word {
	name, _, _ = strings.Cut(name, " (")
	words := spacedWords(name)
	for last := len(words) - 1; last >= 0; last-- {
		switch word := words[last]; {
		case word.IsFiller() || word.IsNumber() || word.Stem == "note":
		case word.isCategory() || word.isMeasure():
			return nil
		default:
			return words[last : last+1]
		}
	}
	return nil
}

// spacedWords is Split, except that where spaces part the words, humps do not:
// "DisplayPort Outputs" is not about "Display".
func spacedWords(name string) []Word {
	words := Split(name)
	if !strings.Contains(name, " ") {
		return words
	}
	joined := words[:0]
	for _, word := range words {
		if last := len(joined) - 1; last >= 0 && joined[last].End == word.Start {
			joined[last].Stem, joined[last].End = stem(strings.ToLower(name[joined[last].Start:word.End])), word.End
		} else {
			joined = append(joined, word)
		}
	}
	return joined
}

// isModifier reports whether a word tells apart things of one kind, and so is no topic of its own.
func (w Word) isModifier() bool {
	switch w.Stem {
	case "estimat", "averag", "typical", "annual", "yearly", "monthly", "daily", "digital", "analog", "internal", "external",
		"vertical", "horizontal", "front", "rear", "left", "right", "first", "last", "latest", "primary", "secondary",
		"automatic", "auto", "manual", "default", "custom", "multi", "non", "high", "low", "full":
		return true
	}
	return false
}

func (w Word) isMeasure() bool {
	switch w.Stem {
	case "size", "capacity", "spe", "speed", "rate", "ratio", "count", "length", "rang", "valu", "name", "id", "model", "technology":
		return true
	}
	return false
}
