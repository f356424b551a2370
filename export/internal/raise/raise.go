package raise

import (
	"errors"
	"fmt"
	"slices"

	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Raise rebuilds the original model: its names, attributes and values, and no helper.
func (k *Link) Raise() (*afm.Model, error) {
	raised, err := k.Variables()
	if err == nil {
		err = k.raiseFormulas(raised)
	}
	return raised, err
}

// Variables is Raise without the formulas.
func (k *Link) Variables() (*afm.Model, error) {
	if k.stale != nil {
		return nil, k.stale
	}
	raised := &afm.Model{Notes: k.raiseNotes(), Kind: k.legend.Diagram, Reading: k.legend.Reading}
	raised.Notes.Phi, raised.Notes.Made = k.legend.Phi, k.legend.Made
	ids := k.raiseFeatures(raised)
	k.raiseGroups(raised, ids)
	if err := k.raiseAttributes(raised, ids); err != nil {
		return nil, err
	}
	k.legend.Trace(raised)
	return raised, raised.Validate()
}

// raiseFeatures returns, for each feature of the file, its nearest original ancestor or itself,
// as an ID in the raised model.
func (k *Link) raiseFeatures(raised *afm.Model) []afm.FeatureID {
	ids := make([]afm.FeatureID, len(k.roles))
	// A format without a tree numbers its features, so they keep that order.
	order := slices.Clone(k.index.Preorder)
	if k.legend.TreeClauses > 0 {
		slices.Sort(order)
	}
	for _, id := range order {
		if k.roles[id] == original {
			ids[id] = raised.AddFeature(afm.Feature{})
		}
	}
	for _, id := range k.index.Preorder {
		feature, note := k.file.Features[id], k.notes[id]
		if k.roles[id] != original {
			ids[id] = ids[feature.Parent]
			continue
		}
		if id != afm.Root {
			feature.Parent = ids[feature.Parent]
		}
		feature.Name = k.originalName(id)
		feature.Abstract, feature.Hidden = feature.Abstract || note.Abstract, feature.Hidden || note.Hidden
		if feature.Description == "" {
			feature.Description = note.Description
		}
		feature.Constants = slices.Clone(feature.Constants)
		for _, constant := range note.Constants {
			feature.Constants = append(feature.Constants, constant.Original())
		}
		raised.Features[ids[id]] = feature
	}
	return ids
}

func (k *Link) raiseGroups(raised *afm.Model, ids []afm.FeatureID) {
	for _, group := range k.groups() {
		if k.roles[group.Members[0]] != original {
			continue
		}
		if k.roles[group.Parent] == holder && !k.file.Features[group.Parent].Mandatory {
			group.Min = 0
		}
		group.Parent, group.Members = ids[group.Parent], slices.Clone(group.Members)
		for i, member := range group.Members {
			group.Members[i] = ids[member]
		}
		raised.Groups = append(raised.Groups, group)
	}
}

func (k *Link) raiseAttributes(raised *afm.Model, ids []afm.FeatureID) error {
	for _, note := range k.legend.Attributes {
		hostInFile, found := k.feature(note.Host)
		if !found {
			return k.stale
		}
		host := ids[hostInFile]
		domain, err := domainOf(note)
		if err != nil {
			return fmt.Errorf("attribute %q: %w", note.Name, err)
		}
		if note.Constant != nil && len(domain.Values) == 1 {
			constant := afm.Constant{Name: *note.Constant, Type: note.Type, Value: domain.Values[0], Unit: note.Unit}
			raised.Features[host].Constants = append(raised.Features[host].Constants, constant)
			continue
		}
		id := raised.AddAttribute(afm.Attribute{Name: note.Name, Feature: host, Domain: domain})
		if note.NullRuledOut {
			raised.Constrain(afm.Implies{If: afm.Test{Attribute: id, Value: domain.Null}, Then: afm.Not{X: host}})
		}
	}
	for _, id := range k.unlistedAttributes() {
		attribute := k.file.Attributes[id]
		attribute.Feature = ids[attribute.Feature]
		raised.AddAttribute(attribute)
	}
	return nil
}

func domainOf(note legend.Attribute) (value.Domain, error) {
	domain := value.Domain{Type: note.Type, Null: note.Null.Value, Unit: note.Unit}
	for _, entry := range note.Values {
		domain.Values = append(domain.Values, entry.Value.Value)
	}
	if note.NullRuledOut {
		domain.Values = append(domain.Values, domain.Null)
	}
	slices.SortFunc(domain.Values, value.Compare)
	if domain.Values = slices.Compact(domain.Values); note.Empty {
		domain.Values = nil
	}
	for _, ends := range note.Ranges {
		low, wholeLow := ends[0].Int64()
		high, wholeHigh := ends[1].Int64()
		if !wholeLow || !wholeHigh {
			return domain, errors.New("a range's ends are not whole numbers")
		}
		domain.Ranges = append(domain.Ranges, value.Range{Low: low, High: high})
	}
	var err error
	if note.Order != nil {
		domain.Order, err = value.NewOrder(note.Order)
	}
	return domain, err
}
