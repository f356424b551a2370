package reason

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/value"
)

// pair is two models and the translations between them.
type pair struct {
	a, b           *afm.Model
	bFromA, aFromB afm.Translation
}

func samePair(m *afm.Model) *pair {
	return &pair{m, clone(m), identity(len(m.Features), len(m.Attributes)), identity(len(m.Features), len(m.Attributes))}
}

func (p *pair) derive(definitions []afm.Definition) {
	p.bFromA.Features = append(p.bFromA.Features, make([]afm.Expr, len(definitions))...)
	p.bFromA.Derived = append(p.bFromA.Derived, definitions...)
}

func survives(from, to *afm.Model, there, back afm.Translation, c afm.Configuration) bool {
	image := translate(from, to, there, c)
	return to.Accepts(image) && spell(translate(to, from, back, image)) == spell(c)
}

// check holds Equivalent against brute force, and reports whether the models are equivalent.
func (p *pair) check(ctx context.Context) (bool, error) {
	difference, err := Equivalent(ctx, p.a, p.b, p.bFromA, p.aFromB)
	if err != nil {
		return false, err
	}
	var got Difference
	if difference != nil {
		got = *difference
	}
	side := func(from, to *afm.Model, there, back afm.Translation, example *afm.Configuration) bool {
		lost := func(c afm.Configuration) bool { return !survives(from, to, there, back, c) }
		if example == nil {
			return !slices.ContainsFunc(afmtest.Configurations(from), lost)
		}
		return from.Accepts(*example) && lost(*example)
	}
	if !side(p.a, p.b, p.bFromA, p.aFromB, got.OnlyA) || !side(p.b, p.a, p.aFromB, p.bFromA, got.OnlyB) {
		return false, fmt.Errorf("wrong answer %+v for %+v and %+v", got, p.a, p.b)
	}
	return difference == nil, nil
}

// mistranslate changes one definition, which may or may not change its meaning.
func (p *pair) mistranslate(rng *rand.Rand) {
	t, over := &p.bFromA, p.a
	if rng.IntN(2) == 0 {
		t, over = &p.aFromB, p.b
	}
	if len(t.Attributes) == 0 || rng.IntN(3) == 0 {
		t.Features[rng.IntN(len(p.a.Features))] = randomLiteral(rng, over)
		return
	}
	term := &t.Attributes[rng.IntN(len(t.Attributes))]
	switch rng.IntN(3) {
	case 0:
		*term = afm.Cases{Cases: []afm.Case{{When: randomLiteral(rng, over), Then: *term}, {When: randomLiteral(rng, over), Then: number(1)}}, Else: afm.Literal{}}
	case 1:
		*term = operation(operation(*term, afm.Multiply, number(3)), afm.Divide, number(3+rng.Int64N(2)))
	default:
		*term = operation(*term, afm.Divide, number(3))
	}
}

// recode gives b's attributes integer codes, as a format without texts would.
func (p *pair) recode() {
	p.b.Constraints = nil
	for id, attribute := range p.a.Attributes {
		encode, decode := afm.Cases{Else: number(-1)}, afm.Cases{Else: afm.Literal{Value: attribute.Domain.Null}}
		null := value.Int(-1)
		for code, v := range slices.Collect(attribute.Domain.All()) {
			encode.Cases = append(encode.Cases, afm.Case{When: afm.Test{Attribute: afm.AttributeID(id), Value: v}, Then: number(int64(code))})
			decode.Cases = append(decode.Cases, afm.Case{When: afm.Test{Attribute: afm.AttributeID(id), Value: value.Int(int64(code))}, Then: afm.Literal{Value: v}})
			if v == attribute.Domain.Null {
				null = value.Int(int64(code))
			}
		}
		p.b.Attributes[id].Domain = value.Domain{Type: value.IntType, Ranges: []value.Range{{High: int64(len(encode.Cases) - 1)}}, Null: null}
		p.bFromA.Attributes[id], p.aFromB.Attributes[id] = encode, decode
	}
}

