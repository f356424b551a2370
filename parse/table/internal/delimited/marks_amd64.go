//go:build !purego

package delimited

import "golang.org/x/sys/cpu"

var hasKernel = cpu.X86.HasAVX2

// markKernel is markPortably in AVX2, for one or more blocks.
//
//go:noescape
func markKernel(to *marks, text *byte, blocks int, separator, quote byte)
