package conformance

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/gen"
)

// mostFuzzFeatures keeps the models small enough for brute force, and for tools that count by listing.
const mostFuzzFeatures = 16

// mostShrinkingRuns bounds the search for a smaller model.
const mostShrinkingRuns = 1000

// FuzzOptions steer Fuzz.
type FuzzOptions struct {
	// Seed makes the first model, and each further model has the next seed.
	Seed uint64
	// Models is how many to try, and Features the most that one may have.
	Models, Features int
}

// FuzzReport is a run of one tool over random models.
type FuzzReport struct {
	Format  string   `json:"format"`
	Mode    Mode     `json:"mode"`
	Command []string `json:"command"`
	// Passed counts the models up to the first disagreement, and Skipped those that the format cannot state.
	Passed       int           `json:"passed"`
	Skipped      int           `json:"skipped"`
	Disagreement *Disagreement `json:"disagreement,omitempty"`
}

// Disagreement is the smallest model found that a tool fails in the way in which it failed a random one.
type Disagreement struct {
	// Seed makes the random model, which took Steps to shrink.
	Seed  uint64 `json:"seed"`
	Steps int    `json:"steps"`
	// Minimal says that the tool does not fail so after any one further step.
	Minimal bool `json:"minimal"`
	Result
	// Text is the model's file.
	Text string `json:"text"`
}

// Fuzz gives random models to a tool, in a format's printing of them, until it fails one.
func Fuzz(ctx context.Context, f format.Format, tool Tool, options FuzzOptions) (*FuzzReport, error) {
	if err := holdsModels(f); err != nil {
		return nil, err
	}
	if options.Models < 1 || options.Features < 1 || options.Features > mostFuzzFeatures {
		return nil, problem.New(problem.Place{}, "fuzzing needs at least 1 model, of 1 to %d features", mostFuzzFeatures)
	}
	report, z := &FuzzReport{Format: f.Info().Name, Mode: tool.mode(), Command: tool.Command}, fuzzer{f, tool}
	for first := 0; first < options.Models; first += z.jobs() {
		models := make([]*afm.Model, min(z.jobs(), options.Models-first))
		for i := range models {
			shape := gen.Shape{Features: options.Features, Attributes: 2, Constraints: 4, Arithmetic: true}
			models[i] = gen.Model(rand.New(rand.NewPCG(options.Seed+uint64(first+i), 0)), shape)
		}
		results, err := z.try(ctx, models)
		if err != nil {
			return nil, err
		}
		for i, result := range results {
			switch {
			case result == nil:
				report.Skipped++
			case result.Outcome == Passed:
				report.Passed++
			default:
				report.Disagreement = &Disagreement{Seed: options.Seed + uint64(first+i), Result: *result}
				return report, z.shrink(ctx, models[i], report.Disagreement)
			}
		}
	}
	return report, nil
}

type fuzzer struct {
	format format.Format
	tool   Tool
}

func (z fuzzer) jobs() int { return max(z.tool.Jobs, 1) }

// try gives a result for each model, or nil where the format cannot state it.
func (z fuzzer) try(ctx context.Context, models []*afm.Model) ([]*Result, error) {
	suite, places := &Suite{Format: z.format.Info().Name}, []int{}
	for i, model := range models {
		data, err := printed(ctx, model, z.format)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err == nil {
			// A folder each keeps the file's name, which the tool may print, apart from the number of jobs.
			file := fmt.Sprintf("%s/%d/fuzz%s", suite.Format, i, z.format.Info().Endings[0])
			c := Case{Name: "fuzz", Tests: "a random model", File: file, Configurations: bruteForce(model), contents: map[string][]byte{file: data}}
			suite.Cases, places = append(suite.Cases, c), append(places, i)
		}
	}
	report, err := suite.Run(ctx, z.tool)
	if err != nil {
		return nil, err
	}
	results := make([]*Result, len(models))
	for i, place := range places {
		results[place] = &report.Results[i]
	}
	return results, nil
}

// shrink takes the first step that keeps the outcome, again and again. It goes on from the place of
// the last one, since those before it have mostly been tried.
func (z fuzzer) shrink(ctx context.Context, model *afm.Model, found *Disagreement) error {
	candidates, next, failures := smaller(model), 0, 0
	for runs := 0; failures < len(candidates) && runs < mostShrinkingRuns; {
		batch := make([]*afm.Model, min(z.jobs(), len(candidates)-failures, mostShrinkingRuns-runs))
		for i := range batch {
			batch[i] = candidates[(next+i)%len(candidates)]
		}
		results, err := z.try(ctx, batch)
		if err != nil {
			return err
		}
		for i, result := range results {
			if runs++; result != nil && result.Outcome == found.Outcome {
				found.Result, found.Steps = *result, found.Steps+1
				next, failures, candidates = next%len(candidates), 0, smaller(batch[i])
				break
			}
			next, failures = next+1, failures+1
		}
	}
	found.Minimal, found.Text = failures >= len(candidates), string(found.contents[found.File])
	found.File = "fuzz" + z.format.Info().Endings[0]
	return nil
}

// String gives the totals and, for a disagreement, the file.
func (r *FuzzReport) String() string {
	var page strings.Builder
	fmt.Fprintf(&page, "%s: %s passed", r.Format, english.Count(r.Passed, "random model"))
	if r.Skipped > 0 {
		fmt.Fprintf(&page, ", and %d could not be written in the format", r.Skipped)
	}
	page.WriteString("\n")
	if d := r.Disagreement; d != nil {
		fmt.Fprintf(&page, "%s  seed %d: %s\n", failedMark, d.Seed, d.Detail)
		writeOutput(&page, d.Output)
		size := "a minimal file"
		if !d.Minimal {
			size = "a smaller file"
		}
		fmt.Fprintf(&page, "shrunk in %s to %s, of %s:\n\n%s", english.Count(d.Steps, "step"), size, english.Count(d.Configurations, "configuration"), d.Text)
	}
	return page.String()
}
