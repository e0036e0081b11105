package cli

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/viz"
)

var outputEndings = []string{".json", ".csv", ".html", ".svg", ".txt"}

func endingOf(path string) string { return strings.ToLower(filepath.Ext(path)) }

func checkEnding(output string) error {
	if output != "" && !slices.Contains(outputEndings, endingOf(output)) {
		return fmt.Errorf("-o %s: the name must end in one of %s", output, strings.Join(outputEndings, ", "))
	}
	return nil
}

// save writes results in the format of the file's ending.
func (a *app) save(output string, results []*solve.Result, labels bool) (err error) {
	if output == "" {
		return nil
	}
	if endingOf(output) != ".json" {
		results = withPlans(results)
	}
	if len(results) == 0 {
		return nil
	}
	var text string
	switch endingOf(output) {
	case ".json":
		return a.write(output, func(w io.Writer) error { return writeJSON(w, results...) })
	case ".csv":
		text = viz.PlanCSV(results...)
	case ".html":
		text, err = page(results, labels)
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

// withPlans drops the results with no packing: an older plan under that name is worth more than an empty one.
// A group with none stays beside those of its file that have one, so that the plan shows what it lacks.
func withPlans(results []*solve.Result) []*solve.Result {
	planned := map[string]bool{}
	for _, r := range results {
		planned[r.Name] = planned[r.Name] || r.Packed()
	}
	return slices.DeleteFunc(slices.Clone(results), func(r *solve.Result) bool {
		return !r.Packed() && !(r.Instance.Grouped && planned[r.Name])
	})
}

func page(results []*solve.Result, labels bool) (string, error) {
	if labels {
		return viz.LabelledHTML(results...)
	}
	return viz.PlanHTML(results...), nil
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
