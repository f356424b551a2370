package formats_test

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

// judge is another program that reads one of our formats. docs/tools.md gives a counter's contract.
type judge struct {
	format string
	// counter names a program in AFMSYNTH_TOOLS.
	counter string
}

var judges = []judge{
	{"featureide", "featureide"},
	{"uvl", "featureide"},
	{"sxfm", "featureide"},
	{"fama-xml", "fama"},
	{"fama-afm", "fama"},
	{"tvl", "tvl"},
	{"clafer", "clafer"},
}

const judgeTimeout = 10 * time.Minute

// eachJudge runs one tool at a time, since each may take gigabytes.
func eachJudge(t *testing.T, test func(*testing.T, judge)) {
	t.Helper()
	afmtest.Tool(t, "")
	for _, j := range judges {
		t.Run(j.format, func(t *testing.T) { test(t, j) })
	}
}

func TestRealToolsCountOurOwnSamples(t *testing.T) {
	eachJudge(t, func(t *testing.T, j judge) { eachSpecimen(t, ownSpecimens(), j.counts) })
}

func TestRealToolsCountRandomModels(t *testing.T) {
	eachJudge(t, func(t *testing.T, j judge) { eachSpecimen(t, randomSpecimens(), j.counts) })
}

func TestRealToolsCountConvertedModels(t *testing.T) {
	eachJudge(t, func(t *testing.T, j judge) { eachSpecimen(t, convertedSpecimens(t), j.counts) })
}

const (
	// countedRows is the size up to which every tool counts a table of the corpus within a minute.
	countedRows = 100
	// manyFeatures is the size beyond which that no longer holds, and Clafer cannot resolve names in time.
	manyFeatures = 500
)

func TestRealToolsTakeRealTables(t *testing.T) {
	eachJudge(t, func(t *testing.T, j judge) {
		eachSpecimen(t, tableSpecimens(t), func(t *testing.T, s specimen) {
			if s.configurations <= countedRows && len(s.model.Features) <= manyFeatures {
				j.counts(t, s)
			} else {
				j.ask(t, s, "--load-only")
			}
		})
	})
}

var lastCount = regexp.MustCompile(`(?:^|\n)configurations: (\d+)\n$`)

func (j judge) counts(t *testing.T, s specimen) {
	s.expectCount(t, lastCount, j.ask(t, s))
}

// ask returns the counter's output. A warning fails the test, since FeatureIDE drops a rule with no more than that.
func (j judge) ask(t *testing.T, s specimen, flags ...string) string {
	t.Helper()
	path, advice := s.writeAdvised(t, j.format)
	if j.counter == "clafer" {
		flags = append(flags, "--maxint="+advisedMaxint(advice))
		if len(s.model.Features) > manyFeatures {
			flags = append(flags, "--skip-resolver")
		}
	}
	output, err := runJudge(t, afmtest.Tool(t, j.counter), append(flags, path)...)
	if err != nil || strings.Contains(output, "WARNING") {
		t.Fatalf("%s does not accept the file (error %v):\n%.2000s", j.counter, err, output)
	}
	return output
}

var maxintAdvice = regexp.MustCompile(`--maxint (\d+)`)

// advisedMaxint is the limit that a user who follows our advice ends up with.
func advisedMaxint(advice []string) string {
	if found := maxintAdvice.FindStringSubmatch(strings.Join(advice, "\n")); found != nil {
		return found[1]
	}
	return "127" // chocosolver's default
}

// runJudge returns standard output, followed by standard error if the program fails.
func runJudge(t *testing.T, program string, arguments ...string) (string, error) {
	ctx, cancel := context.WithTimeout(t.Context(), judgeTimeout)
	defer cancel()
	var complaints bytes.Buffer
	command := exec.CommandContext(ctx, program, arguments...)
	command.Stderr = &complaints
	command.WaitDelay = time.Second
	output, err := command.Output()
	if err != nil {
		output = append(output, complaints.Bytes()...)
	}
	return string(output), err
}

func (s specimen) write(t *testing.T, formatName string) string {
	t.Helper()
	path, _ := s.writeAdvised(t, formatName)
	return path
}

// writeAdvised saves the specimen unverified, so that the other program's verdict stands alone.
func (s specimen) writeAdvised(t *testing.T, formatName string) (path string, advice []string) {
	t.Helper()
	target, err := formats.Builtin().Named(formatName)
	if err != nil {
		t.Fatal(err)
	}
	options := s.options
	options.NoVerify = true
	files, err := export.Render(t.Context(), s.model, []format.Format{target}, options)
	if err != nil {
		t.Fatal(err)
	}
	path = filepath.Join(t.TempDir(), "model"+target.Info().Endings[0])
	if err := os.WriteFile(path, files[0].Data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path, files[0].Advice
}
