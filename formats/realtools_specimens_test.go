package formats_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
	"github.com/afmsynth/afmsynth/synth/value"
)

// specimen is a model whose count is known without any of our writers, readers or solvers.
type specimen struct {
	model          *afm.Model
	options        export.Options
	configurations int
}

// specimenMaker puts off the work until a subtest that needs it runs.
type specimenMaker struct {
	name string
	make func(*testing.T) specimen
}

func eachSpecimen(t *testing.T, makers []specimenMaker, test func(*testing.T, specimen)) {
	t.Helper()
	for _, maker := range makers {
		t.Run(maker.name, func(t *testing.T) { test(t, maker.make(t)) })
	}
}

func (s specimen) expectCount(t *testing.T, pattern *regexp.Regexp, output string) {
	t.Helper()
	if found := pattern.FindStringSubmatch(output); found == nil || found[1] != strconv.Itoa(s.configurations) {
		t.Errorf("want %d configurations, but the tool says:\n%.2000s", s.configurations, output)
	}
}

func ownSpecimens() []specimenMaker {
	makers := []specimenMaker{
		{"awkward words as features", awkwardFeatures},
		{"awkward words as attributes", awkwardAttributes},
		{"awkward words as values", awkwardValues},
	}
	add := func(tableFile, knowledgeFile string, phi synth.PhiForm, configurations int) {
		name := fmt.Sprintf("%s,%s,%s", tableFile, knowledgeFile, phi)
		makers = append(makers, specimenMaker{name, func(t *testing.T) specimen {
			var known *knowledge.Knowledge
			if knowledgeFile != "" {
				var err error
				if known, err = knowledge.Parse(knowledgeFile, specimenFile(t, "../testdata/"+knowledgeFile)); err != nil {
					t.Fatal(err)
				}
			}
			s := synthesisedSpecimen(t, "../testdata/"+tableFile, known, phi)
			s.configurations = configurations
			return s
		}})
	}
	for _, knowledgeFile := range []string{"wiki.yaml", "wiki-flat.yaml"} {
		add("wiki.csv", knowledgeFile, synth.PhiNone, 9)
		for _, phi := range []synth.PhiForm{synth.PhiAuto, synth.PhiTable, synth.PhiClauses} {
			add("wiki.csv", knowledgeFile, phi, 8)
		}
	}
	add("awkward.csv", "", synth.PhiAuto, 10)
	add("awkward.csv", "awkward.yaml", synth.PhiTable, 10)
	add("awkward.csv", "awkward.yaml", synth.PhiClauses, 10)
	return makers
}

