package parse

import (
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

func (s *Scope) factor(syntax factorSyntax) (afm.Expr, error) {
	e, err := s.positiveFactor(syntax)
	if err == nil && syntax.Negated {
		e = afm.Negate(e)
	}
	return e, err
}

func (s *Scope) positiveFactor(syntax factorSyntax) (afm.Expr, error) {
	if syntax.Op == "" {
		return s.feature(syntax.Name)
	}
	attribute, err := s.attribute(syntax.Name)
	if err != nil {
		return s.choice(syntax, err)
	}
	literal, err := s.literalOf(attribute, syntax.Literal)
	if err != nil {
		return nil, err
	}
	op, _ := comparison(syntax.Op)
	if declared := s.model.Attributes[attribute]; op != value.Equal && literal.IsText() && declared.Domain.Order == nil {
		s.Warnings = append(s.Warnings, problem.New(s.at(syntax.Literal), "%s has no order on texts", Name(declared.Name)).
			Mend("Compare with =, or give the column an order in the knowledge file."))
	}
	var test afm.Expr = afm.Test{Attribute: attribute, Op: op, Value: literal}
	if syntax.Op == "!=" {
		test = afm.Not{X: test}
	}
	return test, nil
}

// comparison reads a comparison sign. It takes "!=" for the equality that it negates.
func comparison(sign string) (value.Op, bool) {
	for op := value.Equal; op <= value.GreaterOrEqual; op++ {
		if op.String() == sign {
			return op, true
		}
	}
	return value.Equal, sign == "!="
}

func (s *Scope) text(token lexer.Token) (string, error) {
	switch {
	case token.Type == wordToken:
		return token.Value, nil
	case token.Type != quotedToken:
		return "", s.unexpected(token)
	case !strings.Contains(token.Value, `\`):
		return token.Value[1 : len(token.Value)-1], nil
	}
	var text string
	if err := json.Unmarshal([]byte(token.Value), &text); err != nil {
		return "", problem.New(s.at(token), "%s is not quoted as in JSON", token.Value).Mend(`Write a backslash as \\ and a quote as \".`)
	}
	return text, nil
}

func (s *Scope) feature(token lexer.Token) (afm.Expr, error) {
	name, err := s.text(token)
	if err != nil {
		return nil, err
	}
	if id, known := s.features[name]; known {
		return id, nil
	}
	if id, known := s.qualified(name); known {
		return id, nil
	}
	if _, attribute := s.attributes[name]; attribute {
		return nil, problem.New(s.at(token), "%s is an attribute, not a feature", Name(name)).
			Mend("Compare it with a value, as in  %s = …", Name(name))
	}
	return nil, s.unknown(token, "feature", name)
}

// qualified finds a value's feature by "Column: value", whatever its own name is. With no record of
// its column, that is taken to be its parent.
func (s *Scope) qualified(name string) (afm.FeatureID, bool) {
	for id, feature := range s.model.Features[1:] {
		source := feature.Source
		if !source.Known() {
			source = afm.Source{Column: s.model.Features[feature.Parent].Name, Value: feature.Name}
		}
		if source.Value != "" && strings.HasSuffix(name, source.Value) && source.Qualified() == name {
			s.features[name] = afm.FeatureID(id + 1)
			return afm.FeatureID(id + 1), true
		}
	}
	return afm.NoFeature, false
}

func (s *Scope) attribute(token lexer.Token) (afm.AttributeID, error) {
	name, err := s.text(token)
	if err != nil {
		return 0, err
	}
	if id, known := s.attributes[name]; known {
		return id, nil
	}
	if _, feature := s.features[name]; feature {
		return 0, problem.New(s.at(token), "%s is a feature, so it has no value to compare", Name(name)).
			Mend("Name it, or the feature of one of its values, without a comparison; or read its column as an attribute.")
	}
	return 0, s.unknown(token, "attribute", name)
}

func (s *Scope) unknown(token lexer.Token, kind, name string) error {
	names := append(slices.Sorted(maps.Keys(s.features)), slices.Sorted(maps.Keys(s.attributes))...)
	return problem.New(s.at(token), "there is no %s %s", kind, Name(name)).
		Mend("Did you mean %s?", Name(problem.Nearest(name, names)))
}

// literal reads a bare number as a number, and everything else as text.
func (s *Scope) literal(token lexer.Token) (value.Value, error) {
	text, err := s.text(token)
	if number, numeric := value.ParseNumber(text); numeric && token.Type == wordToken {
		return number, nil
	}
	return value.Text(text), err
}

var scientific = regexp.MustCompile(`^[-+]?[\d.]+[eE][-+]?\d+$`)

// literalOf reads a literal as the attribute's type demands: people quote numbers, and leave
// texts such as 10.0 bare.
func (s *Scope) literalOf(attribute afm.AttributeID, token lexer.Token) (value.Value, error) {
	literal, err := s.literal(token)
	if err != nil {
		return literal, err
	}
	declared := s.model.Attributes[attribute]
	texts := s.textsOf(attribute)
	numeric := declared.Domain.Type.IsNumeric()
	switch {
	case literal.IsNumber() && !numeric && texts[token.Value]:
		return value.Text(token.Value), nil
	case literal.IsNumber() && numeric, literal.IsText() && texts[literal.String()]:
		return literal, nil
	}
	if number, ok := value.ParseNumber(literal.String()); ok && numeric {
		return number, nil
	}
	if numeric && scientific.MatchString(literal.String()) {
		return literal, problem.New(s.at(token), "the exponent of %s is too large", literal).Mend("Keep it within 300.")
	}
	if amount, unit, isAmount := matrix.Amount(literal.String()); isAmount && numeric && unit != "" {
		if converted := amountIn(declared.Domain, amount, unit); !converted.IsNone() {
			return converted, nil
		}
	}
	warning := problem.New(s.at(token), "%s never has the value %s", Name(declared.Name), Literal(literal))
	if len(texts) > 0 {
		warning.Remedy = "Did you mean " + quote(problem.Nearest(literal.String(), slices.Sorted(maps.Keys(texts)))) + "?"
	}
	s.Warnings = append(s.Warnings, warning)
	return literal, nil
}

func (s *Scope) textsOf(attribute afm.AttributeID) map[string]bool {
	if s.texts[attribute] == nil {
		domain := s.model.Attributes[attribute].Domain
		texts := map[string]bool{}
		for _, values := range [][]value.Value{domain.Values, {domain.Null}} {
			for _, v := range values {
				if v.IsText() {
					texts[v.String()] = true
				}
			}
		}
		s.texts[attribute] = texts
	}
	return s.texts[attribute]
}
