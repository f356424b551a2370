//go:build !unix

package conformance

import (
	"os/exec"
	"strconv"
)

// runAsGroup runs a process. When its context ends, Windows' taskkill ends it with its descendants.
func runAsGroup(process *exec.Cmd) error {
	process.Cancel = func() error {
		if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(process.Process.Pid)).Run() == nil {
			return nil
		}
		return process.Process.Kill()
	}
	return process.Run()
}
