package shape

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// Scores are in bits: a reading that scores one more is twice as likely.
const (
	// closeCall is the lead below which the runner-up is worth a warning.
	closeCall = 3
	// columnsPrior stands against products in columns, which about one table in seven has.
	columnsPrior = 2.5
	// depthPrior stands against a header of another depth than spans and marks suggest.
	depthPrior = 4
	// repeatsPrior stands against features whose names repeat, as "Read" and "Write" may under several headings.
	repeatsPrior = 3
	// mostDepthBits and mostUniformityBits cap the evidence of cells, which are not independent of each other.
	mostDepthBits      = 9
	mostUniformityBits = 14
)

// So many products and features are enough to judge a reading by.
const (
	scoredRows    = 80
	scoredColumns = 40
)

// reading is one way to take the whole grid.
type reading struct {
	// body is the first row below the header.
	body int
	// turned says that the products are in columns. Then the columns up to lastLabels tell of the features,
	// and labels is the one that names them.
	turned             bool
	labels, lastLabels int
	score              float64
	// reason is the best ground for turning, or "" if the user asked for it.
	reason string
	// close says that the other orientation scores nearly as well.
	close bool
	// open says that nothing but custom stands against a turned reading.
	open bool
}

// compareReadings scores each header depth with each orientation, and settles on the best.
func (s *shaper) compareReadings() (reading, error) {
	if s.First || s.body == s.Rows() {
		return reading{}, nil
	}
	mayTurn := s.Layout != grid.Declared || s.body == 1 && headsFeatures(s.Cell(0, 0)) // records may each be a feature
	var readings []reading
	for _, body := range s.depths() {
		if s.Transposed != Yes {
			readings = append(readings, reading{body: body, score: s.depthScore(body, false)})
		}
		if s.Transposed == Yes || s.Transposed == Guess && mayTurn && !s.NoHeader && s.Rows() <= grid.MaxColumns {
			readings = append(readings, s.turnedReadings(body)...)
		}
	}
	slices.SortStableFunc(readings, func(a, b reading) int { return cmp.Compare(b.score, a.score) })
	best := readings[0]
	if best.body != s.body {
		s.body, s.warnings = best.body, s.warnings[:s.headerWarnings]
		if err := s.findRoles(); err != nil {
			return best, err
		}
	}
	rival := func(differs func(reading) bool) bool {
		at := slices.IndexFunc(readings, differs)
		return at >= 0 && best.score-readings[at].score < closeCall
	}
	best.close = rival(func(r reading) bool { return r.turned != best.turned }) || slices.ContainsFunc(readings, func(r reading) bool { return r.open })
	if best.close && !best.turned {
		s.warn("orientation-doubtful", s.top, "read each row as a product, though the table does not say so", or("products_in", "columns", "reads each column as one"))
	}
	if rival(func(r reading) bool { return r.body > best.body }) {
		s.warn("header-rows-doubtful", s.body, "read "+s.where([]int32{int32(s.body)})+" as a product, though it may belong to the header",
			or("header_rows", fmt.Sprint(s.body-s.top+1), "reads it so"))
	}
	return best, nil
}

// depths lists the rows at which the products may start. The first is the one that spans and marks suggest.
func (s *shaper) depths() []int {
	bodies := []int{s.body}
	if !s.guessesDepth() {
		return bodies
	}
	if last := s.body - 1; last > s.top && !s.Has(last, grid.Heading) && !s.isUnitsRow(last) {
		if grouped, _ := s.spansAbove(last); !grouped {
			bodies = append(bodies, last)
		}
	}
	if s.body+1 < s.Rows() && s.body-s.top < mostHeaderRows && s.roles[s.body] == product && s.mayHoldLabels(s.body) {
		bodies = append(bodies, s.body+1)
	}
	return bodies
}

// mayHoldLabels reports whether a row of words lacks the name that products have, or tells apart the columns below one header.
func (s *shaper) mayHoldLabels(row int) bool {
	if sum := s.summary(row); sum.uniform || !s.isWords(row) {
		return false
	}
	names := &s.Columns[s.firstColumn()]
	if cell.IsBlank(names.Cell(row)) && 10*len(names.Texts) >= 7*s.Rows() && len(names.Find(row+1, cell.IsBlank)) == 0 {
		return true
	}
	for c := 1; c < min(len(s.Columns), sampleColumns); c++ {
		if s.isRepeatedLeft(row-1, c) && s.Cell(row, c) != s.Cell(row, c-1) {
			return true
		}
	}
	return false
}

// depthScore compares a header that ends before body with the one that spans and marks suggest.
func (s *shaper) depthScore(body int, turned bool) float64 {
	switch {
	case body > s.body:
		return s.labelOdds(s.body, turned) - depthPrior
	case body < s.body:
		return -s.labelOdds(body, turned) - depthPrior
	}
	return 0
}

// labelShares says how often a header cell is of each sort.
var labelShares = [...]float64{cell.Verdict: 0.01, cell.Number: 0.06, cell.Word: 0.93}

// labelOdds says how much better a row does as labels than as values. With products in columns a row is a feature of any sort.
func (s *shaper) labelOdds(row int, turned bool) float64 {
	const recurring = 2 // the bits by which a text that its column has again is a value
	bits, below := 0.0, s.sampleBelow(row, s.Rows())
	for c := range min(len(s.Columns), scoredColumns) {
		text := s.Cell(row, c)
		sort := cell.SortOf(text)
		if sort <= cell.Unknown {
			continue
		}
		bits += math.Log2(labelShares[sort])
		if !turned {
			sorts, known := s.sortsIn(c, below)
			bits -= math.Log2((float64(sorts[sort]) + 1.0/3) / float64(known+1))
			bits -= recurring * float64(b2i(slices.ContainsFunc(below, func(other int) bool { return s.Cell(other, c) == text })))
		}
	}
	return max(-mostDepthBits, min(bits, mostDepthBits))
}

