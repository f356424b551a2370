package column

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
	"github.com/afmsynth/afmsynth/synth/value"
)

// amounts are a column's numbers on their way to one decimal mark and one unit.
type amounts struct {
	c *Column
	// texts are those that hold an amount, and parsed is by text.
	texts  []int
	parsed []cell.Number

	mark, shownMark knowledge.DecimalMark
	ground          ground
	groupsByCommas  bool
	// open is a text that depends on the mark, and proof one that shows it; or -1.
	open, proof int

	// used are the cells' units that fit the column, and bare the unit of a cell that has none.
	used         []cell.Unit
	bare, target cell.Unit
	binary       bool
}

func (c *Column) numbers() *scale {
	a := &amounts{c: c, parsed: make([]cell.Number, len(c.cells))}
	for _, text := range c.candidates() {
		var ok bool
		if a.parsed[text], ok = c.notation.Number(c.cells[text].clean); ok {
			a.texts = append(a.texts, text)
		}
		if ok && c.Table.StoresFraction(c.texts()[text]) { // neither in doubt, nor a sign of how texts are typed
			a.parsed[text].WithComma = a.parsed[text].WithPoint
		}
	}
	if c.Given.Type == "" && c.Given.DecimalMark == "" && c.holdsPairs() {
		a.texts = slices.DeleteFunc(a.texts, func(text int) bool { return strings.Contains(c.cells[text].clean, ",") })
	}
	a.mendLetterCase()
	a.readMagnitudes()
	a.chooseMark()
	a.chooseUnits()
	s := c.newScale(knowledge.Decimal, "number")
	for _, text := range a.texts {
		s.values[text], _ = a.convert(a.parsed[text], a.target)
		s.remarks[text] = a.parsed[text].Remark
	}
	var free []int
	if a.target.IsMoney() {
		free = c.where(func(e *entry) bool {
			return !c.isNull(e) && e.isValue() && (hasAny([]string{e.key}, "free", "gratis", "gratuit", "kostenlos", "grátis", "gratuito", "offert",
				"no cost", "no charge", "free of charge") || !c.notation.First && hasAny([]string{e.key}, "免费", "無料", "free forever"))
		})
	}
	for _, text := range free {
		s.values[text] = value.Int(0)
	}
	s.unit, s.literal, s.read, s.compare = a.target.Symbol, a.literal, a.literal, value.Compare
	s.settle = func() {
		a.settleMark()
		a.settleUnits()
		c.sayAny("Read as 0", free)
	}
	return s
}

// mendLetterCase reads 25w as watts where other cells write W. Alone, the case of one letter matters: 4G is no weight.
func (a *amounts) mendLetterCase() {
	for _, symbol := range []string{"W", "V", "A"} {
		unit := a.c.notation.Unit(symbol)
		if !slices.ContainsFunc(a.texts, func(text int) bool { return a.parsed[text].Unit == unit }) {
			continue
		}
		a.texts = slices.DeleteFunc(a.c.candidates(), func(text int) bool {
			if digits, lower := strings.CutSuffix(a.c.cells[text].clean, strings.ToLower(symbol)); lower && !a.parsed[text].Unit.Listed() {
				a.parsed[text], _ = a.c.notation.Number(digits + symbol)
			}
			_, found := slices.BinarySearch(a.texts, text)
			return !found && a.parsed[text].Unit != unit
		})
	}
}

// readMagnitudes reads 45K and 1.2M as counts where both occur, or one stands beside 12k. Alone, 4K is a name.
func (a *amounts) readMagnitudes() {
	magnitude := func(text int) (digits, letter string) {
		clean := a.c.cells[text].clean
		signs, before := pick(a.c.notation.First, "kKM", "kKMB"), pick(a.c.notation.First, "$", "$~<>")
		bare := pick(a.c.notation.First, clean, strings.TrimSuffix(clean, "+"))
		if end := len(bare) - 1; end > 0 && strings.IndexByte(signs, bare[end]) >= 0 && strings.Trim(bare[:end], before+"0123456789.") == "" {
			return pick(bare == clean, "", "at least ") + bare[:end], bare[end:]
		}
		return "", ""
	}
	letters := map[string]bool{}
	for text := range a.c.cells {
		if _, letter := magnitude(text); letter != "" {
			letters[letter] = true
		}
	}
	words := map[string]string{"K": "k", "M": " million", "B": " billion"}
	if len(letters) == 1 && !a.c.notation.First {
		words = a.loneMagnitude(magnitude)
	} else if len(letters) < 2 || letters["B"] && !letters["M"] { // 64B beside 4K is bytes
		return
	}
	for _, text := range a.c.candidates() {
		digits, letter := magnitude(text)
		if number, ok := a.c.notation.Number(digits + words[letter]); ok && words[letter] != "" {
			a.parsed[text], a.texts = number, append(a.texts, text)
		}
	}
	slices.Sort(a.texts)
	a.texts = slices.Compact(a.texts)
}

