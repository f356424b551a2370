// Command afmsynth turns product tables into attributed feature models, converts models between
// formats, and proves each file that it writes. Run "afmsynth help" for its commands.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// The exit codes.
const (
	exitDone        = 0
	exitCheckFailed = 1
	exitBadInput    = 2
	exitInterrupted = 130
)

// interruptGrace is how long cancelled work gets to stop the programs that it started.
const interruptGrace = 150 * time.Millisecond

func main() {
	ctx, cancel := context.WithCancel(context.Background())
	c := newConsole(os.Stdin, os.Stdout, os.Stderr)
	interrupts, finished := make(chan os.Signal, 1), make(chan int, 1)
	signal.Notify(interrupts, os.Interrupt, syscall.SIGTERM)
	// Under nohup a hang-up is to be ignored.
	if !signal.Ignored(syscall.SIGHUP) {
		signal.Notify(interrupts, syscall.SIGHUP)
	}
	go func() { finished <- run(ctx, c, os.Args[1:]) }()
	select {
	case code := <-finished:
		os.Exit(code)
	case <-interrupts:
	}
	cancel()
	select {
	case <-finished:
	case <-time.After(interruptGrace):
	}
	// Files that are being saved are finished first, so that none is left half written.
	c.saving.Lock()
	c.say("afmsynth: interrupted")
	os.Exit(exitInterrupted)
}
