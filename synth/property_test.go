package synth_test

import (
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// randomTable makes a small table, rich in implications, with knowledge that only says how to read it.
func randomTable(rng *rand.Rand) (text string, k *knowledge.Knowledge, distinct int) {
	k = (&knowledge.Knowledge{}).Clone()
	rows, roles := 1+rng.IntN(14), 1+rng.IntN(2)*4
	records := make([][]string, rows+1)
	masks := []uint{1<<rows - 1}
	for column := range 2 + rng.IntN(8-roles/2) {
		earlier, other := masks[rng.IntN(len(masks))], masks[rng.IntN(len(masks))]
		mask := []uint{earlier, earlier &^ other, earlier & rng.Uint(), earlier & rng.Uint(), masks[0] & rng.Uint()}[rng.IntN(5)]
		masks = append(masks, mask)
		reading, absent, cells := knowledge.Column{As: knowledge.Feature}, "no", []string{"yes"}
		name := []string{"Disk", "Screen", "Disk Size", "Screen Type", "Radio"}[rng.IntN(5)] + " " + strconv.Itoa(column)
		switch rng.IntN(roles) {
		case 2:
			reading, absent, cells = knowledge.Column{As: knowledge.Choice, Absent: []string{"none"}}, "none", []string{"red", "green", "blue"}
		case 3:
			reading, absent, cells = knowledge.Column{As: knowledge.Attribute, Type: knowledge.Int, NullValue: new("--")}, "--", []string{"2", "5", "9"}
		case 4:
			reading, absent, cells = knowledge.Column{As: knowledge.Set, Absent: []string{"none"}}, "none", []string{"usb", "usb|vga", "vga"}
		}
		k.Columns[name], records[0] = reading, append(records[0], name)
		for row := range rows {
			records[row+1] = append(records[row+1], []string{absent, cells[rng.IntN(len(cells))]}[mask>>row&1])
		}
	}
	seen := map[string]bool{}
	for _, record := range records[1:] {
		seen[strings.Join(record, ",")] = true
	}
	return csvText(records), k, len(seen)
}

func forRandomTables(t *testing.T, count int, check func(t *testing.T, rng *rand.Rand, m *matrix.Matrix, k *knowledge.Knowledge)) {
	for seed := range count {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(uint64(seed), 2))
			text, k, distinct := randomTable(rng)
			t.Log("\n" + text)
			m := buildMatrix(t, text, k)
			if m.Rows != distinct {
				t.Fatalf("the matrix has %d rows, want %d", m.Rows, distinct)
			}
			check(t, rng, m, k)
		})
	}
}

func TestRandomTablesGiveExactAndMaximalModels(t *testing.T) {
	forRandomTables(t, 400, func(t *testing.T, rng *rand.Rand, m *matrix.Matrix, k *knowledge.Knowledge) {
		options := synth.Options{Phi: []synth.PhiForm{synth.PhiAuto, synth.PhiTable, synth.PhiClauses}[rng.IntN(3)]}
		result := synthesise(t, m, k, options)
		checkResult(t, result)
		checkReplay(t, result, options)
	})
}

// Each random decision is either obeyed, with the model still exact and maximal, or refused.
func TestRandomKnowledgeIsObeyedOrRefused(t *testing.T) {
	obeyed, refused := 0, 0
	forRandomTables(t, 150, func(t *testing.T, rng *rand.Rand, m *matrix.Matrix, k *knowledge.Knowledge) {
		for range 8 {
			trial := k.Clone()
			legal := addRandomDecision(rng, m, trial)
			result, err := synth.Synthesise(t.Context(), m, trial, synth.Options{})
			if _, isProblem := errors.AsType[*problem.Error](err); isProblem && !legal {
				refused++
				continue
			}
			t.Log(string(trial.Marshal()))
			checkObeyed(t, must(result, err)(t).Model, trial)
			checkResult(t, result)
			checkReplay(t, result, synth.Options{})
			k, obeyed = trial, obeyed+1
		}
	})
	if obeyed < 150 || refused < 150 {
		t.Errorf("%d decisions were obeyed and %d refused; want plenty of each", obeyed, refused)
	}
}

// addRandomDecision reports true if the decision is sure to be legal.
func addRandomDecision(rng *rand.Rand, m *matrix.Matrix, k *knowledge.Knowledge) bool {
	pick := func() matrix.Feature { return m.Features[rng.IntN(len(m.Features))] }
	f, g := pick(), pick()
	switch kind := rng.IntN(3); {
	case kind == 0:
		k.Groups = append(k.Groups, []string{f.Name, g.Name, pick().Name}[:2+rng.IntN(2)])
	case kind == 1 && len(m.Attributes) > 0:
		name := m.Attributes[rng.IntN(len(m.Attributes))].Name
		column := k.Columns[name]
		column.Place = f.Name
		k.Columns[name] = column
		return f.Rows.Count() == m.Rows
	default:
		k.Parents[f.Name] = g.Name
		return len(k.Groups) == 0 && f.Rows.SubsetOf(g.Rows) && !g.Rows.SubsetOf(f.Rows)
	}
	return false
}

func checkObeyed(t *testing.T, m *afm.Model, k *knowledge.Knowledge) {
	t.Helper()
	index := m.Index()
	for child, parent := range k.Parents {
		if m.Features[index.FeatureNamed[child]].Parent != index.FeatureNamed[parent] {
			t.Errorf("%q is not under %q in %s", child, parent, outline(m))
		}
	}
	for _, attribute := range m.Attributes {
		if place := k.Columns[attribute.Name].Place; place != "" && m.Features[attribute.Feature].Name != place {
			t.Errorf("%q is not on %q in %s", attribute.Name, place, outline(m))
		}
	}
	for _, names := range k.Groups {
		at := index.GroupOf[index.FeatureNamed[names[0]]]
		apart := slices.ContainsFunc(names, func(name string) bool { return index.GroupOf[index.FeatureNamed[name]] != at })
		if at < 0 || apart || len(m.Groups[at].Members) != len(names) {
			t.Errorf("%q is no group in %s", names, outline(m))
		}
	}
}

