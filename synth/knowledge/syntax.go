package knowledge

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"sort"
	"sync"

	"go.yaml.in/yaml/v3"

	"github.com/afmsynth/afmsynth/parse/problem"
)

// mostReread bounds the bytes that are parsed again to find where a bracket or a quote opens.
const mostReread = 20 << 20

var yamlPlace = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^yaml: (line \d+: )?`) })

// syntaxError finds the line of a fault by parsing starts of the file, as the YAML library
// gives no line, or that of the enclosing block, or the one before.
func syntaxError(file string, data []byte, err error) error {
	ends := []int{0}
	for line := range bytes.Lines(data) {
		ends = append(ends, ends[len(ends)-1]+len(line))
	}
	cause := yamlPlace().ReplaceAllString(err.Error(), "")
	seen := sort.Search(len(ends)-1, func(lines int) bool {
		fault := firstFault(data[:ends[lines]])
		return fault != nil && fault.Error() == err.Error()
	})
	// What is left open shows only further down, but no start of the file parses from there on.
	line := seen
	for reread := 0; line > 1 && reread < mostReread && firstFault(data[:ends[line-1]]) != nil; line-- {
		reread += ends[line-1]
	}
	fault := problem.New(problem.Place{File: file, Line: line}, "this is not YAML: %s", cause)
	switch text := data[ends[max(line, 1)-1]:ends[seen]]; {
	case bareWildcard().Match(text):
		return fault.Mend("Put quotes around a name that starts with *.")
	case bareRule().Match(text):
		return fault.Mend("Put single quotes around a whole rule that starts with ! or a double quote.")
	case line < seen:
		return fault.Mend("Close the bracket or the quote that opens here, or mend what stands between here and line %d.", seen)
	}
	return fault.Mend("Indent with spaces, close each bracket, and put quotes around a name or a cell that holds punctuation.")
}

var (
	bareWildcard = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?m)(^|[\[,]) *\*`) })
	bareRule     = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?m)^ *- +(!|"[^"\n]*" *[^\s#:])`) })
)

func firstFault(data []byte) error {
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	for range 2 {
		if err := decoder.Decode(new(yaml.Node)); err != nil && !errors.Is(err, io.EOF) {
			return err
		}
	}
	return nil
}
