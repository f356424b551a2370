package cell

import "strings"

// Qualified parts a clean text such as "Yes (since 2.0)" into its first word and the remark on it.
// The remark is empty if there is none.
func Qualified(clean string) (head, remark string) {
	text := OneLine(clean)
	end := strings.IndexAny(text, " ,;([?")
	if colon := strings.Index(text, ":"); colon > 0 && text[0] != ':' && (end < 0 || colon < end) {
		end = colon
	}
	if end <= 0 {
		return text, ""
	}
	return text[:end], trimRemark(text[end:])
}

func trimRemark(remark string) string {
	remark = strings.TrimLeft(remark, " ,;:")
	for _, dash := range []string{"- ", "– ", "— "} {
		remark = strings.TrimPrefix(remark, dash)
	}
	if inner, open := strings.CutPrefix(remark, "("); open && strings.Index(inner, ")") == len(inner)-1 && len(inner) > 1 {
		return strings.TrimSpace(inner[:len(inner)-1])
	}
	return remark
}
