package conformance

import (
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// outline says what a case means, in a notation that no format's reader has a part in.
//
//	R(A B? 1..2(C D E) x{1 5..7}/0)
//
// is a root with a mandatory child, an optional child, a group and an attribute whose null value is 0.
type outline struct {
	Name     string         `parser:"@(Word | Text)"`
	Domain   *outlineDomain `parser:"( @@"`
	Optional bool           `parser:"| @'?' )?"`
	Parts    []outlinePart  `parser:"( '(' @@+ ')' )?"`
}

type outlinePart struct {
	Min     int       `parser:"  @Number '..'"`
	Max     int       `parser:"  @Number"`
	Members []outline `parser:"  '(' @@+ ')'"`
	Child   *outline  `parser:"| @@"`
}

type outlineDomain struct {
	Entries []outlineEntry `parser:"'{' @@+ '}'"`
	Null    string         `parser:"( '/' @Number )?"`
}

type outlineEntry struct {
	Text   string `parser:"  @Text"`
	Number string `parser:"| @Number"`
	UpTo   *int64 `parser:"  ( '..' @Number )?"`
}

var outlineParser = sync.OnceValue(func() *participle.Parser[outline] {
	return participle.MustBuild[outline](participle.Unquote("Text"), participle.Lexer(lexer.MustSimple([]lexer.SimpleRule{
		{Name: "Word", Pattern: `[A-Za-z]\w*`},
		{Name: "Text", Pattern: `"[^"]*"`},
		{Name: "Number", Pattern: `-?\d+(\.\d+)?`},
		{Name: "Sign", Pattern: `\.\.|[(){}?/]`},
		{Name: "space", Pattern: `\s+`},
	})))
})

// meaning builds the model of an outline and of formulas in the syntax of package parse.
func meaning(text string, rules []string) (*afm.Model, error) {
	root, err := outlineParser().ParseString("", text)
	if err != nil {
		return nil, err
	}
	m := afm.New(root.Name)
	root.addParts(m, afm.Root)
	if m.Constraints, err = parse.NewScope(m).Rules("", []byte(strings.Join(rules, "\n"))); err != nil {
		return nil, err
	}
	if err := m.Validate(); err != nil {
		return nil, problem.New(problem.Place{}, "%s is not well formed: %v", text, err)
	}
	return m, nil
}

// add puts each feature after its parent.
func (o *outline) add(m *afm.Model, parent afm.FeatureID, mandatory bool) afm.FeatureID {
	id := m.AddFeature(afm.Feature{Name: o.Name, Parent: parent, Mandatory: mandatory})
	o.addParts(m, id)
	return id
}

func (o *outline) addParts(m *afm.Model, id afm.FeatureID) {
	for _, part := range o.Parts {
		switch child := part.Child; {
		case child == nil:
			group := afm.Group{Parent: id, Min: part.Min, Max: part.Max}
			for _, member := range part.Members {
				group.Members = append(group.Members, member.add(m, id, false))
			}
			m.Groups = append(m.Groups, group)
		case child.Domain != nil:
			m.AddAttribute(afm.Attribute{Name: child.Name, Feature: id, Domain: child.Domain.build()})
		default:
			child.add(m, id, !child.Optional)
		}
	}
}

func (d *outlineDomain) build() value.Domain {
	domain := value.Domain{Type: value.IntType}
	domain.Null, _ = value.ParseNumber(d.Null)
	for _, entry := range d.Entries {
		number, isNumber := value.ParseNumber(entry.Number)
		switch low, isWhole := number.Int64(); {
		case !isNumber:
			domain.Type, domain.Values = value.TextType, append(domain.Values, value.Text(entry.Text))
		case !isWhole:
			domain.Type, domain.Values = value.DecimalType, append(domain.Values, number)
		case entry.UpTo != nil:
			domain.Ranges = append(domain.Ranges, value.Range{Low: low, High: *entry.UpTo})
		default:
			domain.Values = append(domain.Values, number)
		}
	}
	return domain
}

// bruteForce counts the assignments that the model accepts. It takes each feature to follow its
// parent, and skips only those assignments in which a child has no parent.
func bruteForce(m *afm.Model) int {
	c := afm.Configuration{Features: make([]bool, len(m.Features)), Values: make([]value.Value, len(m.Attributes))}
	c.Features[afm.Root] = true
	var from func(variable int) int
	from = func(variable int) (total int) {
		switch id := variable - len(m.Features); {
		case id < 0:
			if total = from(variable + 1); c.Features[m.Features[variable].Parent] {
				c.Features[variable] = true
				total += from(variable + 1)
				c.Features[variable] = false
			}
		case id < len(m.Attributes):
			domain := m.Attributes[id].Domain
			if c.Values[id] = domain.Null; !domain.Contains(domain.Null) {
				total = from(variable + 1)
			}
			for c.Values[id] = range domain.All() {
				total += from(variable + 1)
			}
		case m.Accepts(c):
			total = 1
		}
		return total
	}
	return from(1)
}
