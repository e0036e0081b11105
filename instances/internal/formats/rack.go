package formats

import (
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/binstep/binstep/instances/internal/cutlist"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/input"
	"github.com/binstep/binstep/instances/internal/workbook"
)

// RackFile is a rack, and how its file was saved. The zero value but for the Rack is plain CSV.
type RackFile struct {
	*cutlist.Rack
	// IsWorkbook says that writing it again keeps only its values, and OtherSheets how many sheets that leaves out.
	IsWorkbook  bool
	OtherSheets int

	needsMark, hasCRLF bool
}

// ReadRack reads a table of stock. parts are the columns that the parts are grouped by.
func ReadRack(r io.Reader, name string, parts []draft.Column, options draft.Options) (*RackFile, error) {
	data, err := input.Read(r, func(string) error { return nil })
	if err != nil {
		return nil, err
	}
	data, err = input.Unpack(data)
	if err != nil {
		return nil, err
	}
	table, err := rackTable(data, name, options)
	if err != nil {
		return nil, err
	}
	file := &RackFile{IsWorkbook: isWorkbook(data), OtherSheets: table.OtherSheets}
	if !file.IsWorkbook {
		// The rack is written as UTF-8, and a byte-order mark says so to the program that saved it otherwise.
		file.needsMark = strings.HasPrefix(data, "\ufeff") || !utf8.ValidString(data) || options.Encoding != ""
		file.hasCRLF = strings.Contains(data, "\r")
	}
	file.Rack, err = table.Rack(parts)
	return file, err
}

func rackTable(data, name string, options draft.Options) (*cutlist.Table, error) {
	if isWorkbook(data) {
		return workbook.Table(data, options, true)
	}
	text, err := input.Decode(data, options)
	if err != nil {
		return nil, err
	}
	if err := input.CheckLines(text); err != nil {
		return nil, err
	}
	switch content, ending := strings.TrimSpace(text), endingOf(name); {
	case content == "":
		return nil, draft.Errorf(1, "the file is empty")
	case content[0] == '{':
		return nil, errors.New("a rack is a table of length, quantity and cost, and not JSON")
	case ending == ".csv", ending == ".tsv", looksDelimited(text) && !cutlist.LooksPasted(text):
		return cutlist.Delimited(text, 0, options)
	}
	return cutlist.Pasted(text, options)
}

// RackFormat returns the format that a rack is written in under a name.
func RackFormat(name string) (string, error) {
	switch ending := strings.TrimPrefix(endingOf(name), "."); {
	case strings.HasSuffix(strings.ToLower(name), ".gz"):
	case ending == "txt" || ending == "":
		return "csv", nil
	case ending == "csv" || ending == "tsv" || ending == "xlsx" || ending == "ods":
		return ending, nil
	}
	return "", errors.New("a rack's name must end in .csv, .tsv, .txt, .xlsx or .ods")
}

// Write writes a changed rack in the manner of its file.
func (f *RackFile) Write(w io.Writer, sheet cutlist.Sheet, format string) error {
	if f.needsMark && (format == "csv" || format == "tsv") {
		if _, err := io.WriteString(w, "\ufeff"); err != nil {
			return err
		}
	}
	if sheet.Name == "" {
		sheet.Name = "Stock"
	}
	return writeSheet(w, sheet, format, f.hasCRLF)
}
