package main

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// readingAnnotation marks the flags that help lists apart.
const readingAnnotation = "reading"

// tableFlags are those of every command that reads a table. Each overrules the knowledge file.
type tableFlags struct {
	flags         *pflag.FlagSet
	knowledgePath string
	root, unknown string
	columns       []string
	options       table.Options
}

func addTableFlags(flags *pflag.FlagSet) *tableFlags {
	t := &tableFlags{flags: flags}
	flags.StringVarP(&t.knowledgePath, "knowledge", "k", "", "a YAML `FILE` of decisions about the table, as inspect prints it")
	reading := pflag.NewFlagSet("", pflag.ContinueOnError)
	reading.SortFlags = false
	reading.StringVar(&t.root, "root", "", "the root feature's `NAME`, instead of the file's")
	reading.StringVar(&t.unknown, "unknown", "", "what an unknown cell means: `keep|no|drop` (default keep)")
	reading.StringArrayVar(&t.columns, "column", nil, "set a column's knowledge key, as `NAME:KEY=VALUE`; may be repeated")
	for option, target := range reflect.ValueOf(&t.options).Elem().Fields() {
		name, help := optionFlag(option), option.Tag.Get("help")
		switch target := target.Addr().Interface().(type) {
		case *string:
			reading.StringVar(target, name, "", help)
		case *bool:
			reading.BoolVar(target, name, false, help)
		case *int:
			reading.IntVar(target, name, 0, help)
		case *[]int:
			reading.IntSliceVar(target, name, nil, help)
		default:
			panic(fmt.Sprintf("table option %s has a type that no flag takes", option.Name))
		}
	}
	reading.VisitAll(func(f *pflag.Flag) { f.Annotations = map[string][]string{readingAnnotation: nil} })
	flags.AddFlagSet(reading)
	return t
}

func optionFlag(option reflect.StructField) string {
	key, _, _ := strings.Cut(option.Tag.Get("yaml"), ",")
	return strings.ReplaceAll(key, "_", "-")
}

// knowledge gives the knowledge file with the flags laid over it.
func (t *tableFlags) knowledge(c *console) (*knowledge.Knowledge, error) {
	k := &knowledge.Knowledge{}
	if t.knowledgePath != "" {
		data, err := c.readText(t.knowledgePath)
		if err != nil {
			return nil, err
		}
		if k, err = knowledge.Parse(inputName(t.knowledgePath), data); err != nil {
			return nil, err
		}
	}
	for option, given := range reflect.ValueOf(t.options).Fields() {
		if t.flags.Changed(optionFlag(option)) {
			reflect.ValueOf(&k.Table).Elem().FieldByIndex(option.Index).Set(given)
		}
	}
	if !utf8.ValidString(t.root) {
		return nil, problem.New(problem.Place{}, "--root %q is not UTF-8 text", t.root).Mend("Type the name in a UTF-8 terminal, or give it as root in a knowledge file.")
	}
	if t.root != "" {
		k.Root = t.root
	}
	if t.flags.Changed("unknown") {
		var err error
		if k.Unknown, err = knowledge.ParseUnknown(t.unknown); err != nil {
			return nil, fmt.Errorf("--%w", err)
		}
	}
	for _, setting := range t.columns {
		if err := k.SetColumn(setting); err != nil {
			return nil, fmt.Errorf("--column: %w", err)
		}
	}
	return k, nil
}

// load reads the table at path, and returns its matrix and the knowledge that it was built with.
func (t *tableFlags) load(ctx context.Context, c *console, path string) (*matrix.Matrix, *knowledge.Knowledge, error) {
	k, err := t.knowledge(c)
	if err != nil {
		return nil, nil, err
	}
	if k.Table.Kind == "" {
		if err := refuseModel(ctx, path); err != nil {
			return nil, nil, err
		}
	}
	r, done, err := c.open(path)
	if err != nil {
		return nil, nil, err
	}
	defer done()
	c.progress.Stage("reading the table")
	grid, err := table.Read(ctx, inputName(path), r, k.Table)
	if err != nil {
		return nil, nil, err
	}
	m, err := matrix.Build(ctx, grid, k)
	return m, k, err
}

// tableReport opens the JSON reports of synth and inspect.
type tableReport struct {
	Products       int      `json:"products"`
	Columns        int      `json:"columns"`
	Identifiers    []string `json:"identifiers"`
	Warnings       []string `json:"warnings"`
	Configurations int      `json:"configurations"`
}

func newTableReport(m *matrix.Matrix) tableReport {
	report := tableReport{Products: m.Table.Rows, Identifiers: []string{}, Warnings: tableWarnings(m), Configurations: m.Rows}
	for _, column := range m.Table.Columns {
		if !column.Derived {
			report.Columns++
		}
	}
	for _, index := range m.Identifiers {
		report.Identifiers = append(report.Identifiers, m.Table.Columns[index].Name)
	}
	return report
}

func tableWarnings(m *matrix.Matrix) []string {
	return orEmpty(slices.Concat(m.Table.Notes, m.Warnings))
}

// productsIn names the products that make up some rows, in the table's order.
func productsIn(m *matrix.Matrix, rows matrix.RowSet) []string {
	names := []string{}
	if rows.Count() == 0 {
		return names
	}
	for product, row := range m.RowOf {
		if row >= 0 && rows.Has(int(row)) {
			names = append(names, m.ProductName(product))
		}
	}
	return names
}
