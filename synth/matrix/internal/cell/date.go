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
type Date struct{ Year, Quarter, Month, Day int }

// String gives 2012, 2012-Q2, 2012-04 or 2012-04-20.
func (d Date) String() string {
	switch {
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
	return cmp.Or(d.Year-e.Year, d.firstMonth()-e.firstMonth(), d.Month-e.Month, d.Day-e.Day)
}

func (d Date) firstMonth() int { return max(d.Month, d.Quarter*3-2) }

var (
	quarterDate = pattern(`^(?:(\d{4})[ ,/-]*(?:q([1-4])|([1-4])q)|(?:q([1-4])|([1-4])q)[ ,/-]*(\d{4}))$`)
	isoDate     = pattern(`^(\d{4})(?:-(\d\d)|[-/.](\d\d?)[-/.](\d\d?)(?:[ t]00:00(?::00)?z?)?)?$`)
	digitDate   = pattern(`^(?:(\d\d?)([-/.]))?(\d\d?)([-/.])(\d{4})$`)
	shortDate   = pattern(`^(\d\d?)/(\d\d?)/(\d\d)$`)
	wordDate    = pattern(`^(?:(\d\d?)(?:st|nd|rd|th|er|\.)?[ -](?:of |de )?)?(\pL{3,})\.?,?[ -](?:(\d\d?)(?:st|nd|rd|th)?,? )?(?:de )?(\d{4})$`)
	yearFirst   = pattern(`^(\d{4}),?[ -](\pL{3,})\.?(?:[ -](\d\d?))?$`)
)

var months = sync.OnceValue(func() map[string]int {
	numbers := map[string]int{}
	for i, names := range []string{
		"january jan janvier januar enero gennaio januari janeiro", "february feb février februar febrero febbraio februari fevereiro",
		"march mar mars märz marzo maart março", "april apr avril abril aprile", "may mai mayo maggio mei maio",
		"june jun juin juni junio giugno junho", "july jul juillet juli julio luglio julho", "august aug août agosto augustus",
		"september sep sept septembre septiembre settembre setembro", "october oct octobre oktober okt octubre ottobre outubro",
		"november nov novembre noviembre novembro", "december dec décembre dezember dez diciembre dicembre dezembro",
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
	if len(key) < 4 || len(key) > 32 || !strings.ContainsAny(key, "0123456789") {
		return Date{}, Date{}
	}
	if parts := shortDate().FindStringSubmatch(key); parts != nil {
		year := 1969 + (digits(parts[3])+31)%100 // as POSIX reads two digits: 1969 to 2068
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

func parseSpelledDate(key string) Date {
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
