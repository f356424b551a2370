package html_test

import (
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/formats/html"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/reason"
	"github.com/afmsynth/afmsynth/synth/value"
)

// walk makes random choices in a page, and holds what it shows against package reason.
type walk struct {
	*tab
	model *afm.Model
	rng   *rand.Rand
	// counts is whether the page is to show counts; looks is how many features are checked at each step.
	counts bool
	looks  int

	chosen        map[int]afm.Expr
	made, refused int
}

func (w *walk) count(more ...afm.Expr) *big.Int {
	narrowed := *w.model
	narrowed.Phi = slices.Concat(w.model.Phi, more)
	for _, variable := range slices.Sorted(maps.Keys(w.chosen)) {
		narrowed.Phi = append(narrowed.Phi, w.chosen[variable])
	}
	n, err := reason.Count(w.Context(), &narrowed)
	if err != nil {
		w.Fatal(err)
	}
	return n
}

func (w *walk) run(page []byte, steps int) {
	w.open(page, "")
	w.chosen = map[int]afm.Expr{}
	eval[chromedp.Void](w.tab, `byId("unfold-all").click(); for (let more; more = document.querySelector("#outline > .more button"); ) more.click()`)
	w.check()
	for range steps {
		variable := w.rng.IntN(len(w.model.Features) + len(w.model.Attributes))
		if variable == 0 || w.chosen[variable] != nil {
			continue
		}
		wish := w.wish(variable)
		if wish == nil {
			continue
		}
		if w.count(wish).Sign() > 0 {
			w.chosen[variable] = wish
			w.made++
		} else {
			w.refused++
			w.mentions("#notice.refusal", " is ")
		}
		w.check()
	}
}

// wish clicks on one of a variable's options, and returns what that asks for.
func (w *walk) wish(variable int) afm.Expr {
	if variable < len(w.model.Features) {
		present := w.rng.IntN(2) == 0
		eval[chromedp.Void](w.tab, `document.querySelector(%s).click()`, lineOf(variable)+map[bool]string{true: " .yes", false: " .no"}[present])
		return afm.Equate(afm.Bool(present), afm.FeatureID(variable))
	}
	id := afm.AttributeID(variable - len(w.model.Features))
	domain := w.model.Attributes[id].Domain
	labels := eval[[]string](w.tab, `new Promise(done => {
		const details = document.querySelector(%s);
		details.open = true;
		setTimeout(() => done([...details.querySelectorAll("[data-option]")].map(e => e.title))) })`, lineOf(variable)+" details")
	if len(labels) == 0 || domain.Size() > 10_000 {
		return nil
	}
	place := w.rng.IntN(len(labels))
	named := slices.DeleteFunc(slices.Collect(domain.All()), func(v value.Value) bool {
		return labels[place] != v.String() && labels[place] != v.String()+" "+domain.Unit
	})
	if len(named) != 1 {
		return nil
	}
	eval[chromedp.Void](w.tab, `document.querySelectorAll(%s)[%s].click()`, lineOf(variable)+" [data-option]", place)
	return afm.Test{Attribute: id, Value: named[0]}
}

func (w *walk) check() {
	shown := eval[struct {
		Count    string
		Chips    int
		Standing map[int]string
	}](w.tab, `({
		Count: byId("count").dataset.distinct ?? byId("count").textContent,
		Chips: document.querySelectorAll("#chips button").length,
		Standing: Object.fromEntries([...document.querySelectorAll("#outline .feature")].map(e => [e.dataset.variable, e.dataset.standing])) })`)
	total := w.count()
	if want := map[bool]string{true: total.String(), false: "Too big to count here"}[w.counts]; shown.Count != want || shown.Chips != len(w.chosen) {
		w.Fatalf("the page has %s left after %d choices, want %s after %v", shown.Count, shown.Chips, want, w.chosen)
	}
	features := w.rng.Perm(len(w.model.Features) - 1)
	for _, feature := range features[:min(len(features), w.looks)] {
		want := []string{"open"}
		if with := w.count(afm.FeatureID(feature + 1)); with.Sign() == 0 {
			want = []string{"impossible", "never", "refused"}
		} else if with.Cmp(total) == 0 {
			want = []string{"required", "always", "chosen"}
		}
		if got := shown.Standing[feature+1]; !slices.Contains(want, got) {
			w.Fatalf("feature %d is %q, want %q, after %v", feature+1, got, want, w.chosen)
		}
	}
}

func (w *walk) mustHaveMet(made, refused int) {
	if w.made < made || w.refused < refused {
		w.Errorf("the walk made only %d choices, and had %d refused", w.made, w.refused)
	}
}