// window is the part of the grid that readings are scored on.
type window struct {
	*shaper
	rows, columns []int
	// headers has, by column of the grid, the lowest header cell that is not blank.
	headers map[int]string
}

func (s *shaper) window(body int) window {
	w := window{shaper: s, headers: map[int]string{}}
	for row := body; row < s.Rows() && len(w.rows) < scoredRows; row++ {
		if s.roles[row] == product && !s.Has(row, grid.Spanning) {
			w.rows = append(w.rows, row)
		}
	}
	for c := 0; c < len(s.Columns) && len(w.columns) < scoredColumns; c++ {
		for row := s.top; row < body; row++ {
			w.headers[c] = cmp.Or(cell.Label(s.Cell(row, c)), w.headers[c])
		}
		if w.headers[c] != "" || slices.ContainsFunc(w.rows, func(row int) bool { return !cell.IsBlank(s.Cell(row, c)) }) {
			w.columns = append(w.columns, c)
		}
	}
	return w
}

// labelsIn lists the distinct texts of a column that are not blank.
func (w window) labelsIn(c int) []string {
	var labels []string
	for _, row := range w.rows {
		if text := w.Cell(row, c); !cell.IsBlank(text) && !slices.Contains(labels, text) {
			labels = append(labels, text)
		}
	}
	return labels
}

// turnedReadings scores the readings with products in columns, one for each number of columns that may come before them.
func (s *shaper) turnedReadings(body int) []reading {
	w := s.window(body)
	var readings []reading
	for _, lead := range w.leads() {
		r := reading{body: body, turned: true, labels: w.bestLabels(w.columns[:lead]), lastLabels: w.columns[lead-1]}
		if w.score(&r, lead) {
			r.score += s.depthScore(body, true) - 0.5*float64(min(lead-1, 2))
			readings = append(readings, r)
		}
	}
	if s.Transposed != Yes {
		return readings
	}
	if readings == nil {
		readings = []reading{{body: body, turned: true, labels: s.firstColumn(), lastLabels: s.firstColumn(), score: s.depthScore(body, true)}}
	}
	for i := range readings {
		readings[i].reason = ""
	}
	return readings
}

// score weighs a turned reading against the one by rows. It reports false if the table cannot be read so.
func (w window) score(r *reading, lead int) bool {
	products := slices.DeleteFunc(slices.Clone(w.columns[lead:]), func(c int) bool { return isRemark(w.headers[c]) })
	corner := w.headers[w.columns[0]]
	said := cornerOf(corner)
	if own := w.headers[r.labels]; said == saysNothing || headsFeatures(own) {
		corner, said = own, cornerOf(own)
	}
	if headsFeatures(corner) {
		said = namesFeatures
	}
	if said == productsAcross {
		r.score, r.reason = math.MaxInt16, "the corner says "+quoted(corner)
		return true
	}
	labels := w.labelsIn(r.labels)
	if said == productsDown || len(w.rows) < 2 || len(products) < 2 || 3*len(labels) < len(w.rows) || !areWords(labels) {
		return false
	}
	var headers []string
	for _, c := range products {
		headers = append(headers, w.headers[c])
	}
	uniformity := acrossOverDown(len(w.rows), len(products), func(row, c int) string { return w.Cell(w.rows[row], products[c]) })
	wording := wordingOdds(labels, headers)
	const leastOpen, mostTicked = 6, 30
	long := len(labels) >= leastOpen && len(labels) > len(headers)
	ticks := len(labels) > 2 && len(labels) <= mostTicked && said != namesProducts && w.holdsVerdicts(products)
	distinct := w.nameFeatures(labels)
	r.open = distinct && len(headers) > 2 && (uniformity+wording > -1 && long && (said != namesProducts || w.Layout != grid.Free) || wording > -2 && ticks)
	grounds := []struct {
		bits   float64
		reason string
	}{
		{cornerOdds(corner, said, headers), "the first column is headed " + quoted(corner)},
		{max(-mostUniformityBits, min(uniformity, mostUniformityBits)), "cells are alike along rows and not down columns"},
		{wording, "the first column reads as a list of features"},
	}
	r.score = -columnsPrior - sizeOdds(w.Rows()-r.body, len(products)) - repeatsPrior*float64(b2i(!distinct))
	const few = 5
	if corner == "" && len(products) <= few { // a few things side by side
		r.score += float64(b2i(len(labels) > len(products)) + b2i(len(labels) >= 3*len(products)))
	}
	strongest := math.Inf(-1)
	for _, ground := range grounds {
		if r.score += ground.bits; ground.bits > strongest {
			strongest, r.reason = ground.bits, ground.reason
		}
	}
	return true
}

// holdsVerdicts reports whether the columns are a matrix of ticks, whose cells read as well either way round.
func (w window) holdsVerdicts(columns []int) bool {
	return !slices.ContainsFunc(columns, func(c int) bool {
		sorts, known := w.sortsIn(c, w.rows)
		return 3*sorts[cell.Verdict] < 2*known
	})
}

// sizeOdds stands against turning a table that is wide, or so long that nobody would compare products in so many ways.
func sizeOdds(rows, columns int) float64 {
	const longest = 100
	return max(0, math.Log2(float64(columns)/float64(rows))) + 2*max(0, math.Log2(float64(rows)/longest))
}