// loneMagnitude says what to write for a column's only such letter, unless it ends names, as in 4K and 8K.
// Unless plain numbers stand beside them, K and M stay as they are: 2700K may be a colour and 50M a depth.
func (a *amounts) loneMagnitude(magnitude func(text int) (digits, letter string)) map[string]string {
	const largestName = 16
	large, fraction, plain := false, false, false
	for _, text := range a.c.candidates() {
		digits, letter := magnitude(text)
		amount, _ := strconv.ParseFloat(strings.TrimLeft(strings.TrimPrefix(digits, "at least"), " $~<>"), 64)
		large, fraction = large || amount > largestName, fraction || strings.Contains(digits, ".")
		if n := a.parsed[text]; letter == "" && n.Unit.Symbol == "" && n.WithPoint.IsNumber() {
			plain = true
		} else if letter == "" && hasDigit(a.c.cells[text].key) {
			return nil
		}
	}
	words := map[string]string{}
	switch {
	case plain && (large || fraction):
		words["K"], words["M"] = "k", " million"
	case large:
		words["K"], words["M"] = " K", " M"
	}
	if fraction || hasAny(headerWords(a.c.Name()), "params", "parameters") { // no half bytes
		words["B"] = " billion"
	}
	return words
}

// chooseUnits settles the column's dimension, and the unit of it that all amounts are brought to.
func (a *amounts) chooseUnits() {
	given, header := a.c.notation.Unit(a.c.givenUnit()), a.c.headerUnit()
	usual := a.usualUnit(cmp.Or(given, header))
	a.bare = cmp.Or(usual, given, header)
	if header.Dimension == a.bare.Dimension {
		a.bare = header
	}
	for _, text := range a.texts {
		if unit := a.parsed[text].Unit; unit.Symbol != "" && unit.Dimension == a.bare.Dimension && !slices.Contains(a.used, unit) {
			a.used = append(a.used, unit)
		}
	}
	a.chooseKilobyte()
	slices.SortStableFunc(a.used, func(u, v cell.Unit) int {
		return cmp.Or(u.Size(a.binary).Cmp(v.Size(a.binary)), pick(a.c.notation.First, 0, strings.Compare(u.Symbol, v.Symbol)))
	})
	switch {
	case given.Symbol != "":
		a.target = given
	case !a.bare.Listed() || len(a.used) == 0:
		a.target = a.bare
	default:
		choices := slices.Concat(pick(header == a.bare, []cell.Unit{header}, nil), a.used, []cell.Unit{a.bare.Base()})
		a.target = choices[max(0, slices.IndexFunc(choices, a.isExact))]
	}
}

// usualUnit is the commonest unit of the column's dimension: the expected one if a cell has it, else
// the commonest. Beside bare numbers, "or more" is no unit, nor is a rare letter, as in 7.0s.
func (a *amounts) usualUnit(expected cell.Unit) cell.Unit {
	var units []cell.Unit
	byUnit, byDimension := map[cell.Unit]int{}, map[string]int{}
	for _, text := range a.texts {
		unit := a.parsed[text].Unit
		if byUnit[unit] == 0 && unit.Symbol != "" {
			units = append(units, unit)
		}
		byUnit[unit] += a.c.counts()[text]
		byDimension[unit.Dimension] += a.c.counts()[text]
	}
	bare, settled := byDimension[""], a.c.givenUnit() != "" || expected.Symbol != "" && byDimension[expected.Dimension] > 0
	units = slices.DeleteFunc(units, func(unit cell.Unit) bool {
		if settled {
			return unit.Dimension != expected.Dimension
		}
		isLetter := len(unit.Symbol) == 1 && unit.Symbol != "%"
		return !unit.Listed() && bare > 0 || byDimension[unit.Dimension] < bare && (isLetter || expected.Symbol != "")
	})
	if len(units) == 0 {
		return cell.Unit{}
	}
	if !a.c.notation.First { // so that the order of the rows breaks no tie
		slices.SortFunc(units, func(u, v cell.Unit) int { return strings.Compare(u.Dimension, v.Dimension) })
	}
	dimension := slices.MaxFunc(units, func(u, v cell.Unit) int { return byDimension[u.Dimension] - byDimension[v.Dimension] }).Dimension
	for unit := range byUnit {
		if unit.Dimension != dimension {
			delete(byUnit, unit)
		}
	}
	return slices.MaxFunc(slices.SortedFunc(maps.Keys(byUnit), func(u, v cell.Unit) int { return strings.Compare(u.Symbol, v.Symbol) }),
		func(u, v cell.Unit) int { return byUnit[u] - byUnit[v] })
}

