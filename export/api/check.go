package api

import (
	"cmp"
	"context"
	"regexp"
	"strconv"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/formats"
	"github.com/afmsynth/afmsynth/parse"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/check"
	"github.com/afmsynth/afmsynth/synth/knowledge"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// CheckOptions steer [Check].
type CheckOptions struct {
	Model ModelOptions
	Table TableOptions
}

// CheckReport is what [Check] found.
type CheckReport struct {
	Holds    bool         `json:"holds"`
	Products int          `json:"products"`
	Rules    []RuleReport `json:"rules"`
	// Reading is set if the rules are a model's.
	Reading TableReading `json:"reading,omitempty"`
	Notices
	// OfModel reports that the rules are a model's edges, groups, domains and constraints.
	OfModel bool `json:"-"`
}

// RuleReport names the products that break a rule.
type RuleReport struct {
	Line int    `json:"line,omitempty"`
	Rule string `json:"rule"`
	// Description says which part of a model the rule stands for.
	Description string   `json:"description,omitempty"`
	Holds       bool     `json:"holds"`
	Breaking    []string `json:"breaking"`
}

// Check tests a file of rules, or a model, on a table's products. It takes the file for a model if its
// ending says so, or if it is no rules and looks like a model. A broken rule is an answer, and no error.
func Check(ctx context.Context, rules, table *Source, options CheckOptions) (*CheckReport, error) {
	var notRules error
	if _, known := formats.Builtin().ForPath(rules.name); !known || rules.NamesRules() {
		k, err := options.Table.knowledge()
		if err != nil {
			return nil, err
		}
		data, err := rules.read()
		if err != nil {
			return nil, err
		}
		m, _, err := attempt{given: k, inherited: statedUnits(data)}.load(ctx, table, !known)
		if err != nil {
			return nil, err
		}
		var report *CheckReport
		if report, notRules = checkRules(rules.name, data, m); notRules == nil || known {
			return report, notRules
		}
	}
	in, err := loadModel(ctx, rules, options.Model)
	if err != nil {
		return nil, cmp.Or(notRules, err)
	}
	if files, err := bindFiles(ctx, in, table, options.Table, true); err != nil {
		return nil, err
	} else if files != nil {
		if report, err := files.check(ctx, in); report != nil || err != nil {
			return report, err
		}
	}
	read, err := loadTableFor(ctx, in, table, options.Table, func(m *matrix.Matrix) (*CheckReport, bool, error) {
		trial := *in // its warnings are of this reading alone
		model, statements, err := trial.Check(ctx, m)
		if err != nil {
			return nil, false, err
		}
		report := newCheckReport(model, statements, m, modelDiagnostics(&trial))
		return report, report.Holds, nil
	})
	if err != nil {
		return nil, err
	}
	report := read.outcome
	report.OfModel, report.Reading, report.Notices = true, read.reading, newNotices(report.Diagnostics, read.warnings)
	return report, nil
}

// unitComment is how the rc format says what its numbers are in.
var unitComment = regexp.MustCompile(`(?m)^# The column (".*") is in (".*")\.\r?$`)

// statedUnits has each column read in the unit that a file of rules gives it.
func statedUnits(rules []byte) map[string]knowledge.Column {
	columns := map[string]knowledge.Column{}
	for _, found := range unitComment.FindAllSubmatch(rules, -1) {
		column, _ := strconv.Unquote(string(found[1]))
		if unit, err := strconv.Unquote(string(found[2])); err == nil {
			columns[column] = knowledge.Column{Unit: &unit}
		}
	}
	return columns
}

func checkRules(file string, data []byte, m *matrix.Matrix) (*CheckReport, error) {
	whole := m.WithDead()
	model := check.TableModel(whole)
	scope, rows := parse.NewScope(model).Alias(m.Aliases()), check.NewRows(model, whole)
	rules, err := scope.Rules(file, data)
	if err != nil {
		return nil, err
	}
	var statements []export.Statement
	for _, rule := range rules {
		statements = append(statements, export.Statement{Constraint: rule, Breaking: rows.Breaking(rule.Expr)})
	}
	var diagnostics []Diagnostic
	for _, warning := range scope.Warnings {
		diagnostics = append(diagnostics, warning.Warning("comparison-never-holds"))
	}
	if len(rules) == 0 {
		diagnostics = append(diagnostics, problem.Warn("no-rules", problem.Place{File: file}, "the file has no rules"))
	}
	return newCheckReport(model, statements, m, diagnostics), nil
}

func newCheckReport(model *afm.Model, statements []export.Statement, m *matrix.Matrix, diagnostics []Diagnostic) *CheckReport {
	report := &CheckReport{Holds: true, Products: m.Table.Rows, Rules: []RuleReport{}, Notices: newNotices(diagnostics)}
	for _, s := range statements {
		breaking := productsIn(m, s.Breaking)
		report.Rules = append(report.Rules, RuleReport{s.Line, parse.Print(model, s.Expr), s.Description, len(breaking) == 0, breaking})
		report.Holds = report.Holds && len(breaking) == 0
	}
	return report
}
