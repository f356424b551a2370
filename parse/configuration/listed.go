package configuration

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
)

// listed is a configuration as afmsynth lists it.
type listed struct {
	Name       string                     `json:"name"`
	Features   []string                   `json:"features"`
	Attributes map[string]json.RawMessage `json:"attributes"`
}

// isListed reports whether a text starts with a list of objects, or with one, that has just features, attributes and perhaps a name.
// What the head cuts off gets the benefit of the doubt.
func isListed(start []byte) bool {
	decoder := json.NewDecoder(bytes.NewReader(bytes.TrimPrefix(start, []byte("["))))
	if token, _ := decoder.Token(); token != json.Delim('{') {
		return false
	}
	shapes := ""
	for decoder.More() {
		key, _ := decoder.Token()
		var value json.RawMessage
		if err := decoder.Decode(&value); err != nil {
			return errors.Is(err, io.ErrUnexpectedEOF) && len(start) > HeadBytes/2 && (key == "features" || key == "attributes") &&
				!bytes.Contains(start, []byte(`"parent"`)) && !bytes.Contains(start, []byte(`"type"`))
		}
		switch {
		case key == "features" && json.Unmarshal(value, &[]string{}) == nil, key == "attributes" && value[0] == '{':
			shapes += string(value[:1])
		case key != "name":
			return false
		}
	}
	return shapes == "[{" || shapes == "{["
}

func (s *Set) readListed(file, text string) error {
	decoder, isList := json.NewDecoder(strings.NewReader(text)), strings.HasPrefix(strings.TrimSpace(text), "[")
	decoder.DisallowUnknownFields()
	at, counted := problem.Place{File: file, Line: 1}, 0
	damaged := func(err error) error {
		return problem.New(at, "the list of configurations is damaged or cut short: %v", err).Mend("List them again.")
	}
	if isList {
		_, _ = decoder.Token() // Recognise has seen the bracket
	}
	var all []listed
	var places []problem.Place
	isFeature := map[string]bool{}
	for decoder.More() {
		offset := len(text) - len(strings.TrimLeft(text[decoder.InputOffset():], ", \t\r\n"))
		at.Line, counted = at.Line+strings.Count(text[counted:offset], "\n"), offset
		var c listed
		if err := decoder.Decode(&c); err != nil {
			return damaged(err)
		}
		for i, name := range c.Features {
			c.Features[i], isFeature[name] = s.Names[s.number(name)], true
		}
		all, places = append(all, c), append(places, at)
	}
	if _, err := decoder.Token(); isList == errors.Is(err, io.EOF) || decoder.More() {
		return damaged(errors.New("it does not end after its last configuration"))
	}
	for i, c := range all {
		if c.Name == "" && len(all) > 1 {
			c.Name = stem(file) + " " + strconv.Itoa(i+1)
		}
		if err := s.addListed(c, places[i], isFeature); err != nil {
			return err
		}
	}
	return nil
}

func (s *Set) addListed(c listed, at problem.Place, isFeature map[string]bool) error {
	p, err := s.add(JSON, at, c.Name)
	if err != nil {
		return err
	}
	for _, name := range c.Features {
		s.set(p, name, Selected, "")
	}
	for _, name := range slices.Sorted(maps.Keys(c.Attributes)) {
		raw, text := c.Attributes[name], ""
		if isFeature[name] {
			name += ValueSuffix
		}
		switch {
		case raw[0] == '[' || raw[0] == '{':
			return problem.New(at, "attribute %q has neither a number nor a text", name).Mend("Give it one value. For records of any shape, name the kind with --kind json.")
		case raw[0] == 'n':
		case raw[0] == '"' && json.Unmarshal(raw, &text) == nil:
			s.set(p, name, Text, text)
		default:
			s.set(p, name, kindOfValue(string(raw)), string(raw))
		}
	}
	return nil
}
