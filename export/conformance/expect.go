package conformance

import (
	"path"
	"slices"
	"strings"

	"github.com/afmsynth/afmsynth/parse/problem"
)

// Names lists the cases that match a pattern, in which * is any text. It fails if there is none.
func (s *Suite) Names(pattern string) ([]string, *problem.Error) {
	var all, matching []string
	for _, c := range slices.Concat(s.Cases, s.Invalid) {
		all = append(all, c.Name)
		if matches, _ := path.Match(pattern, c.Name); matches {
			matching = append(matching, c.Name)
		}
	}
	if len(matching) == 0 {
		return nil, problem.New(problem.Place{}, "%s has no case %q; did you mean %s?", s.Format, pattern, problem.Nearest(pattern, all))
	}
	return matching, nil
}

// KnownFailures reads a list of cases, one name or pattern a line. What follows the name is a remark,
// as is a line that starts with #. A report's line for a failure names its case too.
func (s *Suite) KnownFailures(file string, text []byte) (names []string, err error) {
	for i, line := range strings.Split(strings.TrimPrefix(string(text), "\ufeff"), "\n") {
		line, _, _ = strings.Cut(line, "#")
		words := strings.Fields(line)
		if len(words) > 1 && (words[0] == failedMark || words[0] == knownMark) {
			words = words[1:]
		}
		if len(words) == 0 {
			continue
		}
		matching, fault := s.Names(strings.TrimSuffix(words[0], ":"))
		if fault != nil {
			fault.Place = problem.Place{File: file, Line: i + 1}
			return nil, fault
		}
		names = append(names, matching...)
	}
	return names, nil
}

// Expect says which cases are known to fail. They then count as Known, or as Fixed if they passed.
func (r *Report) Expect(names []string) {
	r.Passed, r.Failed, r.Known, r.Fixed = 0, 0, 0, 0
	for i := range r.Results {
		result := &r.Results[i]
		result.Listed = slices.Contains(names, result.Name)
		switch passed := result.Outcome == Passed; {
		case result.Listed && passed:
			r.Fixed++
		case result.Listed:
			r.Known++
		case passed:
			r.Passed++
		default:
			r.Failed++
		}
	}
}
