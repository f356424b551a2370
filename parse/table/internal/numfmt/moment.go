package numfmt

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

const (
	// lastDay is the serial number of 31 December 9999.
	lastDay     = 2958465
	secondsADay = 24 * 60 * 60
	// mostPlaces is how many digits of a second's fraction a spreadsheet shows.
	mostPlaces = 3
)

// moment writes a number of days as a date, a time of day or a duration, if it can be one.
func (s *section) moment(days float64, settings Settings) (shown string, fits bool) {
	var parts []string
	letters, places := "", 0
	for _, t := range s.tokens {
		switch t.kind {
		case calendar, elapsed:
			parts, letters = append(parts, t.text), letters+t.text+" "
		case digit:
			places = min(places+1, mostPlaces)
		}
	}
	isDate := strings.ContainsAny(letters, "yd") || strings.Contains(letters, "mmm") || !s.has(elapsed) && !strings.ContainsAny(letters, "hs")
	switch {
	case math.Abs(days) > lastDay || days < 0 && !s.has(elapsed):
		return "", false
	case isDate:
		moment, err := excelize.ExcelDateToTime(days, settings.From1904)
		return date(moment, parts), err == nil
	case s.has(elapsed) && len(parts) == 1:
		return s.amountOfTime(days, parts[0][0]), true
	case !s.has(elapsed):
		days = math.Mod(days, 1)
	}
	if places > 0 && !strings.Contains(letters, "h") {
		return strconv.FormatFloat(days*secondsADay, 'f', places, 64) + " s", true
	}
	return clock(days*secondsADay, places), true
}

// date writes the whole date, unless the format shows only its year, or the name of its month or weekday.
func date(moment time.Time, parts []string) string {
	moment = moment.Round(time.Second)
	layouts := map[string]string{"yy": "2006", "yyyy": "2006", "mmm": "Jan", "mmmm": "January", "ddd": "Mon", "dddd": "Monday"}
	if layout, found := layouts[parts[0]]; found && len(parts) == 1 {
		return moment.Format(layout)
	}
	return strings.TrimSuffix(moment.Format(time.DateTime), " 00:00:00")
}

// amountOfTime writes a duration in the one unit that the section counts, between the section's words.
func (s *section) amountOfTime(days float64, unit byte) string {
	const millisecondsASecond = 1000
	seconds := math.Round(days*secondsADay*millisecondsASecond) / millisecondsASecond
	amount := decimal(seconds/map[byte]float64{'h': 3600, 'm': 60, 's': 1}[unit], 0)
	var shown strings.Builder
	for _, t := range s.tokens {
		switch t.kind {
		case literal:
			shown.WriteString(t.text)
		case elapsed:
			shown.WriteString(amount)
		}
	}
	return strings.TrimSpace(shown.String())
}

// clock writes a number of seconds as 36:00:00, with so many digits of a second's fraction.
func clock(seconds float64, places int) string {
	if seconds < 0 {
		return "-" + clock(-seconds, places)
	}
	scale := math.Pow10(places)
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(math.Round(seconds*scale)/scale, 'f', places, 64), ".")
	total, _ := strconv.ParseInt(whole, 10, 64)
	return strings.TrimSuffix(strconv.FormatInt(total/3600, 10)+time.Unix(total, 0).UTC().Format(":04:05")+"."+fraction, ".")
}
