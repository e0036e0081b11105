// Package benchreport turns the records of binstep bench into its tables and its chart.
package benchreport

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/binstep/binstep/ui/internal/journal"
	"github.com/binstep/binstep/viz"
)

// Tables compares the named methods with each other or, if none are named, summarises each folder.
// It then compares binstep with any outside solvers in the records.
func Tables(records []journal.Record, methods []string) string {
	if methods == nil {
		return summaryTable(records) + peerTables(records)
	}
	compared := compare(records, methods)
	return compared.tables() + peerTables(compared.records())
}

type summaryRow struct {
	folder, method        string
	instances, solved     int
	seconds, longest, gap float64
}

func (row *summaryRow) add(record journal.Record) {
	row.instances++
	row.seconds += record.Seconds
	row.longest = max(row.longest, record.Seconds)
	switch {
	case record.Proven():
		row.solved++
	case record.Objective != nil:
		row.gap += GapPercent(record.Bound, *record.Objective)
	default:
		row.gap += 100
	}
}

func folderOf(record journal.Record) string { return viz.Clean(filepath.Dir(record.Instance)) }

func summaryTable(records []journal.Record) string {
	var rows, totals []*summaryRow
	add := func(rows []*summaryRow, folder string, record journal.Record) []*summaryRow {
		method := methodOf(record.Run)
		at := slices.IndexFunc(rows, func(row *summaryRow) bool { return row.folder == folder && row.method == method })
		if at < 0 {
			at, rows = len(rows), append(rows, &summaryRow{folder: folder, method: method})
		}
		rows[at].add(record)
		return rows
	}
	width := len("folder")
	for _, record := range records {
		rows = add(rows, folderOf(record), record)
		totals = add(totals, "total", record)
		width = max(width, len(folderOf(record)))
	}
	slices.SortStableFunc(rows, func(a, b *summaryRow) int { return strings.Compare(a.folder, b.folder) })
	if len(rows) > len(totals) {
		rows = append(rows, totals...)
	}
	table := fmt.Sprintf("%-*s  method                solved    mean s    max s  mean gap\n", width, "folder")
	for _, row := range rows {
		n := float64(row.instances)
		table += fmt.Sprintf("%-*s  %-16s %11s %9.3f %8.2f %8.2f%%\n", width, row.folder, row.method,
			fmt.Sprintf("%d/%d", row.solved, row.instances), row.seconds/n, row.longest, row.gap/n)
	}
	return table
}

// GapPercent is the distance between a bound and an objective, as a percentage of the larger.
func GapPercent(bound, objective float64) float64 {
	if bound == objective {
		return 0
	}
	return 100 * math.Abs(objective-bound) / max(objective, bound)
}
