package instances

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// cutListRows sets an instance as settings, a header and items.
func cutListRows(in *Instance) ([][]string, error) {
	if in.Kind() != BinPacking && in.Kind() != VariableSize {
		return nil, fmt.Errorf("a %s instance", in.Kind())
	}
	var rows [][]string
	for _, setting := range []struct {
		name  string
		value Decimal
	}{{"capacity", in.Size(in.Capacity)}, {"kerf", in.Size(in.Kerf)}, {"trim", in.Size(in.Trim)}, {"max_pieces", Decimal{Units: in.MaxPieces}}} {
		if setting.value.Units != 0 {
			rows = append(rows, []string{setting.name, setting.value.String()})
		}
	}
	for _, binType := range in.BinTypes {
		available := strings.TrimPrefix(strconv.FormatInt(binType.Available, 10), "-1")
		rows = append(rows, []string{"stock", in.Size(binType.Capacity).String(), available, in.Cost(binType.Cost).String()})
	}
	if len(rows) >= mostHeadRows-1 {
		return nil, errors.New("so many bin types")
	}
	rows = append(rows, []string{"length", "quantity", "label"})
	for _, item := range in.Items {
		rows = append(rows, []string{in.Size(item.Weight).String(), strconv.FormatInt(item.Count, 10), GuardCell(item.Label)})
	}
	if isTotalsRow(tableRow{cells: rows[len(rows)-1]}) {
		return nil, errors.New("a last label that reads as a totals row")
	}
	return rows, nil
}

func writeDelimited(out *bytes.Buffer, in *Instance, delimiter rune) error {
	rows, err := cutListRows(in)
	if err != nil {
		return err
	}
	writer := csv.NewWriter(out)
	writer.Comma = delimiter
	return writer.WriteAll(rows)
}

func writeXLSX(out *bytes.Buffer, in *Instance) error {
	rows, err := cutListRows(in)
	if err != nil {
		return err
	}
	var cells bytes.Buffer
	for number, row := range rows {
		fmt.Fprintf(&cells, `<row r="%d">`, number+1)
		for at, text := range row {
			// A spreadsheet keeps 15 digits, so a longer number stays text, as does every label.
			if isLabel := at == labelColumn && row[0] != "stock"; !isLabel && isPlainNumber(text) && len(text) <= 15 {
				fmt.Fprintf(&cells, `<c r="%s%d"><v>%s</v></c>`, columnLetters(at), number+1, text)
				continue
			}
			fmt.Fprintf(&cells, `<c r="%s%d" t="inlineStr"><is><t>`, columnLetters(at), number+1)
			if err := xml.EscapeText(&cells, []byte(text)); err != nil {
				return err
			}
			cells.WriteString(`</t></is></c>`)
		}
		cells.WriteString("</row>\n")
	}
	const schemas, office = "http://schemas.openxmlformats.org/", "application/vnd.openxmlformats-officedocument.spreadsheetml."
	link := func(kind, target string) string {
		return `<Relationships xmlns="` + schemas + `package/2006/relationships"><Relationship Id="rId1" Type="` + schemas +
			`officeDocument/2006/relationships/` + kind + `" Target="` + target + `"/></Relationships>`
	}
	archive := zip.NewWriter(out)
	for _, part := range [][2]string{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Override PartName="/xl/workbook.xml" ContentType="` + office + `sheet.main+xml"/>` +
			`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + office + `worksheet+xml"/></Types>`},
		{"_rels/.rels", link("officeDocument", "xl/workbook.xml")},
		{"xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml")},
		{"xl/workbook.xml", `<workbook xmlns="` + schemas + `spreadsheetml/2006/main" xmlns:r="` + schemas + `officeDocument/2006/relationships">` +
			`<sheets><sheet name="Parts" sheetId="1" r:id="rId1"/></sheets></workbook>`},
		{"xl/worksheets/sheet1.xml", `<worksheet xmlns="` + schemas + `spreadsheetml/2006/main"><sheetData>` + cells.String() + `</sheetData></worksheet>`},
	} {
		file, err := archive.Create(part[0])
		if err != nil {
			return err
		}
		if _, err := file.Write([]byte(xml.Header + part[1])); err != nil {
			return err
		}
	}
	return archive.Close()
}
