package cell

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"time"
)

// Date is a year, or a quarter, a month or a day in it. Parts that are not known are 0.
type Date struct {
	Year, Quarter, Month, Day int
	// Second counts from midnight.
	Second int
}

// String gives 2012, 2012-Q2, 2012-04 or 2012-04-20.
func (d Date) String() string {
	switch {
	case d.Second > 0:
		return time.Date(d.Year, time.Month(d.Month), d.Day, 0, 0, d.Second, 0, time.UTC).Format(time.DateTime)
	case d.Day > 0:
		return fmt.Sprintf("%04d-%02d-%02d", d.Year, d.Month, d.Day)
	case d.Month > 0:
		return fmt.Sprintf("%04d-%02d", d.Year, d.Month)
	case d.Quarter > 0:
		return fmt.Sprintf("%04d-Q%d", d.Year, d.Quarter)
	}
	return strconv.Itoa(d.Year)
}

// Compare orders dates by their first day, and the longer period first.
func (d Date) Compare(e Date) int {
	return cmp.Or(d.Year-e.Year, d.firstMonth()-e.firstMonth(), d.Month-e.Month, d.Day-e.Day, d.Second-e.Second)
}

func (d Date) firstMonth() int { return max(d.Month, d.Quarter*3-2) }

var (
	quarterDate = pattern(`^(?:(\d{4})[ ,/-]*(?:q([1-4])|([1-4])q)|(?:q([1-4])|([1-4])q)[ ,/-]*(\d{4}))$`)
	isoDate     = pattern(`^(\d{4})(?:-(\d\d)|[-/.](\d\d?)[-/.](\d\d?))?$`)
	timeOfDay   = pattern(`^(.+?),?[ t]([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.0+)?)?(?: ?([ap])m)?(?:z| utc|\+00:00)?$`)
	asianDate   = pattern(`^(\d{4})[年년](?: ?(\d\d?)[月월](?: ?(\d\d?)[日일])?)?$`)
	// Only padding tells 03.04.20 from a version, and 03-Apr-20 is how a spreadsheet shows a date.
	paddedDate = pattern(`^(\d\d\.\d\d\.|\d\d?-\pL{3}-)(\d\d)$`)
	digitDate  = pattern(`^(?:(\d\d?)([-/.]))?(\d\d?)([-/.])(\d{4})$`)
	shortDate  = pattern(`^(\d\d?)/(\d\d?)/(\d\d)$`)
	wordDate   = pattern(`^(?:(\d\d?)(?:st|nd|rd|th|er|\.)?[ -](?:of |de )?)?(\pL{3,})\.?,?[ -](?:(\d\d?)(?:st|nd|rd|th)?,? )?(?:de )?(\d{4})$`)
	yearFirst  = pattern(`^(\d{4}),?[ -](\pL{3,})\.?(?:[ -](\d\d?))?$`)
)

var months = sync.OnceValue(func() map[string]int {
	numbers := map[string]int{}
	for i, names := range []string{
		"january jan janv jän jänner ene gen janvier januar enero gennaio januari janeiro", "february feb févr fév fevrier fev février februar febrero febbraio februari fevereiro",
		"march mar mär mrz mrt maerz mars märz marzo maart março", "april apr avr abr avril abril aprile", "may mai mag mayo maggio mei maio",
		"june jun giu juin juni junio giugno junho", "july jul juil lug juillet juli julio luglio julho", "august aug aoû aout ago août agosto augustus",
		"september sep set sept septembre septiembre settembre setembro", "october oct ott out octobre oktober okt octubre ottobre outubro",
		"november nov novembre noviembre novembro", "december dec déc dic decembre décembre dezember dez diciembre dicembre dezembro",
	} {
		for name := range strings.FieldsSeq(names) {
			numbers[name] = i + 1
		}
	}
	return numbers
})

