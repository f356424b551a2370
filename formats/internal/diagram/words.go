package diagram

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/value"
)

// Summary counts the parts of a model.
func Summary(model *afm.Model) string {
	parts := []string{english.Count(len(model.Features), "feature")}
	if len(model.Attributes) > 0 {
		parts = append(parts, english.Count(len(model.Attributes), "attribute"))
	}
	if len(model.Constraints) > 0 {
		parts = append(parts, english.Count(len(model.Constraints), "rule"))
	}
	return strings.Join(parts, " · ")
}

// Rule is a constraint, wrapped for a picture.
type Rule struct {
	Lines []string
	// Support is empty if it is not known.
	Support string
}

const mostRules, widestRule = 12, 640

// TopRules gives the first constraints, and sentences on what the picture leaves out.
// What is probably chance, groups included, comes last, and only if all of it fits.
func TopRules(model *afm.Model) (rules []Rule, notes []string) {
	evident, chance := model.WithoutChance()
	shown := evident.Constraints[:min(len(evident.Constraints), mostRules)]
	if rest := len(evident.Constraints) - len(shown); rest > 0 {
		notes = append(notes, english.Count(rest, "more rule")+" not shown.")
	}
	if len(shown)+len(chance) <= mostRules {
		shown = slices.Concat(shown, chance)
	} else if len(chance) > 0 {
		notes = append(notes, "Probably chance, and not shown: "+english.Count(len(chance), "constraint")+".")
	}
	for _, constraint := range shown {
		var remarks []string
		if constraint.Support > 0 {
			remarks = append(remarks, english.Count(constraint.Support, "product"))
		}
		if constraint.Evidence.Chance() {
			remarks = append(remarks, "probably chance")
		}
		rules = append(rules, Rule{wrap(KeepDirection(parse.Print(model, constraint.Expr)), nameSize, widestRule, mostLines), strings.Join(remarks, ", ")})
	}
	if len(model.Phi) > 0 {
		notes = append(notes, "A further constraint, Φ, holds what the tree and the rules cannot say. It is not shown.")
	}
	return rules, notes
}

func withUnit(text, unit string) string { return strings.TrimSpace(text + " " + unit) }

// describeDomain lists a domain's values if they fit on a card, and else gives their span or number.
func describeDomain(domain value.Domain) string {
	const fewValues = 6
	spans, texts := domainParts(domain)
	listed := listParts(spans, texts, domain.Unit)
	if len(spans) <= fewValues && textWidth(listed, entrySize) <= widestEntry {
		return listed
	}
	if len(spans) > 1 {
		span := [2]value.Value{spans[0][0], spans[len(spans)-1][1]}
		listed = listParts([][2]value.Value{span}, texts, domain.Unit)
	}
	if len(domain.Ranges) > 0 {
		return listed
	}
	size := " (" + english.Count(domain.Size(), "value") + ")"
	return shorten(listed, widestEntry-1-textWidth(size, entrySize)) + size
}

// explainDomain gives a domain's type, many of its values and its null value.
func explainDomain(domain value.Domain) string {
	const room = 3000
	spans, texts := domainParts(domain)
	text := string(domain.Type) + " in " + shorten(listParts(spans, texts, domain.Unit), room)
	if !domain.Null.IsNone() {
		text += fmt.Sprintf("; null is %q", domain.Null)
	}
	return text
}

// domainParts splits a domain into rising spans, of numbers or of texts in one order, and the other texts.
func domainParts(domain value.Domain) (spans [][2]value.Value, texts []string) {
	for _, r := range domain.Ranges {
		spans = append(spans, [2]value.Value{value.Int(r.Low), value.Int(r.High)})
	}
	place := map[value.Value]int{}
	if domain.Order != nil && len(domain.Order.Chains()) == 1 {
		for i, text := range domain.Order.Chains()[0] {
			place[value.Text(text)] = i + 1
		}
	}
	for _, v := range domain.Values {
		switch {
		case v.IsNumber(), place[v] > 0:
			spans = append(spans, [2]value.Value{v, v})
		case v.String() == "":
			texts = append(texts, `""`)
		default:
			texts = append(texts, v.String())
		}
	}
	slices.SortFunc(spans, func(a, b [2]value.Value) int { return cmp.Or(place[a[0]]-place[b[0]], value.Compare(a[0], b[0])) })
	return spans, texts
}

func listParts(spans [][2]value.Value, texts []string, unit string) string {
	var parts []string
	for _, span := range spans {
		part := span[0].String()
		if span[0] != span[1] {
			part += " to " + span[1].String()
		}
		parts = append(parts, part)
	}
	if last := len(parts) - 1; last >= 0 {
		parts[last] = withUnit(parts[last], unit)
	}
	return strings.Join(append(parts, texts...), ", ")
}