// chooseKilobyte takes 1,024 only where the cells count so: 1024 MB beside 2 GB.
func (a *amounts) chooseKilobyte() {
	if given := a.c.Given.Kilobyte; given != "" || !a.bare.IsBytes() {
		a.binary = given == knowledge.BinaryKilobyte
		return
	}
	multipleOf := func(step int64) bool {
		return slices.ContainsFunc(a.texts, func(text int) bool {
			number, whole := a.amount(a.parsed[text]).Int64()
			return whole && number > 0 && number%step == 0
		})
	}
	a.binary = multipleOf(1024) && !multipleOf(1000)
}

func (a *amounts) isExact(target cell.Unit) bool {
	return !slices.ContainsFunc(a.texts, func(text int) bool {
		_, exact := a.convert(a.parsed[text], target)
		return !exact && cmp.Or(a.parsed[text].Unit, a.bare).Dimension == target.Dimension
	})
}

func (a *amounts) convert(n cell.Number, target cell.Unit) (value.Value, bool) {
	unit := cmp.Or(n.Unit, a.bare)
	if unit.Dimension != target.Dimension {
		if unit.IsMoney() && target.IsMoney() && a.amount(n) == value.Int(0) {
			return value.Int(0), true // $0 beside $9/month
		}
		return value.Value{}, false
	}
	return cell.Convert(a.amount(n), unit, target, a.binary)
}

// literal takes a plain number as it is, in the attribute's unit, and anything else as a cell.
func (a *amounts) literal(text string) (value.Value, bool) {
	if plain, ok := value.ParseNumber(text); ok {
		return plain, true
	}
	if digits, thousands := strings.CutSuffix(text, "K"); thousands && a.target.Symbol != "K" {
		text = digits + "k"
	}
	n, ok := a.c.notation.Number(cell.Clean(text))
	if !ok || n.Remark != "" {
		return value.Value{}, false
	}
	n.Unit = cmp.Or(n.Unit, a.target)
	return a.convert(n, a.target)
}

func (a *amounts) settleUnits() {
	c := a.c
	if a.target.Symbol == "" {
		return
	}
	c.Decided.Unit = new(a.target.Symbol)
	a.warnOfBits()
	a.warnOfBareNumbers()
	var others []string
	for _, unit := range append(slices.Clone(a.used), a.bare) {
		if unit.Listed() && unit != a.target && !slices.Contains(others, unit.Symbol) {
			others = append(others, unit.Symbol)
		}
	}
	if others == nil {
		return
	}
	c.say("Converted from %s to %s.", strings.Join(others, " and "), a.target.Symbol)
	if a.target.IsBytes() {
		c.Decided.Kilobyte = pick(a.binary, knowledge.BinaryKilobyte, knowledge.DecimalKilobyte)
	}
}

// warnOfBareNumbers speaks up where numbers take a unit that only some of the others have, or that few cells have.
func (a *amounts) warnOfBareNumbers() {
	c := a.c
	bare := slices.DeleteFunc(slices.Clone(a.texts), func(text int) bool {
		return a.parsed[text].Unit.Symbol != "" || a.amount(a.parsed[text]) == value.Int(0)
	})
	isRare := len(a.used) == 1 && 2*c.products(bare) > c.products(a.texts) && !a.bare.IsMoney() && a.bare.Symbol != "%"
	if len(bare) > 0 && (len(a.used) > 1 || isRare) && a.bare != c.headerUnit() {
		c.warn("unit-assumed", c.at(bare[0]), "%q has no unit and was read in %s, the commonest one; write the unit in the cell to change that",
			c.cells[bare[0]].clean, a.bare.Symbol)
	}
}

// warnOfBits speaks up where Mb stands beside MB. Alone, Mb is mostly a careless MB.
func (a *amounts) warnOfBits() {
	if !a.target.IsBytes() {
		return
	}
	endingIn := func(units ...string) int {
		return slices.IndexFunc(a.texts, func(text int) bool {
			return slices.ContainsFunc(units, func(unit string) bool { return strings.HasSuffix(a.c.cells[text].clean, unit) })
		})
	}
	if bits := endingIn("Kb", "Mb", "Gb", "Tb"); bits >= 0 && endingIn("B") >= 0 {
		a.c.warn("bits-read-as-bytes", a.c.at(a.texts[bits]), "%q was read as bytes, like the other cells; for bits, write Mbit or Gbit in the cell", a.c.cells[a.texts[bits]].clean)
	}
}
