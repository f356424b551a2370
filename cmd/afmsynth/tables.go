package main

import "github.com/afmsynth/afmsynth/export/api"

// tables is the one table that some files make together.
func (c *console) tables(paths []string) *api.Source {
	var others []*api.Source
	for _, path := range paths[1:] {
		others = append(others, c.table(path))
	}
	return api.Tables(c.table(paths[0]), others...)
}
