package lean

import (
	"cmp"
	"context"
	"iter"
	"math/bits"
	"slices"
	"sort"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// search selects statements from some of the rows.
type search struct {
	Selection
	prices
	// counts is by literal.
	counts []int
	// atLeast has, for each n, the literals whose count of known rows takes n bits or more to write.
	atLeast []matrix.RowSet
	// open has, by variable, the known rows in which no statement decides it yet.
	open []matrix.RowSet
	// parents lists the features that each feature is stated to imply, and children counts the reverse.
	parents  [][]int
	children []int
	// alternatives counts the children that are in an xor group.
	alternatives []int
	grouped      []bool
	// decidedBy lists the rules that were kept for each variable.
	decidedBy map[int][]Rule
	// described is the set of literals that conditions may use, and turn says when each variable joined it.
	described matrix.RowSet
	turn      []int
	// steps counts the words that the search for triples has looked at.
	steps int
}

// node is variables that are described together: a feature, an xor group, or an attribute's tests.
type node []int

func (v *vocabulary) search(ctx context.Context, sample matrix.RowSet, margin margins, triples bool) (*Selection, error) {
	n := len(v.variables)
	s := &search{
		Selection: Selection{vocabulary: v, sample: sample, heads: make([]int, n)}, counts: make([]int, 2*n),
		open: make([]matrix.RowSet, n), parents: make([][]int, n), children: make([]int, n), grouped: make([]bool, n),
		described: matrix.NewRowSet(2 * n), turn: make([]int, n), decidedBy: map[int][]Rule{}, alternatives: make([]int, n),
	}
	for i, own := range v.variables {
		s.open[i] = intersection(own.known, sample)
	}
	for range bits.Len(uint(v.matrix.Rows)) + 1 {
		s.atLeast = append(s.atLeast, matrix.NewRowSet(2*n))
	}
	for l, rows := range v.rows {
		s.counts[l] = shared(rows, sample)
		for _, set := range s.atLeast[:bits.Len(uint(shared(rows, s.open[literal(l).variable()])))+1] {
			set.Add(l)
		}
	}
	s.setPrices(margin)
	if err := s.findTwins(ctx); err != nil {
		return nil, err
	}
	if err := s.findPartitions(ctx); err != nil {
		return nil, err
	}
	nodes := s.nodes()
	for i, node := range nodes {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		s.describe(node)
		for _, variable := range node {
			s.turn[variable] = i + 1
			s.described.Add(int(positive(variable)))
			s.described.Add(int(negative(variable)))
		}
	}
	s.findFamilies(ctx)
	if triples {
		s.findTriples(ctx, nodes)
	}
	s.addRowBits(nodes)
	return &s.Selection, ctx.Err()
}

func (s *search) count(variable int) int { return s.counts[positive(variable)] }

// speaks reports whether a variable varies, and has no twin to speak for it.
func (s *search) speaks(variable int) bool {
	return s.heads[variable] == variable && s.count(variable) > 0 && s.counts[negative(variable)] > 0
}

// nodes puts the commonest features first, so that each comes after those that it implies, and then the attributes.
func (s *search) nodes() []node {
	var nodes []node
	for _, group := range s.Groups {
		nodes = append(nodes, group.Members)
	}
	choices, m := map[int]int{}, s.matrix
	for f, feature := range m.Features {
		if !s.speaks(f) || s.grouped[f] {
			continue
		}
		at, started := choices[feature.Owner]
		if feature.Kind == matrix.Option {
			s.grouped[f] = true
			s.attach(f, s.heads[feature.Owner])
		}
		switch {
		case !s.grouped[f] || m.Features[feature.Owner].Kind == matrix.Set:
			nodes = append(nodes, node{f})
		case started:
			nodes[at] = append(nodes[at], f)
		default:
			choices[feature.Owner], nodes = len(nodes), append(nodes, node{f})
		}
	}
	commonest := func(a, b int) int { return cmp.Or(s.count(b)-s.count(a), a-b) }
	slices.SortFunc(nodes, func(a, b node) int { return commonest(slices.MinFunc(a, commonest), slices.MinFunc(b, commonest)) })
	last := -1
	for i := len(m.Features); i < len(s.variables); i++ {
		if !s.speaks(i) {
			continue
		}
		if s.variables[i].attribute != last {
			nodes, last = append(nodes, nil), s.variables[i].attribute
		}
		nodes[len(nodes)-1] = append(nodes[len(nodes)-1], i)
	}
	return nodes
}

// attach notes that a feature implies another.
func (s *search) attach(f, parent int) {
	s.parents[f] = append(s.parents[f], parent)
	s.children[parent]++
	s.open[f].Intersect(s.rows[positive(parent)])
}

// candidate is a true rule: where the condition holds, the target does not.
type candidate struct {
	target    literal
	condition []literal
	evidence  afm.Evidence
	// price is zero until profitsMore needs it, since comparing names is costly and most candidates lose without.
	price price
	// doubt is the share of its evidence that near copies account for.
	doubt float64
}

func (c *candidate) discount() { c.evidence.Bits = rounded(c.evidence.Bits * (1 - c.doubt)) }

func (c *candidate) profit() float64 { return c.price.profit(c.evidence) }

// describe keeps the rules of two literals that decide a node from the nodes before it, the most profitable first.
func (s *search) describe(n node) {
	s.applyGiven(n)
	var candidates []candidate
	for _, variable := range n {
		candidates = s.appendCandidates(candidates, positive(variable))
		candidates = s.appendCandidates(candidates, negative(variable))
	}
	needsParent := len(n) == 1 && s.isFlag(n[0])
	for len(candidates) > 0 {
		var best *candidate
		if needsParent {
			best = s.likeliestParent(n[0], candidates)
			needsParent = best == nil
		}
		if best == nil {
			if best = s.mostProfitable(candidates); best == nil {
				return
			}
		}
		s.keep(n, *best)
		for i := range candidates {
			c := &candidates[i]
			c.evidence = s.weigh(c.target, s.rows[c.condition[0]], s.variables[c.condition[0].variable()].known)
			c.discount()
		}
		candidates = slices.DeleteFunc(candidates, func(c candidate) bool { return c.evidence.Bits < leastBits })
	}
}

func (s *search) mostProfitable(candidates []candidate) (best *candidate) {
	top := 0.0
	for i := range candidates {
		if c := &candidates[i]; s.profitsMore(c, top) {
			best, top = c, c.profit()
		}
	}
	return best
}

// profitsMore reports whether a candidate's profit is above some bits. If it is, the candidate has its price.
func (s *search) profitsMore(c *candidate, than float64) bool {
	if c.price == (price{}) {
		if c.evidence.Bits-s.cheapestRule <= than {
			return false
		}
		c.price = s.rulePrice(c.target, c.condition[0])
	}
	return c.profit() > than
}

// appendCandidates adds the described literals that no row has together with the target, if that is surprise enough.
func (s *search) appendCandidates(candidates []candidate, target literal) []candidate {
	// An edge needs less than a rule, as likeliestParent adds up the odds of several.
	wantsParent := !target.negated() && s.isFlag(target.variable()) && !s.grouped[target.variable()]
	if cost := s.cost(target.variable()); cost < leastBits || !wantsParent && cost < s.cheapestRule {
		return candidates
	}
	pool := s.largeEnough(target, s.cheapestRule)
	for i := 0; wantsParent && i < len(pool); i++ {
		const negations = 0xaaaaaaaaaaaaaaaa
		pool[i] |= s.described[i] & negations
	}
	var found []candidate
	for l := range s.apart(intersection(s.rows[target], s.sample), pool) {
		evidence := s.weigh(target, s.rows[l], s.variables[l.variable()].known)
		if (evidence.Bits > s.cheapestRule || wantsParent && l.negated() && evidence.Bits >= leastBits) && s.canSay(target, l) {
			found = append(found, candidate{target: target, condition: []literal{l}, evidence: evidence})
		}
	}
	if len(found) > mostCandidates {
		slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(b.evidence.Bits, a.evidence.Bits) })
		found = found[:mostCandidates]
	}
	for _, c := range found {
		l := c.condition[0]
		if s.weights != nil && s.profitsMore(&c, 0) && s.likeness(target.variable(), l.variable()) < clearLikeness {
			c.doubt = 1 - s.independence(target, l)
		}
		c.discount()
		candidates = append(candidates, c)
	}
	return candidates
}

