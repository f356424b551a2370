package conformance

import (
	"fmt"
	"io"
	"math/big"
	"strconv"
	"strings"

	"github.com/beevik/etree"
)

// Outcome says how a tool did on a case.
type Outcome string

// The outcomes. All but the first are failures.
const (
	Passed     Outcome = "passed"
	Wrong      Outcome = "wrong"   // the tool gave another count, or another model
	Refused    Outcome = "refused" // it ended with an exit code other than 0, 10 and 20, or by a signal
	NoCount    Outcome = "no-count"
	TimedOut   Outcome = "timeout"
	Accepted   Outcome = "accepted"   // it loaded an invalid file
	Crashed    Outcome = "crashed"    // an invalid file made it end by a signal
	Unreadable Outcome = "unreadable" // what it wrote is no model
)

// Result is what a tool made of a case.
type Result struct {
	Case
	Outcome Outcome `json:"outcome"`
	// Listed is set if the case was expected to fail.
	Listed bool `json:"expected_to_fail,omitempty"`
	// Count is the tool's count, or nil.
	Count *big.Int `json:"count,omitempty"`
	// Detail and Output, the last lines that the tool wrote, explain a failure.
	Detail  string   `json:"detail,omitempty"`
	Output  []string `json:"output,omitempty"`
	Seconds float64  `json:"seconds"`
}

// Report is a run of one tool over one suite.
type Report struct {
	Format  string   `json:"format"`
	Mode    Mode     `json:"mode"`
	Command []string `json:"command"`
	// Passed and Failed count the cases that were expected to pass. Of the others, Known failed and Fixed did not.
	Passed  int      `json:"passed"`
	Failed  int      `json:"failed"`
	Known   int      `json:"known"`
	Fixed   int      `json:"fixed"`
	Results []Result `json:"results"`
}

const (
	failedMark = "FAIL"
	knownMark  = "known"
	nowPasses  = "it now passes; take it off the list of known failures"
)

// String gives a line for each case, with more on each new failure, and the totals.
func (r *Report) String() string {
	var page strings.Builder
	for _, result := range r.Results {
		switch passed := result.Outcome == Passed; {
		case passed && result.Listed:
			fmt.Fprintf(&page, "FIXED %s: %s\n", result.Name, nowPasses)
		case passed:
			fmt.Fprintf(&page, "pass  %s\n", result.Name)
		case result.Listed:
			fmt.Fprintf(&page, "%s %s: %s\n", knownMark, result.Name, result.Detail)
		default:
			fmt.Fprintf(&page, "%s  %s: %s\n        it tests: %s\n", failedMark, result.Name, result.Detail, result.Tests)
			writeOutput(&page, result.Output)
		}
	}
	fmt.Fprintf(&page, "%s: %d passed, %d failed", r.Format, r.Passed, r.Failed)
	if r.Known+r.Fixed > 0 {
		fmt.Fprintf(&page, ", %d known to fail, %d fixed", r.Known, r.Fixed)
	}
	return page.String() + "\n"
}

func writeOutput(page *strings.Builder, lines []string) {
	for _, line := range lines {
		fmt.Fprintf(page, "        | %s\n", line)
	}
}

// WriteJUnit writes the report as the XML that CI servers show. A known failure is skipped there, and a fixed one fails.
func (r *Report) WriteJUnit(w io.Writer) error {
	document := etree.NewDocument()
	document.CreateProcInst("xml", `version="1.0" encoding="UTF-8"`)
	suite := document.CreateElement("testsuites").CreateElement("testsuite")
	suite.CreateAttr("name", "conformance."+r.Format)
	suite.CreateAttr("tests", strconv.Itoa(len(r.Results)))
	suite.CreateAttr("failures", strconv.Itoa(r.Failed+r.Fixed))
	suite.CreateAttr("skipped", strconv.Itoa(r.Known))
	suite.CreateAttr("errors", "0")
	total := 0.0
	for _, result := range r.Results {
		total += result.Seconds
		test := suite.CreateElement("testcase")
		test.CreateAttr("classname", "conformance."+r.Format)
		test.CreateAttr("name", result.Name)
		test.CreateAttr("time", fmt.Sprintf("%.3f", result.Seconds))
		switch passed := result.Outcome == Passed; {
		case passed && result.Listed:
			failure := test.CreateElement("failure")
			failure.CreateAttr("type", "fixed")
			failure.CreateAttr("message", nowPasses)
		case result.Listed:
			test.CreateElement("skipped").CreateAttr("message", "known to fail: "+result.Detail)
		case !passed:
			failure := test.CreateElement("failure")
			failure.CreateAttr("type", string(result.Outcome))
			failure.CreateAttr("message", result.Detail)
			failure.SetText(strings.Join(append([]string{"It tests: " + result.Tests}, result.Output...), "\n"))
		}
	}
	suite.CreateAttr("time", fmt.Sprintf("%.3f", total))
	document.Indent(2)
	_, err := document.WriteTo(w)
	return err
}
