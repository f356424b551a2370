package table

// Markup is the structure that a file gives a cell. The cell's text still says all of it, as in "Yes (28)",
// so a column may go by the text or by the parts. What the file hides is in neither.
type Markup struct {
	// Verdict is "Yes", "No" or "Partial" if a template, a class or an icon says so. It may be no more than a colour.
	Verdict string
	// Shown is the text without the verdict and the remark: the 28 of {{yes|28}}. It is empty for a bare verdict.
	Shown string
	// Remark is the small print that ends the cell, without its brackets.
	Remark string
	// List says that each line of Shown is an item of a list, and not part of a wrapped phrase.
	List bool
	// Image says that the cell shows only an image, and that its text is the image's description or file name.
	Image bool
	// Badge says that a service draws the image anew, as for a count of stars, so that the file does not have what it shows.
	Badge bool
}

// Markup returns the structure that the file gives the cells with a text, and false if they are plain.
func (t *Table) Markup(text string) (Markup, bool) {
	markup, found := t.markup[text]
	return Markup(markup), found
}
