package problem

import (
	"fmt"
	"slices"
	"strings"
)

// Diagnostic is a warning: a guess that was made, or something that the user may not expect.
type Diagnostic struct {
	// ID names the kind of warning, as in "header-guessed". It stays when the wording changes.
	ID string `json:"id"`
	// Message names no flag: Overrides say how to get another result.
	Message string `json:"message"`
	Place
	Overrides []Override `json:"overrides,omitempty"`
}

// Override is a setting that gives another result than the one that a diagnostic tells of.
type Override struct {
	// Option is spelled as a key of the knowledge file, as in "header_rows".
	Option string `json:"option"`
	// Value is empty for an option that is only switched on.
	Value string `json:"value,omitempty"`
	// Effect goes on from the setting, as in "reads it as the header".
	Effect string `json:"effect"`
}

// Warn makes a Diagnostic whose message is formatted as by fmt.Sprintf.
func Warn(id string, place Place, format string, args ...any) Diagnostic {
	return Diagnostic{ID: id, Place: place, Message: fmt.Sprintf(format, args...)}
}

// Or returns d with one more Override.
func (d Diagnostic) Or(option, value, effect string) Diagnostic {
	d.Overrides = append(slices.Clip(d.Overrides), Override{option, value, effect})
	return d
}

// Warning tells of a fault that the work went on from.
func (e *Error) Warning(id string) Diagnostic {
	return Diagnostic{ID: id, Place: e.Place, Message: (&Error{Cause: e.Cause, Remedy: e.Remedy}).Error()}
}

// String gives the place, the message and the overrides, spelled as in a knowledge file.
func (d Diagnostic) String() string {
	return d.Text(func(o Override) string {
		if o.Value == "" {
			return o.Option + ": true"
		}
		return o.Option + ": " + o.Value
	})
}

// Text is String with another spelling of the settings, such as a command's flags.
func (d Diagnostic) Text(spell func(Override) string) string {
	parts := []string{(&Error{Place: d.Place, Cause: d.Message}).Error()}
	for _, override := range d.Overrides {
		parts = append(parts, spell(override)+" "+override.Effect)
	}
	return strings.Join(parts, "; ")
}

// Texts gives the String of each diagnostic.
func Texts(diagnostics []Diagnostic) []string {
	var texts []string
	for _, d := range diagnostics {
		texts = append(texts, d.String())
	}
	return texts
}
