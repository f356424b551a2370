// Package workload writes the dense tables and the large models that are measured.
package workload

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"strconv"
)

// Table is a table in which columns depend on each other, so that there are many rules and groups to find.
type Table struct {
	Name          string
	Columns, Rows int
	// Flags go to afmsynth with the table.
	Flags []string
	cell  func(column, row int) string
}

// Write writes the table as CSV, with the columns C1, C2, ….
func (t Table) Write(w io.Writer) error {
	out := bufio.NewWriter(w) // it keeps the first error for Flush
	for row := -1; row < t.Rows; row++ {
		for column := range t.Columns {
			if column > 0 {
				_ = out.WriteByte(',')
			}
			if row < 0 {
				fmt.Fprint(out, "C", column+1)
			} else {
				_, _ = out.WriteString(t.cell(column, row))
			}
		}
		_ = out.WriteByte('\n')
	}
	return out.Flush()
}

// DenseTables returns the tables at a size, which is the number of columns or of values.
// Those that need a rule for nearly every pair of columns have half as many.
func DenseTables(size int) []Table {
	return []Table{
		flags("equivalent columns, in 6 sets", size, 64, func(column, row int) bool { return row>>(column%6)&1 == 1 }),
		flags("equivalent columns and their opposites", size, 64, func(column, row int) bool { return row>>(column%3)&1 == column%2 }),
		flags("nested columns", size, size+1, func(column, row int) bool { return row > column }),
		flags("nested columns and their opposites", size, size/2+1, func(column, row int) bool { return row > column/2 == (column%2 == 0) }),
		flags("each row has one feature", size, size, func(column, row int) bool { return row == column }),
		flags("each row lacks one feature", size/2, size/2, func(column, row int) bool { return row != column }),
		choice(size),
		allBounds("`bounds: all`, unrelated numbers", 5, 5*size, func(column, row int) int { return draw(column, row, 5*size) }),
		allBounds("`bounds: all`, numbers that rise together", 3, 5*size, func(column, row int) int { return row / (column + 1) }),
		pairs(size / 2),
		flags("hard xor: sparse random features", size/2, 200, func(column, row int) bool { return draw(column, row, 40) == 0 }),
	}
}

// draw is a random number below limit that depends on the cell alone.
func draw(column, row, limit int) int {
	return int(rand.NewPCG(uint64(column), uint64(row)).Uint64() % uint64(limit))
}

func yesOrNo(yes bool) string {
	if yes {
		return "1"
	}
	return "0"
}

func flags(name string, columns, rows int, has func(column, row int) bool) Table {
	return Table{Name: name, Columns: columns, Rows: rows, cell: func(column, row int) string { return yesOrNo(has(column, row)) }}
}

func choice(values int) Table {
	return Table{
		Name: "a choice with a value for every 4 rows", Columns: 6, Rows: 4 * values, Flags: []string{"--column", "C1:as=choice"},
		cell: func(column, row int) string {
			if column == 0 {
				return "kind" + strconv.Itoa(row%values)
			}
			return yesOrNo(draw(column, row, 2) == 0)
		},
	}
}

func allBounds(name string, columns, rows int, number func(column, row int) int) Table {
	t := Table{Name: name, Columns: columns, Rows: rows, cell: func(column, row int) string { return strconv.Itoa(number(column, row)) }}
	for column := 1; column <= columns; column++ {
		t.Flags = append(t.Flags, "--column", fmt.Sprintf("C%d:as=attribute", column), "--column", fmt.Sprintf("C%d:bounds=all", column))
	}
	return t
}

// pairs has a feature for each pair of an odd number of rows. Countless sets of them
// come within one row of being an xor group, and none is one.
func pairs(mostColumns int) Table {
	rows := 3
	for (rows+2)*(rows+1)/2 <= mostColumns {
		rows += 2
	}
	var ends [][2]int
	for second := range rows {
		for first := range second {
			ends = append(ends, [2]int{first, second})
		}
	}
	return flags("hard xor: a feature for each pair of rows", len(ends), rows, func(column, row int) bool {
		return row == ends[column][0] || row == ends[column][1]
	})
}
