package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

func TestTheCommandsInTheDocsRun(t *testing.T) {
	pages, _ := filepath.Glob("../../docs/*.md")
	var lines []string
	for _, page := range append(pages, "../../README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		inShell := false
		for line := range strings.Lines(string(text)) {
			if strings.HasPrefix(line, "```") {
				inShell = strings.HasPrefix(line, "```sh")
			}
			// The bench examples need a shell, and the user's own folders.
			command, ok := strings.CutPrefix(line, "binstep ")
			if ok && inShell && !strings.HasPrefix(command, "bench") {
				command, _, _ = strings.Cut(command, "#")
				lines = append(lines, command)
			}
		}
	}
	if len(lines) == 0 {
		t.Fatal("the docs show no commands")
	}
	inFolder(t, map[string]string{"parts.csv": "part,length,qty\nrail,1200,7\npost,2350.5,4\n"})
	for _, line := range lines {
		if got := binstep("", strings.Fields(line)...); got.exit != 0 {
			t.Errorf("binstep %s: exit %d: %s", line, got.exit, got.stderr)
		}
	}
}

func TestEveryHelpHasAnExample(t *testing.T) {
	for _, cmd := range append((&app{}).rootCommand().Commands(), &cobra.Command{}) {
		help := binstep("", strings.Fields(cmd.Name()+" --help")...).stdout
		_, examples, _ := strings.Cut(help, "Examples:\n")
		if !strings.Contains(examples, "  binstep "+cmd.Name()) {
			t.Errorf("the help of %q has no example:\n%s", cmd.Name(), help)
		}
	}
}
