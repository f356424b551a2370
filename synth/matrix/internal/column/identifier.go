package column

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix/internal/cell"
)

// longestMeanIdentifier tells names from descriptions.
const longestMeanIdentifier = 60

// Identifier is a column that names the products, and the reason to think so.
type Identifier struct {
	Index int
	// Role is Ignore for a column that says nothing of the products, such as their logos.
	Role   knowledge.Role
	Reason string
	// Warnings tell of a guess that may be wrong, or that leaves the column out.
	Warnings []problem.Diagnostic
}

// clue is what a header says of its column. The lesser one names products better.
type clue uint8

const (
	nameHeader   clue = iota // Name, Model
	noClue                   // any other
	partialName              // Resort name, but also Brand name
	keyHeader                // ID, SKU
	partialKey               // Country code
	serialNumber             // 1, 2, 3 under # or no header
)

func (s *identifierSearch) clueOf(column *table.Column) clue {
	words := headerWords(column.Name)
	whole := []string{strings.Join(words, " ")}
	switch {
	case (column.Unnamed || hasAny(whole, "", "no", "nr", "n", "index", "row", "unnamed 0")) && isSerial(column), !s.first && ranksRows(column):
		return serialNumber
	case !s.first && len(words) > 0 && words[len(words)-1] != "id" && headsCodes(column.Name):
		return keyHeader
	case hasAny(whole, "name", "names", "product", "products", "product name", "model", "model name", "title", "identifier", "item", "item name",
		"nom", "produit", "modèle", "produkt", "modell", "bezeichnung", "nombre", "producto", "modelo", "nome", "prodotto", "modello", "naam",
		"produktname", "artikelname", "artikelbezeichnung", "désignation", "libellé", "nom du produit", "produto", "nazwa", "название", "наименование",
		"модель", "名称", "型号", "产品", "製品名"):
		return nameHeader
	case hasAny(whole, "id", "product id", "item id", "sku", "ean", "upc", "gtin", "isbn", "asin", "uuid", "barcode", "product code",
		"part number", "part no", "model number", "model no", "serial number", "article number", "config id", "configuration id",
		"item no", "item number", "item code", "mpn", "art nr", "artikelnummer", "artikelnr", "artikel nr", "référence", "réf", "referencia", "código", "codice", "артикул"):
		return keyHeader
	case len(words) == 0:
	case words[len(words)-1] == "name":
		return partialName
	case hasAny(words[len(words)-1:], "id", "code", "key"):
		return partialKey
	}
	return noClue
}

