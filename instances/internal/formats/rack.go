package formats

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/cutlist"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/input"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/workbook"
)

// RackFile is a rack, and the file that it was read from, if any.
type RackFile struct {
	*cutlist.Rack
	book *workbook.Book
	text input.Text
}

// Rack reads a table of stock. parts are the columns that the parts are grouped by.
func (f *File) Rack(parts []draft.Column, options draft.Options) (rack *RackFile, err error) {
	rack = &RackFile{book: f.book}
	var list cutlist.List
	format := "csv"
	if f.book != nil {
		list, err = f.sheet(options)
	} else {
		rack.text, format, err = f.text(options)
	}
	if err == nil && !slices.Contains([]string{"csv", "tsv", "list"}, format) {
		err = fmt.Errorf("a rack is a table of length, quantity and cost, and not %s", strings.ToUpper(format))
	} else if err == nil && f.book == nil {
		list, err = readList(rack.text.Content, format, options)
	}
	if err == nil {
		rack.Rack, err = list.Rack(parts, options)
	}
	return rack, err
}

// Check says why the rack cannot be written under a name, which may be its own.
func (f *RackFile) Check(name string, isOwnName bool) error {
	format, inPlace := f.formatFor(name)
	switch {
	case !slices.Contains(sheetFormats, format) || strings.HasSuffix(strings.ToLower(name), ".gz"):
		return errors.New("a rack's name must end in .csv, .tsv, .txt, .xlsx or .ods")
	case isOwnName && f.book != nil && format != f.book.Format:
		return fmt.Errorf("it is a workbook, so its name must end in .%s", f.book.Format)
	case isOwnName && f.book != nil && !inPlace:
		return fmt.Errorf("its %s would be lost; save it as XLSX, which is edited in place, or give another name",
			f.book.Obstacle)
	case !inPlace && f.HidesRows():
		return errors.New("the rack's hidden or struck rows would come back; keep it as XLSX, " +
			"or give ReadOptions.Rack.Hidden")
	case inPlace && f.book == nil:
		_, err := f.text.Encode(f.text.Content)
		return err
	}
	return nil
}

// formatFor returns the format that a name's ending gives, and whether the file that was read can be edited into it.
func (f *RackFile) formatFor(name string) (format string, inPlace bool) {
	format = strings.TrimPrefix(endingOf(name), ".")
	if format == "txt" || format == "" {
		format = "csv"
	}
	if f.book != nil {
		return format, format == f.book.Format && f.book.Obstacle == ""
	}
	return format, format == "csv" && f.Delimiter != 0 || format == "tsv" && f.Delimiter == '\t'
}

// Write writes the rack with a change made, under a name that Check allows.
func (f *RackFile) Write(w io.Writer, change cutlist.Change, name string) (err error) {
	format, inPlace := f.formatFor(name)
	sheet := f.After(change, inPlace)
	var data string
	switch {
	case !inPlace:
		return writeSheet(w, sheet, format, f.Delimiter)
	case f.book != nil:
		if err := workbook.CheckSize(sheet); err != nil {
			return err
		}
		return f.book.Edit(w, sheet)
	}
	text := strings.TrimSuffix(f.text.Content, "\n") + "\n"
	data, err = f.text.Encode(sheet.Splice(text, func(row table.Edit) string { return row.Delimited(f.Delimiter) }))
	if err == nil {
		_, err = io.WriteString(w, data)
	}
	return err
}
