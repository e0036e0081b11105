package cli

import (
	"io"
	"os"
	"slices"

	"github.com/binstep/binstep/ui/internal/safefile"
)

// files lists what a command reads and writes, besides its --stock-file. Empty names are ignored.
type files struct {
	// inputs may have "-", for standard input.
	inputs, outputs []string
	// prints says that the command writes to standard output too.
	prints bool
	// updates is an output whose new content is based on the inputs in from, so it alone may be one of those.
	updates string
	from    []string
}

// checkFiles runs before any work. It fails if an output cannot be written, or would destroy an input or an output.
func (a *app) checkFiles(f files) error {
	var inputs, outputs []safefile.File
	if stdout, isFile := a.stdout.(*os.File); isFile && f.prints {
		outputs = append(outputs, safefile.Stream("standard output", stdout))
	}
	var outdated []string
	for _, path := range append(f.outputs, f.updates) {
		if path == "" {
			continue
		}
		output, err := safefile.Output(path)
		if err != nil {
			return err
		}
		outputs = append(outputs, output)
		if output.HasContent() && path != f.updates {
			outdated = append(outdated, path)
		}
	}
	if !slices.Contains(f.from, a.input.StockFile) {
		inputs = append(inputs, safefile.Input(a.input.StockFile))
	}
	for _, path := range slices.Concat(f.inputs, a.input.Merge) {
		if path == "-" {
			inputs = append(inputs, a.stdinFile)
		} else {
			inputs = append(inputs, safefile.Input(path))
		}
	}
	for _, path := range f.from {
		if !isSameFile(path, f.updates) {
			inputs = append(inputs, safefile.Input(path))
		}
	}
	if err := safefile.CheckDistinct(inputs, outputs); err != nil {
		return err
	}
	a.outdated = outdated
	return nil
}

func isSameFile(a, b string) bool { return safefile.Input(a).Is(safefile.Input(b)) }

// write writes one of the outputs that checkFiles was given.
func (a *app) write(path string, fill func(io.Writer) error) error {
	err := safefile.Write(path, fill)
	if err == nil {
		a.outdated = slices.DeleteFunc(a.outdated, func(other string) bool { return other == path })
	}
	return err
}

func (a *app) writeText(path, text string) error {
	return a.write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

// noteOutdated keeps a file from an earlier run from passing for the result of this one.
func (a *app) noteOutdated() {
	for _, path := range a.outdated {
		a.note(path + " is not written; what it holds is not from this run")
	}
}