func specimenFile(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func synthesisedSpecimen(t *testing.T, path string, known *knowledge.Knowledge, phi synth.PhiForm) specimen {
	t.Helper()
	grid, err := table.Read(t.Context(), path, bytes.NewReader(specimenFile(t, path)), table.Options{})
	if err != nil {
		t.Fatal(err)
	}
	rows, err := matrix.Build(t.Context(), grid, known)
	if err != nil {
		t.Fatal(err)
	}
	result, err := synth.Synthesise(t.Context(), rows, known, synth.Options{Phi: phi})
	if err != nil {
		t.Fatal(err)
	}
	return specimen{result.Model, export.Options{Table: rows, AllowExtra: phi == synth.PhiNone}, rows.Rows}
}

// corpusList gives the cells of a list of the corpus, less its header.
func corpusList(t *testing.T, name string) (lines [][]string) {
	t.Helper()
	for line := range strings.Lines(string(specimenFile(t, afmtest.Corpus(t, name)))) {
		lines = append(lines, strings.Split(line, "\t"))
	}
	if len(lines) < 2 {
		t.Fatalf("%s lists nothing", name)
	}
	return lines[1:]
}

// synthesisedTables spares each judge the synthesis.
var synthesisedTables = map[string]specimen{}

func tableSpecimens(t *testing.T) (makers []specimenMaker) {
	t.Helper()
	for _, cells := range corpusList(t, "tables/SOURCES.tsv") {
		makers = append(makers, specimenMaker{filepath.Base(cells[0]), func(t *testing.T) specimen {
			path := afmtest.Corpus(t, "tables/"+cells[0])
			if _, done := synthesisedTables[path]; !done {
				synthesisedTables[path] = synthesisedSpecimen(t, path, nil, synth.PhiAuto)
			}
			return synthesisedTables[path]
		}})
	}
	return makers
}

// convertedModels come from every format, and are small enough for tools that count by listing.
var convertedModels = map[string][]string{
	"clafer":     {"dellLaptops.cfr", "attrautomobile.cfr", "i61-cardinalities.cfr"},
	"fama-afm":   {"AmazonS3.afm", "top_sample_atts.afm"},
	"fama-xml":   {"betty-20-30-2.xml", "fm_set2.xml"},
	"featureide": {"chat-client.xml", "sandwich-strings.xml", "elevator-void.xml"},
	"tvl":        {"aerouc5.tvl", "fuel.tvl"},
	"uvl":        {"boolean-operators.uvl", "group-cardinality.uvl"},
}

func convertedSpecimens(t *testing.T) (makers []specimenMaker) {
	t.Helper()
	for folder, files := range convertedModels {
		listed := corpusList(t, "models/"+folder+"/expected.tsv")
		for _, file := range files {
			at := slices.IndexFunc(listed, func(cells []string) bool { return cells[0] == file })
			if at < 0 {
				t.Fatalf("the corpus does not list %s", file)
			}
			makers = append(makers, specimenMaker{file, func(t *testing.T) specimen {
				return loadedSpecimen(t, afmtest.Corpus(t, "models/"+folder+"/"+file), listed[at][2])
			}})
		}
	}
	slices.SortFunc(makers, func(a, b specimenMaker) int { return strings.Compare(a.name, b.name) })
	return makers
}

func loadedSpecimen(t *testing.T, path, figure string) specimen {
	t.Helper()
	configurations, err := strconv.Atoi(figure)
	if err != nil {
		t.Fatal(err)
	}
	input, err := formats.Builtin().LoadFile(t.Context(), path, export.LoadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return specimen{model: input.Stated, configurations: configurations}
}

const randomSpecimenCount = 20

func randomSpecimens() (makers []specimenMaker) {
	for seed := range uint64(randomSpecimenCount) {
		makers = append(makers, specimenMaker{fmt.Sprint("seed ", seed), func(*testing.T) specimen {
			shape := afmtest.Shape{Features: 10, Attributes: 3, Constraints: 3, Arithmetic: seed%2 == 1}
			model := afmtest.RandomModel(rand.New(rand.NewPCG(seed, 0)), shape)
			return specimen{model: model, configurations: len(afmtest.Configurations(model))}
		}})
	}
	return makers
}

// awkwardWords are the reserved words of every format, and texts that end or start their constructs.
func awkwardWords(t *testing.T) []string {
	t.Helper()
	return strings.FieldsFunc(string(specimenFile(t, "../testdata/awkward-words.txt")), func(r rune) bool {
		return r == '\n' || r == '\r' || r == '\t'
	})
}

// awkwardFeatures is a chain in which each word implies the one before, so every word stands in a rule.
func awkwardFeatures(t *testing.T) specimen {
	model, words := afm.New("Words"), awkwardWords(t)
	for i, word := range words {
		id := model.AddFeature(afm.Feature{Name: word, Description: word})
		if i > 0 {
			model.Constrain(afm.Implies{If: id, Then: id - 1})
		}
	}
	return specimen{model: model, configurations: len(words) + 1}
}

// awkwardAttributes is the same chain, of attributes that are 1 or 2.
func awkwardAttributes(t *testing.T) specimen {
	model, words := afm.New("Words"), awkwardWords(t)
	domain := value.Domain{Type: value.IntType, Values: []value.Value{value.Int(1), value.Int(2)}}
	isTwo := func(id afm.AttributeID) afm.Expr {
		return afm.Test{Attribute: id, Op: value.Equal, Value: value.Int(2)}
	}
	for i, word := range words {
		id := model.AddAttribute(afm.Attribute{Name: word, Domain: domain})
		if i > 0 {
			model.Constrain(afm.Implies{If: isTwo(id), Then: isTwo(id - 1)})
		}
	}
	return specimen{model: model, configurations: len(words) + 1}
}

// awkwardValues has each word as a value that demands a feature or forbids it.
func awkwardValues(t *testing.T) specimen {
	model, words := afm.New("Words"), awkwardWords(t)
	domain := value.Domain{Type: value.TextType}
	for _, word := range words {
		domain.Values = append(domain.Values, value.Text(word))
	}
	id := model.AddAttribute(afm.Attribute{Name: "Word", Domain: domain})
	var demanded afm.Expr = model.AddFeature(afm.Feature{Name: "Even"})
	for _, word := range domain.Values {
		model.Constrain(afm.Implies{If: afm.Test{Attribute: id, Op: value.Equal, Value: word}, Then: demanded})
		demanded = afm.Negate(demanded)
	}
	return specimen{model: model, configurations: len(words)}
}
