package phi

import (
	"context"
	"slices"
)

// block is some variables that are independent of all others: the matrix holds each
// of their combinations with each combination of the rest.
type block struct {
	variables []*variable
	// rows has one row of the matrix, which has matrixRows, for each combination.
	rows       []int32
	matrixRows int
}

// projection numbers the combinations that some variables take.
type projection struct {
	// variables holds indexes into the list of all.
	variables []int
	// numbers gives each row's combination a number below count.
	numbers []int32
	count   int
}

// splitIndependent finds the finest split into blocks. It adds one variable at a time
// to the finest split of those before it, and joins with it the parts that stop being independent.
func splitIndependent(ctx context.Context, variables []*variable, rows int) []*block {
	var parts []projection
	var constant []int
	for i, v := range variables {
		switch {
		case ctx.Err() != nil:
			return nil
		case v.isFeature() && v.rows.Count() == rows:
			constant = append(constant, i)
		case len(parts) == 1 && parts[0].count == rows:
			parts[0].variables = append(parts[0].variables, i)
		default:
			parts = addVariable(parts, v, i, rows)
		}
	}
	if constant != nil {
		parts = append(parts, projection{variables: constant, numbers: make([]int32, rows), count: 1})
	}
	blocks := make([]*block, len(parts))
	for i, part := range parts {
		blocks[i] = part.block(variables)
	}
	return blocks
}

func addVariable(parts []projection, v *variable, index, rows int) []projection {
	all := product(parts, rows).refine(v)
	var independent, dependent []projection
	for i, part := range parts {
		// A cheap test first: the size of an independent part divides the whole.
		if all.count%part.count == 0 && all.count == part.count*product(slices.Concat(parts[:i], parts[i+1:]), rows).refine(v).count {
			independent = append(independent, part)
		} else {
			dependent = append(dependent, part)
		}
	}
	if len(independent) > 0 {
		all = product(dependent, rows).refine(v)
	}
	all.variables = append(all.variables, index)
	return append(independent, all)
}

// product joins independent projections.
func product(parts []projection, rows int) projection {
	if len(parts) == 1 {
		return parts[0]
	}
	joined := projection{numbers: make([]int32, rows), count: 1}
	for _, part := range parts {
		joined.variables = append(joined.variables, part.variables...)
		joined.count *= part.count
		for row, number := range part.numbers {
			joined.numbers[row] = joined.numbers[row]*int32(part.count) + number
		}
	}
	return joined
}

// refine tells apart the rows that differ in v too, and leaves the list of variables as it is.
func (p projection) refine(v *variable) projection {
	refined := projection{variables: p.variables, numbers: make([]int32, len(p.numbers))}
	// Numbers are stored plus one, so that zero means new.
	var dense []int32
	sparse := map[[2]int32]int32{}
	if p.count <= 16*len(p.numbers)/v.size {
		dense = make([]int32, p.count*v.size)
	}
	for row, number := range p.numbers {
		rank := v.rank(int32(row))
		if dense != nil {
			refined.numbers[row] = refined.number(&dense[int(number)*v.size+rank])
			continue
		}
		key := [2]int32{number, int32(rank)}
		stored := sparse[key]
		refined.numbers[row] = refined.number(&stored)
		sparse[key] = stored
	}
	return refined
}

func (p *projection) number(stored *int32) int32 {
	if *stored == 0 {
		p.count++
		*stored = int32(p.count)
	}
	return *stored - 1
}

func (p projection) block(variables []*variable) *block {
	b := &block{matrixRows: len(p.numbers)}
	for _, index := range slices.Sorted(slices.Values(p.variables)) {
		b.variables = append(b.variables, variables[index])
	}
	// Combinations are numbered in the order of their first rows.
	for row, number := range p.numbers {
		if int(number) == len(b.rows) {
			b.rows = append(b.rows, int32(row))
		}
	}
	return b
}

// partition moves the rows whose rank of v is below border to the front, and counts them.
func (v *variable) partition(rows []int32, border int) int {
	count := 0
	for i, row := range rows {
		if v.rank(row) < border {
			rows[i], rows[count] = rows[count], row
			count++
		}
	}
	return count
}
