// Package afmtest helps to test code that makes, reads or writes models, such as a new format.
package afmtest

import (
	"os"
	"path/filepath"
	"testing"
)

// Corpus returns the path of a file in the folder of other people's tables and models that
// AFMSYNTH_CORPUS names. It skips the test if there is no such folder.
func Corpus(t testing.TB, name string) string {
	t.Helper()
	return outside(t, "AFMSYNTH_CORPUS", name)
}

// Tool returns the path of a real tool's counter in the folder that AFMSYNTH_TOOLS names.
// It skips the test if there is no such folder.
func Tool(t testing.TB, name string) string {
	t.Helper()
	return outside(t, "AFMSYNTH_TOOLS", name)
}

func outside(t testing.TB, variable, name string) string {
	t.Helper()
	folder := os.Getenv(variable)
	if folder == "" {
		t.Skipf("%s is not set", variable)
	}
	return filepath.Join(folder, filepath.FromSlash(name))
}

// Thorough reports whether AFMSYNTH_THOROUGH asks for the tests that take minutes.
func Thorough() bool { return os.Getenv("AFMSYNTH_THOROUGH") != "" }

// Seeds gives the number of seeds for a property test: the usual one, or far more if Thorough.
func Seeds(usual uint64) uint64 {
	if Thorough() {
		return 25 * usual
	}
	return usual
}
