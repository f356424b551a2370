//go:build !amd64 || purego

package delimited

const hasKernel = false

func markKernel(*marks, *byte, int, byte, byte) { panic("this processor has no kernel") }
