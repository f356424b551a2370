package parse

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Term reads one line that is a term, such as  Price  or  sum(cost) + 5. The error is a *problem.Error.
// A line that is just the name of an attribute needs no quotes.
func (s *Scope) Term(place problem.Place, line string) (afm.Term, error) {
	if id, known := s.attributes[line]; known {
		return id, nil
	}
	s.place = place
	tokens, err := lexer.Upgrade(newLineLexer(line))
	if err != nil {
		return nil, s.syntaxError(err)
	}
	p := formulaParser{scope: s, tokens: tokens}
	term := p.term()
	return term, p.finish(afm.Compare{Left: term, Right: afm.Literal{}})
}

// variable reads an attribute, or else the name of constants, which stands for their sum.
func (s *Scope) variable(token lexer.Token) (afm.Term, error) {
	attribute, err := s.attribute(token)
	if err == nil {
		return attribute, nil
	}
	name, _ := s.text(token)
	if _, isFeature := s.features[name]; len(s.attributes) == 0 && !isFeature && len(s.constantNames()) > 0 || slices.Contains(s.constantNames(), name) {
		return s.sum(token)
	}
	return nil, err
}

// constantNames lists the names of the constants that are numbers.
func (s *Scope) constantNames() (names []string) {
	for _, feature := range s.model.Features {
		for _, constant := range feature.Constants {
			if constant.Value.IsNumber() {
				names = append(names, constant.Name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// sum adds up the numbers of one name that the present features have as constants.
func (s *Scope) sum(token lexer.Token) (afm.Term, error) {
	name, err := s.text(token)
	if err != nil {
		return nil, err
	}
	var terms []afm.Term
	for id, feature := range s.model.Features {
		for _, constant := range feature.Constants {
			if constant.Name == name && constant.Value.IsNumber() {
				present := afm.Case{When: afm.FeatureID(id), Then: afm.Literal{Value: constant.Value}}
				terms = append(terms, afm.Cases{Cases: []afm.Case{present}, Else: afm.Literal{Value: value.Int(0)}})
			}
		}
	}
	if len(terms) > 0 {
		return total(terms), nil
	}
	fault := problem.New(s.at(token), "no feature has a constant number named %s", Name(name))
	if names := s.constantNames(); len(names) > 0 {
		return nil, fault.Mend("Did you mean %s?", Name(problem.Nearest(name, names)))
	}
	return nil, fault.Mend("An attribute is named without sum().")
}

// total is a balanced tree, so that a long sum is not a deep one.
func total(terms []afm.Term) afm.Term {
	if len(terms) == 1 {
		return terms[0]
	}
	return afm.Arithmetic{Left: total(terms[:len(terms)/2]), Operator: afm.Add, Right: total(terms[len(terms)/2:])}
}
