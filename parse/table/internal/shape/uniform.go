package shape

import (
	"math"
	"strings"

	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
)

// form describes a cell ever more closely: by its sort, by its unit or its length, and by its magnitude or its text.
// Each level is a number that stands for that level and those before it. 0 is for a level that says nothing.
type form [3]int

// levelWeights discount the closer levels: the values of one product are often of a size, too.
var levelWeights = [len(form{})]float64{1, 0.7, 0.35}

// forms numbers the descriptions of cells.
type forms map[description]int

type description struct {
	within, size int
	text         string
}

func (f forms) number(d description) int {
	if f[d] == 0 {
		f[d] = len(f) + 1
	}
	return f[d]
}

func (f forms) of(text string) form {
	sort := cell.SortOf(text)
	if sort <= cell.Unknown {
		return form{}
	}
	first := f.number(description{size: int(sort)})
	switch sort {
	case cell.Number:
		second := f.number(description{within: first, text: baseUnit(unitOf(text))})
		digits := strings.TrimLeftFunc(text, func(r rune) bool { return r < '0' || r > '9' })
		return form{first, second, f.number(description{within: second, size: len(digits) - len(strings.TrimLeft(digits, "0123456789,"))})}
	case cell.Word:
		const phrase = 5
		second := f.number(description{within: first, size: b2i(strings.Count(text, " ") >= phrase)})
		return form{first, second, f.number(description{within: second, text: text})}
	}
	return form{first}
}

// baseUnit takes off a prefix such as kilo, since one product may have everything in GB and another in TB.
func baseUnit(unit string) string {
	if len(unit) > 1 && strings.IndexByte("kmgtc", unit[0]) >= 0 {
		return unit[1:]
	}
	return unit
}

// acrossOverDown says by how many bits the cells of a block are better foretold by their rows than by their columns.
// A line with a form of its own is a feature, or else an odd product. So no line weighs more than the price of that.
func acrossOverDown(rows, columns int, at func(row, column int) string) float64 {
	known, cells := forms{}, make([]form, rows*columns)
	for i := range cells {
		cells[i] = known.of(at(i/columns, i%columns))
	}
	number := known.number(description{size: int(cell.Number)})
	whole := make([]float64, len(known)+1)
	for _, f := range cells {
		tally(whole, f, 1)
	}
	gains := make([]float64, len(cells)) // of the row over the column
	inLine := make([]float64, len(whole))
	addGains := func(first, step, length int, sign float64) {
		for i := range length {
			tally(inLine, cells[first+i*step], 1)
		}
		for i := range length {
			gains[first+i*step] += sign * gain(cells[first+i*step], inLine, whole)
		}
		for i := range length {
			tally(inLine, cells[first+i*step], -1)
		}
	}
	for row := range rows {
		addGains(row*columns, 1, columns, 1)
	}
	for column := range columns {
		addGains(column, columns, rows, -1)
	}
	ownForms := func(lines, length, next, step int, sign float64) float64 {
		bits := 0.0
		for line := range lines {
			sum, numbers := 0.0, 0
			for i := range length {
				sum += sign * gains[line*next+i*step]
				numbers += b2i(cells[line*next+i*step][0] == number)
			}
			bits += max(0, min(sum-noise, oddPrice(length, 2*numbers > length)))
		}
		return bits / max(1, float64(lines)/usualLines)
	}
	return ownForms(rows, columns, columns, 1, 1) - ownForms(columns, rows, 1, columns, -1)
}

const (
	// noise is the gain that a line may have by chance.
	noise = 0.5
	// usualLines is the number of lines past which only the share of odd ones counts: among many products, some are odd.
	usualLines = 10
)

// oddPrice is what it costs to take a line of so many cells for a product that is unlike the others.
// A product may well be all words, such as "discontinued", but hardly all numbers.
func oddPrice(cells int, numbers bool) float64 {
	if numbers {
		return 2.5 + math.Log2(float64(cells))
	}
	return 1 + math.Log2(float64(cells))/2
}

// tally counts a cell at each level of its form. counts[0] counts the cells that have any.
func tally(counts []float64, f form, step float64) {
	for level, n := range f {
		if n == 0 {
			return
		}
		if counts[n] += step; level == 0 {
			counts[0] += step
		}
	}
}

// gain is how much likelier a cell is after the others of its line than after all others of the block.
func gain(f form, line, whole []float64) float64 {
	bits, within := 0.0, 0
	for level, n := range f {
		if n == 0 || whole[n] == 1 { // what is like no other cell tells nothing
			break
		}
		usual := (whole[n] - 1) / (whole[within] - 1)
		if level > 0 || 2*whole[n] <= whole[0] { // to be of the usual sort is no form of its own
			bits += levelWeights[level] * math.Log2((line[n]-1+usual)/line[within]/usual)
		}
		within = n
	}
	return bits
}
