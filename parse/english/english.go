// Package english words numbers of things for messages.
package english

import (
	"strconv"
	"strings"
)

// Count gives a number and a regular noun: "1 rule", "9,400 rules".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(n) + " " + noun
}

// Number writes a natural number with commas.
func Number(n int) string { return Thousands(strconv.Itoa(n)) }

// Thousands puts commas into the digits of a natural number of any size.
func Thousands(digits string) string {
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Some names up to most of the items, and counts the rest of the total: "a, b and 3 more".
func Some[T any](items []T, most, total int, name func(T) string) string {
	var names []string
	for _, item := range items[:min(len(items), most)] {
		names = append(names, name(item))
	}
	text := strings.Join(names, ", ")
	if total > len(names) {
		text += " and " + Number(total-len(names)) + " more"
	}
	return text
}
