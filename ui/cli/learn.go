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
	var list bool
	var names []string
	var listing string
	for i, l := range lesson.All() {
		names, listing = append(names, l.Name), listing+fmt.Sprintf("%d  %-12s %s\n", i+1, l.Name, l.Title)
	}
	cmd := &cobra.Command{
		Use:       "learn [LESSON]",
		Short:     "Take a lesson, by name or number",
		Long:      "Take a lesson. When standard output is no terminal, it is printed with its answers, as a handout.\n\n" + listing,
		Example:   "  binstep learn --list\n  binstep learn triplets",
		Args:      needs(0, 1),
		ValidArgs: names,
		RunE: func(cmd *cobra.Command, args []string) error {
			number := 0
			if len(args) > 0 {
				if number, _ = strconv.Atoi(args[0]); number < 1 || number > len(names) {
					if err := oneOf("lesson", args[0], names); err != nil {
						return err
					}
					number = slices.Index(names, args[0]) + 1
				}
			}
			switch first := generate.Samples()[0]; {
			case !list && a.canExplore():
				return ui.Run(cmd.Context(), ui.Options{Name: first.Name, Instance: first.Instance(), Learn: true, Lesson: number, Output: a.stdout})
			case list || number == 0:
				return a.print(listing)
			}
			return a.print(handout(lesson.All()[number-1]))
		},
	}
	cmd.Flags().BoolVar(&list, "list", false, "list the lessons, one on each line")
	return cmd
}

func handout(l lesson.Lesson) string {
	lines := []viz.Line{viz.Text(viz.Plain, l.Title)}
	for _, page := range l.Pages() {
		right := slices.IndexFunc(page.Options, func(option lesson.Option) bool { return option.Right })
		lines = append(append(lines, nil, viz.Text(viz.Plain, "## "+page.Title), nil), page.Draw(78, right, right)...)
	}
	return plainText(lines)
}
