package cli

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

// block is a fenced part of a page. A file's name may follow its language.
type block struct{ language, file, text string }

func blocksOf(page string) (blocks []block) {
	parts := strings.Split("\n"+page, "\n```")
	for i := 1; i < len(parts); i += 2 {
		info, text, _ := strings.Cut(parts[i], "\n")
		language, file, _ := strings.Cut(info, " ")
		blocks = append(blocks, block{language, file, text + "\n"})
	}
	return blocks
}

// A file that a page shows is written or, if a command has made it, compared. A text is from the last command's output,
// and a console has a command and its standard error.
func TestTheCommandsInTheDocsRun(t *testing.T) {
	pages, _ := filepath.Glob("../../docs/*.md")
	var blocks []block
	for _, page := range append(pages, "../../README.md") {
		blocks = append(blocks, blocksOf(textOf(t, page))...)
	}
	inFolder(t, nil)
	var printed string
	for _, b := range blocks {
		switch {
		case b.language == "sh":
			printed = cmp.Or(runCommands(t, b.text), printed)
		case b.language == "text" && !strings.Contains(printed, b.text):
			t.Errorf("the docs show\n%s\nbut the command printed\n%s", b.text, printed)
		case b.language == "console":
			command, want, _ := strings.Cut(strings.TrimPrefix(b.text, "$ binstep "), "\n")
			if got := binstep("", strings.Fields(command)...).stderr; got != want {
				t.Errorf("the docs show\n%s\nbut the command said\n%s", want, got)
			}
		case b.file == "":
		case !exists(b.file):
			if err := os.WriteFile(b.file, []byte(b.text), 0o600); err != nil {
				t.Fatal(err)
			}
		case textOf(t, b.file) != b.text:
			t.Errorf("the docs show\n%s\nbut %s is\n%s", b.text, b.file, textOf(t, b.file))
		}
	}
	if printed == "" {
		t.Fatal("the docs show no commands")
	}
}

func runCommands(t *testing.T, script string) (printed string) {
	t.Helper()
	for line := range strings.Lines(script) {
		command, isOurs := strings.CutPrefix(line, "binstep ")
		// The bench examples need a shell, and the user's own folders.
		if !isOurs || strings.HasPrefix(command, "bench") {
			continue
		}
		command, _, _ = strings.Cut(command, "#")
		var args []string
		for _, word := range regexp.MustCompile(`"[^"]*"|\S+`).FindAllString(command, -1) {
			args = append(args, strings.Trim(word, `"`))
		}
		got := binstep("", args...)
		if got.exit != 0 {
			t.Errorf("binstep %s: exit %d: %s", command, got.exit, got.stderr)
		}
		printed = got.stdout
	}
	return printed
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
