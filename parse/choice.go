package parse

import (
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// choice reads  Licence = GPL  and  Wiki = yes  where the name is a feature's, since people write
// rules as the table's cells read. Any other comparison keeps the error that it came with.
func (s *Scope) choice(syntax factorSyntax, notAttribute error) (afm.Expr, error) {
	name, _ := s.text(syntax.Name)
	parent, isFeature := s.features[name]
	if !isFeature || syntax.Op != "=" && syntax.Op != "!=" {
		return nil, notAttribute
	}
	cell, err := s.text(syntax.Literal)
	if err != nil {
		return nil, err
	}
	e, values := s.featureOfCell(parent, cell)
	switch {
	case e == nil && len(values) == 0:
		return nil, notAttribute
	case e == nil:
		return nil, problem.New(s.at(syntax.Literal), "%s has no value %s", Name(name), quote(cell)).
			Mend("Did you mean %s?", quote(problem.Nearest(cell, values)))
	case syntax.Op == "!=":
		return afm.Negate(e), nil
	}
	return e, nil
}

// featureOfCell gives the formula that a cell stands for, or else the cells that would do.
func (s *Scope) featureOfCell(parent afm.FeatureID, cell string) (e afm.Expr, values []string) {
	qualifier := s.model.Features[parent].Name + ": "
	for id, feature := range s.model.Features {
		if feature.Parent != parent {
			continue
		}
		value := strings.TrimPrefix(feature.Name, qualifier)
		if value == cell || cell != "" && feature.Source.Value == cell || s.aliases[cell] == feature.Name || s.aliases[qualifier+cell] == feature.Name {
			return afm.FeatureID(id), nil
		}
		values = append(values, value)
	}
	switch strings.ToLower(cell) {
	case "yes", "true":
		return parent, nil
	case "no", "false":
		return afm.Not{X: parent}, nil
	}
	return nil, values
}
