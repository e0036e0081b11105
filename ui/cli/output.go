package cli

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/safefile"
	"github.com/binstep/binstep/viz"
)

var outputEndings = []string{".json", ".csv", ".html", ".svg", ".txt"}

func endingOf(path string) string { return strings.ToLower(filepath.Ext(path)) }

// checkOutput checks -o before any time is spent on solving.
func checkOutput(output string, inputs []string) error {
	if output == "" {
		return nil
	}
	err := safefile.Check(output, inputs...)
	if err == nil && !slices.Contains(outputEndings, endingOf(output)) {
		return fmt.Errorf("-o %s: the name must end in one of %s", output, strings.Join(outputEndings, ", "))
	}
	return err
}

// save writes results in the format of the file's ending.
func save(output string, results []*solve.Result) error {
	if endingOf(output) != ".json" {
		// With no packing there is no plan, and an older one under that name is worth more than an empty one.
		results = slices.DeleteFunc(results, func(r *solve.Result) bool { return !r.Packed() })
	}
	if len(results) == 0 {
		return nil
	}
	var text string
	switch endingOf(output) {
	case ".json":
		return safefile.Write(output, func(w io.Writer) error { return writeJSON(w, results...) })
	case ".csv":
		text = viz.PlanCSV(results...)
	case ".html":
		text = viz.PlanHTML(results...)
	case ".svg":
		if len(results) > 1 {
			return fmt.Errorf("cannot write %s: a picture holds one plan; use .html for several", output)
		}
		text = viz.PlanSVG(results[0])
	case ".txt":
		for _, result := range results {
			text += viz.PlanText(result) + "\n"
		}
	}
	return writeText(output, text)
}

func writeText(path, text string) error {
	return safefile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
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
