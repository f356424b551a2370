package parallel

import (
	"fmt"
	"slices"
	"testing"
)

func TestEveryNumberOnce(t *testing.T) {
	for n := range 20 {
		visits := make([]int, n)
		Ranges(n, 3, func(from, to int) {
			for i := from; i < to; i++ {
				visits[i]++
			}
		})
		err := Each(t.Context(), n, func(i int) error {
			if visits[i]++; i >= 7 {
				return fmt.Errorf("at %d", i)
			}
			return nil
		})
		if !slices.Equal(visits, slices.Repeat([]int{2}, n)) || (n > 7) != (fmt.Sprint(err) == "at 7") {
			t.Errorf("n = %d: visits %v, error %v", n, visits, err)
		}
	}
}
