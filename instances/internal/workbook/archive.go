package workbook

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/binstep/binstep/instances/internal/cutlist"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/input"
)

var errNotWorkbook = errors.New("this is not an XLSX workbook, or it is damaged")

// archive holds the XML parts of a zip file, by their names in lower case.
type archive map[string]*zip.File

func unzip(data string) (archive, error) {
	reader, err := zip.NewReader(strings.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errNotWorkbook
	}
	parts := archive{}
	var size uint64
	for _, file := range reader.File {
		// The zip reader refuses a part that unpacks to more than it declares.
		size += min(file.UncompressedSize64, 2*input.MaxBytes)
		if size > input.MaxBytes {
			return nil, input.ErrUnpacksTooLarge
		}
		parts[strings.ToLower(strings.TrimPrefix(file.Name, "/"))] = file
	}
	return parts, nil
}

// element is the start of an XML element, and the decoder that holds the rest.
type element struct {
	xml.StartElement
	decoder *xml.Decoder
}

func (e element) attribute(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// each visits every element of a name in one part.
func (a archive) each(part, name string, visit func(element) error) error {
	if a[part] == nil {
		return errNotWorkbook
	}
	content, err := a[part].Open()
	if err != nil {
		return errNotWorkbook
	}
	defer func() { _ = content.Close() }()
	// No element that is read here comes near this size, so a longer one is not worth its memory.
	const largestElement = 4 << 20
	limited := &io.LimitedReader{R: content, N: largestElement}
	decoder := xml.NewDecoder(limited)
	for err == nil {
		var token xml.Token
		token, err = decoder.Token()
		if start, ok := token.(xml.StartElement); ok && start.Name.Local == name {
			limited.N = largestElement
			err = visit(element{start, decoder})
		}
		if _, onALine := errors.AsType[*draft.Error](err); onALine {
			return err
		} else if limited.N == 0 {
			return errors.New("a row or a text of the workbook is past the limit of 4 MiB")
		}
	}
	if !errors.Is(err, io.EOF) {
		return errNotWorkbook
	}
	return nil
}

// checkRowCount turns away a sheet with too many rows by its bytes, since decoding a million rows
// of XML takes ten seconds. Whatever it cannot count, or counts near the limit, is left to that.
func checkRowCount(sheet *zip.File) error {
	rowEnd := []byte("</row>")
	if sheet == nil || sheet.UncompressedSize64 < draft.MaxRows*uint64(len("<row><c><v>1</v></c></row>")) {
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
		if rows > draft.MaxRows+cutlist.MostHeadRows {
			return draft.Errorf(number, draft.TooManyRows)
		}
	}
	return nil
}
