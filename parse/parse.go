// Package parse reads and prints rules, and the wider formulas of which rules are the simplest.
package parse

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Scope resolves names against one model's features and attributes. It is not for concurrent use.
type Scope struct {
	// Warnings gathers comparisons that are legal but can never hold.
	Warnings []*problem.Error

	model      *afm.Model
	features   map[string]afm.FeatureID
	attributes map[string]afm.AttributeID
	aliases    map[string]string
	texts      map[afm.AttributeID]map[string]bool
	factors    map[string]afm.Expr // those that the grammar has read, by their printed form
	place      problem.Place       // of the line being read
}

// NewScope makes the scope of a model's names.
func NewScope(m *afm.Model) *Scope {
	s := &Scope{
		model:      m,
		features:   make(map[string]afm.FeatureID, len(m.Features)),
		attributes: make(map[string]afm.AttributeID, len(m.Attributes)),
		texts:      map[afm.AttributeID]map[string]bool{},
		factors:    map[string]afm.Expr{},
	}
	for id, feature := range m.Features {
		s.features[feature.Name] = afm.FeatureID(id)
	}
	for id, attribute := range m.Attributes {
		s.attributes[attribute.Name] = afm.AttributeID(id)
	}
	return s
}

// Alias lets variables be named by other names too. It maps each to the name in the model.
func (s *Scope) Alias(aliases map[string]string) *Scope {
	s.aliases = aliases
	for alias, name := range aliases {
		if id, known := s.features[name]; known {
			s.features[alias] = id
		}
		if id, known := s.attributes[name]; known {
			s.attributes[alias] = id
		}
	}
	return s
}

// maxErrors keeps a file that is not rules at all from filling the screen.
const maxErrors = 20

// Rules reads a file of one rule or formula a line. The error joins a *problem.Error per bad line.
func (s *Scope) Rules(file string, data []byte) ([]afm.Constraint, error) {
	text := strings.TrimPrefix(string(data), "\ufeff")
	if !utf8.ValidString(text) || strings.ContainsRune(text, 0) {
		return nil, problem.New(problem.Place{File: file}, "this is not UTF-8 text").Mend("Save the rules as UTF-8.")
	}
	var rules []afm.Constraint
	var faults []error
	for i, line := range strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n") {
		if trimmed := strings.TrimSpace(line); trimmed == "" || trimmed[0] == '#' {
			continue
		}
		e, err := s.Formula(problem.Place{File: file, Line: i + 1}, line)
		if err == nil {
			rules = append(rules, afm.Constraint{Expr: e, Line: i + 1})
		} else if faults = append(faults, err); len(faults) == maxErrors {
			break
		}
	}
	return rules, errors.Join(faults...)
}

// Formula reads one line, which stands at place. The error is a *problem.Error.
func (s *Scope) Formula(place problem.Place, line string) (afm.Expr, error) {
	// Thousands of rules share a few hundred factors, so the grammar reads each factor only once.
	if left, right, _ := strings.Cut(line, " => "); s.factors[left] != nil && s.factors[right] != nil {
		return afm.Implies{If: s.factors[left], Then: s.factors[right]}, nil
	}
	s.place = place
	tokens, err := lexer.Upgrade(newLineLexer(line))
	if err != nil {
		return nil, s.syntaxError(err)
	}
	if !isPlainRule(*tokens) {
		return s.formula(tokens)
	}
	rule, err := ruleParser().ParseFromLexer(tokens)
	if err != nil {
		return nil, s.syntaxError(err)
	}
	warnings := len(s.Warnings)
	condition, err := s.factor(rule.If)
	if err != nil {
		return nil, err
	}
	consequence, err := s.factor(rule.Then)
	if err != nil {
		return nil, err
	}
	if rule.Arrow == "excludes" {
		consequence = afm.Negate(consequence)
	}
	if left, right := Print(s.model, condition), Print(s.model, consequence); line == left+" => "+right && len(s.Warnings) == warnings {
		s.factors[left], s.factors[right] = condition, consequence
	}
	return afm.Implies{If: condition, Then: consequence}, nil
}

// isPlainRule reports whether a line has one arrow and none of the signs of wider formulas.
func isPlainRule(tokens lexer.PeekingLexer) bool {
	arrows := 0
	for token := tokens.Next(); !token.EOF(); token = tokens.Next() {
		if token.Type != signToken {
			if next := tokens.Peek(); next.Type == wordToken && isJunctionOrUnit(token.Value, next.Value) {
				return false
			}
			continue
		}
		switch token.Value {
		case "=>", "excludes":
			arrows++
		case "&", "|", "<=>", "(", "[", "{":
			return false
		}
	}
	return arrows == 1
}

func isJunctionOrUnit(before, word string) bool {
	_, isAmount := value.ParseNumber(before)
	return isAmount || junctionSigns[strings.ToLower(word)] != ""
}

const syntaxRemedy = `A rule reads like  GPL => Price <= 10  or  "Touch screen" => !Stylus. Quote names and values that hold spaces.`

func (s *Scope) syntaxError(err error) error {
	var unexpected *participle.UnexpectedTokenError
	if errors.As(err, &unexpected) {
		return s.unexpected(unexpected.Unexpected)
	}
	fault := &problem.Error{Place: s.place, Cause: err.Error(), Remedy: syntaxRemedy}
	var placed participle.Error
	if errors.As(err, &placed) {
		fault.Place.Column, fault.Cause = placed.Position().Column, placed.Message()
	}
	return fault
}

func (s *Scope) unexpected(token lexer.Token) error {
	cause := "the rule ends too early"
	if !token.EOF() {
		cause = fmt.Sprintf("unexpected %s", token.Value)
	}
	return &problem.Error{Place: s.at(token), Cause: cause, Remedy: syntaxRemedy}
}

func (s *Scope) at(token lexer.Token) problem.Place {
	place := s.place
	place.Column = token.Pos.Column
	return place
}
