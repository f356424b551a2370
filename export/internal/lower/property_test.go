package lower_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/export/internal/lower"
	"github.com/afmsynth/afmsynth/export/internal/raise"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// rich gives limits that call for no pass but those that change asks for.
func rich(change func(*format.Limits)) *format.Limits {
	limits := &format.Limits{
		Groups:   format.Groups{Several: true, Mutex: true, Cardinality: true},
		Formulas: format.AnyFormulas,
		Attributes: &format.Attributes{
			MinInt: -1 << 40, MaxInt: 1 << 40,
			Decimals: true, Enumerations: true, Sets: true, SeveralRanges: true, Sums: true,
		},
		Abstract: true, Hidden: true, Descriptions: true, Constants: true,
	}
	change(limits)
	return limits
}

func lettersOnly(name string) string {
	return "N" + strings.Map(func(r rune) rune {
		if r == '_' || '0' <= r && r <= '9' || 'a' <= r|' ' && r|' ' <= 'z' {
			return r
		}
		return -1
	}, strings.TrimPrefix(name, "N"))
}

var passes = map[string]*format.Limits{
	"none": rich(func(*format.Limits) {}),
	"names": rich(func(l *format.Limits) {
		l.Names = format.Names{Feature: lettersOnly, Attribute: lettersOnly, Value: lettersOnly, FoldCase: true}
	}),
	"one group a parent": rich(func(l *format.Limits) { l.Groups.Several, l.Groups.Bare, l.Groups.NeedsChild = false, true, true }),
	"xor and or only":    rich(func(l *format.Limits) { l.Groups.Mutex, l.Groups.Cardinality = false, false }),
	"small groups only":  rich(func(l *format.Limits) { l.Groups.MostMembers = 2 }),
	"nested groups":      rich(func(l *format.Limits) { l.Groups.Fanout, l.Attributes, l.Formulas = 3, nil, format.RequiresExcludes }),
	"no tree": rich(func(l *format.Limits) {
		l.Groups, l.Attributes, l.Formulas = format.Groups{NoTree: true}, nil, format.Clauses
	}),
	"value features":        rich(func(l *format.Limits) { l.Attributes = nil }),
	"integer codes":         rich(func(l *format.Limits) { l.Attributes = &format.Attributes{MaxInt: 1000} }),
	"null outside":          rich(func(l *format.Limits) { l.Attributes.Null = format.NullOutside }),
	"null missing":          rich(func(l *format.Limits) { l.Attributes.Null = format.NullMissing }),
	"no sums":               rich(func(l *format.Limits) { l.Attributes.Sums = false }),
	"clauses":               rich(func(l *format.Limits) { l.Formulas = format.Clauses }),
	"short formulas":        rich(func(l *format.Limits) { l.Formulas = format.ShortFormulas }),
	"short without numbers": rich(func(l *format.Limits) { l.ShortWithoutNumbers = true }),
	"narrow formulas":       rich(func(l *format.Limits) { l.Formulas = format.NarrowFormulas }),
	"no details":            rich(func(l *format.Limits) { l.Abstract, l.Hidden, l.Descriptions, l.Constants = false, false, false, false }),
	"all at once":           {},
}

func TestEachPassKeepsTheConfigurations(t *testing.T) {
	for name, limits := range passes {
		t.Run(name, func(t *testing.T) {
			for kind, generate := range generators {
				for seed := range afmtest.Seeds(generate.seeds) {
					source := generate.model(rand.New(rand.NewPCG(seed, uint64(len(name)))))
					if err := checkLowering(t, source, limits); err != nil {
						t.Fatalf("%s, seed %d: %v\n%s", kind, seed, err, show(source))
					}
				}
			}
		})
	}
}

// checkLowering holds both the lowered model and the one raised from it to brute force on the source.
func checkLowering(t *testing.T, source *afm.Model, limits *format.Limits) error {
	want := afmtest.Products(source)
	lowered, err := lower.Lower(t.Context(), source, limits)
	switch {
	case err != nil:
		return err
	case len(lowered.Dropped) > 0:
		return fmt.Errorf("formulas %v are dropped", lowered.Dropped)
	}
	if err := withinLimits(lowered.Model, limits); err != nil {
		return err
	}
	key, damaged := legend.Parse(lowered.Legend.Lines("-(#"))
	if len(damaged) > 0 {
		return fmt.Errorf("the legend is damaged: %q", damaged)
	}
	if key == nil {
		key = &legend.Legend{}
	}
	link := raise.NewLink(asRead(lowered.Model), key)
	backward, err := link.Backward(source)
	if err != nil {
		return err
	}
	var got []string
	for c, err := range reason.List(t.Context(), lowered.Model) {
		if err != nil || len(got) > len(want) {
			break
		}
		got = append(got, afmtest.Describe(source, translated(lowered.Model, c, backward)))
	}
	slices.Sort(got)
	if difference := cmp.Diff(want, got); difference != "" {
		return fmt.Errorf("lowered (-want +got):\n%s", difference)
	}
	raised, err := link.Raise()
	if err != nil {
		return err
	}
	if difference := cmp.Diff(want, afmtest.Products(raised)); difference != "" {
		return fmt.Errorf("raised (-want +got):\n%s\n%s", difference, show(raised))
	}
	return nil
}

// asRead makes Φ the last constraints, as it is in a file.
func asRead(m *afm.Model) *afm.Model {
	read := m.Diagram()
	read.Constraints = lower.Formulas(m)
	return read
}

func translated(m *afm.Model, c afm.Configuration, translation afm.Translation) (result afm.Configuration) {
	for _, e := range translation.Features {
		result.Features = append(result.Features, m.Holds(e, c))
	}
	for _, term := range translation.Attributes {
		result.Values = append(result.Values, m.Evaluate(term, c))
	}
	return result
}
