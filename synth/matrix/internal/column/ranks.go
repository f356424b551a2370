package column

import (
	"math"
	"math/bits"
	"slices"
	"strconv"
)

// rankIntegers gives each of some distinct texts its place among them by size.
// It returns nil unless all are whole numbers in their shortest spelling.
func rankIntegers(texts []string) []int32 {
	const indexBits = 24
	if len(texts) > 1<<indexBits {
		return nil
	}
	numbers, low, high := make([]int64, len(texts)), int64(math.MaxInt64), int64(math.MinInt64)
	for text, digits := range texts {
		number, err := strconv.Atoi(digits)
		if err != nil || len(digits) > 11 || digits[0] == '+' || len(digits) > 1 && (digits[0] == '0' || digits[:2] == "-0") {
			return nil
		}
		numbers[text], low, high = int64(number), min(low, int64(number)), max(high, int64(number))
	}
	if words := (high-low)/64 + 1; words <= int64(len(texts)) {
		return rankCloseNumbers(numbers, low, int(words))
	}
	// A number and the index of its text sort as one word.
	for text := range numbers {
		numbers[text] = numbers[text]<<indexBits | int64(text)
	}
	slices.Sort(numbers)
	ranks := make([]int32, len(numbers))
	for rank, key := range numbers {
		ranks[key&(1<<indexBits-1)] = int32(rank)
	}
	return ranks
}

// rankCloseNumbers needs no sorting: it marks the numbers in a set of bits, and counts the marks below each.
func rankCloseNumbers(numbers []int64, low int64, words int) []int32 {
	marks, before := make([]uint64, words), make([]int, words+1)
	for _, number := range numbers {
		marks[(number-low)>>6] |= 1 << ((number - low) & 63)
	}
	for i, word := range marks {
		before[i+1] = before[i] + bits.OnesCount64(word)
	}
	ranks := make([]int32, len(numbers))
	for text, number := range numbers {
		word, bit := (number-low)>>6, (number-low)&63
		ranks[text] = int32(before[word] + bits.OnesCount64(marks[word]&(1<<bit-1)))
	}
	return ranks
}
