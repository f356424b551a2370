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
	s := splitter{numbers: make([]int32, rows)}
	constant := projection{count: 1}
	for i, v := range variables {
		switch {
		case ctx.Err() != nil:
			return nil
		case v.isFeature() && v.rows.Count() == rows:
			constant.variables = append(constant.variables, i)
		case len(s.parts) == 1 && s.parts[0].count == rows:
			s.parts[0].variables = append(s.parts[0].variables, i)
		default:
			s.add(v, i)
		}
	}
	if constant.variables != nil {
		constant.numbers = make([]int32, rows)
		s.parts = append(s.parts, constant)
	}
	blocks := make([]*block, len(s.parts))
	for i, part := range s.parts {
		blocks[i] = part.block(variables)
	}
	return blocks
}

type splitter struct {
	parts []projection
	// numbers is what combine last gave each row, and dense is its scratch room.
	numbers, dense []int32
}

func (s *splitter) add(v *variable, index int) {
	count := s.combine(s.parts, v)
	var independent, dependent []projection
	for i, part := range s.parts {
		if count%part.count == 0 && count == part.count*s.combinations(slices.Concat(s.parts[:i], s.parts[i+1:]), v) {
			independent = append(independent, part)
		} else {
			dependent = append(dependent, part)
		}
	}
	if len(s.parts) > 1 || len(independent) > 0 {
		count = s.combine(dependent, v)
	}
	var joined projection
	if len(dependent) > 0 {
		joined, dependent = dependent[0], dependent[1:]
	}
	for _, part := range dependent {
		joined.variables = append(joined.variables, part.variables...)
	}
	independent = append(independent, projection{append(joined.variables, index), append(joined.numbers[:0], s.numbers...), count})
	s.parts = independent
}

func (s *splitter) combinations(parts []projection, v *variable) int {
	if len(parts) == 0 {
		return v.size
	}
	return s.combine(parts, v)
}

// combine numbers the combinations of some independent parts and a variable, and counts them.
func (s *splitter) combine(parts []projection, v *variable) int {
	clear(s.numbers)
	product := 1
	for _, part := range parts {
		product *= part.count
		for row, number := range part.numbers {
			s.numbers[row] = s.numbers[row]*int32(part.count) + number
		}
	}
	if product > 16*len(s.numbers)/v.size {
		return s.refineSparsely(v)
	}
	s.dense = append(s.dense[:0], make([]int32, product*v.size)...)
	count := int32(0)
	for row, number := range s.numbers {
		successor := &s.dense[int(number)*v.size+v.rank(int32(row))]
		if *successor == 0 {
			count++
			*successor = count
		}
		s.numbers[row] = *successor - 1
	}
	return int(count)
}

func (s *splitter) refineSparsely(v *variable) int {
	known := make(map[[2]int32]int32, len(s.numbers))
	for row, number := range s.numbers {
		key := [2]int32{number, int32(v.rank(int32(row)))}
		if _, seen := known[key]; !seen {
			known[key] = int32(len(known))
		}
		s.numbers[row] = known[key]
	}
	return len(known)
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

// walkSteps is the work that any pass over the block's cells may take, whatever else is allowed.
func (b *block) walkSteps() int { return 16 * len(b.rows) * len(b.variables) }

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
