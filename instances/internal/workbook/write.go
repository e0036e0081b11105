package workbook

import (
	"archive/zip"
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"github.com/binstep/binstep/instances/internal/cutlist"
	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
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
		`<sheets><sheet name="Parts" sheetId="1" r:id="rId1"/></sheets></workbook>`
)

// Write writes a cut list as a workbook of one sheet.
func Write(out io.Writer, d *draft.Draft) error {
	rows, err := cutlist.Rows(d)
	if err != nil {
		return err
	}
	writer := zip.NewWriter(out)
	for _, part := range []struct{ name, text string }{
		{"[Content_Types].xml", contentTypes},
		{"_rels/.rels", fmt.Sprintf(oneLink, "officeDocument", "xl/workbook.xml")},
		{"xl/_rels/workbook.xml.rels", fmt.Sprintf(oneLink, "worksheet", "worksheets/sheet1.xml")},
		{"xl/workbook.xml", oneSheet},
		{"xl/worksheets/sheet1.xml", worksheet(rows)},
	} {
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

func worksheet(rows [][]string) string {
	var out strings.Builder
	out.WriteString(`<worksheet xmlns="` + schemas + `spreadsheetml/2006/main"><sheetData>`)
	for i, row := range rows {
		fmt.Fprintf(&out, `<row r="%d">`, i+1)
		for at, text := range row {
			// A spreadsheet keeps 15 digits, so a longer number stays text, as does every label.
			if !cutlist.IsLabel(row, at) && decimal.IsNumber(text) && len(text) <= 15 {
				fmt.Fprintf(&out, `<c r="%s%d"><v>%s</v></c>`, cutlist.ColumnLetters(at), i+1, text)
				continue
			}
			fmt.Fprintf(&out, `<c r="%s%d" t="inlineStr"><is><t>`, cutlist.ColumnLetters(at), i+1)
			_ = xml.EscapeText(&out, []byte(text)) // A Builder cannot fail.
			out.WriteString(`</t></is></c>`)
		}
		out.WriteString("</row>\n")
	}
	out.WriteString(`</sheetData></worksheet>`)
	return out.String()
}
