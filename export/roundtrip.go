package export

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"github.com/afmsynth/afmsynth/export/format"
	"github.com/afmsynth/afmsynth/export/internal/legend"
	"github.com/afmsynth/afmsynth/export/internal/raise"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/reason"
)

// written is what a file was made from.
type written struct {
	model *afm.Model
	// key is the legend that lowering made, and legendLines what the printer was given of it.
	key         *legend.Legend
	legendLines []string
	readBack    func(context.Context) (format.Reading, error)
}

// reader gives a function that reads the file's bytes, and does so only once. The format must be a Reader to call it.
func (f *File) reader() func(context.Context) (format.Reading, error) {
	var reading format.Reading
	return func(ctx context.Context) (_ format.Reading, err error) {
		if reading.Model == nil {
			reading, err = f.Format.(format.Reader).Read(ctx, format.Source{File: "the " + f.Format.Info().Name + " file", Data: f.Data})
		}
		return reading, err
	}
}

// verify sets the file's status.
func (f *File) verify(ctx context.Context, from written, options Options) {
	f.Status, f.Detail = judge(ctx, options, func(ctx context.Context) error {
		if _, reads := f.Format.(format.Reader); reads {
			return roundTrip(ctx, from, options)
		}
		return rereadRules(f.Data, from.model, options)
	})
}

// judge runs a proof within the time allowed, and says why if it does not succeed.
func judge(ctx context.Context, options Options, prove func(context.Context) error) (Status, string) {
	if options.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.Timeout)
		defer cancel()
	}
	switch err := prove(ctx); {
	case err == nil:
		return Verified, ""
	case errors.Is(err, context.DeadlineExceeded):
		return OutOfTime, "the proof ran out of time"
	default:
		return Wrong, err.Error()
	}
}

func roundTrip(ctx context.Context, from written, options Options) error {
	reading, err := from.readBack(ctx)
	switch {
	case err != nil:
		return fmt.Errorf("it cannot be read back: %w", err)
	case len(reading.Dropped) > 0:
		return fmt.Errorf("it cannot be read back whole: %w", reading.Dropped[0])
	case len(reading.Legend) > 0 && !slices.Equal(reading.Legend, from.legendLines):
		return errors.New("its legend does not come back as it was written")
	}
	link := raise.NewLink(reading.Model, from.key)
	if options.Table == nil && statesTheSame(from.model, reading.Model) && len(from.key.Lines("")) == 0 {
		return nil
	}
	if options.Table == nil {
		return proveEquivalent(ctx, from.model, reading.Model, link)
	}
	return proveRows(ctx, reading.Model, link, options)
}

// statesTheSame reports whether two models agree part for part in all that decides their configurations.
// That spares the solver, to which two copies of a long sum are not plainly equal.
func statesTheSame(a, b *afm.Model) bool {
	return slices.EqualFunc(a.Features, b.Features, func(x, y afm.Feature) bool {
		return x.Name == y.Name && x.Parent == y.Parent && x.Mandatory == y.Mandatory
	}) && slices.EqualFunc(a.Constraints, b.Constraints, func(x, y afm.Constraint) bool { return reflect.DeepEqual(x.Expr, y.Expr) }) &&
		reflect.DeepEqual(a.Groups, b.Groups) && reflect.DeepEqual(a.Attributes, b.Attributes) && reflect.DeepEqual(a.Phi, b.Phi)
}

// proveRows proves that a file's model has the rows of options.Table.
func proveRows(ctx context.Context, stated *afm.Model, link *raise.Link, options Options) error {
	binding, err := link.Backward(check.FlatModel(options.Table))
	if err != nil {
		return err
	}
	verdict, err := reason.Verify(ctx, stated, options.Table, binding, reason.VerifyOptions{AllowExtra: options.AllowExtra, Examples: 1})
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
		if wanted := model.Constraints[i].Expr; !sameFormula(model, rule.Expr, wanted) {
			err = fmt.Errorf("line %d is not the model's rule %s", rule.Line, parse.Print(model, wanted))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func sameFormula(model *afm.Model, a, b afm.Expr) bool {
	if afm.IsRule(a) && afm.IsRule(b) {
		return a == b
	}
	return parse.Print(model, a) == parse.Print(model, b)
}
