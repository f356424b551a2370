package main

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/spf13/pflag"
)

func pages(t *testing.T) map[string]string {
	t.Helper()
	project := os.DirFS(projectRoot)
	top, _ := fs.Glob(project, "docs/*.md")
	nested, _ := fs.Glob(project, "docs/*/*.md")
	texts := map[string]string{}
	for _, path := range append(append(top, nested...), "README.md") {
		data, err := fs.ReadFile(project, path)
		if err != nil {
			t.Fatal(err)
		}
		texts[path] = string(data)
	}
	return texts
}

var shellBlock = regexp.MustCompile("(?s)```sh\n(.*?)```")

// TestDocsCommands runs, page by page and in order, the afmsynth lines of each sh block, and those that edit files. The command
// reference is one of the pages, so this runs the examples of every --help too.
func TestDocsCommands(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no sh to run the commands with")
	}
	for path, text := range pages(t) {
		t.Run(path, func(t *testing.T) {
			t.Parallel()
			folder := exampleFolder(t)
			for _, block := range shellBlock.FindAllStringSubmatch(text, -1) {
				for line := range strings.Lines(strings.ReplaceAll(block[1], "\\\n", "")) {
					line = strings.Replace(line, "go run ./cmd/afmsynth ", "afmsynth ", 1)
					if program, _, _ := strings.Cut(line, " "); slices.Contains([]string{"afmsynth", "cp", "echo", "grep", "printf"}, program) {
						runIn(t, folder, "sh", "-c", line)
					}
				}
			}
		})
	}
}

var (
	codeSpan  = regexp.MustCompile("(?s)```.*?```|`[^`\n]*`")
	localLink = regexp.MustCompile(`\]\(([^):#]+)(#[^)]*)?\)`)
)

func TestDocsLinks(t *testing.T) {
	linked := map[string]bool{"README.md": true}
	texts := pages(t)
	for path, text := range texts {
		for _, link := range localLink.FindAllStringSubmatch(codeSpan.ReplaceAllString(text, ""), -1) {
			target := filepath.Join(filepath.Dir(path), link[1])
			linked[filepath.ToSlash(target)] = true
			if _, err := os.Stat(filepath.Join(projectRoot, target)); err != nil {
				t.Errorf("%s: %v", path, err)
			}
		}
	}
	for path := range texts {
		if !linked[path] {
			t.Errorf("no page links to %s", path)
		}
	}
}

const referenceMarker = "<!-- The rest of this page is written by: go test ./cmd/afmsynth -run Reference -update -->\n"

func TestReferenceIsCurrent(t *testing.T) {
	have := pages(t)["docs/commands.md"]
	opening, _, _ := strings.Cut(have, referenceMarker)
	want := opening + referenceMarker + reference()
	if *update {
		if err := os.WriteFile(filepath.Join(projectRoot, "docs/commands.md"), []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	} else if diff := cmp.Diff(want, have); diff != "" {
		t.Errorf("docs/commands.md is out of date; run this test with -update:\n%s", diff)
	}
}

func reference() string {
	var page strings.Builder
	for _, cmd := range commands() {
		details := strings.ReplaceAll(cmd.details, "\n  ", "\n    ")
		fmt.Fprintf(&page, "\n## %s\n\n`%s`\n\n%s\n\n```sh\n%s\n```\n", cmd.name, cmd.synopsis(), details, strings.Join(cmd.examples, "\n"))
		own, reading := cmd.flagSections()
		page.WriteString(flagTable(own))
		if reading.HasFlags() {
			page.WriteString("\nIt also takes the [table flags](#table-flags).\n")
		}
	}
	_, reading := synthCommand.flagSections()
	page.WriteString("\n## Table flags\n\nEach overrules the knowledge key of the same name.\n" + flagTable(reading))
	return page.String()
}

func flagTable(flags *pflag.FlagSet) string {
	if !flags.HasFlags() {
		return ""
	}
	table := "\n| Flag | Meaning |\n| --- | --- |\n"
	flags.VisitAll(func(f *pflag.Flag) {
		operand, usage := pflag.UnquoteUsage(f)
		name := strings.TrimSpace("--" + f.Name + " " + operand)
		if f.Shorthand != "" {
			name = "-" + f.Shorthand + ", " + name
		}
		if !slices.Contains([]string{"", "0", "false", "[]"}, f.DefValue) {
			usage += " (default " + f.DefValue + ")"
		}
		table += fmt.Sprintf("| `%s` | %s |\n", strings.ReplaceAll(name, "|", `\|`), strings.ReplaceAll(usage, "|", `\|`))
	})
	return table
}
