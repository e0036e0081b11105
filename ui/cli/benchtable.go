package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/binstep/binstep/ui/internal/journal"
	"github.com/binstep/binstep/viz"
)

type benchRow struct {
	folder, method        string
	instances, solved     int
	seconds, longest, gap float64
}

func (row *benchRow) add(record journal.Record) {
	row.instances++
	row.seconds, row.longest = row.seconds+record.Seconds, max(row.longest, record.Seconds)
	switch {
	case record.Proven():
		row.solved++
	case record.Objective != nil:
		row.gap += gapPercent(record.Bound, *record.Objective)
	default:
		row.gap += 100
	}
}

func benchTable(records []journal.Record) string {
	var rows, totals []*benchRow
	find := func(in *[]*benchRow, folder, method string) *benchRow {
		at := slices.IndexFunc(*in, func(row *benchRow) bool { return row.folder == folder && row.method == method })
		if at < 0 {
			at, *in = len(*in), append(*in, &benchRow{folder: folder, method: method})
		}
		return (*in)[at]
	}
	width := len("folder")
	for _, record := range records {
		folder, method := viz.Clean(filepath.Dir(record.Instance)), viz.Clean(strings.TrimSpace(record.Run.Method+" "+record.Run.Backend))
		find(&rows, folder, method).add(record)
		find(&totals, "total", method).add(record)
		width = max(width, len(folder))
	}
	slices.SortStableFunc(rows, func(a, b *benchRow) int { return strings.Compare(a.folder, b.folder) })
	if len(rows) > len(totals) {
		rows = append(rows, totals...)
	}
	table := fmt.Sprintf("%-*s  %-16s %11s %9s %8s %9s\n", width, "folder", "method", "solved", "mean s", "max s", "mean gap")
	for _, row := range rows {
		n := float64(row.instances)
		table += fmt.Sprintf("%-*s  %-16s %11s %9.3f %8.2f %8.2f%%\n", width, row.folder, row.method,
			fmt.Sprintf("%d/%d", row.solved, row.instances), row.seconds/n, row.longest, row.gap/n)
	}
	return table
}
