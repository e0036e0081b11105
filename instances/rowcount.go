package instances

import (
	"archive/zip"
	"bufio"
	"bytes"
	"strings"
)

// checkRowCount turns away a cut list with too many rows, before it spends seconds on their cells.
// Titles, headings and totals are no rows, so near the limit it reads the two ends to count those.
func checkRowCount(text string, options ReadOptions, read func(string, *ReadOptions) (*draft, error)) error {
	const headRows = 2 * mostHeadRows
	var rows, number, offset, headEnd, tailStart int
	for line := range strings.Lines(text) {
		number, offset = number+1, offset+len(line)
		if strings.Trim(line, " ,;\t\n") == "" {
			continue
		}
		switch rows++; rows {
		case headRows:
			headEnd = offset
		case maxRows:
			tailStart = offset
		case maxRows + mostHeadRows + 1:
			return errorAt(number, tooManyRows)
		}
	}
	if rows <= maxRows {
		return nil
	}
	options.Warn = nil
	if ends, err := read(text[:headEnd]+text[tailStart:], &options); err == nil && len(ends.items) > headRows {
		return errorAt(ends.items[headRows].weight.line+strings.Count(text[headEnd:tailStart], "\n"), tooManyRows)
	}
	return nil
}

// checkSheetRowCount does the like for a sheet, by its bytes: decoding a million rows of XML takes
// ten seconds. Whatever it cannot count, or counts near the limit, is left to that decoding.
func checkSheetRowCount(sheet *zip.File) error {
	rowEnd := []byte("</row>")
	if sheet == nil || sheet.UncompressedSize64 < maxRows*uint64(len("<row><c><v>1</v></c></row>")) {
		return nil
	}
	content, err := sheet.Open()
	if err != nil {
		return errNotWorkbook
	}
	defer func() { _ = content.Close() }()
	scanner := bufio.NewScanner(content)
	scanner.Split(func(data []byte, _ bool) (int, []byte, error) {
		if at := bytes.Index(data, rowEnd); at >= 0 {
			return at + len(rowEnd), data[:at], nil
		}
		return 0, nil, nil
	})
	for rows, number := 0, 1; scanner.Scan(); number++ {
		// Rows that are only formatted, or whose formulas give no text, do not count.
		if row := scanner.Bytes(); bytes.Count(row, []byte("<v>")) > bytes.Count(row, []byte("<v></v>")) {
			rows++
		}
		if rows > maxRows+mostHeadRows {
			return errorAt(number, tooManyRows)
		}
	}
	return nil
}
