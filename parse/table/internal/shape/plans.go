package shape

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// This file reads what a pricing page writes around the names of its plans and features.

const priceHeader = "Price"

var statedPrice = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(?:from |starting at )?(?:\p{Sc}\s?[0-9][0-9.,]*|[0-9][0-9.,]* ?\p{Sc})(?:\s?(?:/|per )[^\n)]*)?`)
})

func statesPrice(text string) bool { return statedPrice().MatchString(text) }

// takePrices parts headers such as "Most popular, Team, $12/mo, Start trial" into the products' names and a column of prices.
// It returns no column unless half of the headers state a price.
func (s *shaper) takePrices(products []Column) []Column {
	headers := make([]string, len(products))
	for i := range products {
		last := max(s.body-1, s.top)
		headers[i] = s.Cell(last, products[i].at)
		if name, _ := splitPlan(headers[i]); last > s.top && (name == "" || len(products[i].Groups) > 0 && strings.HasPrefix(products[i].Name, products[i].Groups[0])) {
			headers[i] = s.Cell(last-1, products[i].at) + "\n" + headers[i] // the name has a row of its own
		}
	}
	if s.First || s.NoHeader || 2*count(headers, statesPrice) < len(products) {
		return nil
	}
	names, prices := make([]string, len(products)), make([]string, len(products))
	for i, header := range headers {
		if names[i], prices[i] = splitPlan(header); names[i] == "" {
			return nil
		}
	}
	for i := range products {
		products[i].Name = names[i]
	}
	s.warnings = append(s.warnings, problem.Warn("prices-in-header", s.place(s.top), "read the prices in the header as the column %q", priceHeader))
	return []Column{{Column: grid.NewColumn(len(prices), func(i int) string { return prices[i] }), Name: priceHeader}}
}

func isPromotion(text string) bool {
	return slices.Contains([]string{"most popular", "popular", "recommended", "best value", "best seller", "our pick", "new"}, strings.Join(wordsIn(text), " "))
}

// splitPlan finds a plan's name and price. With no amount, the line below the name stands for one, as "Custom" does.
func splitPlan(header string) (name, price string) {
	if at := statedPrice().FindStringIndex(header); at != nil {
		header, price = header[:at[0]]+"\n"+header[at[1]:], cleanLabel(header[at[0]:at[1]])
	}
	var lines []string
	for line := range strings.SplitSeq(header, "\n") {
		line = strings.TrimRight(cleanLabel(line), " (:,–—-")
		if line != "" && line != ")" && !isPromotion(line) {
			lines = append(lines, line)
		}
	}
	lines = append(lines, "", "")
	if price == "" && cell.Key(lines[0]) == "free" {
		price = lines[0]
	}
	return lines[0], cmp.Or(price, lines[1], notListed)
}

// featureName is a label without the sentence below it that explains it, and without the signs of a tooltip or an indent.
func featureName(label string) string {
	first, rest, _ := strings.Cut(strings.TrimSpace(label), "\n")
	if initial := rest[:min(len(rest), 1)]; initial != strings.ToLower(initial) && len(strings.Fields(rest)) > 2 && isPhrase(rest) {
		label = first
	}
	name := strings.TrimLeft(cleanLabel(label), "↳└├─• ")
	for _, sign := range []string{" ?", "(?)", "ⓘ", "ℹ\ufe0f", "ℹ"} {
		name = strings.TrimSpace(strings.TrimSuffix(name, sign))
	}
	return name
}
