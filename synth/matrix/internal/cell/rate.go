package cell

import (
	"cmp"
	"strings"
)

// longestRate keeps prose from being searched for a rate.
const longestRate = 60

var (
	rateLink      = pattern(`(?i) ?/ ?|(?:^| )(?:per|pro|par|por|an?) `)
	firstRateLink = pattern(` ?/ ?|(?:^| )(?:per|pro|par|a) `)
	rateWord      = pattern(`^\pL{1,12}\.?$`)
)

// periodOf gives the one name of a month, a year and so on, or "".
func periodOf(word string) string {
	switch strings.ToLower(word) {
	case "mo", "mo.", "month", "monat", "mois", "mes":
		return "month"
	case "yr", "yr.", "year", "annum", "jahr", "an", "año":
		return "year"
	case "wk", "week", "woche", "semaine", "semana":
		return "week"
	case "d", "day", "tag", "jour", "día":
		return "day"
	case "h", "hr", "hr.", "hour", "std.", "stunde", "heure", "hora":
		return "hour"
	}
	return ""
}

// cutRate parts "USD per user per mo" into "USD" and "/user/month". The second is empty if the text is no rate.
func (n Notation) cutRate(text string) (of, per string) {
	if len(text) > longestRate || !strings.ContainsAny(text, "/ ") && !strings.HasSuffix(text, "ly") {
		return text, ""
	}
	for adverb, period := range map[string]string{"monthly": "month", "yearly": "year", "annually": "year", "hourly": "hour"} {
		if rest, found := strings.CutSuffix(text, adverb); found && !n.First {
			text = strings.TrimSpace(rest) + "/" + period
		}
	}
	links := rateLink
	if n.First {
		links = firstRateLink
	}
	parts := links().Split(text, -1)
	periods := ""
	for _, word := range parts[1:] {
		switch period := periodOf(word); {
		case n.First && (len(parts) > 2 || period != "month" && period != "year"), !rateWord().MatchString(word):
			return text, ""
		case period != "":
			periods += "/" + period
		default:
			per += "/" + cmp.Or(n.units()[word].Symbol, strings.ToLower(word))
		}
	}
	return parts[0], per + periods
}

// rate makes a rate of a unit. A monthly and a yearly price are different offers, so they do not convert.
func (n Notation) rate(u Unit, per string) Unit {
	if listed, known := n.units()[strings.Replace(u.Symbol+per, "/hour", "/h", 1)]; known {
		return listed
	}
	return Unit{Symbol: u.Symbol + per, Dimension: u.Dimension + per, size: u.size}
}
