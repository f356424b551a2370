package configuration

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"golang.org/x/net/html/charset"

	"github.com/afmsynth/afmsynth/parse/problem"
)

// rootOf names the first element of an XML text, or gives "".
func rootOf(start []byte) string {
	if !bytes.HasPrefix(start, []byte("<")) {
		return ""
	}
	for decoder := newDecoder(bytes.NewReader(start)); ; {
		token, err := decoder.RawToken()
		if element, starts := token.(xml.StartElement); starts || err != nil {
			return element.Name.Local
		}
	}
}

func newDecoder(r io.Reader) *xml.Decoder {
	decoder := xml.NewDecoder(r)
	decoder.CharsetReader = charset.NewReaderLabel
	return decoder
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (s *Set) readXML(file, text string) error {
	at := problem.Place{File: file, Line: 1}
	p, err := s.add(XML, at, "")
	decoder, depth, roots, feature := newDecoder(strings.NewReader(text)), 0, 0, ""
	for err == nil {
		var token xml.Token
		token, err = decoder.Token()
		at.Line, _ = decoder.InputPos()
		switch element := token.(type) {
		case xml.EndElement:
			depth--
		case xml.StartElement:
			switch depth++; {
			case depth == 1:
				roots++
			case depth == 2 && element.Name.Local == "feature":
				feature = attribute(element, "name")
				err = s.readFeature(p, element, at)
			case depth == 3 && element.Name.Local == "attribute" && attribute(element, "value") != "":
				s.set(p, feature+"."+attribute(element, "name"), kindOfValue(attribute(element, "value")), attribute(element, "value"))
			case depth > 3 || element.Name.Local != "attribute":
				err = problem.New(at, "a configuration has no element <%s> here", element.Name.Local).Mend("Remove it, or save the file again.")
			}
		}
	}
	if _, explained := errors.AsType[*problem.Error](err); explained {
		return err
	}
	cause := err.Error()
	if syntax, isSyntax := errors.AsType[*xml.SyntaxError](err); isSyntax {
		cause = syntax.Msg
	} else if errors.Is(err, io.EOF) {
		if cause = "it must have one <configuration>"; roots == 1 {
			return nil
		}
	}
	return problem.New(at, "the configuration is damaged or cut short: %s", cause).Mend("Save it again, or take it out of the folder.")
}

func (s *Set) readFeature(p *Product, element xml.StartElement, at problem.Place) error {
	var states [2]State
	for i, key := range []string{"manual", "automatic"} {
		switch word := attribute(element, key); word {
		case "selected":
			states[i] = Selected
		case "unselected":
			states[i] = Unselected
		case "", "undefined":
		default:
			return problem.New(at, "a feature cannot be %q", word).Mend("Write selected, unselected or undefined.")
		}
	}
	return s.setBoth(p, attribute(element, "name"), states[0], states[1], at)
}

// setBoth gives a feature its manual or its automatic state.
func (s *Set) setBoth(p *Product, name string, manual, automatic State, at problem.Place) error {
	if name == "" {
		return problem.New(at, "this feature has no name").Mend("Name it, or remove it.")
	}
	state := cmp.Or(manual, automatic, Undefined)
	earlier := s.set(p, name, state, "")
	if state == Undefined && earlier != Unlisted {
		s.set(p, name, earlier, "")
	} else if automatic != Unlisted && automatic != state || earlier > Undefined && earlier != state {
		return problem.New(at, "feature %q is both selected and unselected", name).Mend("Keep one of its states.")
	}
	return nil
}

// readDigits reads a line of a .fideconf file, such as 12Light.
func (s *Set) readDigits(p *Product, line string, at problem.Place) error {
	if line[0] == '#' {
		return nil
	}
	if len(line) < 2 || strings.Trim(line[:2], "012") != "" {
		return problem.New(at, "the line does not start with two digits from 0 to 2").Mend("Save the configuration again.")
	}
	states := [...]State{Unselected, Selected, Unlisted}
	return s.setBoth(p, line[2:], states[line[0]-'0'], states[line[1]-'0'], at)
}

// readNames reads a line of selected features. A name with a space stands in quotes.
func (s *Set) readNames(p *Product, line string, at problem.Place) error {
	if line[0] == '#' {
		return nil
	}
	for rest := line; rest != ""; rest = strings.TrimLeft(rest, " ") {
		name, closed := "", true
		if quoted, isQuoted := strings.CutPrefix(rest, `"`); isQuoted {
			name, rest, closed = strings.Cut(quoted, `"`)
		} else {
			name, rest, _ = strings.Cut(rest, " ")
		}
		if !closed || name == "" {
			return problem.New(at, "a name in quotes is empty or never closed").Mend("Put each name that has a space between two double quotes.")
		}
		s.set(p, name, Selected, "")
	}
	return nil
}

const sampleHeader = "Configuration;"

// isSample looks at the header and at the first row, whose cells must be mostly signs.
func isSample(head []byte) bool {
	header, rest, _ := bytes.Cut(head, []byte("\n"))
	row, _, _ := bytes.Cut(rest, []byte("\n"))
	signs := bytes.Count(row, []byte(";+")) + bytes.Count(row, []byte(";-"))
	_, cells, _ := bytes.Cut(row, []byte(";"))
	return bytes.HasPrefix(header, []byte(sampleHeader)) &&
		(len(head) >= HeadBytes-len(byteOrderMark) && len(rest) == 0 || signs > 0 && len(bytes.Trim(cells, "+-0;\r")) <= 1)
}

func (s *Set) readSample(file, text string) error {
	at := problem.Place{File: file}
	var names []string
	for line := range strings.Lines(text) {
		at.Line++
		cells := strings.Split(strings.TrimRight(line, "\r\n"), ";")
		switch {
		case at.Line == 1:
			names = cells[1:]
			for i, name := range names {
				names[i] = unguard(name)
			}
			continue
		case strings.TrimSpace(line) == "":
			continue
		case len(cells) != len(names)+1:
			return problem.New(at, "ragged row: it has %d cells, but the header has %d", len(cells), len(names)+1).
				Mend("Give each feature a cell. A name with a semicolon cannot stand in a sample.")
		}
		p, err := s.add(Sample, at, stem(file)+" "+cells[0])
		for i := 0; err == nil && i < len(names); i++ {
			sign := strings.Index("0-+", cells[i+1])
			if sign < 0 || len(cells[i+1]) != 1 {
				return problem.New(at, "the cell of %q is %q", names[i], cells[i+1]).Mend("Write + for selected, - for unselected or 0 for undefined.")
			}
			err = s.setBoth(p, names[i], [...]State{Unlisted, Unselected, Selected}[sign], Unlisted, at)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
