package cli

import (
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/ui/internal/flagname"
	"github.com/binstep/binstep/viz"
)

// questionText shows the first rows of a file that can be read in several ways, the question, and the flags of
// each answer.
func questionText(attempt *instances.Attempt) string {
	const firstRows, cells = 6, 100
	question := attempt.Fault
	lines := []string{viz.Clean(question.File) + " can be read in more than one way."}
	if table := attempt.FaultyTable(); table != nil {
		lines = append(lines, "")
		rows, column := viz.FirstRows(table, firstRows, question.Line), viz.ColumnNamedIn(table, question.Cause)
		for _, line := range viz.ImportTable(table, rows, column, cells) {
			lines = append(lines, strings.TrimRight("  "+line.String(), " "))
		}
	}
	lines = append(lines, "", viz.Clean(flagname.In(attempt.Question())), "")
	for _, answer := range attempt.Answers {
		lines = append(lines, "  "+viz.Clean(flagname.In(answer.Setting)), "      "+viz.Clean(flagname.Answer(answer)))
	}
	return strings.Join(lines, "\n")
}