// largeEnough gives the described literals, less some whose rows are too few to save so many bits of the target's.
func (s *search) largeEnough(target literal, needed float64) matrix.RowSet {
	open := s.open[target.variable()]
	size, having := open.Count(), shared(open, s.rows[target])
	fewest := sort.Search(size-having, func(meeting int) bool {
		if s.isCatalogue {
			// The condition may be unknown in all the other rows.
			return s.logChoose(having+meeting, having) > needed
		}
		return s.logChoose(size, having)-s.logChoose(size-meeting, having) > needed
	})
	return intersection(s.described, s.atLeast[bits.Len(uint(fewest))])
}

// apart yields the literals of a pool that hold in none of some rows. It uses the pool up.
func (s *search) apart(rows, pool matrix.RowSet) iter.Seq[literal] {
	return func(yield func(literal) bool) {
		complete := s.screen(rows, pool)
		for l := range pool.All() {
			if (complete || rows.FirstShared(s.rows[l]) < 0) && !yield(literal(l)) {
				return
			}
		}
	}
}

// screen takes from a pool literals that hold in one of some rows, or in no other. It reports whether it took all of the first.
func (s *search) screen(rows, pool matrix.RowSet) (complete bool) {
	const manyTimes = 8
	holding := func(row int) matrix.RowSet { return s.holding[row*len(pool):][:len(pool)] }
	if count := rows.Count(); len(rows) <= screenWords && count > manyTimes*(s.count(root)-count) {
		elsewhere := make(matrix.RowSet, len(pool))
		for row := range intersection(s.sample, s.without(rows)).All() {
			elsewhere.Unite(holding(row))
		}
		pool.Intersect(elsewhere)
		return false
	}
	for at := range min(len(rows), screenWords) {
		// A few literals are sooner tried one by one.
		if at > 0 && pool.Count() < len(pool)*bits.OnesCount64(rows[at])/2 {
			return false
		}
		for row := range rows[at : at+1].All() {
			var left uint64
			for i, word := range holding(64*at + row) {
				pool[i] &^= word
				left |= pool[i]
			}
			if left == 0 {
				return true
			}
		}
	}
	return len(rows) <= screenWords
}

