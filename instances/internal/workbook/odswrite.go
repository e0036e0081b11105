package workbook

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"strings"

	"github.com/binstep/binstep/instances/internal/table"
)

const (
	odsType     = "application/vnd.oasis.opendocument.spreadsheet"
	oasis       = "urn:oasis:names:tc:opendocument:xmlns:"
	odsManifest = `<manifest:manifest xmlns:manifest="` + oasis + `manifest:1.0" manifest:version="1.2">` +
		`<manifest:file-entry manifest:full-path="/" manifest:media-type="` + odsType + `"/>` +
		`<manifest:file-entry manifest:full-path="content.xml" manifest:media-type="text/xml"/></manifest:manifest>`
	odsDocument = `<office:document-content xmlns:office="` + oasis + `office:1.0" xmlns:table="` + oasis +
		`table:1.0" xmlns:text="` + oasis + `text:1.0" office:version="1.2"><office:body><office:spreadsheet>` +
		`<table:table table:name="%s"><table:table-column/>%s</table:table>` +
		`</office:spreadsheet></office:body></office:document-content>`
)

// WriteODS writes a new spreadsheet of one sheet.
func WriteODS(out io.Writer, s table.Sheet) error {
	writer := zip.NewWriter(out)
	// The standard has the type first and unpacked, so that it can be read at a fixed place.
	size := uint64(len(odsType))
	file, err := writer.CreateRaw(&zip.FileHeader{
		Name: "mimetype", CRC32: crc32.ChecksumIEEE([]byte(odsType)), CompressedSize64: size, UncompressedSize64: size,
	})
	if err != nil {
		return err
	}
	_, err = io.WriteString(file, odsType)
	var rows strings.Builder
	for _, row := range s.Rows {
		rows.WriteString(odsRow(row))
	}
	return cmp.Or(err, addPart(writer, "META-INF/manifest.xml", xml.Header+odsManifest),
		addPart(writer, odsContent, xml.Header+fmt.Sprintf(odsDocument, escape(s.Name), &rows)), writer.Close())
}

// editODS replaces the rows that have changed, and copies the rest of the file.
func (b *Book) editODS(out io.Writer, s table.Sheet) error {
	parts, err := zip.NewReader(strings.NewReader(b.data), int64(len(b.data)))
	if err != nil {
		return err
	}
	content, err := fs.ReadFile(parts, odsContent)
	writer := zip.NewWriter(out)
	for _, part := range parts.File {
		if part.Name != odsContent {
			err = cmp.Or(err, writer.Copy(part))
		}
	}
	return cmp.Or(err, addPart(writer, odsContent, s.Splice(string(content), odsRow)), writer.Close())
}

func addPart(writer *zip.Writer, name, text string) error {
	file, err := writer.Create(name)
	if err == nil {
		_, err = io.WriteString(file, text)
	}
	return err
}

func escape(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // A Builder cannot fail.
	return out.String()
}

// odsSpaces spells out the white space that a paragraph would otherwise lose.
var odsSpaces = strings.NewReplacer("  ", " <text:s/>", "&#xA;", "<text:line-break/>", "&#x9;", "<text:tab/>")

func odsRow(row table.Edit) string {
	const cell = `<table:table-cell office:value-type=%s><text:p>%s</text:p></table:table-cell>`
	out := "<table:table-row>"
	for _, c := range row.Cells {
		switch {
		case isStorable(c):
			out += fmt.Sprintf(cell, `"float" office:value="`+c.Text+`"`, c.Text)
		case c.Text != "":
			out += fmt.Sprintf(cell, `"string"`, odsSpaces.Replace(escape(c.Text)))
		default:
			out += "<table:table-cell/>"
		}
	}
	return out + "</table:table-row>\n"
}
