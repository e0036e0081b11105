package workbook

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"fmt"
	"hash/crc32"
	"io"
	"strings"

	"github.com/binstep/binstep/instances/internal/cutlist"
)

const (
	schemas = "http://schemas.openxmlformats.org/"
	office  = "application/vnd.openxmlformats-officedocument.spreadsheetml."
	links   = schemas + "officeDocument/2006/relationships"

	contentTypes = `<Types xmlns="` + schemas + `package/2006/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Override PartName="/xl/workbook.xml" ContentType="` + office + `sheet.main+xml"/>` +
		`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + office + `worksheet+xml"/></Types>`
	oneLink = `<Relationships xmlns="` + schemas + `package/2006/relationships">` +
		`<Relationship Id="rId1" Type="` + links + `/%s" Target="%s"/></Relationships>`
	oneSheet = `<workbook xmlns="` + schemas + `spreadsheetml/2006/main" xmlns:r="` + links + `">` +
		`<sheets><sheet name="%s" sheetId="1" r:id="rId1"/></sheets></workbook>`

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

type part struct{ name, text string }

// WriteXLSX writes a workbook of one sheet.
func WriteXLSX(out io.Writer, s cutlist.Sheet) error {
	return writeParts(zip.NewWriter(out),
		part{"[Content_Types].xml", contentTypes},
		part{"_rels/.rels", fmt.Sprintf(oneLink, "officeDocument", "xl/workbook.xml")},
		part{"xl/_rels/workbook.xml.rels", fmt.Sprintf(oneLink, "worksheet", "worksheets/sheet1.xml")},
		part{"xl/workbook.xml", fmt.Sprintf(oneSheet, nameOf(s))},
		part{"xl/worksheets/sheet1.xml", worksheet(s.Rows)})
}

// WriteODS writes a spreadsheet of one sheet.
func WriteODS(out io.Writer, s cutlist.Sheet) error {
	writer := zip.NewWriter(out)
	// The standard has the type first and unpacked, so that it can be read at a fixed place.
	size := uint64(len(odsType))
	file, err := writer.CreateRaw(&zip.FileHeader{
		Name: "mimetype", CRC32: crc32.ChecksumIEEE([]byte(odsType)), CompressedSize64: size, UncompressedSize64: size,
	})
	if err != nil {
		return err
	}
	if _, err := io.WriteString(file, odsType); err != nil {
		return err
	}
	content := fmt.Sprintf(odsDocument, nameOf(s), odsTable(s.Rows))
	return writeParts(writer, part{"META-INF/manifest.xml", odsManifest}, part{odsContent, content})
}

func writeParts(writer *zip.Writer, parts ...part) error {
	for _, part := range parts {
		file, err := writer.Create(part.name)
		if err != nil {
			return err
		}
		if _, err := io.WriteString(file, xml.Header+part.text); err != nil {
			return err
		}
	}
	return writer.Close()
}

func nameOf(s cutlist.Sheet) string { return escape(cmp.Or(s.Name, "Parts")) }

func escape(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // A Builder cannot fail.
	return out.String()
}

// isStorable is false for a number of more than the 15 digits that a spreadsheet keeps, which stays text.
func isStorable(c cutlist.Cell) bool { return c.Number && len(c.Text) <= 15 }

func worksheet(rows [][]cutlist.Cell) string {
	var out strings.Builder
	out.WriteString(`<worksheet xmlns="` + schemas + `spreadsheetml/2006/main"><sheetData>`)
	for i, row := range rows {
		fmt.Fprintf(&out, `<row r="%d">`, i+1)
		for at, c := range row {
			switch place := fmt.Sprint(cutlist.ColumnLetters(at), i+1); {
			case isStorable(c):
				fmt.Fprintf(&out, `<c r="%s"><v>%s</v></c>`, place, c.Text)
			case c.Text != "":
				text := codePattern().ReplaceAllString(c.Text, "_x005F$0")
				fmt.Fprintf(&out, `<c r="%s" t="inlineStr"><is><t>%s</t></is></c>`, place, escape(text))
			}
		}
		out.WriteString("</row>\n")
	}
	out.WriteString(`</sheetData></worksheet>`)
	return out.String()
}

// odsSpaces spells out the white space that a paragraph would otherwise lose.
var odsSpaces = strings.NewReplacer("  ", " <text:s/>", "&#xA;", "<text:line-break/>", "&#x9;", "<text:tab/>")

func odsTable(rows [][]cutlist.Cell) string {
	const cell = `<table:table-cell office:value-type=%s><text:p>%s</text:p></table:table-cell>`
	var out strings.Builder
	for _, row := range rows {
		out.WriteString("<table:table-row>")
		for _, c := range row {
			switch {
			case isStorable(c):
				fmt.Fprintf(&out, cell, `"float" office:value="`+c.Text+`"`, c.Text)
			case c.Text != "":
				fmt.Fprintf(&out, cell, `"string"`, odsSpaces.Replace(escape(c.Text)))
			default:
				out.WriteString("<table:table-cell/>")
			}
		}
		out.WriteString("</table:table-row>\n")
	}
	return out.String()
}