// ParseDate reads a cell's Key as a date, once with the day before the month and once after it.
// A reading that is impossible is the zero Date. The two differ only for the likes of 03/04/2020.
func ParseDate(key string) (dayFirst, monthFirst Date) {
	if len(key) < 4 || len(key) > 40 || !strings.ContainsAny(key, "0123456789") {
		return Date{}, Date{}
	}
	if len(key) == len(time.DateTime) && key[4] == '-' { // logs have millions of these, so spare them the patterns
		if moment, err := time.Parse(time.DateTime, key); err == nil && moment.Year() >= 1000 && moment.Year() < 3000 {
			date := Date{Year: moment.Year(), Month: int(moment.Month()), Day: moment.Day(), Second: (moment.Hour()*60+moment.Minute())*60 + moment.Second()}
			return date, date
		}
	}
	if strings.Contains(key, ":") {
		return parseMoment(key)
	}
	if parts := paddedDate().FindStringSubmatch(key); parts != nil {
		key = parts[1] + strconv.Itoa(fullYear(parts[2]))
	}
	if parts := shortDate().FindStringSubmatch(key); parts != nil {
		year := fullYear(parts[3])
		return makeDate(year, parts[2], parts[1]), makeDate(year, parts[1], parts[2])
	}
	parts := digitDate().FindStringSubmatch(key)
	switch {
	case parts == nil:
		date := parseSpelledDate(key)
		return date, date
	case parts[1] == "" && parts[4] == "/":
		date := makeDate(digits(parts[5]), parts[3], "")
		return date, date
	case parts[2] != parts[4]:
		return Date{}, Date{}
	}
	return makeDate(digits(parts[5]), parts[3], parts[1]), makeDate(digits(parts[5]), parts[1], parts[3])
}

// fullYear reads two digits as POSIX does: 1969 to 2068.
func fullYear(short string) int { return 1969 + (digits(short)+31)%100 }

// parseMoment reads a day and a time. One with an offset from UTC is no date, as the offset would be lost.
func parseMoment(key string) (dayFirst, monthFirst Date) {
	parts := timeOfDay().FindStringSubmatch(key)
	if parts == nil || strings.Contains(parts[1], ":") {
		return Date{}, Date{}
	}
	hour := digits(parts[2])
	switch parts[5] {
	case "a":
		hour %= 12
	case "p":
		hour = hour%12 + 12
	}
	on := func(date Date) Date {
		if date.Day == 0 {
			return Date{}
		}
		date.Second = (hour*60+digits(parts[3]))*60 + digits(parts[4])
		return date
	}
	dayFirst, monthFirst = ParseDate(parts[1])
	return on(dayFirst), on(monthFirst)
}

func parseSpelledDate(key string) Date {
	if parts := asianDate().FindStringSubmatch(key); parts != nil {
		return makeDate(digits(parts[1]), parts[2], parts[3])
	}
	if parts := isoDate().FindStringSubmatch(key); parts != nil {
		return makeDate(digits(parts[1]), parts[2]+parts[3], parts[4])
	}
	if parts := quarterDate().FindStringSubmatch(key); parts != nil {
		return Date{Year: digits(parts[1] + parts[6]), Quarter: digits(strings.Join(parts[2:6], ""))}
	}
	if parts := wordDate().FindStringSubmatch(key); parts != nil && (parts[1] == "" || parts[3] == "") {
		return makeDate(digits(parts[4]), strconv.Itoa(months()[parts[2]]), parts[1]+parts[3])
	}
	if parts := yearFirst().FindStringSubmatch(key); parts != nil {
		return makeDate(digits(parts[1]), strconv.Itoa(months()[parts[2]]), parts[3])
	}
	return Date{}
}

// makeDate gives the zero Date if there is no such day. An empty part is not known.
func makeDate(year int, month, day string) Date {
	date := Date{Year: year, Month: digits(month), Day: digits(day)}
	lastDay := time.Date(year, time.Month(date.Month+1), 0, 0, 0, 0, 0, time.UTC).Day()
	if year < 1000 || year > 2999 || month != "" && (date.Month < 1 || date.Month > 12) || day != "" && (date.Day < 1 || date.Day > lastDay) {
		return Date{}
	}
	return date
}

func digits(text string) int {
	number, _ := strconv.Atoi(text) // the patterns let only a few digits or nothing through
	return number
}

// Remarked parts a clean text such as "June 2009 (beta)" or "2003?" from the remark at its end.
func Remarked(clean string) (text, remark string) {
	text = OneLine(clean)
	if at := strings.Index(text, " ("); at > 0 && strings.HasSuffix(text, ")") {
		return text[:at], trimRemark(text[at:])
	}
	if bare, doubted := strings.CutSuffix(text, "?"); doubted {
		return strings.TrimSpace(bare), "?"
	}
	return text, ""
}

// SerialDate reads the count of days that a spreadsheet stores for a date, if that is from 1954 to 2064.
func SerialDate(key string) (Date, bool) {
	if len(key) != 5 || !isDigits(key) || key[0] < '2' || key[0] > '5' {
		return Date{}, false
	}
	day := time.Date(1899, time.December, 30+digits(key), 0, 0, 0, 0, time.UTC)
	return Date{Year: day.Year(), Month: int(day.Month()), Day: day.Day()}, true
}
