package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"

	"github.com/afmsynth/afmsynth/cmd/afmbench/internal/page"
)

const (
	machineBlock = "machine"
	imageFolder  = "images"
)

// describeMachine says what the system tells of itself: on Linux, the processor and the memory too.
func describeMachine() string {
	text := fmt.Sprintf("Measured on %d cores", runtime.GOMAXPROCS(0))
	if processor := systemFact("/proc/cpuinfo", `model name\s*: (.*)`); processor != "" {
		text += " (" + processor + ")"
	}
	if kibibytes, err := strconv.ParseFloat(systemFact("/proc/meminfo", `MemTotal:\s*(\d+)`), 64); err == nil {
		text += fmt.Sprintf(" with %.0f GiB of memory", kibibytes/(1<<20))
	}
	return fmt.Sprintf("%s, %s/%s, %s.", text, runtime.GOOS, runtime.GOARCH, runtime.Version())
}

// busyNote warns, where the system tells its load, if more was running than the benchmark can account for.
func busyNote() string {
	load, err := strconv.ParseFloat(systemFact("/proc/loadavg", `^(\S+)`), 64)
	if err != nil || load <= 1.5*float64(runtime.NumCPU()) {
		return ""
	}
	return fmt.Sprintf("\nThe machine was busy with other work (load %.0f), so wall times and their ratios are unreliable here. CPU times suffer less.\n", load)
}

func systemFact(path, pattern string) string {
	data, _ := os.ReadFile(path) // other systems have no such file
	if match := regexp.MustCompile(pattern).FindSubmatch(data); match != nil {
		return string(match[1])
	}
	return ""
}

// checkPage refuses, before anything is measured, a page that lacks a block or would mix two machines' figures.
func (o *options) checkPage(host string) error {
	text, err := os.ReadFile(o.page)
	if err != nil {
		return err
	}
	earlier, err := page.Block(string(text), machineBlock)
	for i := 0; i < len(o.chosen) && err == nil; i++ {
		_, err = page.Block(string(text), o.chosen[i].name)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", o.page, err)
	}
	if earlier != "" && earlier != host && len(o.chosen) < len(sections) {
		return fmt.Errorf("%s has the figures of another machine: rewrite all sections, or leave out --write", o.page)
	}
	return nil
}

func (o *options) rewritePage(measured map[string]figures) error {
	data, err := os.ReadFile(o.page)
	if err != nil {
		return err
	}
	text, images := string(data), filepath.Join(filepath.Dir(o.page), imageFolder)
	for name, f := range measured {
		if text, err = page.Replace(text, name, f.text); err != nil {
			return fmt.Errorf("%s: %w", o.page, err)
		}
		for file, image := range f.images {
			if err := os.MkdirAll(images, 0o777); err != nil {
				return err
			}
			if err := os.WriteFile(filepath.Join(images, file), []byte(image), 0o666); err != nil {
				return err
			}
		}
	}
	return os.WriteFile(o.page, []byte(text), 0o666)
}
