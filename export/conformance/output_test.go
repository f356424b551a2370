package conformance

import (
	"regexp"
	"strings"
	"testing"
)

func TestFindCount(t *testing.T) {
	for output, want := range map[string]string{
		"8":                               "8",
		"Tool 3.12\r\n 8 \r\n":            "8",
		"features: 5\nconfigurations: 0":  "0",
		"s SOLUTIONS 12\n":                "12",
		"s mc 12\nc took 3 ms":            "12",
		`{"configurations": 7, "x": 1}`:   "7",
		"Number of products = 1,024.":     "1024",
		"products: 8.0":                   "8",
		"found 9 valid products in 12 ms": "9",
		"The answer is 42.\n":             "42",
		"count: 3\ncount: 4":              "4",
		"123456789012345678901234567890":  "123456789012345678901234567890",
		"":                                "<nil>",
		"-1":                              "<nil>",
		"products: 8.5":                   "<nil>",
		"products: 1.2e9":                 "<nil>",
		"error in file2.xml":              "<nil>",
		"line 3, column 4":                "<nil>",
	} {
		if got := findCount(output, nil).String(); got != want {
			t.Errorf("%q gives %s, want %s", output, got, want)
		}
	}
	if got := findCount("7\n#SAT=5 #SAT=6", regexp.MustCompile(`#SAT=(\d+)`)).String(); got != "6" {
		t.Errorf("a pattern gives %s, want 6", got)
	}
}

func TestTailKeepsOnlyTheEnd(t *testing.T) {
	var output tail
	for range 100 {
		_, _ = output.Write([]byte(strings.Repeat("x", keptBytes/10)))
	}
	_, _ = output.Write([]byte("end"))
	if kept := output.String(); len(kept) > 2*keptBytes || !strings.HasSuffix(kept, "xend") {
		t.Errorf("kept %d bytes", len(kept))
	}
}
