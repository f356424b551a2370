package reason

import (
	"context"
	"errors"
	"slices"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/reason/internal/budget"
	"github.com/afmsynth/afmsynth/synth/reason/internal/cnf"
	"github.com/afmsynth/afmsynth/synth/reason/internal/sat"
)

// Analysis says which features leave no choice. Its lists follow the tree, depth first.
type Analysis struct {
	// Void is set if the model has no configuration. The lists are then empty.
	Void bool
	// Core features are in every configuration, and Dead ones in none.
	Core, Dead []afm.FeatureID
	// FalseOptional features are neither mandatory nor dead, but present whenever their parent is.
	FalseOptional []afm.FeatureID
	// AtomicSets are the largest sets, of two or more, whose features are all present or all absent.
	AtomicSets [][]afm.FeatureID
}

// ErrUndecided says that IsVoid has used up its budget.
var ErrUndecided = errors.New("it is not quick to tell whether the model is void")

// IsVoid reports whether the model has no configuration. It makes a fixed effort, which is ample for
// feature models; Analyse goes on to the end.
func IsVoid(ctx context.Context, m *afm.Model) (bool, error) {
	const conflictsPerLook = 10
	result := sat.Unknown
	s, err := compile(ctx, m)
	for err == nil && result == sat.Unknown && s.search().Assignments() < budget.VoidAssignments {
		result, err = s.search().Solve(ctx, nil, conflictsPerLook)
	}
	if result == sat.Unknown && err == nil {
		err = ErrUndecided
	}
	return result == sat.Unsatisfiable, during("looking for a configuration", err)
}

// Analyse finds the features that leave no choice. It needs no count, so it copes with models that Count does not.
func Analyse(ctx context.Context, m *afm.Model) (*Analysis, error) {
	s := newSolver(ctx, m)
	preorder := m.Index().Preorder
	equal, err := s.equalFeatures(preorder)
	if err != nil {
		return nil, during("analysing the features", err)
	}
	if equal == nil {
		return &Analysis{Void: true}, nil
	}
	a, setOf := &Analysis{}, map[cnf.Lit]int{}
	for _, id := range preorder {
		feature, leader := m.Features[id], equal[id]
		switch leader {
		case cnf.True:
			a.Core = append(a.Core, id)
		case cnf.False:
			a.Dead = append(a.Dead, id)
		}
		if id != afm.Root && !feature.Mandatory && leader != cnf.False && leader == equal[feature.Parent] {
			a.FalseOptional = append(a.FalseOptional, id)
		}
		if _, started := setOf[leader]; !started {
			setOf[leader], a.AtomicSets = len(a.AtomicSets), append(a.AtomicSets, nil)
		}
		a.AtomicSets[setOf[leader]] = append(a.AtomicSets[setOf[leader]], id)
	}
	a.AtomicSets = slices.DeleteFunc(a.AtomicSets, func(set []afm.FeatureID) bool { return len(set) < 2 })
	return a, nil
}

// equalFeatures gives each feature a literal, which two share if they agree in every configuration.
// It is a constant for core and dead features. A void model gives nil.
func (s *solver) equalFeatures(order []afm.FeatureID) ([]cnf.Lit, error) {
	if err := s.close(s.Features); err != nil {
		return nil, err
	}
	known, err := s.solve()
	if known == nil {
		return nil, err
	}
	lits := make([]cnf.Lit, len(order))
	for i, id := range order {
		lits[i] = s.Features[id]
	}
	leaders, err := s.leaders(known, lits)
	if err != nil {
		return nil, err
	}
	for i, id := range order {
		lits[id] = leaders[i]
	}
	return lits, nil
}

// leaders gives, for each literal, a constant or else the first of them that it equals in every solution.
func (s *solver) leaders(known sat.Solution, lits []cnf.Lit) ([]cnf.Lit, error) {
	classes, leaders := newPartition(known), make([]cnf.Lit, len(lits))
	for i, l := range lits {
		for leaders[i] = classes.leader(l); leaders[i] != l; leaders[i] = classes.leader(l) {
			flips, err := s.separate(known, l, leaders[i])
			if err != nil {
				return nil, err
			}
			if flips == nil {
				break
			}
			classes.refine(flips)
		}
	}
	return leaders, nil
}

// separate changes the known solution, in which a and b agree, into one in which they do not.
// If there is none it gives nil, and the solver has learnt that they are equal.
func (s *solver) separate(known sat.Solution, a, b cnf.Lit) ([]cnf.Lit, error) {
	for _, pair := range [][2]cnf.Lit{{a, b.Not()}, {a.Not(), b}} {
		if flips, possible, err := s.search().Repair(s.ctx, known, pair[:]...); possible || err != nil {
			return flips, err
		}
		s.search().Add(pair[0].Not(), pair[1].Not())
	}
	return nil, nil
}

// partition sorts literals into classes that no solution so far has told apart.
type partition struct {
	classOf []int32 // by literal
	leaders []cnf.Lit
	// parted gives, during refine, the class to which the flipped members of each go, or 0.
	parted map[int32]int32
}

const noLeader cnf.Lit = -1

func newPartition(known sat.Solution) *partition {
	p := &partition{classOf: make([]int32, len(known)), leaders: []cnf.Lit{cnf.True, cnf.False}, parted: map[int32]int32{}}
	for l, holds := range known {
		if !holds {
			p.classOf[l] = 1
		}
	}
	return p
}

// leader gives the first literal of l's class that it was asked about.
func (p *partition) leader(l cnf.Lit) cnf.Lit {
	leader := &p.leaders[p.classOf[l]]
	if *leader == noLeader {
		*leader = l
	}
	return *leader
}

// refine takes in a solution, as the literals in which it differs from the first.
func (p *partition) refine(flips []cnf.Lit) {
	clear(p.parted)
	for _, flip := range flips {
		for _, l := range [...]cnf.Lit{flip, flip.Not()} {
			from := p.classOf[l]
			if p.parted[from] == 0 {
				p.parted[from], p.leaders = int32(len(p.leaders)), append(p.leaders, noLeader)
			}
			if p.classOf[l] = p.parted[from]; p.leaders[from] == l {
				p.leaders[from], p.leaders[p.classOf[l]] = noLeader, l
			}
		}
	}
}
