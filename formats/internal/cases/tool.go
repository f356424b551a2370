package cases

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/afmsynth/afmsynth/synth/afm/afmtest"
)

// ToolAgrees checks that a real tool gives the count of each case that has one, except the named ones.
func ToolAgrees(t *testing.T, tool, ending string, all []Case, except ...string) {
	t.Helper()
	tool = afmtest.Tool(t, tool)
	for _, c := range all {
		if c.Error != "" || c.Dropped != "" || c.Unlike != "" || c.Folder != nil || c.IntRange != nil || slices.Contains(except, c.Name) {
			continue
		}
		t.Run(c.Name, func(t *testing.T) {
			file := filepath.Join(t.TempDir(), "m"+ending)
			if err := os.WriteFile(file, []byte(c.Text), 0o600); err != nil {
				t.Fatal(err)
			}
			ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
			defer cancel()
			output, err := exec.CommandContext(ctx, tool, file).Output()
			if err != nil || !strings.HasSuffix(string(output), fmt.Sprintf("configurations: %d\n", c.Count)) {
				t.Errorf("want %d configurations, but the tool says (error %v):\n%.1000s", c.Count, err, output)
			}
		})
	}
}
