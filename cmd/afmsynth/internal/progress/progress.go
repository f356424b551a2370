// Package progress shows which stage a long run is in.
package progress

import (
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
)

const (
	delay   = time.Second
	refresh = 200 * time.Millisecond
)

// Bar is a line on a terminal that appears once a run has taken a second. A nil *Bar shows nothing.
type Bar struct {
	terminal io.Writer
	started  time.Time

	mu           sync.Mutex
	drawn        *progressbar.ProgressBar // nil while the line is clear
	stage        string                   // "" while paused
	done, stages int
}

// Start makes a bar, which stays hidden until the first Stage.
func Start(terminal io.Writer) *Bar {
	b := &Bar{terminal: terminal, started: time.Now(), done: -1}
	time.AfterFunc(delay, b.tick)
	return b
}

// Plan says how many stages the run has.
func (b *Bar) Plan(stages int) {
	if b != nil {
		b.mu.Lock()
		defer b.mu.Unlock()
		b.stages = stages
	}
}

// Stage starts the next stage.
func (b *Bar) Stage(name string) {
	if b != nil {
		b.mu.Lock()
		defer b.mu.Unlock()
		b.stage = name
		b.done++
	}
}

// Pause clears the line, and keeps it clear until the next Stage.
func (b *Bar) Pause() {
	if b == nil {
		return
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.drawn != nil {
		_ = b.drawn.Clear()
	}
	b.stage, b.drawn = "", nil
}

func (b *Bar) tick() {
	b.mu.Lock()
	defer b.mu.Unlock()
	time.AfterFunc(refresh, b.tick)
	if b.stage == "" {
		return
	}
	if b.drawn == nil {
		b.drawn = progressbar.NewOptions(2*max(b.stages, b.done+1), progressbar.OptionSetWriter(b.terminal), progressbar.OptionSetWidth(20),
			progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false), progressbar.OptionShowDescriptionAtLineEnd())
	}
	// Stages do not report how far they are, so each is shown as half done.
	_ = b.drawn.Set(min(2*b.done+1, b.drawn.GetMax()-1))
	b.drawn.Describe(fmt.Sprintf("%s, %d s", b.stage, int(time.Since(b.started).Seconds())))
}
