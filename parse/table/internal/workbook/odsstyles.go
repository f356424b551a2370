package workbook

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/afmsynth/afmsynth/parse/table/internal/numfmt"
)

// odsStyles holds what an OpenDocument file says of how cells and sheets are shown. A cell also stores its shown text,
// but rounded and in its writer's locale, so its number style is put into a format code instead.
type odsStyles struct {
	named   map[string]odsStyle
	numbers map[string]numberStyle
	parsed  map[string]numfmt.Format
}

type odsStyle struct {
	Name        string `xml:"name,attr"`
	Parent      string `xml:"parent-style-name,attr"`
	NumberStyle string `xml:"data-style-name,attr"`
	Table       struct {
		Display string `xml:"display,attr"`
	} `xml:"table-properties"`
}

type numberStyle struct {
	XMLName   xml.Name
	Name      string `xml:"name,attr"`
	Truncates string `xml:"truncate-on-overflow,attr"`
	// Maps name the styles for the numbers that meet a condition, such as value()>=1000.
	Maps []struct {
		Condition string `xml:"condition,attr"`
		Style     string `xml:"apply-style-name,attr"`
	} `xml:"map"`
	Parts []numberPart `xml:",any"`
}

type numberPart struct {
	XMLName     xml.Name
	Text        string  `xml:",chardata"`
	Length      string  `xml:"style,attr"`
	Textual     string  `xml:"textual,attr"`
	Grouping    string  `xml:"grouping,attr"`
	Places      *uint8  `xml:"decimal-places,attr"`
	LeastPlaces *uint8  `xml:"min-decimal-places,attr"`
	LeastDigits uint8   `xml:"min-integer-digits,attr"`
	Factor      float64 `xml:"display-factor,attr"`
	Embedded    []struct {
		Position uint8  `xml:"position,attr"`
		Text     string `xml:",chardata"`
	} `xml:"embedded-text"`
}

func newODSStyles() *odsStyles {
	return &odsStyles{named: map[string]odsStyle{}, numbers: map[string]numberStyle{}, parsed: map[string]numfmt.Format{}}
}

// format returns a cell style's number format, or the given code if it has none.
func (s *odsStyles) format(name, preset string) numfmt.Format {
	const mostAncestors, mostSections = 16, 3
	style := s.named[name]
	for i := 0; i < mostAncestors && style.NumberStyle == "" && style.Parent != ""; i++ {
		style = s.named[style.Parent]
	}
	own, found := s.numbers[style.NumberStyle]
	if !found {
		return numfmt.Parse(preset)
	}
	if format, known := s.parsed[own.Name]; known {
		return format
	}
	var sections, conditions []string
	for _, m := range own.Maps[:min(len(own.Maps), mostSections)] {
		sections = append(sections, s.numbers[m.Style].code())
		conditions = append(conditions, strings.NewReplacer("value()", "", "!=", "<>", " ", "").Replace(m.Condition))
	}
	if !slices.Contains([]string{">=0", ">=0;<0", ">0;<0", ">0;<0;=0"}, strings.Join(conditions, ";")) { // these go without saying
		for i, condition := range conditions {
			sections[i] = "[" + condition + "]" + sections[i]
		}
	}
	s.parsed[own.Name] = numfmt.Parse(strings.Join(append(sections, own.code()), ";"))
	return s.parsed[own.Name]
}

// code writes a style as one section of a format code.
func (s numberStyle) code() string {
	var code strings.Builder
	isElapsed := s.Truncates == "false"
	for _, part := range s.Parts {
		switch name := part.XMLName.Local; name {
		case "text", "currency-symbol":
			text := quoted(part.Text)
			if name != "text" && part.Text == "" {
				text = quoted(ownCurrency)
			}
			if s.XMLName.Local == "percentage-style" {
				text = strings.Replace(text, "%", `"%"`, 1)
			}
			code.WriteString(text)
		case "number":
			code.WriteString(part.digits())
		case "scientific-number", "fraction":
			code.WriteString("General")
		case "text-content":
			code.WriteString("@")
		case "hours", "minutes", "seconds":
			if isElapsed {
				code.WriteString("[" + name[:1] + "]")
			} else {
				code.WriteString(name[:1] + `""`)
			}
			if isElapsed = false; part.Places != nil && *part.Places > 0 {
				code.WriteString("." + strings.Repeat("0", int(*part.Places)))
			}
		case "year", "month", "day", "day-of-week", "quarter", "week-of-year":
			code.WriteString(part.calendar() + `""`)
		}
	}
	return code.String()
}

// ownCurrency stands for a currency that a style leaves to the locale, and that each cell names.
const ownCurrency = "¤"

func quoted(text string) string { return `"` + strings.ReplaceAll(text, `"`, `"\""`) + `"` }

func (p numberPart) calendar() string {
	letter := p.XMLName.Local[:1]
	switch {
	case letter == "y":
		return "yyyy"
	case p.XMLName.Local != "day-of-week" && p.Textual != "true":
		return "d"
	case p.Length == "long":
		return strings.Repeat(letter, 4)
	}
	return strings.Repeat(letter, 3)
}

func (p numberPart) digits() string {
	count := max(int(p.LeastDigits), 1)
	embedded := map[int]string{}
	for _, e := range p.Embedded {
		count, embedded[int(e.Position)] = max(count, int(e.Position)+1), quoted(e.Text)
	}
	code := ""
	for position := range count {
		if position < int(p.LeastDigits) {
			code = "0" + embedded[position] + code
		} else {
			code = "#" + embedded[position] + code
		}
	}
	if p.Grouping == "true" {
		code = "#," + code
	}
	if places := cmp.Or(p.LeastPlaces, p.Places); places != nil && *places > 0 {
		code += "." + strings.Repeat("0", int(*places))
	}
	for factor := min(p.Factor, 1e15); factor >= 1000; factor /= 1000 {
		code += ","
	}
	return code
}

// shown returns the text of a cell that holds a number, a date, a time or a truth value, and false for any other.
func (s *odsStyles) shown(cell xml.StartElement, style string) (string, bool) {
	const secondsADay = 24 * 60 * 60
	stored, preset := attribute(cell, "value"), ""
	switch attribute(cell, "value-type") {
	case "float":
	case "currency":
		preset = "General" + quoted(" "+attribute(cell, "currency"))
	case "percentage":
		preset = "0%"
	case "boolean":
		return attribute(cell, "boolean-value"), true
	case "date":
		day, clock, _ := strings.Cut(attribute(cell, "date-value"), "T")
		moment, err := time.Parse(time.DateTime, day+" "+cmp.Or(strings.TrimSuffix(clock, "Z"), "00:00:00"))
		if err != nil || moment.Year() <= 1900 { // serial numbers start there, and disagree on that year
			return day, day != ""
		}
		seconds := moment.Unix() - time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC).Unix()
		stored, preset = strconv.FormatFloat(float64(seconds)/secondsADay, 'f', -1, 64), "yyyy-mm-dd"
	case "time": // as in PT36H00M00S
		duration, err := time.ParseDuration(strings.ToLower(strings.Replace(attribute(cell, "time-value"), "PT", "", 1)))
		if err != nil {
			return "", false
		}
		stored, preset = strconv.FormatFloat(duration.Seconds()/secondsADay, 'f', -1, 64), "[h]:mm:ss"
	default:
		return "", false
	}
	text := s.format(style, preset).Number(stored, numfmt.Settings{})
	return strings.Replace(text, ownCurrency, attribute(cell, "currency"), 1), stored != ""
}
