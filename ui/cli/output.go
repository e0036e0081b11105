package cli

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/binstep/binstep/solve"
	"github.com/binstep/binstep/ui/internal/safefile"
	"github.com/binstep/binstep/viz"
)

type outputFormat struct {
	ending string
	write  func(io.Writer, []*solve.Result) error
}

var outputFormats = []outputFormat{
	{".json", writeJSON},
	{".csv", writePlan(viz.PlanCSV)},
	{".html", writePlan(viz.PlanHTML)},
	{".svg", func(w io.Writer, results []*solve.Result) error {
		if len(results) > 1 {
			return errors.New("a picture holds one plan; use .html for several")
		}
		_, err := io.WriteString(w, viz.PlanSVG(results[0]))
		return err
	}},
	{".txt", writePlan(func(results ...*solve.Result) (text string) {
		for _, result := range results {
			text += viz.PlanText(result) + "\n"
		}
		return text
	})},
}

func writePlan(plan func(...*solve.Result) string) func(io.Writer, []*solve.Result) error {
	return func(w io.Writer, results []*solve.Result) error {
		_, err := io.WriteString(w, plan(results...))
		return err
	}
}

func outputEndings() (endings []string) {
	for _, format := range outputFormats {
		endings = append(endings, format.ending)
	}
	return endings
}

// outputFor checks -o before any time is spent on solving. It returns nil without one.
func outputFor(output string, inputs []string) (*outputFormat, error) {
	if output == "" {
		return nil, nil
	}
	if err := safefile.Check(output, inputs...); err != nil {
		return nil, err
	}
	for _, format := range outputFormats {
		if strings.EqualFold(filepath.Ext(output), format.ending) {
			return &format, nil
		}
	}
	return nil, fmt.Errorf("-o %s: the name must end in one of %s", output, strings.Join(outputEndings(), ", "))
}

func writeJSON(w io.Writer, results []*solve.Result) error {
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
