package afm

import (
	"errors"
	"fmt"
)

// Validate reports the first way in which the model is not well formed.
// Everything else in afmsynth assumes a model that passes.
func (m *Model) Validate() error {
	if len(m.Features) == 0 || m.Features[Root].Parent != NoFeature {
		return errors.New("the model has no root")
	}
	for _, check := range []func() error{m.validateTree, m.validateGroups, m.validateAttributes, m.validateFormulas} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (m *Model) hasFeature(id FeatureID) bool { return id >= 0 && int(id) < len(m.Features) }

func (m *Model) validateTree() error {
	named := make(map[string]bool, len(m.Features))
	for id, feature := range m.Features {
		if named[feature.Name] {
			return fmt.Errorf("two features are named %q", feature.Name)
		}
		named[feature.Name] = true
		if FeatureID(id) != Root && !m.hasFeature(feature.Parent) {
			return fmt.Errorf("feature %q has no parent", feature.Name)
		}
	}
	reachedFrom := make([]int, len(m.Features))
	for start := 1; start < len(m.Features); start++ {
		at := FeatureID(start)
		for at != Root && reachedFrom[at] == 0 {
			reachedFrom[at] = start
			at = m.Features[at].Parent
		}
		if reachedFrom[at] == start {
			return fmt.Errorf("feature %q is its own ancestor", m.Features[at].Name)
		}
	}
	return nil
}

func (m *Model) validateGroups() error {
	grouped := make([]bool, len(m.Features))
	for _, group := range m.Groups {
		if !m.hasFeature(group.Parent) || len(group.Members) == 0 || group.Min < 0 || group.Max < 0 {
			return errors.New("a group has no parent, no members or a negative bound")
		}
		parent := m.Features[group.Parent].Name
		for _, member := range group.Members {
			switch {
			case !m.hasFeature(member) || m.Features[member].Parent != group.Parent:
				return fmt.Errorf("a group of %q has a member that is not its child", parent)
			case grouped[member]:
				return fmt.Errorf("feature %q is a group member twice", m.Features[member].Name)
			case m.Features[member].Mandatory:
				return fmt.Errorf("feature %q is both mandatory and in a group", m.Features[member].Name)
			}
			grouped[member] = true
		}
	}
	return nil
}

func (m *Model) validateAttributes() error {
	named := make(map[string]bool, len(m.Attributes))
	for _, attribute := range m.Attributes {
		if named[attribute.Name] {
			return fmt.Errorf("two attributes are named %q", attribute.Name)
		}
		named[attribute.Name] = true
		if !m.hasFeature(attribute.Feature) {
			return fmt.Errorf("attribute %q sits on no feature", attribute.Name)
		}
		for i, r := range attribute.Domain.Ranges {
			if r.Low > r.High || i > 0 && r.Low <= attribute.Domain.Ranges[i-1].High {
				return fmt.Errorf("the ranges of attribute %q are empty, overlap or do not rise", attribute.Name)
			}
		}
	}
	return nil
}

func (m *Model) validateFormulas() error {
	known := true
	variableVisitor(
		func(id FeatureID) { known = known && m.hasFeature(id) },
		func(id AttributeID) { known = known && id >= 0 && int(id) < len(m.Attributes) },
	).WalkModel(m)
	if !known {
		return errors.New("a formula names a feature or an attribute that the model lacks")
	}
	for _, constraint := range m.Constraints {
		if err := m.CheckPowers(constraint.Expr); err != nil {
			return err
		}
	}
	return m.CheckPowers(And(m.Phi))
}
