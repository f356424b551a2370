package main

import (
	"fmt"
	"reflect"
	"strings"
	"unicode/utf8"

	"github.com/afmsynth/afmsynth/export/api"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table"
	"github.com/afmsynth/afmsynth/synth/knowledge"
)

// readingAnnotation marks the flags that help lists apart.
const readingAnnotation = "reading"

const knowledgeFlag = "knowledge"

// tableFlags are those of every command that reads a table. Each overrules the knowledge file.
type tableFlags struct {
	flags         *pflag.FlagSet
	knowledgePath string
	root, unknown string
	columns       []string
	reading       table.Options
}

func addTableFlags(flags *pflag.FlagSet) *tableFlags {
	t := &tableFlags{flags: flags}
	flags.StringVarP(&t.knowledgePath, knowledgeFlag, "k", "", "a YAML `FILE` of decisions about the table, as inspect prints it")
	reading := pflag.NewFlagSet("", pflag.ContinueOnError)
	reading.SortFlags = false
	reading.StringVar(&t.root, "root", "", "the root feature's `NAME`, instead of the file's")
	reading.StringVar(&t.unknown, "unknown", "", "what an unknown cell means: `keep|no|drop` (default keep)")
	reading.StringArrayVar(&t.columns, "column", nil, "set a column's knowledge key, as `NAME:KEY=VALUE`; may be repeated")
	for option, target := range reflect.ValueOf(&t.reading).Elem().Fields() {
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

func (t *tableFlags) options(c *console) api.TableOptions {
	options := api.TableOptions{Decide: t.overrule}
	if t.knowledgePath != "" {
		options.Knowledge = c.source(t.knowledgePath)
	}
	return options
}

// overrule lays the flags over the knowledge file.
func (t *tableFlags) overrule(k *knowledge.Knowledge) error {
	for option, given := range reflect.ValueOf(t.reading).Fields() {
		if t.flags.Changed(optionFlag(option)) {
			reflect.ValueOf(&k.Table).Elem().FieldByIndex(option.Index).Set(given)
		}
	}
	if !utf8.ValidString(t.root) {
		return problem.New(problem.Place{}, "--root %q is not UTF-8 text", t.root).Mend("Type the name in a UTF-8 terminal, or give it as root in a knowledge file.")
	}
	if t.root != "" {
		k.Root = t.root
	}
	if t.flags.Changed("unknown") {
		var err error
		if k.Unknown, err = knowledge.ParseUnknown(t.unknown); err != nil {
			return fmt.Errorf("--%w", err)
		}
	}
	for _, setting := range t.columns {
		if err := k.SetColumn(setting); err != nil {
			return fmt.Errorf("--column: %w", err)
		}
	}
	return nil
}
