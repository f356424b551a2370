package count

import "encoding/binary"

const entryOverhead = 120

// cache remembers components' counts. When it is full, it forgets those that it has not met lately.
type cache struct {
	recent, older map[string]result
	bytes, limit  int
	buffer        []byte
}

// find returns the key as a string of its own if the count is not known.
func (c *cache) find(key []byte) (known result, kept string, found bool) {
	if known, found = c.recent[string(key)]; found {
		return known, "", true
	}
	kept = string(key)
	if known, found = c.older[kept]; found {
		c.remember(kept, known)
	}
	return known, kept, found
}

func (c *cache) remember(key string, counted result) {
	if c.bytes += len(key) + 8*cap(counted.count.Bits()) + entryOverhead; c.bytes > c.limit || c.recent == nil {
		c.older, c.recent, c.bytes = c.recent, map[string]result{}, 0
	}
	c.recent[key] = counted
}

// keyOf identifies a component. Its variables say which of the clauses with no false literal it has.
// The key is valid until the next call.
func (c *Counter) keyOf(part component) []byte {
	key, previous := c.cache.buffer[:0], int32(0)
	add := func(n int64) { key = binary.AppendUvarint(key, uint64(n)) }
	for _, v := range part.vars {
		add(int64(v - previous))
		previous = v
	}
	key, previous = append(key, 0), -1
	for _, entry := range part.items {
		if entry&1 == 0 {
			continue
		}
		add(int64(entry - previous))
		previous = entry
		if sum := c.items[entry>>1].sum; sum != noSum {
			s := &c.states[sum]
			if c.solver.Holds(s.Holds) {
				add(2*s.least + 1)
			} else {
				add(2 * s.least)
			}
		}
	}
	if part.tallied {
		key = append(key, 0)
		add(int64(c.tally.sum))
		add(int64(c.tally.width))
		add(int64(c.tally.size))
	}
	c.cache.buffer = key
	return key
}
