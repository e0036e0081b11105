package formats

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/benchmark"
	"github.com/binstep/binstep/instances/internal/cutlist"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/jsonfile"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/workbook"
	"github.com/binstep/binstep/instances/option"
)

var sheetFormats = []string{"csv", "tsv", "xlsx", "ods"}

// Write writes a valid draft. It fails, writing nothing, when the format cannot hold it all.
func Write(w io.Writer, d *draft.Draft, format string) (err error) {
	var out bytes.Buffer
	switch {
	case format == "json":
		jsonfile.Write(&out, d)
	case slices.Contains(sheetFormats, format):
		var sheet table.Sheet
		sheet, err = cutlist.SheetOf(d)
		if err == nil {
			err = writeSheet(&out, sheet, format, 0)
		}
	case slices.Contains(benchmarkFormats, format):
		err = benchmark.Write(&out, d, format)
	case slices.Contains(option.Formats, format):
		err = errors.New("a capacity, so it is only read")
	default:
		return unknown(format)
	}
	if err != nil {
		return fmt.Errorf("the format %s cannot hold %w; json can", format, err)
	}
	_, err = out.WriteTo(w)
	return err
}

func writeSheet(w io.Writer, sheet table.Sheet, format string, delimiter byte) error {
	if err := workbook.CheckSize(sheet); err != nil && (format == "xlsx" || format == "ods") {
		return err
	}
	switch format {
	case "xlsx":
		return workbook.WriteXLSX(w, sheet)
	case "ods":
		return workbook.WriteODS(w, sheet)
	case "tsv":
		delimiter = '\t'
	}
	return sheet.WriteDelimited(w, cmp.Or(delimiter, ','))
}

// For returns the format that a file's ending names, or else the plainest that can hold the draft.
func For(path string, d *draft.Draft) string {
	ending := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	switch {
	case slices.Contains(option.Formats, ending):
		return ending
	case benchmark.OnlySizes(d, draft.BinPacking) != nil:
		return "json"
	case slices.ContainsFunc(d.Items, func(item draft.Item) bool { return item.Count > 1 }):
		return "csp"
	}
	return "bpp"
}