func isSerial(column *table.Column) bool {
	first, err := strconv.Atoi(column.Texts[0])
	if err != nil || first > 1 || first < 0 || len(column.Texts) < 3 || len(column.Texts) != column.Codes.Len() {
		return false
	}
	for i, text := range column.Texts {
		if text != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// isRunningLabel holds of run1, run2, run3 and so on, if there are many.
func isRunningLabel(column *table.Column) bool {
	const many = 50
	word := strings.TrimRight(column.Texts[0], "0123456789")
	if len(column.Texts) < many || !strings.ContainsFunc(word, unicode.IsLetter) {
		return false
	}
	return !slices.ContainsFunc(column.Texts, func(text string) bool {
		digits, labelled := strings.CutPrefix(text, word)
		number, err := strconv.Atoi(digits)
		return !labelled || err != nil || number > len(column.Texts)
	})
}

// holdsNames reports whether most texts are neither answers nor amounts, dates, lists, links or prose.
// With numbers, amounts count as names.
func (s *identifierSearch) holdsNames(column *table.Column, numbers bool) bool {
	const sample = 40
	texts := column.Texts[:min(len(column.Texts), sample)]
	names, length := 0, 0
	onlyAnswers := len(texts) <= 2 && !slices.ContainsFunc(texts, func(text string) bool { return lexicon.Mean(cell.Key(cell.Clean(text))) == lexicon.Other })
	for _, text := range texts {
		clean := cell.Clean(text)
		key := cell.Key(clean)
		length += len(key)
		if meaning := lexicon.Mean(key); meaning != lexicon.Other && (len(key) > 1 || onlyAnswers) || isLink(key) {
			continue
		}
		if numbers || !isQuantity(notationOf(s.table), clean) && !strings.ContainsAny(key, "|;") {
			names++
		}
	}
	return 2*names > len(texts) && (numbers || length <= 2*longestMeanIdentifier*len(texts))
}

func isQuantity(notation cell.Notation, clean string) bool {
	if number, ok := notation.Number(clean); ok && (number.Unit.Symbol == "" || number.Unit.Listed()) {
		return true
	}
	key := cell.Key(clean)
	if key == "" || key[0] >= '0' && key[0] <= '9' && strings.Trim(key, "0123456789.,-–—x×/ ") == "" {
		return true
	}
	day, month := cell.ParseDate(key)
	return day != cell.Date{} || month != cell.Date{}
}

type identifierSearch struct {
	table *table.Table
	given map[string]knowledge.Column
	// distinctWithout reports whether all products still differ when some columns are left out.
	distinctWithout func(columns []int) bool
	found           []Identifier
	// first says that the guesses are the first release's.
	first bool
	// pictures lists the columns of logos, badges and the like.
	pictures []int
}

// Identifiers finds the columns that name the products, the best name first, and those that only decorate them.
func Identifiers(t *table.Table, given map[string]knowledge.Column, distinctWithout func(columns []int) bool) []Identifier {
	s := &identifierSearch{table: t, given: given, distinctWithout: distinctWithout, first: t.Options.Reading == table.FirstReading}
	var open, sizes []int // a column of names that repeat a lot counts only beside a declared one, which has as many
	for i := range t.Columns {
		if column := &t.Columns[i]; column.Key || len(given) > 0 && given[column.Name].As == knowledge.Identifier {
			sizes = append(sizes, len(column.Texts))
		}
	}
	for i := range t.Columns {
		column := &t.Columns[i]
		switch said := given[column.Name]; {
		case said.As == knowledge.Identifier:
			s.add(i, "the knowledge says so.")
		case said.As != "" || impliedRole(said) != "" || column.Derived:
		case !s.first && s.holdsPictures(i):
			s.pictures = append(s.pictures, i)
		case 2*len(column.Texts) >= t.Rows || !s.first && (column.Key || slices.Contains(sizes, len(column.Texts)) && s.clueOf(column) == nameHeader):
			open = append(open, i)
		}
	}
	named := len(s.found) > 0
	open = slices.DeleteFunc(open, func(i int) bool { return s.tryDeclared(i) })
	if !named && !s.hasBetterThan(keyHeader) && len(t.Columns) > 1 {
		if s.first {
			open = s.tryLeading(open)
		} else {
			open = s.tryBest(open)
		}
	}
	for _, i := range open {
		s.tryOther(i)
	}
	slices.SortFunc(s.found, func(a, b Identifier) int {
		return (s.rank(a.Index)-s.rank(b.Index))*len(t.Columns) + a.Index - b.Index
	})
	if !s.first {
		s.leaveOutDecorations(open)
	}
	return s.found
}

func (s *identifierSearch) rank(i int) int {
	if column := &s.table.Columns[i]; !column.Key || s.clueOf(column) == serialNumber {
		return int(s.clueOf(column))
	}
	return -1
}

func (s *identifierSearch) add(i int, reason string) {
	s.found = append(s.found, Identifier{Index: i, Role: knowledge.Identifier, Reason: "Names the products: " + reason})
}

func (s *identifierSearch) hasBetterThan(worse clue) bool {
	return slices.ContainsFunc(s.found, func(id Identifier) bool { return s.rank(id.Index) < int(worse) })
}

func (s *identifierSearch) differ(i, percent int) bool {
	return 100*len(s.table.Columns[i].Texts) >= percent*s.table.Rows
}

// leads holds of a column that only numbers and codes of products stand before.
func (s *identifierSearch) leads(i int) bool {
	for before := range i {
		if column := &s.table.Columns[before]; !column.Derived && !slices.Contains(s.pictures, before) && (s.clueOf(column) < keyHeader || !s.differ(before, 90)) {
			return false
		}
	}
	return true
}

// tryDeclared takes a column that the file or its header presents as the names.
func (s *identifierSearch) tryDeclared(i int) bool {
	column := &s.table.Columns[i]
	switch clue := s.clueOf(column); {
	case clue == serialNumber:
		s.add(i, "it numbers the rows.")
	case column.Key && s.holdsNames(column, true):
		s.add(i, "the file presents it as their names.")
	case clue != nameHeader && clue != keyHeader, !s.holdsNames(column, true), IsListing(s.table) && (!s.differ(i, 100) || len(s.table.Columns[0].Texts) == 1):
		return false
	case s.differ(i, 90), !s.first && s.goesWithName(i):
		s.add(i, "its header says so, and "+s.spread(i))
	case s.hasBetterThan(serialNumber) || !s.differ(i, 50):
		return false
	case s.differ(i, 75), s.leads(i) && (s.first || s.distinctWithout(s.columnsWith(i))):
		s.add(i, "its header says so, and "+s.spread(i))
		s.warnIfMerging(i, "though names repeat")
	default:
		return false
	}
	return true
}

// tryLeading is how the first release found names that no header speaks of.
func (s *identifierSearch) tryLeading(open []int) []int {
	for at, i := range open {
		column := &s.table.Columns[i]
		if !s.leads(i) {
			break
		}
		clue := s.clueOf(column)
		if clue <= partialName && !isPropertyHeader(column.Name) && s.differ(i, pick(clue == partialName || column.Unnamed, 75, 90)) && s.holdsNames(column, false) &&
			(len(s.found) == 0 || s.differ(i, 100)) {
			s.add(i, "it comes first, holds names, and "+s.spread(i))
			return slices.Delete(open, at, at+1)
		}
	}
	return open
}

func (s *identifierSearch) tryOther(i int) {
	column := &s.table.Columns[i]
	if isRunningLabel(column) && !IsListing(s.table) && len(s.found) > 0 && s.distinctWithout(s.columnsWith(i)) {
		s.found = append(s.found, Identifier{Index: i, Role: knowledge.Ignore, Reason: "A running label, and all products differ without it."})
		return
	}
	if !s.differ(i, 100) || s.table.Rows < 3 || IsListing(s.table) || isProseHeader(column.Name) {
		return
	}
	clue := s.clueOf(column)
	if clue == partialKey && i == 0 && s.holdsNames(column, true) {
		s.add(i, "it comes first, its header speaks of a code, and "+s.spread(i))
		return
	}
	if len(s.found) > 0 || !s.first && clue != partialKey || !s.holdsNames(column, clue == partialKey) || slices.ContainsFunc(column.Texts, func(text string) bool { return strings.Contains(text, ", ") }) {
		return
	}
	if clue != noClue || s.table.Rows >= 5 && s.distinctWithout([]int{i}) {
		s.add(i, "it holds names, and "+s.spread(i))
	}
}

func (s *identifierSearch) columnsWith(i int) []int {
	columns := []int{i}
	for _, id := range s.found {
		columns = append(columns, id.Index)
	}
	return columns
}

func (s *identifierSearch) spread(i int) string {
	if s.differ(i, 100) {
		return "every product has its own."
	}
	return fmt.Sprintf("%d products have %d different ones.", s.table.Rows, len(s.table.Columns[i].Texts))
}

// ProductName is a product's first identifier that is not empty, or "".
func ProductName(t *table.Table, identifiers []int, product int) string {
	for _, i := range identifiers {
		if name := cell.OneLine(cell.Clean(t.Columns[i].Cell(product))); name != "" {
			return name
		}
	}
	return ""
}

// Describe names a product and its place, for a message.
func Describe(t *table.Table, identifiers []int, product int) string {
	if name := ProductName(t, identifiers, product); name != "" {
		return fmt.Sprintf("%s (%s)", name, t.Place(product, 0))
	}
	return "the product at " + t.Place(product, 0).String()
}
