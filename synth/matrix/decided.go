package matrix

// IsDecided reports whether the knowledge had a say on any column. If not, each reading is a guess.
func (m *Matrix) IsDecided() bool { return m.given != nil && len(m.given.Columns) > 0 }
