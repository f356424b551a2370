package delimited

import (
	"bytes"
	"hash/maphash"
)

const (
	// asciiTexts is the number of ids that stand for the one character of the same value.
	asciiTexts = 128
	// shortText is the length of the longest text that is its own key.
	shortText  = 7
	longKeyBit = 1 << 63
	firstBits  = 10
	// spread is 2^64 divided by the golden ratio, which scatters keys that differ little.
	spread = 0x9E3779B97F4A7C15
)

// pool gives each distinct text an id. All columns share it, so it stays in the processor's
// cache when cells are drawn from few texts, however wide the table is.
type pool struct {
	slots []slot
	shift uint8
	seed  maphash.Seed
	// Text i is bytes[starts[i]:starts[i+1]].
	bytes  []byte
	starts []int
}

type slot struct {
	key uint64 // 0 in a free slot
	id  uint32
}

func newPool() *pool {
	p := &pool{slots: make([]slot, 1<<firstBits), shift: 64 - firstBits, seed: maphash.MakeSeed()}
	p.bytes, p.starts = make([]byte, asciiTexts, 4*asciiTexts), make([]int, asciiTexts+1, 2*asciiTexts)
	for i := range asciiTexts {
		p.bytes[i], p.starts[i+1] = byte(i), i+1
	}
	return p
}

func (p *pool) size() int { return len(p.starts) - 1 }

func (p *pool) text(id int) []byte { return p.bytes[p.starts[id]:p.starts[id+1]] }

// shortKey packs a short text, given as the low bytes of word, with its length.
func shortKey(word uint64, length int) uint64 {
	return word&(1<<(uint(length)*8&63)-1) | uint64(length+1)<<56
}

func (p *pool) id(text []byte) uint32 {
	if len(text) > shortText {
		return p.find(maphash.Bytes(p.seed, text)|longKeyBit, text)
	}
	var word uint64
	for i, b := range text {
		word |= uint64(b) << (8 * i)
	}
	return p.find(shortKey(word, len(text)), text)
}

func (p *pool) find(key uint64, text []byte) uint32 {
	for i := key * spread >> p.shift; ; i = (i + 1) & uint64(len(p.slots)-1) {
		s := &p.slots[i]
		if s.key == key && (len(text) <= shortText || bytes.Equal(p.text(int(s.id)), text)) {
			return s.id
		}
		if s.key == 0 {
			return p.add(s, key, text)
		}
	}
}

func (p *pool) add(free *slot, key uint64, text []byte) uint32 {
	if len(text) == 1 && text[0] < asciiTexts {
		*free = slot{key, uint32(text[0])}
		return free.id
	}
	id := uint32(p.size())
	*free = slot{key, id}
	p.bytes = append(doubled(p.bytes, len(text)), text...)
	p.starts = append(doubled(p.starts, 1), len(p.bytes))
	if 3*p.size() > 2*len(p.slots) {
		p.grow()
	}
	return id
}

func (p *pool) grow() {
	bits := uint8(1)
	if len(p.slots) < 1<<14 {
		bits = 2
	}
	old := p.slots
	p.slots, p.shift = written[slot](len(old)<<bits), p.shift-bits
	for _, s := range old {
		if s.key == 0 {
			continue
		}
		i := s.key * spread >> p.shift
		for p.slots[i].key != 0 {
			i = (i + 1) & uint64(len(p.slots)-1)
		}
		p.slots[i] = s
	}
}

// written makes a slice whose pages have been written to. A fresh page that is read first faults twice.
func written[T any](length int) []T {
	s := make([]T, length)
	clear(s)
	return s
}

// doubled makes room for more elements. It copies less often than append, which grows big slices by a quarter.
func doubled[T any](s []T, more int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	return append(make([]T, 0, max(2*cap(s), len(s)+more)), s...)
}
