package matrix_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/afmsynth/afmsynth/synth/matrix"
)

func TestContradictionsAreRefused(t *testing.T) {
	source := typed("Name¦Ann¦Bob¦Cy", "Licence¦GPL¦MIT¦GPL", "Price¦1¦2.5¦3", "Web¦Yes¦No¦Maybe", "Mail¦Yes¦No¦Yes", "Core¦Yes¦Yes¦Yes", "Gap¦?¦?¦?")
	for yaml, want := range map[string][]string{
		"columns: {Licence: {as: feature}}":               {"k.yaml:1:21:", `Ann (t.csv:2) has "GPL"`, "read as: choice, set, attribute"},
		"columns: {Web: {present: [Yes], absent: [No]}}":  {`Cy (t.csv:4) has "Maybe"`, "present or absent"},
		"columns: {Web: {present: [Yes], absent: [yes]}}": {"both present and absent"},
		"columns: {Price: {type: int}}":                   {`Bob (t.csv:3) has "2.5"`, "are: decimal, version, range, text"},
		"columns: {Licence: {type: date}}":                {"Ann (t.csv:2)", "not a date", "are: text"},
		"columns: {Price: {bounds: [cheap]}}":             {"k.yaml:1:19:", "not a number"},
		"columns: {Licence: {bounds: [GLP]}}":             {`Did you mean "GPL"`},
		"columns: {Licence: {order: [GPL, MIT, GPL]}}":    {"below itself"},
		"columns: {License: {as: choice}}":                {"k.yaml:1:11:", `Did you mean "Licence"`},
		"root: Mail":                                      {"k.yaml:1:1:", "Bob (t.csv:3) lacks it", `"Core"`},
		"columns: {Gap: {type: int, unknown: drop}}":      {"leaves none"},
	} {
		_, err := try(t, source, yaml)
		for _, part := range want {
			if err == nil || !strings.Contains(err.Error(), part) {
				t.Errorf("%s gave %v, want %q", yaml, err, part)
			}
		}
	}
}

func TestIdentifiers(t *testing.T) {
	const flag = "F¦Yes¦No¦Yes¦No"
	for _, test := range []struct {
		columns []string
		want    []int
	}{
		{[]string{"Engine¦a¦b¦c¦d", flag}, []int{0}},
		{[]string{flag, "Product name¦a¦b¦c¦d"}, []int{1}},
		{[]string{"Model¦3310¦3310¦6110¦8210", flag}, []int{0}},
		{[]string{"#¦1¦2¦3¦4", "Engine¦a¦b¦c¦d", flag}, []int{1, 0}},
		{[]string{"SKU¦17¦4¦9¦8", flag, "Name¦a¦b¦c¦d"}, []int{2, 0}},
		{[]string{"Size¦5¦6¦7¦8¦9", "Engine¦Ann¦Bob¦Cy¦Di¦Ed"}, []int{1}},
		{[]string{flag, "Colour¦red¦green¦blue¦grey"}, nil},
		{[]string{"Price¦1¦2¦3¦4", flag}, nil},
		{[]string{"Disk¦1 GB¦2 GB¦3 GB¦4 GB", flag}, nil},
		{[]string{"Licence¦GPL¦GPL¦MIT¦BSD", flag}, nil},
		{[]string{"Name¦yes¦no", "id¦0¦1"}, nil},
		{[]string{"Shop¦yes¦yes¦yes", "name¦a¦b¦c"}, nil},
	} {
		if m := build(t, typed(test.columns...), ""); !slices.Equal(m.Identifiers, test.want) {
			t.Errorf("%q has the identifiers %v, want %v", test.columns, m.Identifiers, test.want)
		}
	}
}

func TestListedModelHasAFlagPerColumn(t *testing.T) {
	for _, words := range []*strings.Replacer{strings.NewReplacer("+", "yes", "-", "no"), strings.NewReplacer("+", "1", "-", "0")} {
		var columns []string
		for _, column := range []string{"t¦+¦+¦+", "Name¦+¦-¦+", "Number of players¦-¦-¦+", "Notes¦+¦+¦+", "Version¦-¦-¦-"} {
			columns = append(columns, words.Replace(column))
		}
		m := build(t, typed(columns...), "")
		checkVariables(t, m, "Name 101", "Number of players 001", "Notes 111")
		if m.Features[0].Column != 0 || !slices.Equal(m.Dead, []string{"Version"}) || !strings.Contains(m.Warnings[0], `"Version"`) {
			t.Errorf("the root is %+v, the dead %q and the warnings %q", m.Features[0], m.Dead, m.Warnings)
		}
	}
}

func TestListedValuesStayApart(t *testing.T) {
	for _, column := range []string{"A¦unknown¦¦a", "A¦a¦A¦a*", "A¦N/A¦?¦", "A¦yes¦true¦no", "A¦1 GB¦1000 MB¦2 GB", "A¦a,b¦b,a¦a", "A¦0¦1¦", "A¦-¦--¦"} {
		if m := build(t, typed("t¦yes¦yes¦yes", column), ""); m.Rows != 3 {
			t.Errorf("%q gave %q", column, variables(m))
		}
	}
}

func TestListedNotesShowAListing(t *testing.T) {
	m := build(t, typed("A¦yes¦no¦no", "A note¦Partial¦no note¦unknown", "Count¦0¦1¦1", "Ports¦a, b¦a¦N/A"), "")
	checkVariables(t, m, "A 100", "A note text: Partial¦<no note>¦unknown", "Count int: 0¦1¦1", "Ports text: a, b¦a¦<N/A>")
}

