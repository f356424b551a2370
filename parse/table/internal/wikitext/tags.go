package wikitext

import (
	"bytes"
	"cmp"
	"strings"
)

// treatment is what MediaWiki does with a tag of its own before it looks for tables.
type treatment uint8

const (
	notItsOwn treatment = iota
	// unwrapped loses its tags, and keeps its content.
	unwrapped
	// dropped shows nothing in its place, or nothing that is text.
	dropped
	// verbatim shows its content, which is no markup.
	verbatim
)

func treatmentOf(name string) treatment {
	switch name {
	case "noinclude", "onlyinclude", "section", "poem", "translate", "tvar", "languages":
		return unwrapped
	case "includeonly", "ref", "references", "gallery", "templatestyles", "templatedata", "indicator", "timeline", "imagemap",
		"graph", "mapframe", "maplink", "categorytree", "inputbox", "score":
		return dropped
	case "nowiki", "pre", "math", "chem", "ce", "syntaxhighlight", "source":
		return verbatim
	}
	return notItsOwn
}

// tag handles a comment or one of MediaWiki's own elements, and returns its length, or 0.
func (e *expander) tag(text string) int {
	if strings.HasPrefix(text, "<!--") {
		return e.comment(text)
	}
	const longestName = len("syntaxhighlight")
	afterMark, closes := strings.CutPrefix(text[1:], "/")
	nameEnd := strings.IndexAny(afterMark[:min(len(afterMark), longestName+1)], " \t\n/>")
	name := strings.ToLower(afterMark[:max(nameEnd, 0)])
	how := treatmentOf(name)
	if how == notItsOwn {
		return 0
	}
	length, shown := e.through(text, ">"), ""
	if length > 0 && how != unwrapped && !closes && text[length-2] != '/' {
		end := "</" + name + ">"
		switch content := text[length:][:e.through(text[length:], end)]; {
		case content == "" && name == "includeonly":
			length = len(text)
		case content != "" && how == verbatim:
			length, shown = length+len(content), escapeMarkup(content[:len(content)-len(end)])
		default:
			length += len(content)
		}
	}
	e.replace(text[:length], shown)
	return length
}

// comment drops a comment. One that is never closed takes the rest of the page with it, and one that has a line to itself that line.
func (e *expander) comment(text string) int {
	const mostIndent = 80
	length := cmp.Or(e.through(text, "-->"), len(text))
	before := bytes.TrimRight(e.out[max(len(e.out)-mostIndent, 0):], " \t"+lostLine)
	if after := strings.TrimLeft(text[length:], " \t"); bytes.HasSuffix(before, []byte("\n")) && strings.HasPrefix(after, "\n") {
		length = len(text) - len(after) + 1
	}
	e.replace(text[:length], "")
	return length
}

// through returns the length of text up to the end of a closing mark in any case, or 0 if there is none.
func (e *expander) through(text, closing string) int {
	for at := 0; !e.neverClosed[closing]; at++ {
		next := strings.IndexByte(text[at:], closing[0])
		if at += next; next < 0 || at+len(closing) > len(text) {
			e.neverClosed[closing] = true
		} else if strings.EqualFold(text[at:at+len(closing)], closing) {
			return at + len(closing)
		}
	}
	return 0
}
