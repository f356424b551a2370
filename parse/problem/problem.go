// Package problem describes bad input: where it is, what is wrong, and how to mend it.
package problem

import (
	"fmt"
	"strings"
)

// Place is a position in a file. Lines and columns count from 1; 0 means not known.
type Place struct {
	File   string `json:"file,omitempty"`
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"`
}

// String gives the place as file:line:column, without the parts that are not known.
func (p Place) String() string {
	switch {
	case p.Line == 0:
		return p.File
	case p.Column == 0:
		return fmt.Sprintf("%s:%d", p.File, p.Line)
	}
	return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column)
}

// Error is a fault in the user's input.
type Error struct {
	Place  Place
	Cause  string
	Remedy string
}

// New makes an Error whose cause is formatted as by fmt.Sprintf.
func New(place Place, format string, args ...any) *Error {
	return &Error{Place: place, Cause: fmt.Sprintf(format, args...)}
}

// Mend sets the remedy, formatted as by fmt.Sprintf, and returns e.
func (e *Error) Mend(format string, args ...any) *Error {
	e.Remedy = fmt.Sprintf(format, args...)
	return e
}

// Error gives the place and the cause, and the remedy on a line of its own.
func (e *Error) Error() string {
	var text strings.Builder
	if place := e.Place.String(); place != "" {
		text.WriteString(place + ": ")
	}
	text.WriteString(e.Cause)
	if e.Remedy != "" {
		text.WriteString("\n  " + e.Remedy)
	}
	return text.String()
}