// spellOutGroups replaces b's xor groups with a clause and a ladder of derived features.
func (p *pair) spellOutGroups() {
	p.b.Groups = nil
	for _, group := range p.a.Groups {
		if group.Kind() != afm.XorGroup {
			p.b.Groups = append(p.b.Groups, group)
			continue
		}
		earlier, some := group.Members[0], afm.Or{afm.Not{X: group.Parent}, group.Members[0]}
		for _, member := range group.Members[1:] {
			rung := addChild(p.b, afm.Root)
			p.derive([]afm.Definition{{Feature: rung, Expr: afm.Or{earlier, member}}})
			p.b.Constrain(afm.Or{afm.Not{X: earlier}, afm.Not{X: member}})
			p.b.Constrain(afm.Or{afm.Not{X: rung}, earlier, member})
			p.b.Constrain(afm.And{afm.Implies{If: earlier, Then: rung}, afm.Implies{If: member, Then: rung}})
			earlier, some = rung, append(some, member)
		}
		p.b.Constrain(some)
	}
}

func checkPairs(t *testing.T, runs int, generate func(rng *rand.Rand) *pair) {
	t.Helper()
	answers := map[bool]int{}
	forSeeds(t, runs, func(rng *rand.Rand) error {
		p := generate(rng)
		switch rng.IntN(3) {
		case 0:
			damage(rng, p.b)
		case 1:
			p.mistranslate(rng)
		}
		same, err := p.check(t.Context())
		answers[same]++
		return err
	})
	if answers[true] < runs/10 || answers[false] < runs/10 {
		t.Errorf("too few answers of one kind: %v", answers)
	}
}

func TestEquivalentOnCopies(t *testing.T) {
	checkPairs(t, 600, func(rng *rand.Rand) *pair { return samePair(afmtest.RandomModel(rng, smallShape)) })
}

func TestEquivalentOnLadders(t *testing.T) {
	checkPairs(t, 200, func(rng *rand.Rand) *pair {
		p := samePair(randomTree(rng, 5, 2, 5))
		p.spellOutGroups()
		return p
	})
}

func TestEquivalentOnCodedAttributes(t *testing.T) {
	checkPairs(t, 300, func(rng *rand.Rand) *pair {
		p := samePair(afmtest.RandomModel(rng, afmtest.Shape{Features: 5, Attributes: 3}))
		p.recode()
		return p
	})
}

func tablePair(columns *afm.Model, rows []afm.Configuration, form tableForm) *pair {
	p := samePair(columns)
	asRows(p.a, cubesOf(rows))
	p.derive(form.add(p.b, cubesOf(rows)))
	return p
}

func TestEquivalentOnFormsOfTable(t *testing.T) {
	checkPairs(t, 400, func(rng *rand.Rand) *pair {
		columns, rows := randomTable(rng, 3, 1, 3, 1+rng.IntN(4))
		return tablePair(columns, rows, tableForms[rng.IntN(len(tableForms))])
	})
}

func TestEquivalentRefusesMalformedTranslations(t *testing.T) {
	for name, definitions := range map[string][]afm.Definition{
		"missing": {{Feature: 1, Expr: afm.Root}},
		"cyclic":  {{Feature: 1, Expr: afm.FeatureID(2)}, {Feature: 2, Expr: afm.FeatureID(1)}},
		"twice":   {{Feature: 1, Expr: afm.Root}, {Feature: 2, Expr: afm.Root}, {Feature: 2, Expr: afm.Root}},
		"unknown": {{Feature: 1, Expr: afm.Root}, {Feature: 2, Expr: afm.Test{Attribute: 3}}},
		"empty":   {{Feature: 1, Expr: afm.Root}, {Feature: 2}},
	} {
		p := samePair(afm.New("R"))
		addChild(p.b, addChild(p.b, afm.Root))
		p.bFromA = afm.Translation{Features: []afm.Expr{afm.Root, nil, nil}, Derived: definitions}
		if _, err := Equivalent(t.Context(), p.a, p.b, p.bFromA, p.aFromB); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}
