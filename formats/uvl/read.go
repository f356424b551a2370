package uvl

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/assemble"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/formats/internal/symbols"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// reader builds the model. A feature's key is its name after the aliases that lead to its file.
type reader struct {
	symbols.Table
	legend    []legendLine
	typed     map[afm.FeatureID]*typedFeature
	variables map[variable]afm.AttributeID
	onValues  []valueRule
	hasCopies bool
	// counts has each feature's cardinality. If folded is set, no copies are made for it, and operands stay as written.
	counts map[afm.FeatureID][]value.Range
	folded bool
	// hasComparison says that the file is beyond the Boolean level.
	hasComparison bool
	// alwaysTrue has the lines of the constraints that were worked out as true, and so left out.
	alwaysTrue []int
	// pending holds the formulas, which wait until all features are known.
	pending      []formulas
	graftedBytes int
}

// scope is one use of a file.
type scope struct {
	*module
	prefix string
	root   afm.FeatureID
}

type formulas struct {
	scope *scope
	run   *lex.Run
}

func (uvl) Read(ctx context.Context, source format.Source) (format.Reading, error) {
	files := loader{source: source, modules: map[string]*module{}}
	main, err := files.parse(ctx, source.File, ".", source.Data, 0)
	if err != nil {
		return format.Reading{}, err
	}
	r := reader{}
	reading, err := r.read(ctx, main, source.IntRange)
	if err == nil && (len(r.counts) > 0 || r.hasComparison) && len(reading.Dropped)+len(r.legend) == 0 {
		again := reader{folded: true}
		if folded, err := again.read(ctx, main, source.IntRange); err == nil && len(folded.Dropped) == 0 {
			reading.Folded = &format.Folded{Formats: []string{formatName, typedName}, Model: folded.Model, Counts: again.counts, Unkept: folded.Unkept}
			if r.hasComparison {
				reading.Folded.Formats = []string{typedName}
			}
		}
	}
	reading.Warn(files.warnings...)
	return reading, err
}

func (r *reader) read(ctx context.Context, main *module, intRange *value.Range) (format.Reading, error) {
	r.typed, r.variables, r.counts = map[afm.FeatureID]*typedFeature{}, map[variable]afm.AttributeID{}, map[afm.FeatureID][]value.Range{}
	if _, err := r.module(&scope{module: main}, afm.NoFeature); err != nil {
		return format.Reading{}, err
	}
	r.IntRange = intRange
	if err := r.constraints(ctx); err != nil {
		return format.Reading{}, err
	}
	reading, err := r.Finish(ctx)
	if err == nil {
		r.annotate(&reading, main)
	}
	return reading, err
}

func (r *reader) module(in *scope, parent afm.FeatureID) (afm.FeatureID, error) {
	var err error
	in.root, err = r.feature(in, in.Roots[0], parent)
	r.postpone(in, in.Constraints)
	return in.root, err
}

func (r *reader) postpone(in *scope, run *lex.Run) {
	if run != nil {
		r.pending = append(r.pending, formulas{in, run})
	}
}

func (r *reader) feature(in *scope, line *feature, parent afm.FeatureID) (id afm.FeatureID, err error) {
	name, place := line.Name.String(), in.place(line.Name.Pos.Offset)
	if len(line.Name.Parts) > 1 {
		id, err = r.graft(in, name, parent, place)
	} else {
		id, err = r.Declare(in.prefix+name, afm.Feature{Name: name, Parent: parent}, place)
	}
	if err != nil {
		return 0, err
	}
	if line.Type != "" && line.Type != "Boolean" {
		r.typed[id] = &typedFeature{kind: line.Type, place: place}
	}
	if line.Attributes != nil {
		r.attributes(in, id, line.Attributes)
	}
	above := afm.NoFeature
	for _, group := range line.Groups {
		first := afm.FeatureID(len(r.Model.Features))
		if err := r.group(in, group, id); err != nil {
			return 0, err
		}
		above = r.noteGroupLine(group, first, above)
	}
	if line.Copies != nil {
		err = r.clone(id, line.Copies, place)
	}
	return id, err
}

// clone leaves [1..1] alone, which is what a feature with no cardinality has.
func (r *reader) clone(id afm.FeatureID, copies *cardinality, place problem.Place) error {
	name := r.Model.Features[id].Name
	least, most := copies.bounds()
	counts := value.Range{Low: int64(least), High: int64(most)}
	if r.counts[id] = []value.Range{counts}; r.folded && copies.Max == "" {
		r.noteSpelling(id, oneBoundKey, "")
	}
	switch {
	case least > most:
		return problem.New(place, "the feature's lower bound %d is above its upper bound %d", least, most).Mend("Swap them.")
	case copies.Max == "*":
		r.Drop(problem.New(place, "the feature %q is cloned without limit, by the cardinality [%s..*]", name, copies.Min).Mend("Give it an upper bound."))
	case r.folded || least == 1 && most == 1 || !r.Clone(id, counts, place):
	case least == 0:
		r.Warn("clone-may-be-empty", place, "%q is read as numbered copies; as in FeatureIDE, it can be present with none", name)
	case !r.hasCopies:
		r.hasCopies = true
		r.Warn("clones-copied", place, "cloned features are read as numbered copies, such as %q; a constraint on what lies below one holds for each copy that is present",
			name+assemble.CopySuffix(1))
	}
	return nil
}

// graft brings in the tree and the constraints of the import whose root the name refers to.
func (r *reader) graft(in *scope, name string, parent afm.FeatureID, place problem.Place) (afm.FeatureID, error) {
	for alias := name; strings.Contains(alias, "."); {
		alias = alias[:strings.LastIndexByte(alias, '.')]
		imported := in.imports[alias]
		if imported == nil || alias+"."+imported.Roots[0].Name.String() != name {
			continue
		}
		if r.graftedBytes += len(imported.stream.Text.Data); r.graftedBytes > mostImportedBytes {
			return 0, problem.New(place, "%v, counting a file each time that it is used", errImportsTooLarge)
		}
		return r.module(&scope{module: imported, prefix: in.prefix + alias + "."}, parent)
	}
	var roots []string
	for _, alias := range slices.Sorted(maps.Keys(in.imports)) {
		roots = append(roots, alias+"."+in.imports[alias].Roots[0].Name.String())
	}
	if len(roots) == 0 {
		return 0, problem.New(place, "the dot in %q refers to an import, but the file has none", name).Mend("Rename the feature.")
	}
	return 0, assemble.Unknown(place, "imported root", name, roots)
}

func (r *reader) group(in *scope, line *groupKeywordOrCardinality, parent afm.FeatureID) error {
	members := make([]afm.FeatureID, len(line.Members))
	for i, member := range line.Members {
		var err error
		if members[i], err = r.feature(in, member, parent); err != nil {
			return err
		}
	}
	least, most := 0, len(members)
	switch line.Kind {
	case "mandatory":
		least = most
	case "or":
		least = 1
	case "alternative":
		least, most = 1, 1
	case "":
		if least, most = line.Bounds.bounds(); least > most {
			return problem.New(in.place(line.Pos.Offset), "the group's lower bound %d is above its upper bound %d", least, most).Mend("Swap them.")
		}
	}
	r.AddGroup(parent, members, least, most, in.stream.Text.Line(line.Pos.Offset))
	return nil
}

func (c *cardinality) bounds() (least, most int) {
	least, _ = strconv.Atoi(c.Min) // digits that overflow give the largest number
	if c.Max == "*" {
		return least, math.MaxInt
	}
	most, _ = strconv.Atoi(cmp.Or(c.Max, c.Min))
	return least, most
}
