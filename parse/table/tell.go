package table

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/cell"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
	"github.com/afmsynth/afmsynth/parse/table/internal/shape"
)

// This file words the warnings about the several tables of a file.

// leftOut warns of the tables that were not read.
func (r *reading) leftOut(used, left []int, sheets int) problem.Diagnostic {
	chosen := used[0]
	d := problem.Warn("table-picked", r.At(0), "read table %s, the largest of %d", r.describe(chosen), len(left)+1)
	if len(used) > 1 {
		d = problem.Warn("tables-left-out", r.At(0), "left out %s that could be neither stacked nor joined", english.Count(len(left), "table"))
	}
	if r.Grids[chosen].Layout == grid.Free && len(r.Grids) > sheets {
		d = d.Or("one_table", "", "reads across the gaps between tables")
	}
	if r.Grids[chosen].Sheet != "" && sheets > 1 {
		d = d.Or("sheet", "NAME", "picks a sheet")
	}
	return d.Or("table", "N", "picks another: "+r.list(left))
}

func (r *reading) fileName(i int) string { return r.files[r.fileOf[i]].File }

func (r *reading) start(i int) problem.Place {
	return problem.Place{File: r.fileName(i), Line: int(r.Grids[i].Lines[0])}
}

func (r *reading) describe(i int) string {
	g, title := r.Grids[i], ""
	if text := r.title(i); text != "" {
		title = " " + shape.Excerpt(text)
	}
	return fmt.Sprintf("%d%s (%d × %d)", i+1, title, g.Rows(), len(g.Columns))
}

func (r *reading) list(tables []int) string {
	return english.Some(tables, mostListed, len(tables), r.describe)
}

// tell passes on the warnings about a pile's tables, and lists those.
func (r *reading) tell(p *pile, chosen *part) (members []int) {
	for _, member := range p.parts {
		members = append(members, member.index)
	}
	if len(members) > 1 {
		text := fmt.Sprintf("stacked the tables that have the same header, with %s in all", english.Count(len(p.Lines), "product"))
		if p.Headings != "" {
			text += fmt.Sprintf(" and their headings as the column %q", p.Headings)
		}
		r.warn(r.orOneTable(problem.Warn("tables-stacked", r.start(members[0]), "%s: %s", text, r.list(members))))
	}
	for _, member := range p.parts {
		if member != chosen {
			r.passOn(member, chosen.Table)
		}
	}
	return members
}

// passOn repeats the warnings about a table that was added, but for guesses that its fit bears out, or that repeat the chosen table's.
func (r *reading) passOn(p *part, chosen *shape.Table) {
	for _, d := range p.Warnings {
		if d.ID == "orientation-doubtful" || d.ID == "products-in-columns" && chosen.Transposed || d.ID == "title-skipped" && r.Grids[p.index].Title != "" && len(r.files) == 1 {
			continue
		}
		if d.ID == "header-repeated" || d.ID == "header-rows-guessed" {
			if r.alike == nil {
				r.alike = map[string][]int{}
			}
			r.alike[d.ID] = append(r.alike[d.ID], p.index+1)
			continue
		}
		d.File, d.Message = p.File, fmt.Sprintf("table %d: %s", p.index+1, d.Message)
		if len(d.Overrides) > 0 && (strings.HasPrefix(d.Overrides[0].Option, "header") || d.Overrides[0].Option == "products_in") {
			d.Overrides = nil // those options are for the chosen table
		}
		r.warn(d)
	}
}

func (r *reading) orOneTable(d problem.Diagnostic) problem.Diagnostic {
	if len(r.files) > 1 {
		return d
	}
	return d.Or("table", "N", "reads only one")
}

// warnOfAdded says each thing once for all tables that were added, as a page may have a dozen.
func (r *reading) warnOfAdded(t *shape.Table) {
	for _, guess := range []struct{ id, text string }{
		{"header-rows-guessed", "read several rows as one header"}, {"header-repeated", "skipped the repeated header"},
	} {
		if numbers := r.alike[guess.id]; numbers != nil {
			slices.Sort(numbers)
			r.warn(problem.Warn(guess.id, r.start(numbers[0]-1), "%s in %s %s", guess.text, tablesNoun(numbers), english.Some(numbers, mostListed, len(numbers), strconv.Itoa)))
		}
	}
	if len(r.joined) == 0 {
		return
	}
	text := fmt.Sprintf("joined %s %s on the names of %s", tablesNoun(r.joined), r.list(r.joined), english.Count(len(t.Lines), "product"))
	if alone := t.Incomplete(); alone > 0 {
		text += fmt.Sprintf(", leaving cells unknown for the %d that only one side has", alone)
	}
	r.warn(r.orOneTable(problem.Warn("tables-joined", r.start(r.joined[0]), "%s", text).Or("join_with", "N,…", "picks the tables to join")))
}

func tablesNoun(tables []int) string {
	if len(tables) == 1 {
		return "table"
	}
	return "tables"
}

// title is a table's heading. Among several files, one that holds only this table is named by its own name.
func (r *reading) title(i int) string {
	file := r.fileOf[i]
	alone := (i == 0 || r.fileOf[i-1] != file) && (i+1 == len(r.fileOf) || r.fileOf[i+1] != file)
	if len(r.files) > 1 && (alone || r.Grids[i].Title == "") {
		name := r.files[file].File
		stem := func(name string) string { return strings.TrimSuffix(filepath.Base(name), filepath.Ext(name)) }
		if slices.ContainsFunc(r.files, func(other *reading) bool { return other.File != name && stem(other.File) == stem(name) }) {
			return filepath.Base(filepath.Dir(name)) + " " + filepath.Base(name)
		}
		return stem(name)
	}
	if r.FirstReading {
		return r.Grids[i].Title
	}
	return cell.Label(r.Grids[i].Title)
}
