// Package css applies the simple rules of a page's own style sheets, as far as they decide what text is shown.
//
// It matches an element against its ancestors alone, so that a page can be read as a stream. Libraries of
// selectors need the page's tree, which takes many times its size.
package css

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// Property is one of those that decide what is shown.
type Property uint8

// The properties.
const (
	Display Property = iota
	Visibility
	Opacity
	Decoration
	WhiteSpace
	// Content is the text that ::before or ::after adds.
	Content
	properties
)

var propertyNamed = map[string]Property{
	"display": Display, "visibility": Visibility, "opacity": Opacity, "text-decoration": Decoration, "text-decoration-line": Decoration,
	"white-space": WhiteSpace, "content": Content,
}

// Style holds the value that wins for each property, or "". All but Content are in lower case.
type Style [properties]string

type declaration struct {
	property  Property
	value     string
	important bool
}

type rule struct {
	selector
	declarations []declaration
	order        int
}

// Sheet holds the rules of a page.
type Sheet struct {
	// rules are listed by their selector's key.
	rules map[string][]rule
	count int
	// steps is what is left of the budget for matching.
	steps int
}

// NewSheet returns a sheet without rules for a page of so many bytes.
func NewSheet(pageBytes int) *Sheet {
	const leastSteps, stepsAByte = 50_000_000, 200
	return &Sheet{steps: leastSteps + stepsAByte*pageBytes}
}

// Exhausted reports whether matching has used up its budget, after which Style is not to be trusted.
func (s *Sheet) Exhausted() bool { return s.steps < 0 }

// Add reads the text of a style element.
func (s *Sheet) Add(source string) {
	for rest := withoutComments(source); rest != ""; {
		end := indexOutside(rest, "{};")
		if end == len(rest) {
			return
		}
		prelude, opens := strings.TrimSpace(rest[:end]), rest[end] == '{'
		rest = rest[end+1:]
		if !opens || groupApplies(prelude) {
			continue // the rules of a group are read as if they stood outside it
		}
		length := blockLength(rest)
		if !strings.HasPrefix(prelude, "@") {
			s.addRule(prelude, rest[:length])
		}
		rest = rest[length:]
	}
}

func (s *Sheet) addRule(selectors, block string) {
	declarations := parseDeclarations(block)
	for len(declarations) > 0 && selectors != "" {
		end := indexOutside(selectors, ",")
		if parsed, simple := parseSelector(selectors[:end]); simple {
			if s.rules == nil {
				s.rules = map[string][]rule{}
			}
			s.count++
			s.rules[parsed.key()] = append(s.rules[parsed.key()], rule{parsed, declarations, s.count})
		}
		selectors = selectors[min(end+1, len(selectors)):]
	}
}

func groupApplies(prelude string) bool {
	if query, isMedia := strings.CutPrefix(prelude, "@media"); isMedia {
		return MediaApplies(query)
	}
	return strings.HasPrefix(prelude, "@layer") || strings.HasPrefix(prelude, "@supports") && !strings.Contains(prelude, "not")
}

