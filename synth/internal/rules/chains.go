package rules

// chains finds rules that a short chain of others gives. It stands in for a solver that is out of budget,
// for the rules on wide attributes, among which the order of classes has not already removed those.
type chains struct {
	rules   []rule
	dropped []bool
	// from lists the rules of each premise, by serial. It is nil if there is no wide attribute.
	from    [][]int32
	reached []*factor
	// reachedFor says, by serial, for which rule, counting from 1, a factor was last reached.
	reachedFor []int
}

// chainLinks is the most rules that one search looks at.
const chainLinks = 200

func (v *vocabulary) newChains(rules []rule) *chains {
	c := &chains{rules: rules, dropped: make([]bool, len(rules))}
	if len(v.wide) > 0 {
		c.from, c.reachedFor = make([][]int32, v.serials+1), make([]int, v.serials+1)
		for i, r := range rules {
			c.from[r.from.serial] = append(c.from[r.from.serial], int32(i))
		}
	}
	return c
}

// give reports whether other rules, none of them dropped, lead from a rule's premise to its conclusion.
func (c *chains) give(index int) bool {
	if c.from == nil {
		return false
	}
	goal, links := c.rules[index].to, 0
	c.reached = append(c.reached[:0], c.rules[index].from)
	for next := 0; next < len(c.reached); next++ {
		for _, i := range c.from[c.reached[next].serial] {
			if links++; links > chainLinks {
				return false
			}
			to := c.rules[i].to
			if int(i) == index || c.dropped[i] || c.reachedFor[to.serial] == index+1 {
				continue
			}
			if to == goal || to.attribute != nil && to.attribute == goal.attribute && to.span.Within(goal.span) {
				return true
			}
			c.reached, c.reachedFor[to.serial] = append(c.reached, to), index+1
		}
	}
	return false
}
