package formats_test

import (
	"errors"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"testing"

	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

func installedJudge(t *testing.T, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		t.Skipf("%s is not installed", name)
	}
	return path
}

// everySpecimen keeps the corpus in subtests of its own, so that the rest runs without it.
func everySpecimen(t *testing.T, test func(*testing.T, specimen)) {
	t.Helper()
	eachSpecimen(t, slices.Concat(ownSpecimens(), randomSpecimens()), test)
	t.Run("tables", func(t *testing.T) { eachSpecimen(t, tableSpecimens(t), test) })
	t.Run("models", func(t *testing.T) { eachSpecimen(t, convertedSpecimens(t), test) })
}

func TestFAMAXMLFitsItsSchema(t *testing.T) {
	xmllint := installedJudge(t, "xmllint")
	schema := afmtest.Corpus(t, "models/fama-xml/feature-model-schema.xsd")
	everySpecimen(t, func(t *testing.T, s specimen) {
		if output, err := runJudge(t, xmllint, "--noout", "--nonet", "--schema", schema, s.write(t, "fama-xml")); err != nil {
			t.Errorf("%v:\n%.2000s", err, output)
		}
	})
}

func TestXMLFormatsAreWellFormed(t *testing.T) {
	xmllint := installedJudge(t, "xmllint")
	eachSpecimen(t, ownSpecimens(), func(t *testing.T, s specimen) {
		for _, name := range []string{"featureide", "fama-xml", "sxfm", "svg"} {
			if output, err := runJudge(t, xmllint, "--noout", "--nonet", s.write(t, name)); err != nil {
				t.Errorf("%s: %v:\n%.2000s", name, err, output)
			}
		}
	})
}

var picosatSolutions = regexp.MustCompile(`(?m)^s SOLUTIONS (\d+)$`)

// picosatExhausted is picosat's exit status once it has found every solution.
const picosatExhausted = 20

// quickSolutions is the most that picosat lists in a second or so.
const quickSolutions = 2000

func TestPicosatRecountsDIMACS(t *testing.T) {
	picosat := installedJudge(t, "picosat")
	everySpecimen(t, func(t *testing.T, s specimen) {
		if s.configurations > quickSolutions && os.Getenv("AFMSYNTH_TOOLS") == "" {
			t.Skip("picosat is slow on this table, so it runs only with the real tools")
		}
		output, err := runJudge(t, picosat, "--all", "-n", s.write(t, "dimacs"))
		if exit := new(exec.ExitError); !errors.As(err, &exit) || exit.ExitCode() != picosatExhausted {
			t.Fatalf("picosat does not accept the file (error %v):\n%.2000s", err, output)
		}
		s.expectCount(t, picosatSolutions, output)
	})
}
