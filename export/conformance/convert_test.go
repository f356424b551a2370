package conformance

import (
	"strings"
	"testing"
)

func TestDifference(t *testing.T) {
	const text = `R A B "Wi Fi" x` // what the case's file spells
	for _, c := range []struct {
		want, got string
		rules     []string
		detail    string
	}{
		{"R(A? B?)", "R(B? A?)", nil, ""},
		{"R(0..1(A B))", "R(Holder?(1..1(A B)))", nil, ""},
		{`R("Wi Fi"? A?)`, `R(Wi_Fi? "p.A"?)`, nil, ""},
		{`R("Wi Fi"?(A?))`, `R(Radio?(A?))`, nil, ""},
		{"R(A?(A_1 A_2?))", `R(A?(1..1("A-1" "A-2")))`, nil, ""},
		{"R(A?(x{1 2}/0))", `R(A?(1..1("x=1" "x=2")))`, nil, ""},
		{"R(A?(x{1 2}/0))", `R(A?(x{1 2}))`, nil, ""},
		{"R(A? B)", "R(A B?)", nil, "allows {R, A}, which"},
		{"R(A? B?)", "R(A? B?)", []string{"A => B"}, "lacks {R, A}"},
		{"R(A?)", "R(A? Free?)", nil, "more often than the case"},
		{"R(A? B?)", "R(A? C?)", nil, `no feature "B"`},
		{"R(x{1 2})", "R(x{1 3})", nil, "allows {R, x = 3}"},
		{"R(x{1 2})", "R(Other?)", nil, `no attribute "x"`},
	} {
		want, err := meaning(c.want, nil)
		if err != nil {
			t.Fatal(err)
		}
		got, err := meaning(c.got, c.rules)
		if err != nil {
			t.Fatal(err)
		}
		detail, err := Case{contents: map[string][]byte{"f": []byte(text)}}.difference(t.Context(), want, got)
		if err != nil || !strings.Contains(detail, c.detail) || c.detail == "" && detail != "" {
			t.Errorf("%s against %s: got %q (%v), want %q", c.got, c.want, detail, err, c.detail)
		}
	}
}
