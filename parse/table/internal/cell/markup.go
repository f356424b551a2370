package cell

// Markup is what a file says of a cell beyond its text. table.Markup explains the fields.
type Markup struct {
	Verdict, Shown, Remark string
	List, Image, Badge     bool
}
