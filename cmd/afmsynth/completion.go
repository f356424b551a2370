package main

import (
	"context"
	"embed"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/afmsynth/afmsynth/export/api"
)

var completionCommand = command{
	name:     "completion",
	operands: []string{"SHELL"},
	summary:  "print a completion script for bash, zsh, fish or powershell",
	details: `Prints a script that completes commands, flags and formats. Load it when the shell starts:

  bash, zsh    source <(afmsynth completion bash)      (or zsh, after compinit)
  fish         afmsynth completion fish | source
  powershell   afmsynth completion powershell | Out-String | Invoke-Expression`,
	examples: []string{"afmsynth completion bash"},
	define:   func(*pflag.FlagSet) action { return printCompletionScript },
}

// completeWord is the hidden command that the scripts call with the words before the cursor's.
const completeWord = "__complete"

//go:embed completion
var completionScripts embed.FS

var shells = []string{"bash", "zsh", "fish", "powershell"}

func printCompletionScript(_ context.Context, c *console, operands []string) error {
	script, err := completionScripts.ReadFile("completion/afmsynth." + operands[0])
	if err != nil {
		return usageError("completion", "there is no script for %q: use one of %s", operands[0], strings.Join(shells, ", "))
	}
	return c.print(string(script))
}

// completions lists what may stand in the place of the last word, which has "=" before it so that no
// shell drops it for being empty. An empty list leaves the shell to offer files.
func completions(words []string) []string {
	if len(words) == 0 {
		return nil
	}
	before, typed := words[:len(words)-1], strings.TrimPrefix(words[len(words)-1], "=")
	return slices.DeleteFunc(candidates(before, typed), func(word string) bool { return !strings.HasPrefix(word, typed) })
}

func candidates(before []string, typed string) []string {
	var words []string
	cmd, rest, found := findCommand(before)
	if !found {
		for _, cmd := range commands() {
			if name := strings.Fields(cmd.name); len(name) > len(before) && slices.Equal(name[:len(before)], before) {
				words = append(words, name[len(before)])
			}
		}
		return slices.Compact(words)
	}
	flags, _ := cmd.flags()
	switch previous := before[len(before)-1]; {
	case strings.HasPrefix(typed, "-"):
		flags.VisitAll(func(f *pflag.Flag) { words = append(words, "--"+f.Name) })
		return append(words, "--help")
	case cmd.name == "completion" && len(rest) == 0:
		return slices.Clone(shells)
	case previous == "-f" || previous == "--format":
		earlier := typed[:strings.LastIndex(typed, ",")+1]
		all, _ := api.Formats("all")
		for _, format := range all {
			words = append(words, earlier+format.Name)
		}
		words = append(words, earlier+"all")
	default:
		// A flag that takes one of a few words names them in its help, as in `keep|no|drop`.
		if f := flags.Lookup(strings.TrimPrefix(previous, "--")); f != nil && strings.HasPrefix(previous, "--") {
			if name, _ := pflag.UnquoteUsage(f); strings.Contains(name, "|") {
				return strings.Split(name, "|")
			}
		}
	}
	return words
}
