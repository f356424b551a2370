package main

import _ "github.com/afmsynth/afmsynth/cmd/afmsynth/internal/heap" // it tunes the collector as the process starts
