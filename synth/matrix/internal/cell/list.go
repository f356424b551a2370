package cell

import "strings"

// Split parts a clean text at the separators that stand outside brackets. It leaves out empty
// items, and the "and" that may lead the last one. With digitCommas, a comma between digits is part of a number.
func Split(clean string, separators []string, digitCommas bool) []string {
	var items []string
	add := func(item string) {
		if item = strings.TrimSpace(item); len(items) > 0 {
			item = strings.TrimPrefix(item, "and ")
		}
		if item != "" {
			items = append(items, item)
		}
	}
	depth, start := 0, 0
	for at := 0; at < len(clean); at++ {
		switch c := clean[at]; {
		case c == '(' || c == '[':
			depth++
		case (c == ')' || c == ']') && depth > 0:
			depth--
		case c == ',' && digitCommas && at > 0 && at+1 < len(clean) && isDigits(clean[at-1:at]) && isDigits(clean[at+1:at+2]):
		case depth == 0:
			if width := separatorAt(clean, at, separators); width > 0 {
				add(clean[start:at])
				start = at + width
				at = start - 1
			}
		}
	}
	add(clean[start:])
	return items
}

func separatorAt(text string, at int, separators []string) int {
	for _, separator := range separators {
		if separator != "" && text[at] == separator[0] && strings.HasPrefix(text[at:], separator) {
			return len(separator)
		}
	}
	return 0
}

// Item parts an item of a list, such as "WMA (read only)", from its remark.
// The name is empty if the item is only a remark.
func Item(clean string) (name, remark string) {
	text := OneLine(clean)
	open := strings.Index(text, "(")
	if open < 0 || !strings.HasSuffix(text, ")") || len(text)-open <= len("(s)") && open > 0 && text[open-1] != ' ' {
		return clean, ""
	}
	return strings.TrimSpace(text[:open]), text[open:]
}
