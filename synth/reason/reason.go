// Package reason counts, lists, compares and verifies models. It shares no code with the
// synthesiser, so that it can judge it. afm.Model.Accepts says what a configuration is.
//
// Every model must pass Validate. A call that its context ends returns an error that wraps
// the context's, and never a result.
package reason

import (
	"cmp"
	"fmt"
	"sync"

	"github.com/afmsynth/afmsynth/synth/afm"
)

// splitWeight is how many literals a disjunction must have for it to be handled case by case.
// Tests lower it, so that small models take that path too.
var splitWeight = 48

// bothWays runs two searches for an example side by side.
func bothWays(inA, inB func() (*afm.Configuration, error)) (a, b *afm.Configuration, err error) {
	var errB error
	var second sync.WaitGroup
	second.Go(func() { b, errB = inB() })
	a, err = inA()
	second.Wait()
	return a, b, cmp.Or(err, errB)
}

// during says what was going on when a call failed.
func during(task string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", task, err)
}