// canSay reports whether a rule can forbid two literals together. Between twins that are not stated to be so,
// it would say by one half what the whole lacked evidence for. Between two numbers, one of them cut
// at a quartile, it would only give a trend the look of a law.
func (s *search) canSay(a, b literal) bool {
	if s.isFeature(a.variable()) && s.isFeature(b.variable()) {
		return a.negated() == b.negated() || s.counts[a] != s.counts[b.not()]
	}
	if min(s.variables[a.variable()].scale, s.variables[b.variable()].scale) > nominal && max(s.variables[a.variable()].scale, s.variables[b.variable()].scale) == continuous {
		return false
	}
	return s.factors[a] != nil && s.factors[b.not()] != nil || s.factors[b] != nil && s.factors[a.not()] != nil
}

// cost is the bits that it takes to describe a variable in its open rows.
func (s *search) cost(variable int) float64 {
	return s.logChoose(s.open[variable].Count(), shared(s.open[variable], s.rows[positive(variable)]))
}

// weigh gives the evidence that the target never holds where a condition does, from the open rows where both are known.
func (s *search) weigh(target literal, condition, known matrix.RowSet) afm.Evidence {
	size, having, meeting := 0, 0, 0
	for i, word := range s.open[target.variable()] {
		word &= known[i]
		size += bits.OnesCount64(word)
		having += bits.OnesCount64(word & s.rows[target][i])
		meeting += bits.OnesCount64(word & condition[i])
	}
	return afm.Evidence{
		Basis:    afm.BasisRows,
		Expected: float64(having*meeting) / float64(max(size, 1)),
		Bits:     s.logChoose(size, having) - s.logChoose(size-meeting, having),
	}
}

// where gives the rows in which all of some literals hold, and those in which they are all known.
func (s *search) where(literals []literal) (rows, known matrix.RowSet) {
	rows, known = slices.Clone(s.sample), slices.Clone(s.sample)
	for _, l := range literals {
		rows.Intersect(s.rows[l])
		known.Intersect(s.variables[l.variable()].known)
	}
	return rows, known
}

func (s *search) keep(n node, c candidate) {
	forbidden := append(slices.Clone(c.condition), c.target)
	s.Rules = append(s.Rules, Rule{Expr: s.word(forbidden), Evidence: c.evidence, forbidden: forbidden, price: c.price})
	s.decidedBy[c.target.variable()] = append(s.decidedBy[c.target.variable()], s.Rules[len(s.Rules)-1])
	s.StatementBits += c.price.bits
	s.decide(n, c.target, c.condition)
	if parent, isEdge := s.asEdge(c); isEdge {
		s.attach(c.target.variable(), parent)
	}
}

// asEdge reports whether a candidate says that its target, a feature, implies another.
func (s *search) asEdge(c candidate) (parent int, isEdge bool) {
	l := c.condition[0]
	return l.variable(), len(c.condition) == 1 && l.negated() && !c.target.negated() && s.isFeature(c.target.variable())
}

// decide closes the rows of a condition. Unless it rules out just one value, it leaves the whole node little to say there.
func (s *search) decide(n node, target literal, condition []literal) {
	rows, _ := s.where(condition)
	if test, isTest := s.factors[target].(afm.Test); isTest && test.Op == value.Equal || s.isFeature(target.variable()) && !target.negated() {
		n = node{target.variable()}
	}
	for _, variable := range n {
		s.open[variable].Subtract(rows)
	}
}

// applyGiven closes the rows in which given clauses decide a node.
func (s *search) applyGiven(n node) {
	for _, variable := range n {
		for _, forbidden := range s.given[variable] {
			at := slices.IndexFunc(forbidden, func(l literal) bool { return l.variable() == variable })
			s.decide(n, forbidden[at], slices.Delete(slices.Clone(forbidden), at, at+1))
		}
	}
}

// addRowBits adds what the variables still cost. Which of the rows comes first is no part of a table.
func (s *search) addRowBits(nodes []node) {
	for _, n := range nodes {
		earlier := matrix.NewRowSet(s.matrix.Rows)
		for _, f := range n {
			if s.isFeature(f) {
				s.open[f].Subtract(earlier)
				s.RowBits += s.cost(f)
				earlier.Unite(s.rows[positive(f)])
			}
		}
	}
	for _, attribute := range s.matrix.Attributes {
		s.RowBits += float64(s.count(root)) * log2(float64(len(attribute.Domain.Values)))
	}
	s.RowBits -= s.logFactorials[s.count(root)]
}