func checkResult(t *testing.T, result *synth.Result) {
	t.Helper()
	if faults := faultsOf(result.Model, result.Matrix); faults != nil || !result.Maximal {
		t.Fatalf("maximal: %v, faults: %q in\n%s", result.Maximal, faults, whole(result.Model))
	}
}

// rowsAsConfigurations gives each added feature the value of its parent.
func rowsAsConfigurations(model *afm.Model, m *matrix.Matrix) []afm.Configuration {
	rows := make([]afm.Configuration, m.Rows)
	for row := range rows {
		for f := range model.Features {
			for f >= len(m.Features) {
				f = int(model.Features[f].Parent)
			}
			rows[row].Features = append(rows[row].Features, m.Features[f].Rows.Has(row))
		}
		for _, attribute := range m.Attributes {
			rows[row].Values = append(rows[row].Values, attribute.Domain.Values[attribute.Codes.At(row)])
		}
	}
	return rows
}

// faultsOf tries by brute force each way in which a model could fail to be exact or maximal.
func faultsOf(model *afm.Model, m *matrix.Matrix) (faults []string) {
	rows, diagram := rowsAsConfigurations(model, m), afmtest.Configurations(model.Diagram())
	always := func(configurations []afm.Configuration, e afm.Expr) bool {
		return !slices.ContainsFunc(configurations, func(c afm.Configuration) bool { return !model.Holds(e, c) })
	}
	if slices.ContainsFunc(rows, func(c afm.Configuration) bool { return !model.Accepts(c) }) {
		faults = append(faults, "incomplete")
	}
	if len(afmtest.Configurations(model)) > len(rows) {
		faults = append(faults, "unsound")
	}
	for fault, gains := range strengthenings(model) {
		if slices.ContainsFunc(gains, func(e afm.Expr) bool { return always(rows, e) }) {
			faults = append(faults, fault)
		}
	}
	factors := allowedFactors(model, m)
	for _, condition := range factors {
		for _, consequence := range factors {
			if rule := (afm.Implies{If: condition, Then: consequence}); always(rows, rule) && !always(diagram, rule) {
				return append(faults, "rule", parse.Print(model, rule))
			}
		}
	}
	return faults
}

// strengthenings lists, by clause of maximality, what each change to the tree or the groups would demand.
func strengthenings(model *afm.Model) map[string][]afm.Expr {
	demands, index := map[string][]afm.Expr{}, model.Index()
	bound := func(clause string, parent afm.FeatureID, members []afm.FeatureID, low, high int) {
		between := afm.Between{Min: low, Max: high}
		for _, member := range members {
			between.Of = append(between.Of, member)
		}
		demands[clause] = append(demands[clause], afm.Implies{If: parent, Then: between})
	}
	for _, group := range model.Groups {
		if group.Kind() != afm.XorGroup {
			bound("xor", group.Parent, group.Members, 1, 1)
		}
	}
	for i, children := range index.Children {
		parent := afm.FeatureID(i)
		var loose []afm.FeatureID
		for _, child := range children {
			if !model.Features[child].Mandatory {
				bound("mandatory", parent, []afm.FeatureID{child}, 1, 1)
				if index.GroupOf[child] < 0 {
					loose = append(loose, child)
				}
			}
		}
		for subset := range uint(1) << len(loose) {
			if size := bits.OnesCount(subset); size >= 2 {
				var members []afm.FeatureID
				for at := range (matrix.RowSet{uint64(subset)}).All() {
					members = append(members, loose[at])
				}
				bound("or", parent, members, 1, size)
				bound("mutex", parent, members, 0, 1)
			}
		}
	}
	return demands
}

func allowedFactors(model *afm.Model, m *matrix.Matrix) (factors []afm.Expr) {
	for f := range model.Features {
		factors = append(factors, afm.FeatureID(f), afm.Not{X: afm.FeatureID(f)})
	}
	for a, attribute := range m.Attributes {
		for _, bound := range attribute.Bounds {
			for op := value.Equal; op <= value.GreaterOrEqual; op++ {
				factors = append(factors, afm.Test{Attribute: afm.AttributeID(a), Op: op, Value: bound})
			}
		}
	}
	return factors
}

func TestTheBruteForceCheckSeesEachFault(t *testing.T) {
	for fault, damage := range map[string]func(m *afm.Model){
		"incomplete": func(m *afm.Model) { m.Constrain(formula(t, m, "WYSIWYG")) },
		"unsound":    func(m *afm.Model) { m.Phi = nil },
		"mandatory":  func(m *afm.Model) { m.Features[m.Index().FeatureNamed["LicenseType"]].Mandatory = false },
		"xor":        func(m *afm.Model) { m.Groups[0].Min = 0 },
		"mutex":      func(m *afm.Model) { m.Groups = m.Groups[1:] },
		"or":         func(m *afm.Model) { m.Groups = m.Groups[:1] },
		"rule":       func(m *afm.Model) { m.Constraints = nil },
	} {
		result := fromText(t, testdata(t, "wiki.csv"), testdata(t, "wiki.yaml"))
		damage(result.Model)
		if faults := faultsOf(result.Model, result.Matrix); !slices.Contains(faults, fault) {
			t.Errorf("want %q among %q", fault, faults)
		}
	}
}
