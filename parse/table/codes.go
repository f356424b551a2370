package table

// Codes holds one small number per row. Exactly one of its slices is in use:
// a byte a cell keeps big tables small, and most columns have few distinct texts.
type Codes struct {
	Narrow []uint8
	Wide   []uint32
}

// MakeCodes makes zeroed room for rows codes, each less than distinct.
func MakeCodes(rows, distinct int) Codes {
	if distinct <= 1<<8 {
		return Codes{Narrow: make([]uint8, rows)}
	}
	return Codes{Wide: make([]uint32, rows)}
}

// Len is the number of rows.
func (c Codes) Len() int { return len(c.Narrow) + len(c.Wide) }

// At returns a row's code.
func (c Codes) At(row int) int {
	if c.Wide != nil {
		return int(c.Wide[row])
	}
	return int(c.Narrow[row])
}

// Set stores a row's code, which must fit the room that was made.
func (c Codes) Set(row, code int) {
	if c.Wide != nil {
		c.Wide[row] = uint32(code)
		return
	}
	c.Narrow[row] = uint8(code)
}
