package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// nearest returns the choice closest to a mistyped word, or "" if none is close.
func nearest(word string, choices []string) string {
	best, bestDistance := "", max(2, len(word)/3)+1
	for _, choice := range choices {
		distance := editDistance(strings.ToLower(word), choice)
		if len(word) > 2 && strings.HasPrefix(choice, word) {
			distance = min(distance, 2)
		}
		if distance < bestDistance {
			best, bestDistance = choice, distance
		}
	}
	return best
}

// editDistance counts a swap of two neighbours as one edit.
func editDistance(a, b string) int {
	var beforeLast, last []int
	for i := range len(a) + 1 {
		row := make([]int, len(b)+1)
		for k := range row {
			switch {
			case i == 0 || k == 0:
				row[k] = i + k
			case a[i-1] == b[k-1]:
				row[k] = last[k-1]
			case i > 1 && k > 1 && a[i-1] == b[k-2] && a[i-2] == b[k-1]:
				row[k] = 1 + min(last[k], row[k-1], beforeLast[k-2])
			default:
				row[k] = 1 + min(last[k], row[k-1], last[k-1])
			}
		}
		beforeLast, last = last, row
	}
	return last[len(b)]
}

// oneOf fails, with a suggestion, unless the word is one of the choices.
func oneOf(what, word string, choices []string) error {
	if slices.Contains(choices, word) {
		return nil
	}
	var hint string
	if near := nearest(word, choices); near != "" {
		hint = fmt.Sprintf(" Did you mean %s?", near)
	}
	return fmt.Errorf("unknown %s %q.%s The choices are: %s", what, word, hint, strings.Join(choices, ", "))
}

func explainFlagError(cmd *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok && len(unknown.GetSpecifiedName()) > 1 {
		var names []string
		cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
		if near := nearest(unknown.GetSpecifiedName(), names); near != "" {
			return fmt.Errorf("%w. Did you mean --%s?", err, near)
		}
	}
	return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
}
