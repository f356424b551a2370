//go:build unix

package main

import (
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
)

// terminal runs afmsynth on a pseudo-terminal.
type terminal struct {
	t      *testing.T
	cmd    *exec.Cmd
	screen *os.File
	unread string
}

func startOnTerminal(t *testing.T, folder string, args ...string) *terminal {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "afmsynth", args...)
	cmd.Dir = folder
	screen, err := pty.StartWithSize(cmd, &pty.Winsize{Rows: 40, Cols: 100})
	if err != nil {
		t.Skipf("there is no pseudo-terminal: %v", err)
	}
	// This only keeps a broken program from hanging the test.
	stuck := time.AfterFunc(2*time.Minute, func() { _ = cmd.Process.Kill() })
	t.Cleanup(func() { stuck.Stop(); _ = screen.Close() })
	return &terminal{t: t, cmd: cmd, screen: screen}
}

// expect returns what was shown up to a text.
func (term *terminal) expect(text string) string {
	term.t.Helper()
	for buffer := make([]byte, 4096); !strings.Contains(term.unread, text); {
		n, err := term.screen.Read(buffer)
		if term.unread += string(buffer[:n]); err != nil && n == 0 {
			term.t.Fatalf("%q was never shown; the screen has:\n%s", text, term.unread)
		}
	}
	before, after, _ := strings.Cut(term.unread, text)
	term.unread = after
	return before
}

func (term *terminal) press(keys string) {
	term.t.Helper()
	if _, err := io.WriteString(term.screen, keys); err != nil {
		term.t.Fatal(err)
	}
}

func (term *terminal) exitCode() int {
	_, _ = io.Copy(io.Discard, term.screen)
	_ = term.cmd.Wait()
	return term.cmd.ProcessState.ExitCode()
}

func TestDialogue(t *testing.T) {
	t.Parallel()
	const prompt = "accept the rest > "
	folder := exampleFolder(t)
	term := startOnTerminal(t, folder, "synth", "testdata/wiki.csv", "--interactive", "-o", "asked.json")
	question := func() string {
		_, text, _ := strings.Cut(term.expect(prompt), "] ")
		text, _, _ = strings.Cut(text, "\n")
		return text
	}
	first := question()
	term.press("99\n")
	term.expect("is not an answer")
	term.expect(prompt)
	term.press("\n")
	if second := question(); second == first {
		t.Errorf("Enter did not move on from %q", first)
	}
	term.press("u\n")
	if again := question(); again != first {
		t.Errorf("undo led to %q, not to %q", again, first)
	}
	term.press("2\n")
	question()
	term.press("a\n")
	term.expect("verified")
	if code := term.exitCode(); code != exitDone {
		t.Fatalf("exit %d", code)
	}

	asked, err := os.ReadFile(filepath.Join(folder, "asked.json"))
	if err != nil {
		t.Fatal(err)
	}
	if again := runIn(t, folder, "afmsynth", "synth", "testdata/wiki.csv", "-k", "wiki.knowledge.yaml", "-q", "-f", "json"); again != string(asked) {
		t.Errorf("the saved answers give another model:\n%s\nnot:\n%s", again, asked)
	}
	if runIn(t, folder, "afmsynth", "synth", "testdata/wiki.csv", "-q", "-f", "json") == string(asked) {
		t.Error("the answer changed nothing")
	}
}

func TestProgressAndInterrupt(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "m.json"), []byte("earlier"), 0o666); err != nil {
		t.Fatal(err)
	}
	// A table on standard input that never comes makes the run as long as the test needs.
	term := startOnTerminal(t, folder, "synth", "-", "-o", "m.json")
	term.expect("reading the table")
	term.press("\x03")
	term.expect("interrupted")
	if code := term.exitCode(); code != exitInterrupted {
		t.Errorf("exit %d", code)
	}
	entries, _ := os.ReadDir(folder)
	if kept, _ := os.ReadFile(filepath.Join(folder, "m.json")); len(entries) != 1 || string(kept) != "earlier" {
		t.Errorf("the folder has %v, and the file %q", entries, kept)
	}
}

func TestHangUpEndsLikeAnInterrupt(t *testing.T) {
	t.Parallel()
	if signal.Ignored(syscall.SIGHUP) {
		t.Skip("the tests run under nohup")
	}
	term := startOnTerminal(t, t.TempDir(), "synth", "-", "-o", "m.json")
	term.expect("reading the table")
	if err := term.cmd.Process.Signal(syscall.SIGHUP); err != nil {
		t.Fatal(err)
	}
	term.expect("interrupted")
	if code := term.exitCode(); code != exitInterrupted {
		t.Errorf("exit %d", code)
	}
}
