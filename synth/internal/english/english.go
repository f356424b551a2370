// Package english words numbers of things for messages.
package english

import (
	"strconv"
	"strings"
)

// Count gives a number and a regular noun: "1 rule", "2 rules".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Some names up to most of the items, and counts the rest of the total: "a, b and 3 more".
func Some[T any](items []T, most, total int, name func(T) string) string {
	var names []string
	for _, item := range items[:min(len(items), most)] {
		names = append(names, name(item))
	}
	text := strings.Join(names, ", ")
	if total > most {
		text += " and " + strconv.Itoa(total-most) + " more"
	}
	return text
}
