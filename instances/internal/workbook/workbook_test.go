package workbook

import (
	"archive/zip"
	"bytes"
	"errors"
	"slices"
	"testing"

	"github.com/binstep/binstep/instances/internal/input"
	"github.com/binstep/binstep/instances/internal/table"
)

func TestAWorkbookIsRefusedByTheSizeThatItDeclares(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	_, _ = archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: 1 << 30})
	_ = archive.Close()
	if _, err := Read(bomb.String()); !errors.Is(err, input.ErrUnpacksTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestAWorkbookPastItsLimitIsRefusedBeforeItIsParsed(t *testing.T) {
	var file bytes.Buffer
	rows := slices.Repeat([]table.Edit{{Cells: []table.Cell{{Text: "5", Number: true}}}}, 100)
	if err := WriteXLSX(&file, table.Sheet{Name: "a", Rows: rows}); err != nil {
		t.Fatal(err)
	}
	book := &Book{data: file.String()}
	err := book.withXLSX(func(x *xlsx) error {
		x.Pkg.Store("xl/worksheets/sheet1.xml", bytes.Repeat([]byte(`<row><c r="XFD1"><v>5</v></c></row>`), 100))
		return map[bool]error{true: errTooLarge}[x.isTooLarge()]
	})
	if _, small := Read(book.data); small != nil || !errors.Is(err, errTooLarge) {
		t.Errorf("got %v for narrow rows, and %v for wide ones", small, err)
	}
}
