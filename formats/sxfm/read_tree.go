package sxfm

import (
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
	declared.Name = line.Name
	place := text.Place(line.Pos.Offset)
	if line.ID != "" {
		id, err = r.Declare(line.ID, declared, place)
	} else if id, err = r.DeclareKeyless(declared, place); err == nil {
		key := nameAsID(line.Name)
		if _, repeated := r.unlabelled[key]; repeated {
			r.unlabelled[key] = afm.NoFeature
		} else {
			r.unlabelled[key] = id
		}
	}
	for _, child := range line.Children {
		switch {
		case err != nil:
		case child.Group != nil:
			err = r.group(text, child.Group, id)
		default:
			_, err = r.feature(text, child.Solitary, afm.Feature{Parent: id, Mandatory: child.Mark == ":m"})
		}
	}
	return id, err
}

// nameAsID lets a clause write underscores for the spaces in a name, as FeatureIDE does.
func nameAsID(name string) string { return strings.ReplaceAll(name, " ", "_") }

func (r *reader) group(text *lex.Text, line *group, parent afm.FeatureID) error {
	least, _ := strconv.Atoi(line.Min) // digits that overflow give the largest number
	most := math.MaxInt
	if line.Max != "*" {
		most, _ = strconv.Atoi(line.Max)
	}
	if least > most {
		return text.Errorf(line.Pos.Offset, "the group's lower bound %d is above its upper bound %d", least, most).Mend("Swap them.")
	}
	members := make([]afm.FeatureID, len(line.Members))
	for i, member := range line.Members {
		var err error
		if members[i], err = r.feature(text, member, afm.Feature{Parent: parent}); err != nil {
			return err
		}
	}
	r.AddGroup(parent, members, least, most, text.Line(line.Pos.Offset))
	return nil
}