var widthQuery = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\(\s*(?:(min|max)-width\s*:|width\s*([<>])=?)\s*([0-9.]+)(px|r?em)\s*\)$`)
})

// MediaApplies reports whether a list of media queries holds for the screen of a desktop computer.
func MediaApplies(queries string) bool {
	const screenWidth, pixelsAnEm = 1280, 16
	for query := range strings.SplitSeq(strings.ToLower(queries), ",") {
		holds := true
		for part := range strings.SplitSeq(query, "and") {
			part = strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(part), "only"))
			bound := widthQuery().FindStringSubmatch(part)
			if bound == nil {
				holds = holds && (part == "" || part == "screen" || part == "all")
				continue
			}
			width, _ := strconv.ParseFloat(bound[3], 64)
			if bound[4] != "px" {
				width *= pixelsAnEm
			}
			holds = holds && (width == screenWidth || width < screenWidth == (bound[1] == "min" || bound[2] == ">"))
		}
		if holds {
			return true
		}
	}
	return false
}

func withoutComments(source string) string {
	var kept strings.Builder
	for source != "" {
		before, comment, _ := strings.Cut(source, "/*")
		_, source, _ = strings.Cut(comment, "*/")
		kept.WriteString(before)
	}
	return strings.NewReplacer("<!--", "", "-->", "").Replace(kept.String())
}

// indexOutside returns the offset of the first of some signs that is in no string or bracket, or else the source's length.
func indexOutside(source, signs string) int {
	quote, depth := byte(0), 0
	for at := 0; at < len(source); at++ {
		switch b := source[at]; {
		case b == '\\':
			at++
		case quote != 0:
			if b == quote || b == '\n' {
				quote = 0
			}
		case b == '"' || b == '\'':
			quote = b
		case b == '(' || b == '[':
			depth++
		case b == ')' || b == ']':
			depth = max(depth-1, 0)
		case depth == 0 && strings.IndexByte(signs, b) >= 0:
			return at
		}
	}
	return len(source)
}

// blockLength returns the offset of the brace that closes an open block, or else the source's length.
func blockLength(source string) int {
	for at, depth := 0, 1; ; at++ {
		if at += indexOutside(source[at:], "{}"); at == len(source) {
			return at
		}
		if source[at] == '{' {
			depth++
		} else if depth--; depth == 0 {
			return at
		}
	}
}

// parseDeclarations reads those that stand before any nested rule.
func parseDeclarations(block string) []declaration {
	var found []declaration
	for block != "" {
		end := indexOutside(block, ";{")
		if strings.HasPrefix(block[end:], "{") {
			break
		}
		name, value, _ := strings.Cut(block[:end], ":")
		block = block[min(end+1, len(block)):]
		property, matters := propertyNamed[strings.ToLower(strings.TrimSpace(name))]
		if !matters {
			continue
		}
		d := declaration{property: property}
		if bang := indexOutside(value, "!"); bang < len(value) {
			value, d.important = value[:bang], true
		}
		if d.value = strings.TrimSpace(value); property != Content {
			d.value = strings.ToLower(d.value)
		} else if quoted := strings.Trim(d.value, `"'`); len(quoted) == len(d.value)-2 {
			d.value = unescape(quoted)
		} else {
			d.value = ""
		}
		found = append(found, d)
	}
	return found
}

// priority orders declarations as the cascade does.
type priority struct {
	important          bool
	specificity, order int
}

func (p priority) beats(other priority) bool {
	if p.important != other.important {
		return p.important
	}
	return p.specificity > other.specificity || p.specificity == other.specificity && p.order >= other.order
}

// Style returns what the rules and its style attribute say of an element. It does not inherit.
func (s *Sheet) Style(e *Element) (style Style) {
	var winners [properties]priority
	apply := func(r rule) {
		s.steps -= len(r.declarations)
		for _, d := range r.declarations {
			if p := (priority{d.important, r.specificity, r.order}); r.generates == (d.property == Content) && p.beats(winners[d.property]) {
				style[d.property], winners[d.property] = d.value, p
			}
		}
	}
	applyAll := func(key string) {
		for _, r := range s.rules[key] {
			if s.Exhausted() {
				return
			}
			if s.matches(r.compounds, e) {
				apply(r)
			}
		}
	}
	if s.rules != nil {
		applyAll("")
		applyAll(e.Name)
		if id, has := e.Attribute("id"); has {
			applyAll("#" + id)
		}
		classes, _ := e.Attribute("class")
		for class := range strings.FieldsSeq(classes) {
			applyAll("." + class)
		}
	}
	if inline, has := e.Attribute("style"); has {
		const inlineWeight = 1 << 30
		apply(rule{selector: selector{specificity: inlineWeight}, declarations: parseDeclarations(inline)})
	}
	return style
}
