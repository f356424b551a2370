// Package configuration reads the files in which product-line tools keep products: FeatureIDE's configurations and
// samples, Kconfig's .config, and the JSON that afmsynth lists.
package configuration

import (
	"path/filepath"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
)

// State is what a configuration says of one name.
type State uint8

// The states.
const (
	// Unlisted is that of a name which only other configurations have.
	Unlisted State = iota
	// Undefined is listed, but left open.
	Undefined
	Unselected
	Selected
	// Module is Kconfig's m.
	Module
	Number
	Text
)

// Product is one configuration.
type Product struct {
	Name  string
	Place problem.Place
	Form  Form

	states []State
	values map[int]string
}

// MayBePartial reports whether a feature of which the product says nothing is open. It is absent in a form that
// cannot say so otherwise, and in a Kconfig file other than a defconfig, which leaves out whatever has its default.
func (p *Product) MayBePartial() bool {
	return p.Form == XML || p.Form == Digits || p.Form == Sample || p.Form == Kconfig && strings.HasSuffix(p.Place.File, "defconfig")
}

// State gives the state of the set's name with that index, and the value of a Number or a Text.
func (p *Product) State(name int) (State, string) {
	if name >= len(p.states) {
		return Unlisted, ""
	}
	if state := p.states[name]; state < Number {
		return state, ""
	}
	return p.states[name], p.values[name]
}

// Set holds the configurations of some files. The zero value is empty.
type Set struct {
	// Names are those of features, attributes and symbols, in order of first appearance.
	Names    []string
	Products []*Product

	index map[string]int
	// taken holds the products' names.
	taken map[string]bool
	cells int
}

// ValueSuffix ends the name of an attribute that has a feature's name.
const ValueSuffix = " (value)"

// ModuleSuffix ends the name of the feature that a symbol has for being a module, as in the kernel's own headers.
const ModuleSuffix = "_MODULE"

const (
	mostProducts = 5_000_000
	mostCells    = 1_000_000_000
)

// add starts a product. Unless it has a name, it is named after its file, or after its path if another file has that name.
func (s *Set) add(form Form, place problem.Place, name string) (*Product, error) {
	if s.cells += len(s.Names); len(s.Products) == mostProducts || s.cells > mostCells {
		return nil, problem.New(place, "there are more than 5,000,000 configurations, or 1,000,000,000 states in all, which is the limit").
			Mend("Give fewer configurations at a time.")
	}
	if s.taken == nil {
		s.taken = map[string]bool{}
	}
	if name == "" {
		if name = stem(place.File); s.taken[name] {
			name = filepath.ToSlash(place.File)
		}
	}
	p := &Product{Name: name, Place: place, Form: form, states: make([]State, len(s.Names))}
	s.Products, s.taken[name] = append(s.Products, p), true
	return p, nil
}

// stem is a file's name without a configuration's ending. A file that is called .config is named after its folder.
func stem(file string) string {
	name := filepath.Base(file)
	bare := strings.TrimSuffix(name, filepath.Ext(name))
	switch folder := filepath.Base(filepath.Dir(file)); {
	case formOfEnding(file) == NoForm && !strings.EqualFold(filepath.Ext(name), ".csv") && !strings.EqualFold(filepath.Ext(name), ".json"):
		return name
	case bare != "":
		return bare
	case folder != "." && folder != string(filepath.Separator):
		return folder
	}
	return name
}

// number gives a name's index.
func (s *Set) number(name string) int {
	if s.index == nil {
		s.index = map[string]int{}
	}
	at, known := s.index[name]
	if !known {
		name = strings.Clone(name) // and not the whole file
		at, s.index[name], s.Names = len(s.Names), len(s.Names), append(s.Names, name)
	}
	return at
}

// set gives a name its state, and returns the one that it had.
func (s *Set) set(p *Product, name string, state State, value string) (earlier State) {
	at := s.number(name)
	if at >= len(p.states) {
		p.states = append(p.states, make([]State, at+1-len(p.states))...)
	}
	if earlier, p.states[at] = p.states[at], state; state >= Number {
		if p.values == nil {
			p.values = map[int]string{}
		}
		p.values[at] = strings.Clone(value)
	}
	return earlier
}