func TestEveryEngineAgreesWithReason(t *testing.T) {
	for name, view := range html.Engines {
		t.Run(name, func(t *testing.T) {
			w := walk{tab: newTab(t), rng: rand.New(rand.NewPCG(1, 2)), counts: name != "solver", looks: 12}
			for models := 0; models < 6; {
				w.model, w.chosen = afmtest.RandomModel(w.rng, afmtest.Shape{Features: 10, Attributes: 2, Constraints: 3, Arithmetic: true}), nil
				if w.count().Cmp(big.NewInt(8)) > 0 {
					models++
					w.run(modelPage(t, view, w.model), 10)
				}
			}
			w.mustHaveMet(12, 4)
		})
	}
}

// Near four clauses a variable, propagation alone misses what is forced, so the solver has to learn.
func TestSolverOnRandomClauses(t *testing.T) {
	const features = 50
	w := walk{tab: newTab(t), rng: rand.New(rand.NewPCG(3, 4)), looks: features}
	for models := 0; models < 3; {
		w.model, w.chosen = afm.New("Clauses"), nil
		for i := range features {
			w.model.AddFeature(afm.Feature{Name: fmt.Sprint("x", i)})
		}
		for range 4 * features {
			var clause afm.Or
			for _, feature := range w.rng.Perm(features)[:3] {
				clause = append(clause, afm.Equate(afm.Bool(w.rng.IntN(2) == 0), afm.FeatureID(feature+1)))
			}
			w.model.Constrain(clause)
		}
		if w.count().Sign() > 0 {
			models++
			w.run(modelPage(t, html.Engines["solver"], w.model), 6)
		}
	}
	w.mustHaveMet(5, 2)
}

func TestTablesAgreeWithReason(t *testing.T) {
	for _, name := range []string{"wiki", "wikipedia-csv/nikon-dslr.csv", "bestbuy/laptops.csv"} {
		t.Run(name, func(t *testing.T) {
			p, result := newTab(t), wiki(t)
			if name != "wiki" {
				result = synthesiseFile(t, afmtest.Corpus(t, "tables/"+name))
			}
			w := walk{tab: p, model: result.Model, rng: rand.New(rand.NewPCG(5, 6)), counts: true, looks: 2}
			w.run(tablePage(t, result), 10)
			w.mustHaveMet(2, 0)
		})
	}
}

func loadModel(t testing.TB, name string) *afm.Model {
	t.Helper()
	return loadFile(t, afmtest.Corpus(t, "models/"+name))
}

func loadFile(t testing.TB, path string) *afm.Model {
	t.Helper()
	input, err := formats.Builtin().LoadFile(t.Context(), path, export.LoadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return input.Stated
}

func TestRealModelAgreesWithReason(t *testing.T) {
	for _, engine := range []string{"circuit", "solver"} {
		t.Run(engine, func(t *testing.T) {
			w := walk{tab: newTab(t), model: loadModel(t, "featureide/berkeleydb.xml"), rng: rand.New(rand.NewPCG(7, 8)), counts: engine == "circuit", looks: 10}
			w.run(modelPage(t, html.Engines[engine], w.model), 12)
			w.mustHaveMet(4, 1)
		})
	}
}

// The engines are held against package reason above, so here they can judge the reasons given.
func TestReasonsAreTrueAndShort(t *testing.T) {
	p := newTab(t)
	p.open(tablePage(t, wiki(t)), "")
	faults := eval[[]string](p, `{
		const model = new Model(JSON.parse(byId("data").textContent));
		const engine = engineFor(model), configurator = new Configurator(model, engine), chains = new Chains(model, model.space.rules);
		const all = model.variables.flatMap((_, variable) => span(0, model.size(variable)).map(option => only(variable, option)));
		const faults = [];
		let chained = 0;
		for (const a of all) for (const b of all) for (const wish of all) {
			if (a.variable >= b.variable || [a.variable, b.variable].includes(wish.variable) || !engine.allows([a, b])) continue;
			const fault = (what) => faults.push(what + ": " + model.describeAll([a, b, wish]));
			const chain = chains.between([a, b, wish]);
			chained += Boolean(chain);
			if (engine.allows([a, b, wish])) {
				if (chain) fault("a chain against what is possible");
				continue;
			}
			configurator.step([a, b]);
			const blamed = configurator.blame(wish);
			if (engine.allows([...blamed, wish])) fault("too little blamed");
			if (blamed.some(spared => !engine.allows([...blamed.filter(choice => choice !== spared), wish]))) fault("too much blamed");
		}
		chained > 100 ? faults : ["only " + chained + " chains"] }`)
	if len(faults) > 0 {
		t.Error(faults[:min(len(faults), 5)])
	}
}
