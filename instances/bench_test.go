package instances

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/workbook"
)

// longList returns a cut list of so many rows, with a material for every hundred.
func longList(b *testing.B, format string, rows int) []byte {
	b.Helper()
	var file bytes.Buffer
	header := []table.Cell{{Text: "Length (mm)"}, {Text: "Qty"}, {Text: "Part"}, {Text: "Material"}}
	sheet := table.Sheet{Name: "Parts", Rows: []table.Edit{{Cells: header}}}
	for row := range rows {
		length, count := 100+row*37%2900, 1+row%9
		switch format {
		case "feet":
			fmt.Fprintf(&file, "%d x %d' %d 1/2\" part %d\n", count, length%9, length%12, row)
		case "du":
			fmt.Fprintf(&file, "%dK\tfolder/%d\n", length, row)
		default:
			sheet.Rows = append(sheet.Rows, table.Edit{Cells: []table.Cell{
				{Text: fmt.Sprint(length, ".5"), Number: true}, {Text: fmt.Sprint(count), Number: true},
				{Text: fmt.Sprint("part ", row)}, {Text: fmt.Sprint("alloy ", row/100)},
			}})
		}
	}
	var err error
	switch format {
	case "csv":
		err = sheet.WriteDelimited(&file, ',')
	case "xlsx":
		err = workbook.WriteXLSX(&file, sheet)
	case "ods":
		err = workbook.WriteODS(&file, sheet)
	}
	if err != nil {
		b.Fatal(err)
	}
	return file.Bytes()
}

// BenchmarkRead shows how the time grows with the rows, and the groups.
func BenchmarkRead(b *testing.B) {
	for _, format := range []string{"csv", "feet", "du", "xlsx", "ods"} {
		for _, rows := range []int{1_500, 15_000, 150_000} {
			b.Run(fmt.Sprint(format, "/", rows), func(b *testing.B) {
				data := longList(b, format, rows)
				for b.Loop() {
					if _, err := ReadJob(bytes.NewReader(data), "list", bars); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

// BenchmarkRefuseOneRowTooMany has a million rows of four cells, and one more.
func BenchmarkRefuseOneRowTooMany(b *testing.B) {
	data := longList(b, "csv", draft.MaxRows+1)
	for b.Loop() {
		_, err := ReadJob(bytes.NewReader(data), "list", bars)
		if err == nil || !strings.Contains(err.Error(), "line 1000002: "+draft.TooManyRows) {
			b.Fatal(err)
		}
	}
}
