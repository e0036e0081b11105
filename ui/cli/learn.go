package cli

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/binstep/binstep/instances/generate"
	"github.com/binstep/binstep/ui"
	"github.com/binstep/binstep/ui/internal/lesson"
	"github.com/binstep/binstep/viz"
)

func (a *app) learnCommand() *cobra.Command {
	var names []string
	var listing string
	for i, l := range lesson.All() {
		names = append(names, l.Name)
		listing += fmt.Sprintf("%d  %-12s %s\n", i+1, l.Name, l.Title)
	}
	cmd := &cobra.Command{
		Use:   "learn [LESSON]",
		Short: "Take a lesson, by name or number",
		Long: "Take a lesson. When standard output is no terminal, it is printed with its answers, " +
			"as a handout.\n\n" + listing,
		Example:   "  binstep learn --list\n  binstep learn triplets",
		Args:      needs(0, 1),
		ValidArgs: names,
	}
	list := cmd.Flags().Bool("list", false, "list the lessons, one on each line")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		number, err := lessonNumber(args, names)
		switch {
		case err != nil:
			return err
		case !*list && a.canExplore():
			first := generate.Samples()[0]
			options := ui.Options{Name: first.Name, Instance: first.Instance(), Output: a.stdout}
			options.Learn, options.Lesson = true, number
			return ui.Run(cmd.Context(), options)
		case *list || number == 0:
			return a.print(listing)
		}
		return a.printLines(handout(lesson.All()[number-1]))
	}
	return cmd
}

// lessonNumber counts from 1, and is 0 where no lesson is named.
func lessonNumber(args, names []string) (int, error) {
	if len(args) == 0 {
		return 0, nil
	}
	if number, _ := strconv.Atoi(args[0]); number >= 1 && number <= len(names) {
		return number, nil
	}
	return slices.Index(names, args[0]) + 1, oneOf("lesson", args[0], names)
}

func handout(l lesson.Lesson) []viz.Line {
	lines := []viz.Line{viz.Text(viz.Plain, l.Title)}
	for _, page := range l.Pages() {
		lines = append(append(lines, nil, viz.Text(viz.Plain, "## "+page.Title), nil), page.Handout(78)...)
	}
	return lines
}
