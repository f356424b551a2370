// Package api is afmsynth's front door. Each command is one call, from files or bytes to a plain
// report, and the reports are what the command prints as JSON.
//
// [Synth] makes a [Model] of a table, and [Convert] reads one. A Model carries what is claimed of it,
// and every file that it gives is read back and held to that claim.
//
// Bad input is a *problem.Error, with a place, a cause and a remedy. Long calls end with their context.
package api

import (
	"context"
	"sync"
)

// Monitor follows the calls that are made with a context from [WithMonitor].
type Monitor struct {
	// Stage is told of each stage as it starts, such as "reading the table". It is told "" before a
	// Decider is asked.
	Stage func(name string)
	// Saving is held while files are written, so that a program can wait for them before it exits.
	Saving sync.Locker
}

type monitorKey struct{}

// WithMonitor returns a context whose calls report to m. Either field of m may be nil.
func WithMonitor(ctx context.Context, m Monitor) context.Context {
	return context.WithValue(ctx, monitorKey{}, m)
}

func startStage(ctx context.Context, name string) {
	if m, _ := ctx.Value(monitorKey{}).(Monitor); m.Stage != nil {
		m.Stage(name)
	}
}

// whileSaving runs write, unless the context has ended.
func whileSaving(ctx context.Context, write func() error) error {
	if m, _ := ctx.Value(monitorKey{}).(Monitor); m.Saving != nil {
		m.Saving.Lock()
		defer m.Saving.Unlock()
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return write()
}
