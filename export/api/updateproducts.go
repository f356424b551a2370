package api

import (
	"bytes"
	"cmp"
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"sync"

	"github.com/afmsynth/afmsynth/export"
	"github.com/afmsynth/afmsynth/export/api/internal/revise"
	"github.com/afmsynth/afmsynth/export/internal/save"
	"github.com/afmsynth/afmsynth/export/listing"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/synth/afm"
	"github.com/afmsynth/afmsynth/synth/matrix"
)

// clashSuffix is what tells apart two names that a format, or a folder, spells alike.
var clashSuffix = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(_[0-9]+| \([0-9]+\))$`) })

// productFinder gives a function from the name of a row of Φ to the table's products that are called so.
func (u *updating) productFinder() func(name string) []int {
	products := map[string][]int{}
	for product := range u.table.RowOf {
		name := u.table.ProductName(product)
		spelled := u.in.RowName(name)
		if products[spelled] = append(products[spelled], product); u.ofConfigurations {
			name = clashSuffix().ReplaceAllString(name, "")
			products[name] = append(products[name], product)
		}
	}
	return func(name string) []int {
		found := slices.Concat(products[name], products[clashSuffix().ReplaceAllString(name, "")])
		if u.ofConfigurations {
			found = append(found, products[listing.SafeName(name)]...)
		}
		return found
	}
}

func (u *updating) logProducts(wasExact bool, misnamed []revise.Misnamed, find func(string) []int) {
	missing, report := matrix.NewRowSet(u.table.Rows), u.report
	for _, row := range u.verdict.Missing {
		missing.Add(row)
	}
	if report.ProductsAdded = productsIn(u.table, missing); !wasExact {
		return
	}
	isAdded := map[string]bool{}
	for _, name := range report.ProductsAdded {
		isAdded[name] = true
	}
	for _, c := range u.verdict.Stated[:min(len(u.verdict.Stated), mostRemoved)] {
		name := productName(u.old, c)
		// A product that has changed goes by the table's spelling.
		if products := find(name); len(products) > 0 && !isAdded[name] && isAdded[u.table.ProductName(products[0])] {
			name = u.table.ProductName(products[0])
		}
		report.ProductsRemoved = append(report.ProductsRemoved, name)
	}
	for _, row := range misnamed {
		if !isAdded[row.Product] {
			report.ProductsRenamed = append(report.ProductsRenamed, Change{row.Product, row.Row, row.Product})
		}
	}
	if slices.Sort(report.ProductsRemoved); len(u.verdict.Stated) > mostRemoved {
		u.notes = append(u.notes, problem.Warn("many-removed", problem.Place{}, "more configurations go than the %d that are listed", mostRemoved))
	}
}

// refreshProducts gives the files of the products that are not in their folder as they should be, and tells in the report of
// those and of the ones that are to go. A file goes only if it bears the name of a product that was removed or renamed.
func (u *updating) refreshProducts(ctx context.Context, model *afm.Model, rows *matrix.Matrix, file FileReport, inputs []fs.FileInfo) ([]save.File, error) {
	if rows == nil {
		return nil, problem.New(problem.Place{File: u.in.File}, "the products cannot be written, as the table has no column for one of the model's attributes").
			Mend("Add the column, or take the attribute out of the model.")
	}
	whole := &Model{afm: model, proof: export.Options{Table: rows, AllowExtra: !u.report.Exact}}
	files, warnings, err := whole.productFiles(ctx, []FileReport{file}, Output{}, u.Model)
	if err != nil {
		return nil, err
	}
	isGone := map[string]bool{}
	for _, name := range u.report.ProductsRemoved {
		isGone[listing.SafeName(name)+".xml"] = true
	}
	for _, change := range u.report.ProductsRenamed {
		isGone[listing.SafeName(change.From)+".xml"] = true
	}
	placed, others, err := inFolder(u.Products, files, inputs)
	if err != nil {
		return nil, err
	}
	others = slices.DeleteFunc(others, func(name string) bool {
		// A name that differs only in case may be the new file itself.
		if path := filepath.Join(u.Products, name); isGone[name] && save.Check([]string{path}, inputs) == nil && !isAmong(path, placed) {
			u.report.ProductFilesRemoved = append(u.report.ProductFilesRemoved, path)
			return true
		}
		return false
	})
	placed = slices.DeleteFunc(placed, func(f save.File) bool { return bytes.Equal(File(f.Path).Text(), f.Data) })
	for _, f := range placed {
		u.report.ProductFiles = append(u.report.ProductFiles, f.Path)
	}
	u.notes = slices.Concat(u.notes, warnings, warnOfOthers(u.Products, others))
	return placed, targets{paths: []string{cmp.Or(file.Path, u.in.File)}}.check(nil, u.report.ProductFiles...)
}

func isAmong(path string, files []save.File) bool {
	own := File(path).stat()
	return slices.ContainsFunc(files, func(f save.File) bool { return os.SameFile(own, File(f.Path).stat()) })
}
