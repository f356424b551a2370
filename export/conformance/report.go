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
	Passed   Outcome = "passed"
	Wrong    Outcome = "wrong"   // the tool gave another count
	Refused  Outcome = "refused" // it ended with an exit code other than 0, 10 and 20, or by a signal
	NoCount  Outcome = "no-count"
	TimedOut Outcome = "timeout"
)

// Result is what a tool made of a case.
type Result struct {
	Case
	Outcome Outcome `json:"outcome"`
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
	Command []string `json:"command"`
	Passed  int      `json:"passed"`
	Failed  int      `json:"failed"`
	Results []Result `json:"results"`
}

// String gives a line for each case, with more on each failure, and the totals.
func (r *Report) String() string {
	var page strings.Builder
	for _, result := range r.Results {
		if result.Outcome == Passed {
			fmt.Fprintf(&page, "pass  %s\n", result.Name)
			continue
		}
		fmt.Fprintf(&page, "FAIL  %s: %s\n        it tests: %s\n", result.Name, result.Detail, result.Tests)
		for _, line := range result.Output {
			fmt.Fprintf(&page, "        | %s\n", line)
		}
	}
	fmt.Fprintf(&page, "%s: %d passed, %d failed\n", r.Format, r.Passed, r.Failed)
	return page.String()
}

// WriteJUnit writes the report as the XML that CI servers show.
func (r *Report) WriteJUnit(w io.Writer) error {
	document := etree.NewDocument()
	document.CreateProcInst("xml", `version="1.0" encoding="UTF-8"`)
	suite := document.CreateElement("testsuites").CreateElement("testsuite")
	suite.CreateAttr("name", "conformance."+r.Format)
	suite.CreateAttr("tests", strconv.Itoa(len(r.Results)))
	suite.CreateAttr("failures", strconv.Itoa(r.Failed))
	suite.CreateAttr("errors", "0")
	total := 0.0
	for _, result := range r.Results {
		total += result.Seconds
		test := suite.CreateElement("testcase")
		test.CreateAttr("classname", "conformance."+r.Format)
		test.CreateAttr("name", result.Name)
		test.CreateAttr("time", fmt.Sprintf("%.3f", result.Seconds))
		if result.Outcome != Passed {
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
