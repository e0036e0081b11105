package workbook

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
)

// odsContent is the part of an OpenDocument spreadsheet that holds all its sheets.
const odsContent = "content.xml"

// odsReader walks the XML of the content. One element may stand for many equal rows, columns or cells.
type odsReader struct {
	*Book
	decoder *xml.Decoder
	err     error
	// tag is the element that has just opened, at the offset start.
	tag   xml.StartElement
	start int64
	// hidden names the styles that hide a sheet, and struck those that strike text through.
	hidden, struck map[string]bool
	rows, cells    int

	sheet        *table.Table
	line         int
	columnStyles []string
	merges       [][3]int
}

// mostColumns is the width of a sheet in LibreOffice.
const mostColumns = 16384

func (b *Book) readODS() error {
	content, err := fs.ReadFile(b.parts, odsContent)
	if err != nil {
		return errNotWorkbook
	}
	r := &odsReader{Book: b, decoder: xml.NewDecoder(bytes.NewReader(content))}
	r.hidden, r.struck = map[string]bool{}, map[string]bool{}
	r.each(nil, func() { r.readElement("") })
	if errors.Is(r.err, errTooLarge) {
		return r.err
	} else if !errors.Is(r.err, io.EOF) || len(b.Sheets) == 0 {
		return errNotWorkbook
	}
	return nil
}

// each reads to the end of the open element. visit is called at each child, and must read to that child's end.
func (r *odsReader) each(text func(string), visit func()) {
	for r.err == nil {
		var token xml.Token
		r.start = r.decoder.InputOffset()
		token, r.err = r.decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			r.tag = token
			visit()
		case xml.CharData:
			if text != nil {
				text(string(token))
			}
		case xml.EndElement:
			return
		}
	}
}

func (r *odsReader) pass() { r.err = r.decoder.Skip() }

