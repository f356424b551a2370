package workbook

import (
	"archive/zip"
	"encoding/xml"

	"github.com/afmsynth/afmsynth/parse/table/internal/numfmt"
)

// stylesPart is read here, as excelize passes over a code that a workbook gives for a built-in number, and with it the currency.
type stylesPart struct {
	Formats []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Styles []struct {
		FormatID int `xml:"numFmtId,attr"`
	} `xml:"cellXfs>xf"`
}

// styles gives the number format of each of a workbook's cell styles.
type styles struct {
	formatIDs []int
	codes     map[int]string
	parsed    map[int]numfmt.Format
}

func readStyles(part *zip.File) (styles, error) {
	var file stylesPart
	if part != nil {
		if err := withDecoder(part, func(d *xml.Decoder) error { return d.Decode(&file) }); err != nil {
			return styles{}, err
		}
	}
	s := styles{codes: map[int]string{}, parsed: map[int]numfmt.Format{}}
	for _, format := range file.Formats {
		s.codes[format.ID] = format.Code
	}
	for _, style := range file.Styles {
		s.formatIDs = append(s.formatIDs, style.FormatID)
	}
	return s, nil
}

func (s styles) format(style int32) numfmt.Format {
	if int(style) >= len(s.formatIDs) {
		return numfmt.Format{}
	}
	id := s.formatIDs[style]
	format, known := s.parsed[id]
	if !known {
		if format = numfmt.BuiltIn(id); s.codes[id] != "" {
			format = numfmt.Parse(s.codes[id])
		}
		s.parsed[id] = format
	}
	return format
}
