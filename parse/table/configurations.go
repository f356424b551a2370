package table

import (
	"cmp"
	"io"
	"slices"

	"github.com/afmsynth/afmsynth/parse/configuration"
	"github.com/afmsynth/afmsynth/parse/english"
	"github.com/afmsynth/afmsynth/parse/problem"
	"github.com/afmsynth/afmsynth/parse/table/internal/grid"
)

// ConfigurationsKind is the Options.Kind of a table whose products are configuration files.
const ConfigurationsKind = kindConfigurations

// NotSet is the cell of a configuration that lacks a text which others have. A word such as "none" may be such a text.
const NotSet = "(not set)"

// Root names the column that the files present as the root feature, or is empty.
func (t *Table) Root() string { return t.root }

func readConfigurations(files []File, options Options) (*Table, error) {
	var set configuration.Set
	for _, file := range files {
		data, err := io.ReadAll(io.LimitReader(file, maxMarkup+1))
		if len(data) > maxMarkup {
			err = problem.New(problem.Place{File: file.Name}, "the file is larger than 100 MB, which is the limit for configurations").Mend("Split it.")
		}
		if err == nil {
			err = set.Read(file.Name, data)
		}
		if err != nil {
			return nil, err
		}
	}
	return OfConfigurations(files[0].Name, &set, options)
}

// OfConfigurations gives a table with a product for each configuration, and a column for their names and for each feature
// or value. What a configuration leaves open is absent, as FeatureIDE has it. The name file stands in messages.
func OfConfigurations(file string, set *configuration.Set, options Options) (*Table, error) {
	place := problem.Place{File: file}
	switch {
	case len(set.Products) == 0:
		return nil, problem.New(place, "the table has no products: there is no configuration").Mend("Give a file for each product.")
	case len(set.Names) >= grid.MaxColumns:
		return nil, grid.TooManyColumns(place)
	}
	options.Kind, options.Reading = kindConfigurations, CurrentReading
	t := &Table{File: file, Rows: len(set.Products), Options: options, Lines: make([]int32, len(set.Products)), fractions: map[string]bool{}}
	for row, product := range set.Products {
		t.Lines[row], t.places = int32(product.Place.Line), append(t.places, product.Place)
	}
	taken := map[string]bool{}
	for _, name := range set.Names {
		taken[name] = true
	}
	add := func(name string, cell func(*configuration.Product) string) {
		c := grid.NewColumn(t.Rows, func(row int) string { return cell(set.Products[row]) })
		t.Columns = append(t.Columns, Column{Name: name, Texts: c.Texts, Codes: Codes{c.Narrow, c.Wide}})
	}
	unused := func(name string) string {
		for taken[name] {
			name += "_"
		}
		taken[name] = true
		return name
	}
	add(unused("Configuration"), func(p *configuration.Product) string { return p.Name })
	t.Columns[0].Key = true
	isOpen := map[*configuration.Product]bool{}
	for at, name := range set.Names {
		has := func(wanted ...configuration.State) bool {
			return slices.ContainsFunc(set.Products, func(p *configuration.Product) bool { state, _ := p.State(at); return slices.Contains(wanted, state) })
		}
		absent := "no"
		if has(configuration.Text) {
			absent = NotSet
		} else if has(configuration.Number) {
			absent = "none"
		}
		add(name, func(p *configuration.Product) string {
			switch state, text := p.State(at); state {
			case configuration.Number:
				t.fractions[text] = true
				return text
			case configuration.Text:
				return cmp.Or(text, `""`) // an empty cell would be unknown
			case configuration.Selected, configuration.Module:
				return "yes"
			case configuration.Undefined:
				isOpen[p] = true
			}
			return absent
		})
		if has(configuration.Module) {
			add(unused(name+configuration.ModuleSuffix), func(p *configuration.Product) string {
				if state, _ := p.State(at); state == configuration.Module {
					return "yes"
				}
				return "no"
			})
		}
	}
	if form := set.Products[0].Form; form != configuration.List && form != configuration.Kconfig && len(t.Columns) > 1 && slices.Equal(t.Columns[1].Texts, []string{"yes"}) {
		t.root = t.Columns[1].Name // these forms list the features in the order of their tree
	}
	if open := slices.DeleteFunc(slices.Clone(set.Products), func(p *configuration.Product) bool { return !isOpen[p] }); len(open) > 0 {
		const mostNamed = 5
		t.Diagnostics = append(t.Diagnostics, problem.Warn("undefined-is-absent", place, "read undefined features as absent, in %s: %s",
			english.Count(len(open), "configuration"), english.Some(open, mostNamed, len(open), func(p *configuration.Product) string { return p.Name })))
		t.Notes = []string{t.Diagnostics[0].Message}
	}
	return t, nil
}
