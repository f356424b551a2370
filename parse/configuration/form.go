package configuration

import (
	"bytes"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/parse/problem"
)

// Form is a kind of configuration file.
type Form uint8

// The forms.
const (
	NoForm Form = iota
	// XML, Digits (.fideconf), List (.config) and Sample (.csv) are FeatureIDE's.
	XML
	Digits
	List
	Sample
	Kconfig
	// JSON and Row are what afmsynth lists. A Row is never recognised, as it is a table too.
	JSON
	Row
)

// HeadBytes is how much of a file [Recognise] needs to see.
const HeadBytes = 32 << 10

const byteOrderMark = "\uFEFF"

func formOfEnding(file string) Form {
	switch name := strings.ToLower(filepath.Base(file)); filepath.Ext(name) {
	case ".xml", ".exml":
		return XML
	case ".fideconf":
		return Digits
	case ".config", ".equation", ".expression":
		return List
	}
	return NoForm
}

// Recognise tells the form of a file from its name and its start. An XML file that shows no other root is taken
// for a configuration, so that a damaged one is refused and not passed over.
func Recognise(file string, head []byte) Form {
	head = bytes.TrimPrefix(head[:min(len(head), HeadBytes)], []byte(byteOrderMark))
	start, hinted := bytes.TrimSpace(head), formOfEnding(file)
	switch root := rootOf(start); {
	case root == "configuration" || root == "extendedConfiguration":
		return XML
	case hinted == XML && root == "":
		return XML
	case hinted == XML || root != "" && hinted != List:
		return NoForm
	case hinted != Digits && isKconfig(head, hinted == List || strings.HasSuffix(file, "defconfig")):
		return Kconfig
	case hinted != NoForm:
		return hinted
	case isSample(head):
		return Sample
	case isListed(start):
		return JSON
	}
	return NoForm
}

// Read adds the configurations of a file. A fault is a *problem.Error, after which the set is not to be used.
func (s *Set) Read(file string, data []byte) error {
	form := Recognise(file, data)
	text := strings.TrimPrefix(string(data), byteOrderMark)
	if form != XML && form != NoForm {
		if at := strings.IndexFunc(text, func(r rune) bool { return r == utf8.RuneError && form != Kconfig || r < '\t' }); at >= 0 {
			return problem.New(problem.Place{File: file, Line: 1 + strings.Count(text[:at], "\n")}, "the configuration is damaged: this is no text in UTF-8").
				Mend("Save it again.")
		}
	}
	switch form {
	case XML:
		return s.readXML(file, text)
	case Digits:
		return s.readLines(form, file, text, s.readDigits)
	case List:
		return s.readLines(form, file, text, s.readNames)
	case Kconfig:
		return s.readLines(form, file, strings.ToValidUTF8(text, "\uFFFD"), s.readSymbol)
	case Sample:
		return s.readSample(file, text)
	case JSON:
		return s.readListed(file, text)
	}
	return problem.New(problem.Place{File: file, Line: 1}, "this is no configuration file").
		Mend("Give FeatureIDE's .xml, .config or sample .csv, or Kconfig's .config. Tables cannot be read together with those.")
}

// readLines reads a file of one product, each of whose lines stands by itself.
func (s *Set) readLines(form Form, file, text string, read func(p *Product, line string, at problem.Place) error) error {
	at := problem.Place{File: file, Line: 1}
	p, err := s.add(form, at, "")
	for line := range strings.Lines(text) {
		if line = strings.Trim(line, " \r\n"); err == nil && strings.TrimSpace(line) != "" {
			err = read(p, line, at)
		}
		at.Line++
	}
	return err
}
