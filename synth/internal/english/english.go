// Package english words numbers of things for messages.
package english

import "strconv"

// Count gives a number and a regular noun: "1 rule", "2 rules".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
