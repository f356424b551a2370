package reason

import (
	"cmp"
	"context"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cases"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/count"
	"github.com/afmsynth/afmsynth/synth/reason/internal/lanes"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// VerifyOptions says what Verify works out.
type VerifyOptions struct {
	// AllowExtra asks only that no row is lost. Extra and Repeated stay empty.
	AllowExtra bool
	// Examples is the most extra configurations to give. One is given even if it is 0.
	Examples int
}

// Verdict says how a model's configurations differ from a matrix's rows.
type Verdict struct {
	// Missing lists, rising, the rows that no configuration maps to.
	Missing []int
	// Extra has examples of configurations that map to no row. No two map to the same values.
	Extra []afm.Configuration
	// Repeated lists, rising, the rows that more than one configuration maps to.
	Repeated []int
}

// Exact reports whether nothing is missing, extra or repeated.
func (v *Verdict) Exact() bool { return len(v.Missing)+len(v.Extra)+len(v.Repeated) == 0 }

// Verify proves that the binding maps the model's configurations one to one onto the rows, or says
// how it does not. The binding defines each of the matrix's features and attributes over the
// model's variables.
func Verify(ctx context.Context, model *afm.Model, rows *matrix.Matrix, binding afm.Translation, options VerifyOptions) (*Verdict, error) {
	verdict, err := verify(ctx, model, rows, binding, options)
	return verdict, during("verifying the model", err)
}

func verify(ctx context.Context, model *afm.Model, rows *matrix.Matrix, binding afm.Translation, options VerifyOptions) (*Verdict, error) {
	s := newSolver(ctx, model)
	bound, err := bindRows(s.Frame, rows, binding)
	if err != nil {
		return nil, err
	}
	if err := s.close(bound.lits); err != nil {
		return nil, err
	}
	v := &verifier{
		solver: s, rows: bound, options: options,
		hits: make([]int, rows.Rows), unsettled: matrix.AllRows(rows.Rows), shown: map[uint64]bool{},
	}
	if err := v.run(); err != nil {
		return nil, err
	}
	for row, hits := range v.hits {
		if hits == 0 {
			v.Missing = append(v.Missing, row)
		} else if hits > 1 && !options.AllowExtra {
			v.Repeated = append(v.Repeated, row)
		}
	}
	return &v.Verdict, nil
}

type verifier struct {
	*solver
	rows    *boundRows
	options VerifyOptions

	// hits counts the configurations of each row: none, one or more. It is a guess for unsettled rows.
	hits      []int
	unsettled matrix.RowSet
	shown     map[uint64]bool // the hashes of the extra configurations' values
	Verdict
}

func (v *verifier) run() error {
	split := cases.New(v.formula, v.rows.lits, splitWeight)
	if split.Cases() == 1 && !v.options.AllowExtra {
		if exact, err := v.settleByCount(); exact || err != nil {
			return err
		}
	}
	finished, err := v.matchCandidates(split)
	if err == nil {
		err = v.settleRows()
	}
	if err == nil && !finished && v.wantsExamples() {
		err = v.searchExtra()
	}
	return err
}

func (v *verifier) wantsExamples() bool {
	return !v.options.AllowExtra && len(v.Extra) < max(v.options.Examples, 1)
}

// listingWork is the rows times the variables above which a count may be quicker than a list.
// Tests lower it.
var listingWork = 1 << 23

// settleByCount reports whether each row has a configuration, and there are no more of those than rows.
func (v *verifier) settleByCount() (bool, error) {
	work := v.rows.Rows * v.formula.Vars
	if work < listingWork {
		return false, nil
	}
	total, err := count.New(v.ctx, count.Prepare(v.ctx, v.formula)).Count(max(work/8, 1<<20))
	if err != nil || !total.IsInt64() || total.Int64() != int64(v.rows.Rows) {
		return false, v.ctx.Err()
	}
	if err := v.settleRows(); err != nil || !slices.Contains(v.hits, 0) {
		return true, err
	}
	clear(v.hits)
	return false, nil
}

// matchCandidates goes through the model's configurations and looks each up among the rows.
// It gives up if there are far too many, and reports whether it saw all.
func (v *verifier) matchCandidates(split *cases.Split) (bool, error) {
	if split.Cases() == 1 && v.options.AllowExtra {
		return false, nil
	}
	v.rows.index()
	budget := 2*(v.rows.Rows+split.Cases()) + lanes.Width
	var failure error
	err := split.Candidates(v.ctx, func(batch *cases.Batch) bool {
		budget -= batch.Lanes.Count()
		if batch.Lanes = v.match(batch); batch.Lanes != 0 && v.wantsExamples() {
			_, failure = split.Extend(v.ctx, batch, 1, v.addExamples)
			if split.Cases() == 1 && !v.wantsExamples() {
				budget = -1 // settleRows does the rest faster
			}
		}
		return budget >= 0 && failure == nil
	})
	if err = cmp.Or(err, failure); err != nil || budget < 0 {
		return false, err
	}
	// A row's only candidate fits just one case, so it stands for just one configuration.
	clear(v.unsettled)
	for row, hits := range v.hits {
		if hits > 1 {
			v.unsettled.Add(row)
		}
	}
	return true, nil
}

// match counts the lanes that map to rows, and returns the others.
func (v *verifier) match(batch *cases.Batch) (strays lanes.Mask) {
	hashes := v.rows.hashes(batch)
	for lane := range batch.Lanes.All() {
		if row := v.rows.rowOf(batch, lane, hashes[lane]); row >= 0 {
			v.hits[row]++
		} else {
			strays |= lanes.Only(lane)
		}
	}
	return strays
}

func (v *verifier) addExamples(batch *cases.Batch) bool {
	for lane := range batch.Lanes.All() {
		v.addExample(batch.Solution(lane))
	}
	return v.wantsExamples()
}

func (v *verifier) addExample(holds func(cnf.Lit) bool) {
	var hash uint64
	for i, l := range v.rows.lits {
		if holds(l) {
			hash += cnf.Scatter(i)
		}
	}
	if v.wantsExamples() && !v.shown[hash] {
		v.shown[hash] = true
		v.Extra = append(v.Extra, v.Configuration(holds))
	}
}

// settleRows works out the hits of each unsettled row from the whole formula.
func (v *verifier) settleRows() error {
	if v.unsettled.Count() == 0 {
		return nil
	}
	if columns := len(v.rows.Features) + len(v.rows.Attributes); len(v.rows.lits) > splitWeight*columns {
		return v.settleAsCases()
	}
	propagator := lanes.New(v.formula)
	for block, word := range v.unsettled {
		if err := v.ctx.Err(); err != nil {
			return err
		}
		v.rows.assume(propagator, block, lanes.Mask(word))
		possible, decided := propagator.Propagate(), propagator.Decided()
		for lane := range lanes.Mask(word).All() {
			row := block*lanes.Width + lane
			if v.hits[row] = 0; decided.Has(lane) {
				v.hits[row] = 1
			} else if possible.Has(lane) {
				if err := v.searchRow(row); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// settleAsCases is settleRows for large domains, of which a run of rows needs only a part.
func (v *verifier) settleAsCases() error {
	rows := slices.Collect(v.unsettled.All())
	var cubes cnf.Lists
	var cube []cnf.Lit
	for _, row := range rows {
		cube, v.hits[row] = slices.AppendSeq(cube[:0], v.rows.cube(row)), 0
		cubes.Add(cube...)
	}
	enough := 2
	if v.options.AllowExtra {
		enough = 1
	}
	return cases.Given(v.formula, &cubes, splitWeight).FirstCandidates(v.ctx, enough, func(batch *cases.Batch) bool {
		for lane := range batch.Lanes.All() {
			v.hits[rows[batch.Case[lane]]]++
		}
		return true
	})
}

func (v *verifier) searchRow(row int) error {
	return v.search().Enumerate(v.ctx, slices.Collect(v.rows.cube(row)), func() bool {
		v.hits[row]++
		return v.hits[row] < 2 && !v.options.AllowExtra
	})
}

// searchExtra asks the solver for configurations that differ from every row. It spoils the solver.
func (v *verifier) searchExtra() error {
	solver := v.search()
	var cube []cnf.Lit
	forbid := func() {
		var clause cnf.Lists
		v.Require(&clause, cnf.AppendNegated(nil, cube)...)
		for _, lits := range clause.All() {
			solver.Add(lits...)
		}
	}
	for row, hits := range v.hits {
		if hits > 0 {
			cube = slices.AppendSeq(cube[:0], v.rows.cube(row))
			forbid()
		}
	}
	for v.wantsExamples() {
		if result, err := solver.Solve(v.ctx, nil, sat.Unlimited); result != sat.Satisfiable {
			return err
		}
		v.addExample(solver.Holds)
		cube = cube[:0]
		for _, l := range v.rows.lits {
			cube = append(cube, l.When(solver.Holds(l)))
		}
		forbid()
	}
	return nil
}
