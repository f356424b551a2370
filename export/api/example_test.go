package api_test

import (
	"context"
	"fmt"
	"log"

	"github.com/afmsynth/afmsynth/export/api"
)

// A table becomes proved TVL in two calls.
func Example() {
	ctx := context.Background()
	table := api.Bytes("kettles.csv", []byte("Name,Timer,Filter\nAda,yes,yes\nBo,no,yes\nCy,no,no\n"))
	report, err := api.Synth(ctx, table, api.SynthOptions{})
	if err != nil {
		log.Fatal(err)
	}
	tvl, err := report.Model.Render(ctx, "tvl")
	if err != nil {
		log.Fatal(err)
	}

	counted, err := api.Count(ctx, api.Bytes("kettles.tvl", tvl), api.CountOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Model.Claim(), counted.Configurations)
	// Output: exactly-the-rows 3
}
