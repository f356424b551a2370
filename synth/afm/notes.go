package afm

// Notes is what a file says of a model as a whole, and what changes no configuration.
type Notes struct {
	Comments   []string
	Properties []Property
	// Added keeps what a person gave to features that a format needed and the model has not, such as
	// the position of "Price=10". It goes back to the added features of those names. Parent is not used.
	Added []Feature
	// Phi is the form of Φ that was asked for, unless that was left open. With "none", the model may admit more than its table.
	Phi string
	// Made is the file's record of the constraints that were made from a table, if it has one: see MadeRecord.
	// A file that is written gets a new one, from their Evidence.
	Made string
	// Reworded reports that the variables' sources are not as they were written, as after a search and replace in the whole file.
	Reworded bool
}

// ConstraintNotes is what a file says of a constraint besides its formula and its description.
type ConstraintNotes struct {
	Comment    string
	Tags       []string
	Properties []Property
	// Whole marks a long formula that was written for a tool which multiplies formulas out.
	// It is not split for such a tool, as another of its length would be.
	Whole bool
}

// Noted returns the constraint's notes, which are empty if it has none.
func (c Constraint) Noted() ConstraintNotes {
	if c.Notes == nil {
		return ConstraintNotes{}
	}
	return *c.Notes
}

// Property is a setting that only one format has a place for.
type Property struct {
	// Format is the name of that format.
	Format string `json:"format"`
	// Kind is Layout, Label, Spelling, or a word of the format's own, such as FeatureIDE's "custom".
	Kind  string `json:"kind"`
	Key   string `json:"key"`
	Value string `json:"value"`
}

// The kinds of property that mean the same in every format.
const (
	// Layout says how a diagram is drawn.
	Layout = "graphics"
	// Label is a name by which only the file knows a thing, such as an id. Key says in words which.
	Label = "file label"
	// Spelling records which of several ways to say one thing the file took. Another format loses nothing with it.
	Spelling = "spelling"
)

// PropertyValue finds a format's property by its kind and key.
func PropertyValue(properties []Property, format, kind, key string) (text string, found bool) {
	for _, p := range properties {
		if p.Format == format && p.Kind == kind && p.Key == key {
			return p.Value, true
		}
	}
	return "", false
}
