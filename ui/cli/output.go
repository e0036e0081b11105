package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/safefile"
	"github.com/binstep/binstep/viz"
)

// files lists what a command reads and writes, besides its --stock-file. Empty names are ignored.
type files struct {
	// inputs may have "-", for standard input.
	inputs, outputs []string
	// prints says that the command writes to standard output too.
	prints bool
	// updates is an output that is based on the inputs in from. It is the only output that may be one of those.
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

// noteOutdated warns about output files left from an earlier run, which could be mistaken for this run's result.
func (a *app) noteOutdated() {
	for _, path := range a.outdated {
		a.note(path + " is not written; what it holds is not from this run")
	}
}

var outputEndings = []string{".json", ".csv", ".html", ".svg", ".txt"}

func endingOf(path string) string { return strings.ToLower(filepath.Ext(path)) }

// save writes results in the format of the file's ending.
func (a *app) save(output string, results []*solve.Result, labels bool) (err error) {
	if endingOf(output) != ".json" {
		results = withPlans(results)
	}
	if output == "" || len(results) == 0 {
		return nil
	}
	var text string
	switch endingOf(output) {
	case ".json":
		return a.write(output, func(w io.Writer) error { return writeJSON(w, results...) })
	case ".csv":
		text = viz.PlanCSV(results...)
	case ".html":
		if labels {
			text, err = viz.LabelledHTML(results...)
		} else {
			text = viz.PlanHTML(results...)
		}
	case ".svg":
		isApart := func(r *solve.Result) bool { return !r.Instance.Grouped || r.Name != results[0].Name }
		if len(results) > 1 && slices.ContainsFunc(results, isApart) {
			err = errors.New("a picture holds one plan; use .html for several")
		}
		text = viz.JobSVG(results...)
	case ".txt":
		text = viz.JobText(results...) + "\n"
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", output, err)
	}
	return a.writeText(output, text)
}

// withPlans drops the results that have no packing, so that an empty plan never replaces an older one. A group with no
// packing stays if another group of its file has one, so that the plan shows what is missing.
func withPlans(results []*solve.Result) []*solve.Result {
	planned := map[string]bool{}
	for _, r := range results {
		planned[r.Name] = planned[r.Name] || r.Packed()
	}
	return slices.DeleteFunc(slices.Clone(results), func(r *solve.Result) bool {
		return !r.Packed() && !(r.Instance.Grouped && planned[r.Name])
	})
}

func writeJSON(w io.Writer, results ...*solve.Result) error {
	for _, result := range results {
		line, err := result.MarshalJSON()
		if err != nil {
			return err
		}
		if _, err := w.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	return nil
}
