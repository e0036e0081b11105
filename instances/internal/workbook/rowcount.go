package workbook

import (
	"archive/zip"
	"bufio"
	"bytes"
	"io"
	"strings"

	"github.com/binstep/binstep/instances/internal/cutlist"
	"github.com/binstep/binstep/instances/internal/draft"
)

// rowCounter knows a format's rows by their bytes.
type rowCounter struct {
	// sheetEnd is nil where a part has one sheet.
	sheetEnd []byte
	// hasValue is false for a row that is only formatted, or whose formulas give no text.
	hasValue func(row []byte) bool
}

var (
	xlsxRows = rowCounter{nil, func(row []byte) bool {
		_, after, found := bytes.Cut(row, []byte("v>"))
		return found && !bytes.HasPrefix(after, []byte("<")) || bytes.Contains(row, []byte("is>"))
	}}
	odsRows = rowCounter{[]byte(":table>"), func(row []byte) bool {
		return bytes.Contains(row, []byte(":value-type"))
	}}
)

// check turns away a sheet with too many rows as it unpacks, with no memory spent on them. Titles, headings and
// totals are no rows, so near the limit it has the two ends read. What it cannot count is left to the full reading.
func (c rowCounter) check(part *zip.File, read func(ends string) (*draft.Draft, error)) error {
	const headRows = 2 * cutlist.MostHeadRows
	if part == nil || part.UncompressedSize64 < draft.MaxRows*uint64(len("<row><c><v>1</v></c></row>")) {
		return nil
	}
	content, err := part.Open()
	if err != nil {
		return errNotWorkbook
	}
	defer func() { _ = content.Close() }()
	var ends strings.Builder
	var rows, line, most, pastLine int
	scanner, stop := scanRows(content)
	defer stop()
	for scanner.Scan() {
		row := scanner.Bytes()
		if c.sheetEnd != nil && bytes.Contains(row, c.sheetEnd) {
			rows, line = 0, 0
		}
		if rows < headRows || rows >= draft.MaxRows {
			ends.Write(row)
		}
		if !endsRow(row) {
			continue
		}
		line++
		if c.hasValue(row) {
			rows++
			most = max(most, rows)
		}
		if rows == draft.MaxRows+1 {
			pastLine = line
		} else if rows > draft.MaxRows+cutlist.MostHeadRows {
			return draft.Errorf(pastLine, draft.TooManyRows)
		}
	}
	if most <= draft.MaxRows || scanner.Err() != nil {
		return nil
	}
	if d, err := read(ends.String()); err == nil && len(d.Items) > headRows {
		return draft.Errorf(pastLine+most-draft.MaxRows-(len(d.Items)-headRows), draft.TooManyRows)
	}
	return nil
}

// endsRow tells the end of a row from its start, and from other names that end alike.
func endsRow(text []byte) bool {
	tag := text[max(0, bytes.LastIndexByte(text, '<')):]
	return bytes.HasPrefix(tag, []byte("</")) && bytes.HasSuffix(tag, []byte("row>"))
}

// scanRows splits a part after each row, while another goroutine unpacks it. stop waits for that to end.
func scanRows(content io.Reader) (_ *bufio.Scanner, stop func()) {
	const buffer, largestRow = 1 << 18, 4 << 20
	reader, writer := io.Pipe()
	done := make(chan struct{})
	go func() {
		defer close(done)
		_, err := io.CopyBuffer(writer, content, make([]byte, buffer))
		writer.CloseWithError(err)
	}()
	scanner := bufio.NewScanner(reader)
	scanner.Buffer(make([]byte, buffer), largestRow)
	scanner.Split(func(data []byte, atEnd bool) (int, []byte, error) {
		// A row's name ends in w, a rare letter that is quick to find.
		if at := bytes.Index(data, []byte("w>")); at >= 0 {
			return at + 2, data[:at+2], nil
		} else if atEnd && len(data) > 0 {
			return len(data), data, nil
		}
		return 0, nil, nil
	})
	return scanner, func() {
		_ = reader.Close()
		<-done
	}
}
