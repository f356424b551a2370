package sxfm

import (
	"cmp"
	"context"
	"math"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/synth/afm"
)

func (r *reader) tree(ctx context.Context, text *lex.Text) error {
	lines := layout{Stream: lex.NewStream(ctx, text, treeLanguage, &lex.Syntax{})}
	lines.run()
	parsed, err := lex.Parse(parser(), lines.Stream)
	if err == nil {
		_, err = r.feature(text, &parsed.Root, afm.Feature{Parent: afm.NoFeature})
	}
	return err
}

func (r *reader) feature(text *lex.Text, line *feature, declared afm.Feature) (id afm.FeatureID, err error) {
	r.declared++
	declared.Name, declared.Properties = line.Name, featureLabels(line, r.declared)
	place := text.Place(line.Pos.Offset)
	if line.ID != "" {
		id, err = r.Declare(line.ID, declared, place)
	} else {
		id, err = r.DeclareKeyless(declared, place)
	}
	r.spellings = append(r.spellings, spelling{cmp.Or(line.ID, line.Name), id})
	if _, rest, _ := strings.Cut(line.Name, "("); line.ID == "" && strings.Contains(rest, ")") {
		r.spellings = append(r.spellings, spelling{rest[:strings.IndexByte(rest, ')')], id}) // FeatureIDE ignores what follows an id
	}
	for _, child := range line.Children {
		switch {
		case err != nil:
		case child.Group != nil:
			err = r.group(text, child.Group, id)
		default:
			if child.Mark == ":" {
				r.Warn("member-without-group", text.Line(child.Feature.Pos.Offset),
					"%q is marked as a member, but no :g line stands above it; as in FeatureIDE, it is mandatory", child.Feature.Name)
			}
			_, err = r.feature(text, child.Feature, afm.Feature{Parent: id, Mandatory: child.Mark != ":o"})
		}
	}
	return id, err
}

// group takes a member marked :m or :o for a member all the same, as FeatureIDE does.
func (r *reader) group(text *lex.Text, line *group, parent afm.FeatureID) error {
	least, _ := strconv.Atoi(line.Min) // digits that overflow give the largest number
	most := math.MaxInt
	if line.Max != "*" {
		most, _ = strconv.Atoi(line.Max)
	}
	switch {
	case least > most:
		return text.Errorf(line.Pos.Offset, "the group's lower bound %d is above its upper bound %d", least, most).Mend("Swap them.")
	case least > 0 && len(line.Members) == 0:
		return text.Errorf(line.Pos.Offset, "the group has no member").Mend("Indent its members below it.")
	}
	members := make([]afm.FeatureID, len(line.Members))
	for i, member := range line.Members {
		var err error
		if member.Group == nil {
			members[i], err = r.feature(text, member.Feature, afm.Feature{Parent: parent})
		} else {
			members[i], err = r.innerGroup(text, member.Group, parent, i+1)
		}
		if err != nil {
			return err
		}
	}
	if line.ID != "" && len(members) > 0 && !isNumbered(line.ID, groupPrefix) {
		first := &r.Model.Features[members[0]]
		first.Properties = append(first.Properties, labelled(groupIDKey, line.ID))
	}
	r.AddGroup(parent, members, least, most, text.Line(line.Pos.Offset))
	return nil
}

// innerGroup gives a group that is a member of another the abstract feature that FeatureIDE gives it.
func (r *reader) innerGroup(text *lex.Text, line *group, parent afm.FeatureID, position int) (afm.FeatureID, error) {
	holder := afm.Feature{Name: r.Model.Features[parent].Name + "_" + strconv.Itoa(position), Parent: parent, Abstract: true}
	id, err := r.DeclareKeyless(holder, text.Place(line.Pos.Offset))
	if err != nil {
		return 0, err
	}
	r.Warn("group-in-group", text.Line(line.Pos.Offset), "this group is a member of another; as in FeatureIDE, it gets a feature of its own, %q", holder.Name)
	return id, r.group(text, line, id)
}
