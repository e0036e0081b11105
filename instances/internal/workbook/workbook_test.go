package workbook

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"reflect"
	"strings"
	"testing"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/input"
)

func workbookOf(parts map[string]string) string {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for name, text := range parts {
		file, _ := archive.Create(name)
		_, _ = io.WriteString(file, text)
	}
	_ = archive.Close()
	return out.String()
}

func read(data string) (*draft.Draft, error) {
	table, err := Table(data, draft.Options{}, false)
	if err != nil {
		return nil, err
	}
	return table.Parts()
}

func TestWorkbookAsASpreadsheetSavesIt(t *testing.T) {
	book := workbookOf(map[string]string{
		"xl/workbook.xml": `<workbook xmlns:r="r"><sheets>
			<sheet name="Notes" r:id="a"/><sheet name="Parts" r:id="b"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships>
			<Relationship Id="a" Target="notes.xml"/><Relationship Id="b" Target="/xl/parts.xml"/></Relationships>`,
		"xl/sharedStrings.xml": `<sst><si><t>Length</t></si><si><t>Qty</t></si><si><t>Name</t></si>
			<si><r><t>T</t></r><r><t>ür</t></r></si></sst>`,
		"xl/notes.xml": `<worksheet><row r="1"><c r="A1" t="s"><v>2</v></c></row></worksheet>`,
		"xl/parts.xml": `<worksheet>
			<row r="3"><c r="B3" t="s"><v>0</v></c><c r="D3" t="s"><v>1</v></c><c r="E3" t="s"><v>2</v></c></row>
			<row r="4"><c r="B4"><f>1200+0.5</f><v>1200.5000000000002</v></c>
				<c r="D4"><v>3</v></c><c r="E4" t="s"><v>3</v></c></row>
			<row r="6"><c r="B6"><v>8E2</v></c><c r="D6" t="str"><v> 12</v></c>
				<c r="E6" t="inlineStr"><is><t>rail</t></is></c></row></worksheet>`,
	})
	want := []draft.Item{
		{Weight: draft.Size{Number: decimal.Number{Units: 12005, Places: 1}, Line: 4}, Count: 3, Label: "Tür"},
		{Weight: draft.Size{Number: decimal.Number{Units: 800}, Line: 6}, Count: 12, Label: "rail"},
	}
	if got, err := read(book); err != nil || !reflect.DeepEqual(got.Items, want) {
		t.Errorf("got %+v, %v", got, err)
	}
	if _, err := read(book[:len(book)/2]); !errors.Is(err, errNotWorkbook) {
		t.Errorf("half a workbook: got %v", err)
	}
}

func TestAWorkbookIsRefusedByTheSizeThatItDeclares(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	_, _ = archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: 1 << 30})
	_ = archive.Close()
	if _, err := read(bomb.String()); !errors.Is(err, input.ErrUnpacksTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestSheetRowCountLeavesOutEmptyRows(t *testing.T) {
	for row, refused := range map[string]bool{
		`<row><c><v>5</v></c></row>`:        true,
		`<row><c t="str"><v></v></c></row>`: false,
	} {
		var file bytes.Buffer
		archive := zip.NewWriter(&file)
		part, _ := archive.CreateHeader(&zip.FileHeader{Name: "sheet", Method: zip.Store})
		_, err := io.WriteString(part, strings.Repeat(row, draft.MaxRows+100))
		if errors.Join(err, archive.Close()) != nil {
			t.Fatal("the workbook was not written")
		}
		opened, err := zip.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len()))
		if err != nil {
			t.Fatal(err)
		}
		if err := xlsxRows.check(opened.File[0], nil); (err != nil) != refused {
			t.Errorf("%s: got %v", row, err)
		}
	}
}
