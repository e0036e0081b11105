// Package formats tells the formats apart, and hands each to its reader and writer.
package formats

import (
	"cmp"
	"fmt"
	"io"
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

// File is one that has been taken in, and can be read under any options.
type File struct {
	data string
	book *workbook.Book
}

// Open takes in a file. It reads the start of a long one, to turn it away early if that is past a limit.
func Open(r io.Reader, options draft.Options) (*File, error) {
	data, err := input.Read(r, func(start string) error {
		file, err := open(start, options)
		if err == nil {
			_, err = file.Parts(options.Quiet())
		}
		if err != nil && strings.Contains(err.Error(), "past the limit") {
			return err
		}
		return nil // Other faults may come from the cut.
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

// Parts returns the problems of a file. Its name settles a format that the content leaves open.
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
	first := len(options.Ambiguities) // Those before it may be of other files.
	list, err := readList(text.Content, format, options)
	if err == nil {
		d, err = list.Parts(options)
	}
	for i := first; i < len(options.Ambiguities) && text.Encoding == "windows-1252" && options.Encoding == ""; i++ {
		options.Ambiguities[i].Text += " If the letters look wrong, give ReadOptions.Encoding."
	}
	isUnread := err != nil || len(d.Items) == 0
	if isUnread && options.Format == "" && format == "csv" && endingOf(options.File) == ".json" {
		// JSON behind a stray line looks like a table, and its own reader names the real fault.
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
	case "csv", "tsv", "sideways":
		l.Table, err = table.Delimited(text, map[string]byte{"tsv": '\t'}[format], options)
		if err == nil && len(l.Rows) == 1 && options.Columns == "" && !options.IsStock &&
			cutlist.IsListOfLengths(l.Rows[0].Cells) {
			return cutlist.Lengths(strings.Join(l.Rows[0].Cells, ";"), options)
		}
	default:
		err = unknown(format)
	}
	return l, err
}

func unknown(format string) error {
	return fmt.Errorf("the format %s is none of %s", draft.Quote(format), strings.Join(option.Formats, ", "))
}

var rackName = units.LazyPattern(`(?i)\b(stock|rack|inventory|offcuts|lager)\b`)

// sheet returns the one that the options name, or else a visible one that is surely a list, or else one that may be,
// as a cover may. For a rack, those that are named as stock come first, and for parts last.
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
