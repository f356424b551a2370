package phi

import (
	"math/bits"
	"slices"

	"github.com/afmsynth/afmsynth/synth/matrix"
)

// fewRows is a row set without its empty words.
type fewRows []rowWord

type rowWord struct {
	index int
	bits  uint64
}

// narrowed stores in room the rows that other has too.
func (f fewRows) narrowed(room fewRows, other matrix.RowSet) fewRows {
	room = room[:0]
	for _, word := range f {
		if word.bits &= other[word.index]; word.bits != 0 {
			room = append(room, word)
		}
	}
	return room
}

// shared counts the rows that other has too, or gives limit or more. It also gives the words that it read.
func (f fewRows) shared(other matrix.RowSet, limit int) (count, read int) {
	for i, word := range f {
		if count += bits.OnesCount64(word.bits & other[word.index]); count >= limit {
			return count, i + 1
		}
	}
	return count, len(f)
}

func (w rowWord) first() int32 { return int32(w.index<<6 + bits.TrailingZeros64(w.bits)) }

// valueRows is the rows that have one value, and how many of the block's they are.
type valueRows struct {
	set   matrix.RowSet
	count int
}

// shortener finds a few of a configuration's values that no row has together: a hitting set.
type shortener struct {
	*block
	steps int
	all   fewRows
	// values is filled on demand, by variable and rank.
	values [][]valueRows
	// tallies is filled on demand too, and counts the rows of each rank.
	tallies map[*variable][]int32
	// agreeing has, by variable, the rows that share the configuration's value.
	agreeing []valueRows
	banned   []bool
	// scratch has room for a fewRows at each depth of the exact search, and one more.
	scratch  [exactLength + 1]fewRows
	deadline int
	cubes    int
}

const (
	// exactLength is the longest cube that is searched for exhaustively.
	exactLength = 5
	// That search gets exactSteps for each of the first exactCubes cubes, and ever fewer after that.
	exactSteps = 200_000
	exactCubes = 32
)

func newShortener(b *block) *shortener {
	n := len(b.variables)
	s := &shortener{block: b, values: make([][]valueRows, n), agreeing: make([]valueRows, n), banned: make([]bool, n)}
	s.tallies = map[*variable][]int32{}
	rows := matrix.NewRowSet(b.matrixRows)
	for _, row := range b.rows {
		rows.Add(int(row))
	}
	for index, word := range rows {
		if word != 0 {
			s.all = append(s.all, rowWord{index, word})
		}
	}
	return s
}

func (s *shortener) rowsWith(variable, rank int) valueRows {
	v := s.variables[variable]
	if s.values[variable] == nil {
		s.values[variable] = make([]valueRows, v.size)
	}
	with := &s.values[variable][rank]
	if with.set == nil {
		with.set = matrix.NewRowSet(s.matrixRows)
		for _, row := range s.rows {
			if v.rank(row) == rank {
				with.set.Add(int(row))
				with.count++
			}
		}
		s.steps += len(s.rows) / 4
	}
	return *with
}

// expectedRows is how many rows a cube would hold if its variables were unrelated.
func (s *shortener) expectedRows(c cube) float64 {
	expected := float64(len(s.rows))
	for _, each := range c {
		tally := s.tallies[each.variable]
		if tally == nil {
			tally = make([]int32, each.size)
			for _, row := range s.rows {
				tally[each.rank(row)]++
			}
			s.tallies[each.variable] = tally
		}
		count := int32(0)
		for rank := int(each.span.Low); rank <= int(each.span.High); rank++ {
			if each.span.Has(rank) {
				count += tally[rank]
			}
		}
		expected *= float64(count) / float64(len(s.rows))
	}
	return expected
}

// cubeAround gives a short, wide cube that holds a configuration and no row. The configuration
// has a rank for each variable, is near a row, and was made to differ from it in the suspect variable.
func (s *shortener) cubeAround(ranks []int, near int32, suspect int) cube {
	for i, rank := range ranks {
		s.agreeing[i] = s.rowsWith(i, rank)
	}
	chosen := s.minimal(s.greedy(near))
	s.cubes++
	s.deadline = s.steps + exactSteps*exactCubes/max(s.cubes, exactCubes)
	for length := 1; length < len(chosen) && length <= exactLength; length++ {
		if shorter := s.exhaust(s.all, near, length); shorter != nil {
			chosen = shorter
		}
	}
	s.generalise(chosen)
	chosen = s.minimal(chosen)
	slices.Sort(chosen)
	return s.widen(chosen, ranks, suspect)
}

// greedy picks, until no row is left, the value that leaves the fewest among those that exclude
// one given row: first the near one, and then any.
func (s *shortener) greedy(row int32) []int {
	var chosen []int
	for left := s.all; ; row = left[0].first() {
		best, fewest := -1, len(s.rows)+1
		for i, with := range s.agreeing {
			if !with.set.Has(int(row)) {
				if count := s.countShared(left, i, fewest); count < fewest {
					best, fewest = i, count
				}
			}
		}
		s.steps += len(s.agreeing)
		chosen = append(chosen, best)
		if fewest == 0 {
			return chosen
		}
		left = s.narrow(left, best, 0)
	}
}

func (s *shortener) countShared(rows fewRows, variable, limit int) int {
	count, read := rows.shared(s.agreeing[variable].set, limit)
	s.steps += read
	return count
}

// narrow keeps the rows that agree on a variable, in the scratch room of a depth.
func (s *shortener) narrow(rows fewRows, variable, depth int) fewRows {
	s.steps += len(rows)
	s.scratch[depth] = rows.narrowed(s.scratch[depth], s.agreeing[variable].set)
	return s.scratch[depth]
}

// exhaust finds at most length variables that exclude all the rows left, of which row is one.
func (s *shortener) exhaust(left fewRows, row int32, length int) []int {
	var tried []int
	defer func() {
		for _, i := range tried {
			s.banned[i] = false
		}
	}()
	s.steps += len(s.agreeing)
	for i, with := range s.agreeing {
		if with.set.Has(int(row)) || s.banned[i] {
			continue
		}
		if s.countShared(left, i, 1) == 0 {
			return []int{i}
		}
		if length == 1 || s.steps > s.deadline {
			continue
		}
		rest := s.narrow(left, i, length)
		if found := s.exhaust(rest, rest[0].first(), length-1); found != nil {
			return append(found, i)
		}
		// Every answer that has this variable has been seen.
		s.banned[i], tried = true, append(tried, i)
	}
	return nil
}

// without gives the rows that agree on all chosen variables but one, in scratch room.
func (s *shortener) without(chosen []int, skipped int) fewRows {
	left := s.all
	for at, i := range chosen {
		if at != skipped {
			left = s.narrow(left, i, 0)
		}
	}
	return left
}

func (s *shortener) minimal(chosen []int) []int {
	for at := 0; at < len(chosen); at++ {
		if len(s.without(chosen, at)) == 0 {
			chosen = slices.Delete(chosen, at, at+1)
			at--
		}
	}
	return chosen
}

// generalise swaps each value for the most common one that does its job, such as its parent feature.
func (s *shortener) generalise(chosen []int) {
	for at := range chosen {
		left := s.without(chosen, at)
		if len(left) == 0 {
			continue
		}
		row := int(left[0].first())
		for i, with := range s.agreeing {
			if with.count > s.agreeing[chosen[at]].count && !with.set.Has(row) && s.countShared(left, i, 1) == 0 {
				chosen[at] = i
			}
		}
		s.steps += len(s.agreeing)
	}
}