func TestNamesAreQualifiedOnlyWhereTheyClash(t *testing.T) {
	source := typed("t¦Yes¦No¦No", "Front¦red¦red¦blue", "Back¦red¦Front¦Front", "Back: red¦1¦0¦1", "X¦Yes¦?¦No", "X note¦5¦6¦7")
	source.Columns[1].Groups, source.Columns[2].Groups = []string{"Look", "X"}, []string{"Look"}
	m := build(t, source, "")
	checkVariables(t, m, "t 100", "Look 111", "Look/Look: X 111", "Look/Look: X/Front 111", "Look/Look: X/Front/blue 001", "Look/Look: X/Front/Front: red 110",
		"Look/Back 111", "Look/Back/Back: Front 011", "Look/Back/Back: red 2 100", "Back: red 101", "X 100",
		"X note 2 text: <no note>¦unknown¦<no note>", "X note int: 5¦6¦7")
	if m.Features[0].Name != "t (root)" || m.Features[2].Kind != matrix.Header {
		t.Errorf("the features start with %+v", m.Features[:3])
	}
}

func TestDroppedProductsTakeTheirValuesAlong(t *testing.T) {
	m := build(t, typed("Name¦a¦b¦c¦d", "A¦Yes¦?¦No¦Yes", "B¦1¦2¦3¦1", "C¦p¦q¦p¦p"), "unknown: drop")
	checkVariables(t, m, "A 10", "C 11", "C/p 11", "B int: 1¦3")
	got := fmt.Sprint(m.RowOf, m.Dead, m.RowNames(0), m.DescribeRow(1), m.Warnings[len(m.Warnings)-1:])
	if want := "[0 -1 1 0] [q] [a d]c (t.csv:4)[left out 1 product with an unknown cell: b]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestBounds(t *testing.T) {
	texts := "A¦rare¦¦"
	for row := range 37 {
		texts += "¦" + []string{"a", "b"}[row%2]
	}
	for _, test := range [][3]string{
		{"A¦8¦7¦6¦5¦4¦3¦2¦1¦?", "", "[1 2 3 4 5 6 7 8 N/A]"},
		{"A¦1¦2¦3¦4¦5¦6¦7¦8¦9¦10¦11¦12", "", "[3 6 9]"},
		{"A¦1¦2¦3¦4¦5¦6¦7¦8¦9", "bounds: all", "[1 2 3 4 5 6 7 8 9]"},
		{"A¦500 GB¦2 TB", "bounds: [1 TB, 15]", "[15 1000]"},
		{"A¦1¦2¦3", "bounds: []", "[]"},
		{texts, "type: text", "[N/A a b]"},
	} {
		serial := "B"
		for row := range strings.Count(test[0], "¦") {
			serial += fmt.Sprint("¦", row)
		}
		m := build(t, typed(test[0], serial), "columns: {A: {"+test[1]+"}}")
		if got := fmt.Sprint(m.Attributes[0].Bounds); got != test[2] {
			t.Errorf("%q has the bounds %s", test, got)
		}
	}
}

// Rows that differ only in a late column need several rounds of refinement.
func TestEqualRowsMergeAsByComparison(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		rows, columns := 1+random.IntN(700), make([][]string, 1+random.IntN(60))
		keys, origins := make([]string, rows), make([]int, rows)
		for row := range origins {
			origins[row] = random.IntN(row + 1)
		}
		for i := range columns {
			columns[i] = []string{fmt.Sprint("c", i)}
			domain := []int{2, 10, 1 << 20}[random.IntN(3)]
			for row, origin := range origins {
				text := strconv.Itoa(random.IntN(domain))
				if origin < row && row%3 != 0 && random.IntN(2*len(columns)) > 0 {
					text = columns[i][origin+1]
				}
				columns[i], keys[row] = append(columns[i], text), keys[row]+text+","
			}
		}
		m := build(t, tableOf(columns...), "")
		for product, key := range keys {
			if first := slices.Index(keys, key); slices.Index(m.RowOf, m.RowOf[product]) != first {
				t.Fatalf("product %d is not in the row of product %d", product, first)
			}
			for _, f := range m.Features[1:] {
				if f.Rows.Has(int(m.RowOf[product])) != (columns[f.Column][product+1] == "1") {
					t.Fatalf("product %d is wrong in %s", product, f.Name)
				}
			}
			for _, a := range m.Attributes {
				if a.Domain.Values[a.Codes.At(int(m.RowOf[product]))].String() != columns[a.Column][product+1] {
					t.Fatalf("product %d is wrong in %s", product, a.Name)
				}
			}
		}
	}
}

func TestBuildStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := matrix.Build(ctx, typed("A¦1¦2"), nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkBuild(b *testing.B) {
	for _, size := range [][3]int{{100, 200_000, 10}, {500, 1000, 10}, {2000, 1000, 10}, {10, 10_000, 10_000}} {
		b.Run(fmt.Sprintf("%dx%dx%d", size[0], size[1], size[2]), func(b *testing.B) {
			random, source := rand.New(rand.NewPCG(1, 2)), typed("A¦1")
			source.Rows, source.Columns = size[1], nil
			for i := range size[0] {
				cells, domain := []string{fmt.Sprint("c", i)}, []int{2, size[2]}[i%2]
				for range size[1] {
					cells = append(cells, strconv.Itoa(random.IntN(domain)))
				}
				source.Columns = append(source.Columns, tableOf(cells).Columns[0])
			}
			b.ReportAllocs()
			for b.Loop() {
				if _, err := matrix.Build(b.Context(), source, nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
