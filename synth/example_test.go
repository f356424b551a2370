package synth_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

const bikes = `Model,Motor,Motor Power,Rack
City,no,N/A,yes
Race,no,N/A,no
Commute,yes,250,yes
Cargo,yes,500,yes
Trail,yes,250,no
`

func ExampleSynthesise() {
	ctx := context.Background()
	grid, err := table.Read(ctx, "Bike.csv", strings.NewReader(bikes), table.Options{})
	if err != nil {
		log.Fatal(err)
	}
	rows, err := matrix.Build(ctx, grid, nil)
	if err != nil {
		log.Fatal(err)
	}
	result, err := synth.Synthesise(ctx, rows, nil, synth.Options{})
	if err != nil {
		log.Fatal(err)
	}
	model := result.Model
	for _, feature := range model.Features[1:] {
		fmt.Println(feature.Name, "is under", model.Features[feature.Parent].Name)
	}
	for _, attribute := range model.Attributes {
		fmt.Println(attribute.Name, "sits on", model.Features[attribute.Feature].Name)
	}
	for _, rule := range model.Constraints {
		fmt.Println(parse.Print(model, rule.Expr))
	}
	// Output:
	// Motor is under Bike
	// Rack is under Bike
	// Motor Power sits on Motor
	// "Motor Power" = 500 => Rack
	// "Motor Power" = "N/A" => !Motor
}

// onRoot puts every attribute on the root, and takes the default everywhere else.
type onRoot struct{ root string }

func (d onRoot) Decide(_ context.Context, question synth.Question) (synth.Answer, error) {
	for i, choice := range question.Choices {
		if question.Topic == synth.PlaceTopic && choice.Label == d.root {
			return synth.Answer{Choice: i}, nil
		}
	}
	return synth.Answer{}, nil
}

func ExampleDecider() {
	ctx := context.Background()
	grid, err := table.Read(ctx, "Bike.csv", strings.NewReader(bikes), table.Options{})
	if err != nil {
		log.Fatal(err)
	}
	rows, err := matrix.Build(ctx, grid, nil)
	if err != nil {
		log.Fatal(err)
	}
	result, err := synth.Synthesise(ctx, rows, nil, synth.Options{Decider: onRoot{"Bike"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Knowledge().Columns["Motor Power"].Place)
	// Output: Bike
}
