package instances

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
)

func TestRowCountLeavesOutHeadingsAndTotals(t *testing.T) {
	read := func(text string, options *ReadOptions) (*draft, error) { return readDelimited(text, 0, options) }
	list := func(rows int) string {
		return "Job 7\nlabel,length,quantity\n\n" + strings.Repeat("rail,5,1\n", rows) + "total,,9\n"
	}
	if err := checkRowCount(list(maxRows), ReadOptions{}, read); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	var fault *Error
	if err := checkRowCount(list(maxRows+1), ReadOptions{}, read); !errors.As(err, &fault) || fault.Line != maxRows+4 || fault.Cause != tooManyRows {
		t.Errorf("one past the limit: %v", err)
	}
}

func TestSheetRowCountLeavesOutEmptyRows(t *testing.T) {
	for row, refused := range map[string]bool{`<row><c><v>5</v></c></row>`: true, `<row><c t="str"><v></v></c></row>`: false} {
		var file bytes.Buffer
		archive := zip.NewWriter(&file)
		part, _ := archive.CreateHeader(&zip.FileHeader{Name: "sheet", Method: zip.Store})
		if _, err := io.WriteString(part, strings.Repeat(row, maxRows+100)); errors.Join(err, archive.Close()) != nil {
			t.Fatal("the workbook was not written")
		}
		read, err := zip.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len()))
		if err != nil {
			t.Fatal(err)
		}
		if err := checkSheetRowCount(read.File[0]); (err != nil) != refused {
			t.Errorf("%s: got %v", row, err)
		}
	}
}
