package export

import (
	"context"
	"errors"
	"fmt"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/export/internal/raise"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// verify sets the file's status. key is the legend that lowering made for it.
func (f *File) verify(ctx context.Context, model *afm.Model, key *legend.Legend, options Options) {
	if options.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.Timeout)
		defer cancel()
	}
	var err error
	if reader, reads := f.Format.(format.Reader); reads {
		err = roundTrip(ctx, reader, f.Data, model, key, options)
	} else {
		err = rereadRules(f.Data, model, options)
	}
	switch {
	case err == nil:
		f.Status = Verified
	case errors.Is(err, context.DeadlineExceeded):
		f.Status, f.Detail = OutOfTime, "the proof ran out of time"
	default:
		f.Status, f.Detail = Wrong, err.Error()
	}
}

func roundTrip(ctx context.Context, reader format.Reader, data []byte, model *afm.Model, key *legend.Legend, options Options) error {
	reading, err := reader.Read(ctx, format.Source{File: "the " + reader.Info().Name + " file", Data: data})
	if err != nil {
		return fmt.Errorf("it cannot be read back: %w", err)
	}
	if len(reading.Dropped) > 0 {
		return fmt.Errorf("it cannot be read back whole: %w", reading.Dropped[0])
	}
	link := raise.NewLink(reading.Model, key)
	if options.Table == nil {
		return proveEquivalent(ctx, model, reading.Model, link)
	}
	binding, err := link.Backward(check.FlatModel(options.Table))
	if err != nil {
		return err
	}
	verdict, err := reason.Verify(ctx, reading.Model, options.Table, binding, reason.VerifyOptions{AllowExtra: options.AllowExtra, Examples: 1})
	switch {
	case err != nil:
		return err
	case len(verdict.Missing) > 0:
		return fmt.Errorf("it lacks %d of the table's configurations", len(verdict.Missing))
	case !verdict.Exact():
		return errors.New("it has configurations that the table has not")
	}
	return nil
}

// proveEquivalent proves that a file's model has the configurations of the original, one for one.
func proveEquivalent(ctx context.Context, original, stated *afm.Model, link *raise.Link) error {
	backward, err := link.Backward(original)
	if err != nil {
		return err
	}
	forward, err := link.Forward(original)
	if err != nil {
		return err
	}
	difference, err := reason.Equivalent(ctx, original, stated, forward, backward)
	switch {
	case err != nil || difference == nil:
		return err
	case difference.OnlyA != nil:
		return errors.New("it lacks a configuration of the model")
	}
	return errors.New("it has a configuration that the model has not")
}

func rereadRules(data []byte, model *afm.Model, options Options) error {
	rules, err := parse.NewScope(model).Rules("the rules file", data)
	if err != nil {
		return err
	}
	if len(rules) != len(model.Constraints) {
		return fmt.Errorf("it has %d rules, and the model has %d", len(rules), len(model.Constraints))
	}
	var rows *check.Rows
	if options.Table != nil {
		rows = check.NewRows(model, options.Table)
	}
	for i, rule := range rules {
		if rows != nil {
			err = rows.Confirm(rule.Expr)
		}
		if wanted := model.Constraints[i].Expr; afm.IsRule(wanted) && afm.IsRule(rule.Expr) && rule.Expr != wanted {
			err = fmt.Errorf("line %d is not the model's rule %s", rule.Line, parse.Print(model, wanted))
		}
		if err != nil {
			return err
		}
	}
	return nil
}
