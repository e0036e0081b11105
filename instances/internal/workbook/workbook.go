// Package workbook reads the sheets of XLSX and ODS files as tables, writes new ones, and edits a sheet in place.
// It takes the cells' stored values, and never runs a formula.
package workbook

import (
	"archive/zip"
	"errors"
	"io"
	"strings"

	"github.com/binstep/binstep/instances/internal/input"
	"github.com/binstep/binstep/instances/internal/table"
)

// The limits on all the sheets of a workbook together. At these limits, excelize needs up to 1 GB.
const (
	maxRows  = 250_000
	maxCells = 750_000
	limits   = "250,000 rows or 750,000 cells"
)

var (
	errNotWorkbook = errors.New("this is not an XLSX or ODS workbook, or it is damaged")
	errTooLarge    = errors.New("the workbook is past the limit of " + limits + "; save it as CSV")
)

func isPastLimit(rows, cells int) bool { return rows > maxRows+table.MostHeadRows || cells > maxCells }

// CheckSize refuses a sheet that could not be read again as a workbook.
func CheckSize(s table.Sheet) error {
	cells := 0
	for _, row := range s.Rows {
		cells += len(row.Cells)
	}
	if isPastLimit(len(s.Rows), cells) {
		return errors.New("a sheet past the limit of " + limits)
	}
	return nil
}

// Book is a workbook that has been read.
type Book struct {
	// Format is xlsx or ods.
	Format string
	Sheets []*table.Table
	// Obstacle names something that an Edit would lose, if there is one.
	Obstacle string

	data  string
	parts *zip.Reader
}

// Is reports whether a file starts like a workbook, which is a zip archive.
func Is(data string) bool { return strings.HasPrefix(data, "PK\x03\x04") }

// Read reads all the sheets of a workbook.
func Read(data string) (*Book, error) {
	parts, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errNotWorkbook
	}
	book := &Book{Format: "xlsx", data: data, parts: parts}
	var size uint64
	for _, file := range parts.File {
		// The zip reader refuses a part that unpacks to more than it declares.
		size += min(file.UncompressedSize64, 2*input.MaxBytes)
		if size > input.MaxBytes {
			return nil, input.ErrUnpacksTooLarge
		} else if file.Name == odsContent {
			book.Format = "ods"
		}
	}
	if book.Format == "ods" {
		return book, book.readODS()
	}
	return book, book.readXLSX()
}

// Edit writes the workbook with one sheet changed, and all else as it was.
func (b *Book) Edit(out io.Writer, sheet table.Sheet) error {
	if b.Format == "ods" {
		return b.editODS(out, sheet)
	}
	return b.editXLSX(out, sheet)
}
