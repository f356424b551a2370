package column

import (
	"cmp"
	"slices"

	"github.com/afmsynth/afmsynth/parse/lexicon"
	"github.com/afmsynth/afmsynth/synth/knowledge"
)

// Custom is how a table writes what one column alone may leave open. A zero field says nothing.
type Custom struct {
	DecimalMark knowledge.DecimalMark
	DateOrder   knowledge.DateOrder
	// Counts says that digits are numbers here: no column answers with both 0 and 1.
	Counts bool
	// DashIsNo says that a dash stands against ● in some column, so that ○ is an option and no denial.
	DashIsNo bool
	// Equipment says that some column sets standard against optional, so that "Standard" alone is a yes.
	Equipment bool
	// Cross is what a cross answers in the columns that set it against something.
	Cross answer
}

// CustomOf is what all columns that show a custom agree on.
func CustomOf(columns []*Column) Custom {
	var marks []knowledge.DecimalMark
	var orders []knowledge.DateOrder
	var crosses []answer
	numbers, answers, dashes, equipment := false, false, false, false
	for _, c := range columns {
		marks, orders = append(marks, c.proven.DecimalMark), append(orders, c.proven.DateOrder)
		crosses = append(crosses, c.proven.Cross)
		dashes, equipment = dashes || c.proven.DashIsNo, equipment || c.proven.Equipment
		numbers = numbers || c.Decided.Type == knowledge.Int || c.Decided.Type == knowledge.Decimal
		answers = answers || slices.Contains(c.Decided.Present, "1") && !c.isOneDigit()
	}
	if cmp.Or(marks...) == "" && slices.ContainsFunc(columns, func(c *Column) bool { return c.groupsByCommas }) {
		marks = append(marks, knowledge.DecimalPoint)
	}
	return Custom{DecimalMark: unanimous(marks), DateOrder: unanimous(orders), Counts: numbers && !answers, DashIsNo: dashes, Equipment: equipment, Cross: unanimous(crosses)}
}

// Heeds reports whether the custom may change the column's reading.
func (c *Column) Heeds(custom Custom) bool {
	return c.Doubts != nil && (custom.DecimalMark != "" || custom.DateOrder != "") || custom.Counts && c.isOneDigit() ||
		custom.DashIsNo && !c.proven.DashIsNo && c.has(hollowMarks...) || custom.Equipment && !c.proven.Equipment && c.listsEquipment() ||
		custom.Cross == no && c.onlyCrosses() || custom.Cross == yes && c.anyMeans(lexicon.Cross) && c.has("o") ||
		c.groupsByCommas && custom.DecimalMark == knowledge.DecimalComma
}

func unanimous[W comparable](votes []W) (none W) {
	if votes = slices.Compact(slices.DeleteFunc(votes, func(vote W) bool { return vote == none })); len(votes) == 1 {
		return votes[0]
	}
	return none
}

// DoubtCommas speaks up where a column has decimal commas and more of the others have points: "8,16" may be a list.
func DoubtCommas(columns []*Column) {
	var commas []*Column
	points := 0
	for _, c := range columns {
		switch c.proven.DecimalMark {
		case knowledge.DecimalPoint:
			points++
		case knowledge.DecimalComma:
			commas = append(commas, c)
		}
	}
	for _, c := range commas {
		if points >= len(commas) && c.Given.Type == "" && c.Given.DecimalMark == "" && !c.isMoney() {
			c.warn("comma-among-points", c.at(c.markProof), "%s was read as a decimal, though other columns write a point; for a list write as: set",
				Quote(c.cells[c.markProof].clean))
		}
	}
}

// isMoney holds of a column of prices, which are no lists.
func (c *Column) isMoney() bool {
	return c.Decided.Unit != nil && c.notation.Unit(*c.Decided.Unit).IsMoney()
}
