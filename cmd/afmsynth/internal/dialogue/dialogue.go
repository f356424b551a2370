// Package dialogue puts the synthesiser's questions to a person, a line at a time.
package dialogue

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/cmd/afmsynth/internal/display"
	"github.com/afmsynth/afmsynth/synth"
)

const firstChoices = 7

// Terminal is a synth.Decider that asks on one stream and reads answers from another.
type Terminal struct {
	answers *bufio.Scanner
	out     io.Writer
}

// New makes a Terminal.
func New(in io.Reader, out io.Writer) *Terminal { return &Terminal{bufio.NewScanner(in), out} }

// Decide asks until it gets an answer that it understands. The end of the input accepts the rest.
func (t *Terminal) Decide(_ context.Context, q synth.Question) (synth.Answer, error) {
	fmt.Fprintf(t.out, "\n[%d of about %d] %s\n", q.Answered+1, q.Answered+1+q.Left, display.Line(q.Text))
	shown := min(len(q.Choices), firstChoices)
	t.list(q, 0, shown)
	for {
		t.prompt(q, shown)
		if !t.answers.Scan() {
			fmt.Fprintln(t.out)
			return synth.Answer{Action: synth.AcceptRest}, t.answers.Err()
		}
		typed := strings.TrimSpace(t.answers.Text())
		if answer, understood := understand(typed, q); understood {
			return answer, nil
		}
		if strings.EqualFold(typed, "m") && shown < len(q.Choices) {
			t.list(q, shown, len(q.Choices))
			shown = len(q.Choices)
		} else {
			fmt.Fprintf(t.out, "%q is not an answer here.\n", typed)
		}
	}
}

func (t *Terminal) list(q synth.Question, from, to int) {
	for i := from; i < to; i++ {
		line := q.Choices[i].Label
		if evidence := q.Choices[i].Evidence; evidence != "" {
			line += ": " + evidence
		}
		fmt.Fprintf(t.out, "  %d) %s\n", i+1, display.Line(line))
	}
}

func (t *Terminal) prompt(q synth.Question, shown int) {
	keys := []string{fmt.Sprintf("1-%d", len(q.Choices)), "Enter for 1"}
	if shown < len(q.Choices) {
		keys = append(keys, fmt.Sprintf("m to see %d more", len(q.Choices)-shown))
	}
	if q.Answered > 0 {
		keys = append(keys, "u to undo")
	}
	fmt.Fprintf(t.out, "%s, a to accept the rest > ", strings.Join(keys, ", "))
}

func understand(typed string, q synth.Question) (answer synth.Answer, understood bool) {
	switch strings.ToLower(typed) {
	case "":
		return synth.Answer{}, true
	case "a", "accept":
		return synth.Answer{Action: synth.AcceptRest}, true
	case "u", "undo":
		return synth.Answer{Action: synth.Undo}, q.Answered > 0
	}
	if number, err := strconv.Atoi(typed); err == nil {
		return synth.Answer{Choice: number - 1}, number >= 1 && number <= len(q.Choices)
	}
	for i, choice := range q.Choices {
		if strings.EqualFold(choice.Label, typed) {
			return synth.Answer{Choice: i}, true
		}
	}
	return synth.Answer{}, false
}