func (r *odsReader) attribute(name string) string {
	for _, attribute := range r.tag.Attr {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

// count returns a numeric attribute whose default is 1.
func (r *odsReader) count(name string) int {
	n, _ := strconv.Atoi(r.attribute(name))
	return min(max(n, 1), 1<<30)
}

func (r *odsReader) isHidden() bool { return cmp.Or(r.attribute("visibility"), "visible") != "visible" }

// obstructs records content that an edit would lose, or would leave pointing at the wrong rows.
func (r *odsReader) obstructs(has bool, what string) {
	if has && r.Obstacle == "" {
		r.Obstacle = what
	}
}

// readElement reads an element outside the rows. style is the name of the style that it is in.
func (r *odsReader) readElement(style string) {
	switch name := r.tag.Name.Local; {
	case name == "style":
		style = r.attribute("name")
	case name == "table-properties":
		r.hidden[style] = r.attribute("display") == "false"
	case name == "text-properties":
		line := cmp.Or(r.attribute("text-line-through-style"), r.attribute("text-line-through-type"))
		r.struck[style] = line != "" && line != "none"
	case name == "table":
		r.readSheet()
		return
	case name == "table-column" && r.sheet != nil:
		for range min(r.count("number-columns-repeated"), mostColumns-len(r.columnStyles)) {
			if r.isHidden() {
				r.sheet.HiddenColumns = append(r.sheet.HiddenColumns, len(r.columnStyles))
			}
			r.columnStyles = append(r.columnStyles, r.attribute("default-cell-style-name"))
		}
	case name == "table-row" && r.sheet != nil:
		r.readRows()
		return
	case slices.Contains([]string{"named-range", "database-range", "conditional-format", "shapes"}, name):
		r.obstructs(true, "ranges or drawings")
		r.pass()
		return
	}
	r.each(nil, func() { r.readElement(style) })
}

func (r *odsReader) readSheet() {
	sheet := &table.Table{Name: r.attribute("name"), Hidden: r.hidden[r.attribute("style-name")]}
	r.sheet, r.line, r.columnStyles, r.merges = sheet, 0, nil, nil
	r.each(nil, func() { r.readElement("") })
	for _, m := range r.merges {
		sheet.MergeDown(m[0], m[1], m[2])
	}
	r.Sheets = append(r.Sheets, sheet)
}

func (r *odsReader) readRows() {
	repeats, at, isStyled := r.count("number-rows-repeated"), 0, false
	row := table.Row{Line: r.line + 1, Hidden: r.isHidden(), Start: int32(r.start)}
	r.each(nil, func() {
		end := min(at+r.count("number-columns-repeated"), mostColumns)
		if rows := r.count("number-rows-spanned"); rows > 1 {
			r.merges = append(r.merges, [3]int{at, row.Line, row.Line + rows - 1})
		}
		isStyled = isStyled || r.attribute("style-name") != "" || r.tag.Name.Local != "table-cell"
		c := r.readCell(at)
		for ; at < end && c.text != ""; at++ {
			row.Set(at, c.text, c.mark)
		}
		at = end
	})
	row.End = int32(r.decoder.InputOffset())
	r.obstructs((isStyled || row.Hidden || repeats > 1) && row.HasNumber(), "formats")
	r.line += repeats
	for ; row.Line <= r.line && row.Cells != nil && r.err == nil; row.Line++ {
		r.rows, r.cells = r.rows+1, r.cells+len(row.Cells)
		if isPastLimit(r.rows, r.cells) {
			r.err = errTooLarge
			return
		}
		r.err = r.sheet.Add(row)
		row.Cells, row.Marks = slices.Clone(row.Cells), slices.Clone(row.Marks)
	}
}

var durationUnits = strings.NewReplacer("PT", "", "H", "h", "M", "m", "S", "s")

func (r *odsReader) readCell(at int) cell {
	if r.tag.Name.Local != "table-cell" {
		r.pass() // A covered cell may keep a value that nobody sees.
		return cell{}
	}
	kind, formula := r.attribute("value-type"), r.attribute("formula")
	value := cmp.Or(r.attribute("value"), r.attribute(kind+"-value"))
	style := cmp.Or(r.attribute("style-name"), table.At(r.columnStyles, at))
	r.obstructs(formula != "", "formulas")
	var shown odsText
	r.each(nil, func() { r.readText(&shown, r.struck[style]) })
	c := unstruck(shown.kept, shown.all)
	switch struck := c.mark; kind {
	case "float", "percentage", "currency":
		c = displayOf(value, shown.all).number(value)
		c.mark |= struck
	case "date":
		c = cell{strings.TrimSuffix(value, "T00:00:00"), struck | table.Date}
	case "time":
		duration, _ := time.ParseDuration(durationUnits.Replace(value))
		seconds := strconv.FormatFloat(duration.Seconds(), 'f', -1, 64)
		c = cell{seconds + " " + units.Second.String(), struck | table.Stored}
	case "boolean":
		c.text = strings.ToUpper(value)
	default:
		c.text = cmp.Or(value, c.text)
	}
	if formula != "" {
		c = c.computed(formula, at, kind != "" || shown.paragraphs > 0)
	}
	return c
}

// odsText is what a cell shows: all of it, and what is not struck through.
type odsText struct {
	all, kept  string
	paragraphs int
}

// readText reads a paragraph, or an element in one.
func (r *odsReader) readText(shown *odsText, isStruck bool) {
	const mostSpaces = 100
	add := func(text string) {
		shown.all += text
		if !isStruck {
			shown.kept += text
		}
	}
	switch r.tag.Name.Local {
	case "p", "h":
		add(strings.Repeat("\n", min(shown.paragraphs, 1)))
		shown.paragraphs++
	case "line-break":
		add("\n")
	case "tab":
		add("\t")
	case "s":
		add(strings.Repeat(" ", min(r.count("c"), mostSpaces)))
	case "span", "a":
		r.obstructs(true, "formats")
		if struck, isKnown := r.struck[r.attribute("style-name")]; isKnown {
			isStruck = struck
		}
	default:
		r.obstructs(true, "comments or drawings")
		r.pass()
		return
	}
	r.each(add, func() { r.readText(shown, isStruck) })
}

// displayOf works a number's format out from the text that it is shown as.
func displayOf(stored, shown string) (d display) {
	digits := 1 + strings.LastIndexAny(shown, "0123456789")
	d.unit = shownUnit(shown[digits:])
	value, _ := strconv.ParseFloat(stored, 64)
	mark, _ := units.MarkEvidence(shown[:digits])
	// Of the two readings of a text such as 2,400, this takes the larger.
	if mark == 0 && strings.Contains(shown, ".") {
		mark = ','
	}
	m, err := units.Parse(shown[:digits], cmp.Or(mark, '.'))
	for size := m.Float(); err == nil && size > 0 && value > 500*size; size *= 1000 {
		d.thousands++
	}
	return d
}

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
	// The standard requires the type to come first and uncompressed, so that it is at a fixed offset.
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
	content, err := fs.ReadFile(b.parts, odsContent)
	writer := zip.NewWriter(out)
	for _, part := range b.parts.File {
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
