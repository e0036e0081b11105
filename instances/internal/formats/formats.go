// Package formats detects a file's format, and passes the file to that format's reader or writer.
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
	"github.com/binstep/binstep/instances/internal/input"
	"github.com/binstep/binstep/instances/internal/jsonfile"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/timings"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/internal/workbook"
	"github.com/binstep/binstep/instances/option"
)

// File is a file held in memory, which can be read under any options.
type File struct {
	data string
	book *workbook.Book
}

// Open loads a file. It parses the start of a long file early, so as to refuse one that is past a limit quickly.
func Open(r io.Reader, options draft.Options) (*File, error) {
	data, err := input.Read(r, func(start string) error {
		file, err := open(start, options)
		if err == nil {
			_, err = file.Parts(options.Quiet())
		}
		if err != nil && strings.Contains(err.Error(), "past the limit") {
			return err
		}
		return nil // Any other fault may be due to reading only the start.
	})
	if err != nil {
		return nil, err
	}
	return open(data, options)
}

func open(data string, options draft.Options) (f *File, err error) {
	f = &File{}
	f.data, err = input.Unpack(data)
	if err == nil && (workbook.Is(f.data) || options.Format == option.XLSX || options.Format == option.ODS) {
		f.book, err = workbook.Read(f.data)
	}
	return f, err
}

var benchmarkFormats = []string{"bpp", "csp", "variable", "orlib", "vbp", "mvp"}

// Parts returns the problems in a file. The file's name decides the format if the content does not.
func (f *File) Parts(options draft.Options) ([]*draft.Draft, error) {
	if f.book != nil {
		sheet, err := f.sheet(options)
		if err != nil {
			return nil, err
		}
		return one(sheet.Parts(options))
	}
	text, format, err := f.text(options)
	switch {
	case err != nil:
		return nil, err
	case format == "json" && jsonfile.IsInstance(text.Content):
		return one(jsonfile.Read(text.Content))
	case slices.Contains(benchmarkFormats, format):
		return benchmark.Read(text.Content, format, options)
	}
	var d *draft.Draft
	first := len(options.Ambiguities) // Earlier ambiguities may belong to other files.
	list, err := readList(text.Content, format, options)
	if err == nil {
		d, err = list.Parts(options)
	}
	for i := first; i < len(options.Ambiguities) && text.Encoding == "windows-1252" && options.Encoding == ""; i++ {
		options.Ambiguities[i].Text += " If the letters look wrong, give ReadOptions.Encoding."
	}
	isUnread := err != nil || len(d.Items) == 0
	if isUnread && options.Format == "" && format == "csv" && endingOf(options.File) == ".json" {
		// JSON after a stray first line looks like a table, but the JSON reader reports the real fault.
		_, jsonErr := jsonfile.Read(text.Content)
		return nil, cmp.Or(jsonErr, err)
	}
	return one(d, err)
}

func one(d *draft.Draft, err error) ([]*draft.Draft, error) { return []*draft.Draft{d}, err }

func (f *File) text(options draft.Options) (text input.Text, format string, err error) {
	text, err = input.Decode(f.data, options.Encoding)
	if err != nil {
		return text, "", err
	} else if strings.TrimSpace(text.Content) == "" {
		return text, "", draft.Errorf(1, "the file is empty")
	}
	format = cmp.Or(string(options.Format), detectUnlined(text.Content, options))
	// These formats may be one long line.
	if !slices.Contains([]string{"json", "junit", "go", "go-packages", "go-tests", "vbp", "mvp"}, format) {
		err = input.CheckLines(text.Content)
	}
	if format == "" && err == nil {
		format, err = detect(text.Content, options)
	}
	return text, format, err
}

func readList(text, format string, options draft.Options) (l cutlist.List, err error) {
	switch format {
	case "list":
		return cutlist.Pasted(text, options)
	case "lengths":
		return cutlist.Lengths(text, options)
	case "du", "named":
		return cutlist.Named(text, format)
	case "json":
		l.Table, err = jsonfile.Records(text)
	case "junit":
		l.Table, err = timings.JUnit(text)
		l.IsTests, l.Unit = true, units.Second
	case "go", "go-packages", "go-tests":
		l.Table, err = timings.GoTest(text, options)
		l.IsTests, l.Unit = true, units.Second
	default: // The format is csv, tsv or sideways.
		l.Table, err = table.Delimited(text, map[string]byte{"tsv": '\t'}[format], options)
		if err == nil && len(l.Rows) == 1 && options.Columns == "" && !options.IsStock &&
			cutlist.IsListOfLengths(l.Rows[0].Cells) {
			return cutlist.Lengths(strings.Join(l.Rows[0].Cells, ";"), options)
		}
	}
	return l, err
}

var rackName = units.LazyPattern(`(?i)\b(stock|rack|inventory|offcuts|lager)\b`)

// sheet returns the sheet that the options name. Otherwise it prefers visible sheets that are surely lists to those
// that may be covers. Names such as "Stock" are preferred for a rack, and avoided for parts.
func (f *File) sheet(options draft.Options) (cutlist.List, error) {
	var names []string
	var ranked [4][]cutlist.List
	var firstErr error
	for _, sheet := range f.book.Sheets {
		names = append(names, draft.Quote(sheet.Name))
		isWanted := strings.EqualFold(options.Sheet, sheet.Name) || options.Sheet == "" && !sheet.Hidden
		if len(sheet.Rows) == 0 || !isWanted {
			continue
		}
		l, rank := cutlist.List{Table: sheet, HasOtherSheets: len(f.book.Sheets) > 1}, 0
		isSure, err := l.IsSure(options)
		if !isSure {
			rank += 2
		}
		if rackName().MatchString(sheet.Name) != options.IsStock {
			rank++
		}
		firstErr = cmp.Or(firstErr, err)
		if err == nil {
			ranked[rank] = append(ranked[rank], l)
		}
	}
	for _, lists := range ranked {
		var answers []draft.Answer
		for _, l := range lists[:min(len(lists), 20)] {
			named := option.Table{Sheet: l.Name}
			answers = append(answers, draft.Answer{Meaning: draft.Quote(l.Name), Sets: named})
		}
		if len(lists) > 1 {
			options.Ask(0, "several sheets hold a list: which is meant?", answers...)
		}
		if len(lists) > 0 {
			return lists[0], nil
		}
	}
	return cutlist.List{}, cmp.Or(firstErr,
		draft.Errorf(1, "no cut list was found; the sheets are %s", strings.Join(names[:min(len(names), 20)], ", ")))
}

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
		return fmt.Errorf("the format %s is none of %s", draft.Quote(format), strings.Join(option.Formats, ", "))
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

// For returns the format that a file's ending names, or else the simplest format that can hold the draft.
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

// RackFile is a rack, and the file that it was read from, if any.
type RackFile struct {
	*cutlist.Rack
	book *workbook.Book
	text input.Text
}

// Rack reads a table of stock. parts lists the columns that the job's parts are grouped by.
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

// Check returns an error if the rack cannot be written under a name. isOwnName says that it was read from there.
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

// formatFor returns the format that a name's ending gives, and whether the original file can be edited to give it.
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

// Write writes the rack with a change applied. The name must have passed Check.
func (f *RackFile) Write(w io.Writer, change cutlist.Change, name string) error {
	format, inPlace := f.formatFor(name)
	sheet := f.After(change, inPlace)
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
	data, err := f.text.Encode(sheet.Splice(text, func(row table.Edit) string { return row.Delimited(f.Delimiter) }))
	if err == nil {
		_, err = io.WriteString(w, data)
	}
	return err
}
