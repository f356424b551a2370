//go:build unix

package conformance

import (
	"os/exec"
	"syscall"
)

// runAsGroup runs a process in a group of its own, none of which outlives it or its context.
func runAsGroup(process *exec.Cmd) error {
	process.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	process.Cancel = func() error { return syscall.Kill(-process.Process.Pid, syscall.SIGKILL) }
	if err := process.Start(); err != nil {
		return err
	}
	defer func() { _ = process.Cancel() }()
	return process.Wait()
}
