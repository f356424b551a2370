package value_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/synth/value"
)

func number(t *testing.T, text string) value.Value {
	t.Helper()
	v, ok := value.ParseNumber(text)
	if !ok {
		t.Fatalf("%q is no number", text)
	}
	return v
}

func TestEqualNumbersAreOneValue(t *testing.T) {
	for want, spellings := range map[string][]string{
		"0":                     {"-0", "+0.00", "0e9", ".0", "-0."},
		"1500":                  {"1.5e3", "01500.0", "15E+2"},
		"-0.025":                {"-.025", "-25e-3"},
		"9007199254740993":      {"9007199254740993.0"},
		"100000000000000000000": {"1e20"},
	} {
		for _, spelling := range spellings {
			if got := number(t, spelling); got != number(t, want) || got.String() != want {
				t.Errorf("%s is %#v, want %s", spelling, got, want)
			}
		}
	}
	for _, text := range []string{"", "-", ".", "1.2.3", "1e", "e1", "--1", "-+1", " 1", "1,5", "1_0", "0x1", "NaN", "Inf", "1e301", "١"} {
		if got, ok := value.ParseNumber(text); ok {
			t.Errorf("%q is read as %v", text, got)
		}
	}
}

func TestCompareIsATotalOrder(t *testing.T) {
	rising := []value.Value{
		{}, value.Int(math.MinInt64), number(t, "0.1"), number(t, "0.10000000000000000001"), value.Int(2), value.Int(10),
		value.Int(1 << 53), value.Int(1<<53 + 1), value.Text(""), value.Text("10"), value.Text("2"),
	}
	for i, a := range rising {
		for j, b := range rising {
			if got := value.Compare(a, b); (got < 0) != (i < j) || (got == 0) != (i == j) {
				t.Errorf("Compare(%#v, %#v) = %d", a, b, got)
			}
		}
	}
}

func TestConversions(t *testing.T) {
	if v, ok := value.FromRat(big.NewRat(-5, 8)); !ok || v.String() != "-0.625" || v.Places() != 3 || v.Rat().Cmp(big.NewRat(-5, 8)) != 0 {
		t.Errorf("-5/8 is %v", v)
	}
	if v, ok := value.FromRat(big.NewRat(1, 3)); ok {
		t.Errorf("1/3 is %v", v)
	}
	if n, whole := value.Int(math.MaxInt64).Int64(); !whole || n != math.MaxInt64 {
		t.Errorf("the largest integer is %d", n)
	}
	for _, v := range []value.Value{{}, value.Text("1"), number(t, "1e19"), number(t, "1.00000000000000000001")} {
		if n, whole := v.Int64(); whole {
			t.Errorf("%#v is the integer %d", v, n)
		}
	}
}

func TestOrderHolds(t *testing.T) {
	order, err := value.NewOrder([][]string{{"free", "basic", "pro"}, {"basic", "family"}, {"pro", "max"}})
	if err != nil {
		t.Fatal(err)
	}
	chain, _ := value.NewOrder([][]string{{"s", "m", "l"}})
	text := value.Text
	for _, test := range []struct {
		order *value.Order
		a, b  value.Value
		want  []string
	}{
		{order, text("free"), text("max"), []string{"<", "<="}},
		{order, text("family"), text("basic"), []string{">", ">="}},
		{order, text("family"), text("pro"), nil},
		{order, text("other"), text("other"), []string{"=", "<=", ">="}},
		{chain, text("s"), text("l"), []string{"<", "<="}},
		{chain, text("s"), text("xl"), nil},
		{nil, text("a"), text("b"), nil},
		{nil, value.Int(10), value.Int(9), []string{">", ">="}},
		{nil, value.Int(1), text("1"), nil},
		{nil, value.Value{}, value.Value{}, nil},
	} {
		var got []string
		for op := value.Equal; op <= value.GreaterOrEqual; op++ {
			holds := test.order.Holds(test.a, op, test.b)
			if holds {
				got = append(got, op.String())
			}
			if holds != test.order.Holds(test.b, op.Mirror(), test.a) {
				t.Errorf("%v %s %v differs from its mirror", test.a, op, test.b)
			}
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("%v and %v are related by %q, want %q", test.a, test.b, got, test.want)
		}
	}
	if _, err := value.NewOrder([][]string{{"a", "b"}, {"b", "c", "a"}}); err == nil {
		t.Error("a cycle is accepted")
	}
}

func TestDomain(t *testing.T) {
	d := value.Domain{Values: []value.Value{value.Text("x")}, Ranges: []value.Range{{Low: -1, High: 0}, {Low: math.MaxInt64, High: math.MaxInt64}}}
	want := []value.Value{value.Text("x"), value.Int(-1), value.Int(0), value.Int(math.MaxInt64)}
	if got := slices.Collect(d.All()); !slices.Equal(got, want) || d.Size() != len(want) {
		t.Errorf("%d values: %v", d.Size(), got)
	}
	for _, v := range append(want, value.Int(1), number(t, "-0.5"), value.Text("0"), value.Value{}) {
		if d.Contains(v) != slices.Contains(want, v) {
			t.Errorf("Contains(%#v) = %t", v, d.Contains(v))
		}
	}
	if size := (value.Domain{Ranges: []value.Range{{Low: math.MinInt64, High: math.MaxInt64}}}).Size(); size != math.MaxInt {
		t.Errorf("the widest range has size %d", size)
	}
}
