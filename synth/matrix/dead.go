package matrix

import "slices"

// WithDead returns a copy whose features end with the dead ones, for a check of a model or of rules
// that may name them. It is not for synthesis.
func (m *Matrix) WithDead() *Matrix {
	whole := *m
	whole.Features, whole.Dead = slices.Clone(m.Features), nil
	for i, name := range m.Dead {
		feature := Feature{Column: -1}
		if len(m.dead) == len(m.Dead) {
			feature = m.dead[i]
		}
		feature.Name, feature.Rows = name, NewRowSet(m.Rows)
		whole.Features = append(whole.Features, feature)
	}
	return &whole
}
