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

// block is a fenced code block of a page. Its opening line has a language, and may then have a file name.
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

// Each page runs in an empty folder, so a reader can follow it without the files of any other page.
func TestTheCommandsInTheDocsRun(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
	pages, _ := filepath.Glob("../../docs/*.md")
	if len(pages) == 0 {
		t.Fatal("the docs have no pages")
	}
	for _, page := range append(pages, "../../README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			blocks := blocksOf(textOf(t, page))
			inFolder(t, nil)
			printed := followBlocks(t, blocks)
			if printed == "" && strings.Contains(page, "tutorial") {
				t.Error("the tutorial shows no commands")
			}
		})
	}
}

// followBlocks does what a reader would do with a page's blocks, and returns the last command's output.
//   - An sh block has commands to run, and a text block quotes from the last command's output.
//   - A bash block is skipped, because it needs a shell or a terminal.
//   - A console block has one command, followed by its whole standard error.
//   - A block with a file name is saved under that name. If a command has already written the file, the two must agree.
func followBlocks(t *testing.T, blocks []block) (printed string) {
	t.Helper()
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
	return printed
}

// runCommands runs the lines of a script that start with binstep, and returns the output of the last one.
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
