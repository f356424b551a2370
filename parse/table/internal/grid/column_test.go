package grid

import (
	"slices"
	"strconv"
	"testing"
)

func TestTakeIsSelect(t *testing.T) {
	for _, texts := range []int{2, 9, 256, 257, 258, 700} {
		column := NewColumn(700, func(row int) string { return strconv.Itoa(min(row, texts-1)) })
		rows := Range(1, 700)
		want := column.Select(rows)
		if got := column.Take(rows); !slices.Equal(got.Texts, want.Texts) || !slices.Equal(got.Narrow, want.Narrow) || !slices.Equal(got.Wide, want.Wide) {
			t.Errorf("with %d texts, Take gives %v, and Select %v", texts, got, want)
		}
	}
}
