package matrix

import "slices"

// WithDead returns a copy whose features end with the dead ones, for a check of a model or of rules
// that may name them. It is not for synthesis.
func (m *Matrix) WithDead() *Matrix {
	whole := *m
	whole.Features, whole.Dead = slices.Clone(m.Features), nil
	for _, name := range m.Dead {
		whole.Features = append(whole.Features, Feature{Name: name, Rows: NewRowSet(m.Rows), Column: -1})
	}
	return &whole
}
