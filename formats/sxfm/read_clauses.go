package sxfm

import (
	"context"
	"strings"
	"sync"
	"unicode"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats/internal/lex"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
)

// SPLOT has only "or". FeatureIDE also reads the rest.
const operators = "or and imp biimp OR AND IMP BIIMP"

var clauseLanguage = sync.OnceValue(func() *lex.Language {
	var starts []byte
	for b := range 256 {
		if !endsWord(byte(b)) {
			starts = append(starts, byte(b))
		}
	}
	return &lex.Language{Symbols: "~ ( ) :", Newlines: true, Special: operatorOrID, SpecialStarts: string(starts)}
})

func endsWord(b byte) bool { return b <= ' ' || b == '~' || b == '(' || b == ')' || b == ':' }

func isOperator(word string) bool {
	switch word {
	case "or", "and", "imp", "biimp", "OR", "AND", "IMP", "BIIMP":
		return true
	}
	return false
}

// operatorOrID lets an id run over several words, since FeatureIDE writes whole names as ids.
func operatorOrID(rest string) (lex.Kind, int) {
	for start, length := 0, 0; ; {
		end := start
		for end < len(rest) && !endsWord(rest[end]) {
			end++
		}
		switch operator := isOperator(rest[start:end]); {
		case operator && start == 0:
			return lex.Keyword, end
		case operator || end == start:
			return lex.Name, length
		}
		length, start = end, len(rest)-len(strings.TrimLeft(rest[end:], " "))
	}
}

// chain splits a formula at its first operator, as FeatureIDE does, in which none binds tighter.
func (r *reader) chain(s *lex.Stream, operator lex.Token, left *lex.Node) *lex.Node {
	operands := append(make([]*lex.Node, 0, 8), left, s.Formula(2))
	operator.Text = strings.ToLower(operator.Text)
	for s.Token.Kind == lex.Keyword {
		next := s.Next()
		if strings.EqualFold(next.Text, operator.Text) && !strings.HasSuffix(operator.Text, "imp") {
			operands = append(operands, s.Formula(2))
			continue
		}
		if r.mixed++; r.mixed > format.MaxNesting {
			s.Fail(s.Text.Errorf(next.Offset, "the nesting is deeper than the limit of %d levels", format.MaxNesting).Mend("Split the formula."))
			break
		}
		r.Warn("operators-mixed", s.Text.Line(next.Offset), "%q follows %q without brackets; as in FeatureIDE, the later one binds tighter", next.Text, operator.Text)
		operands[len(operands)-1] = r.chain(s, next, operands[len(operands)-1])
		r.mixed--
	}
	return s.Node(operator, operands...)
}

// constraints translates each line as soon as it is parsed, since there may be millions.
func (r *reader) constraints(ctx context.Context, text *lex.Text) error {
	syntax := lex.Syntax{Infix: map[string]lex.Infix{}, Prefix: map[string]lex.Prefix{"~": {Level: 2}}}
	syntax.AddInfix(operators, lex.Infix{Level: 1, Rest: r.chain})
	s := lex.NewStream(ctx, text, clauseLanguage(), &syntax)
	r.Reserve(strings.Count(text.Data, ":"))
	for s.Token.Kind != lex.End {
		start, place := s.Mark(), text.Line(s.Token.Offset)
		line, _, _ := strings.Cut(text.Data[s.Token.Offset:], "\n")
		colon := strings.LastIndexByte(line, ':')
		for labelEnd := s.Token.Offset + colon; s.Token.Offset <= labelEnd && s.Token.Kind != lex.End; {
			s.Next()
		}
		node := s.Formula(0)
		if s.Token.Kind != lex.Newline {
			s.Unexpected(`"or" or the end of the line`)
		}
		if s.Err == nil {
			r.clause(strings.TrimSpace(line[:max(colon, 0)]), r.formula(s, node), place)
		}
		s.Release(start)
		s.Next()
	}
	return s.Err
}

func (r *reader) clause(label string, e afm.Expr, place problem.Place) {
	at := len(r.Model.Constraints)
	r.Constrain(e, place)
	if at < len(r.Model.Constraints) && label != "" && !isNumbered(label, rulePrefix, chancePrefix, phiPrefix) {
		r.Model.Constraints[at].Notes = &afm.ConstraintNotes{Properties: []afm.Property{labelled(clauseKey, label)}}
	}
}

func (r *reader) formula(s *lex.Stream, node *lex.Node) afm.Expr {
	switch {
	case node.Kind == lex.Name:
		return r.reference(s, node)
	case node.Text == "~":
		return r.Not(r.formula(s, node.Operands[0]))
	}
	operands := make([]afm.Expr, len(node.Operands))
	for i, operand := range node.Operands {
		operands[i] = r.formula(s, operand)
	}
	switch node.Text {
	case "or":
		return afm.Or(operands)
	case "and":
		return afm.And(operands)
	case "imp":
		return afm.Implies{If: operands[0], Then: operands[1]}
	}
	return afm.Iff{Left: operands[0], Right: operands[1]}
}

func (r *reader) reference(s *lex.Stream, node *lex.Node) afm.Expr {
	id, found := r.Find(node.Text)
	if !found {
		id, found = r.findLoosely(node.Text)
	}
	switch {
	case s.Err != nil:
	case !found:
		s.Fail(r.Unknown(s.Text.Place(node.Offset()), node.Text))
	case id == afm.NoFeature:
		s.Fail(s.Text.Errorf(node.Offset(), "several features are named %q", node.Text).Mend("Give each an id, as in \"name (id)\"."))
	default:
		return r.Present(id)
	}
	return afm.Bool(false)
}

// findLoosely lets a clause write an underscore for a space, or for what else FeatureIDE takes out of names.
func (r *reader) findLoosely(word string) (afm.FeatureID, bool) {
	if r.loosely == nil {
		r.loosely = []map[string]afm.FeatureID{r.spelled(underscored), r.spelled(asInFeatureIDE)}
	}
	for _, features := range r.loosely {
		if id, found := features[underscored(word)]; found {
			return id, true
		}
	}
	return 0, false
}

func (r *reader) spelled(spell func(string) string) map[string]afm.FeatureID {
	features := map[string]afm.FeatureID{}
	for _, s := range r.spellings {
		key := spell(s.text)
		if other, repeated := features[key]; repeated && other != s.feature {
			s.feature = afm.NoFeature
		}
		features[key] = s.feature
	}
	return features
}

func underscored(name string) string { return strings.ReplaceAll(name, " ", "_") }

func asInFeatureIDE(name string) string {
	return strings.Map(func(r rune) rune {
		if r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("+/-_:,*()[]", r)) {
			return r
		}
		return '_'
	}, strings.Join(strings.Fields(name), "_"))
}
