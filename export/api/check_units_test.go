package api_test

import (
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/export/api"
)

func TestARuleMayGiveItsAmountAUnit(t *testing.T) {
	check := func(rule, table string) *api.CheckReport {
		return must(api.Check(t.Context(), api.Bytes("r.rc", []byte(rule)), csv(verifyCase(t, table)), api.CheckOptions{}))(t)
	}
	for _, table := range []string{"units-old.csv", "units-same.csv"} {
		if r := check(`Storage >= "2 GB" => Price >= "$20"`, table); !r.Holds || len(r.Warnings) > 0 {
			t.Errorf("%s: %+v", table, r)
		}
		if r := check(`Storage >= "1500 MB" => Price > "$20"`, table); !slices.Equal(r.Rules[0].Breaking, []string{"P2"}) {
			t.Errorf("%s: %+v", table, r)
		}
		if r := check(`Price <= "€30"`, table); r.Holds || len(r.Warnings) == 0 {
			t.Errorf("%s: another currency: %+v", table, r)
		}
	}
}
