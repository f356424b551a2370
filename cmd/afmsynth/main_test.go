package main

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

var update = flag.Bool("update", false, "rewrite docs/commands.md")

const projectRoot = "../.."

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"afmsynth": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:   "testdata/script",
		Setup: func(env *testscript.Env) error { return copyExamples(env.WorkDir) },
		Cmds:  map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

func copyExamples(folder string) error {
	return os.CopyFS(filepath.Join(folder, "testdata"), os.DirFS(filepath.Join(projectRoot, "testdata")))
}

// exits runs "exits CODE PROGRAM ARGS...", since "! exec" does not tell 1 from 2.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit %d, want %s", code, args[0])
	}
}

// exampleFolder makes a folder with a copy of testdata, as a fresh clone has it.
func exampleFolder(t *testing.T) string {
	t.Helper()
	folder := t.TempDir()
	if err := copyExamples(folder); err != nil {
		t.Fatal(err)
	}
	return folder
}

func runIn(t *testing.T, folder, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Dir = folder
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", program, args, err, out)
	}
	return string(out)
}
