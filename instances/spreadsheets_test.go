package instances

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

var resave = flag.Bool("resave", false, "have LibreOffice write the workbooks in testdata again")

// hardWorkbook has excelize write a sheet for each thing that a workbook can do to a cut list.
func hardWorkbook(t *testing.T) []byte {
	t.Helper()
	book := excelize.NewFile()
	style := func(s excelize.Style) int {
		id, err := book.NewStyle(&s)
		if err != nil {
			t.Fatal(err)
		}
		return id
	}
	fill := func(sheet string, rows ...[]any) {
		_, err := book.NewSheet(sheet)
		for i, row := range rows {
			cell, _ := excelize.CoordinatesToCellName(1, i+1)
			err = errors.Join(err, book.SetSheetRow(sheet, cell, &row))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	header := []any{"Part", "Length", "Qty"}
	fill("Sheet1", []any{"Job no", 1042}, []any{"Revision", 3})
	fill("Old", header, []any{"draft", 99, 9})
	fill("Cuts", []any{"Part", "Material", "Size (mm)", nil, "Qty"}, []any{nil, nil, "Width", "Length"},
		[]any{"rail\r\nleft", "oak", 50, 76.20000000000005, 7}, []any{nil, nil, 50, 2350.5, 4},
		[]any{"a  <b> & _x005F_x0041_ü", "pine", 50, "1,5", 2}, []any{nil, nil, nil, 2428.2, 13})
	fill("Hidden", []any{"Part", "Cut length", "Length", "Qty"},
		[]any{"a", 110, 100, 1}, []any{"b", 210, 200, 2}, []any{"c", 310, 300, 3})
	fill("Dated", header, []any{"a", 100, time.Date(2026, 3, 4, 0, 0, 0, 0, time.UTC)})
	fill("Formulas", header, []any{"a", 100, 1}, []any{"b", nil, 2})
	fill("Shown", header, []any{"a", 36.5, 2}, []any{"b", 12, 2})
	fill("Switch", append(header, "Enabled"), []any{"a", 100, 1, true}, []any{"b", 200, 2, false})
	fill("Sections", []any{"Part", "Length (m)", "Qty"}, []any{"a", 2400, 2}, []any{"b", 850, 1})
	fill("Scaled", header, []any{"a", 2400, 2})
	fill("Mass", []any{"Part", "Weight"}, []any{"a", 20})
	fill("Times", []any{"Test", "Duration"}, []any{"a", 3725.0 / 86400}, []any{"b", 90.0 / 86400})
	fill("Corrected", header, []any{"a", nil, 2})
	shows := func(sheet, cells, format string) error {
		return book.SetCellStyle(sheet, "B2", cells, style(excelize.Style{CustomNumFmt: &format}))
	}
	corrected := []excelize.RichTextRun{{Text: "1200", Font: &excelize.Font{Strike: true}}, {Text: " 900"}}
	runs := []excelize.RichTextRun{{Text: "po", Font: &excelize.Font{Bold: true}}, {Text: "st"}}
	err := errors.Join(
		book.SetSheetVisible("Old", false),
		book.MergeCell("Cuts", "A1", "A2"), book.MergeCell("Cuts", "B1", "B2"), book.MergeCell("Cuts", "C1", "D1"),
		book.MergeCell("Cuts", "E1", "E2"), book.MergeCell("Cuts", "B3", "B4"),
		book.SetCellRichText("Cuts", "A4", runs),
		book.SetCellFormula("Cuts", "D6", "SUM(D3:D5)"), book.SetCellFormula("Cuts", "E6", "SUM(E3:E5)"),
		book.AddComment("Cuts", excelize.Comment{Cell: "A3", Text: "check this"}),
		book.SetColVisible("Hidden", "B", false), book.SetRowVisible("Hidden", 3, false),
		book.SetCellStyle("Hidden", "A4", "D4", style(excelize.Style{Font: &excelize.Font{Strike: true}})),
		book.SetCellFormula("Formulas", "B3", "B2*2"),
		shows("Shown", "B3", `0.0" in"`), shows("Sections", "B3", `[>=1000]0.0," m";0" mm"`),
		shows("Scaled", "B2", "0.0,"), shows("Mass", "B2", `0" kg"`), shows("Times", "B3", "[h]:mm:ss"),
		book.SetCellRichText("Corrected", "B2", corrected),
	)
	var file bytes.Buffer
	if err := errors.Join(err, book.Write(&file)); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// resaveWithLibreOffice has it calculate the workbook, and save it in both formats.
func resaveWithLibreOffice(t *testing.T, name string, book []byte) {
	t.Helper()
	source := filepath.Join(t.TempDir(), name+".xlsx")
	if err := os.WriteFile(source, book, 0o600); err != nil {
		t.Fatal(err)
	}
	for _, format := range []string{"xlsx", "ods"} {
		command := exec.Command("soffice", "--headless", "--convert-to", format, "--outdir", "testdata", source)
		if said, err := command.CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, said)
		}
	}
}

func TestWorkbooksAsSpreadsheetsWriteThem(t *testing.T) {
	books := map[string][]byte{"excelize": hardWorkbook(t)}
	if *resave {
		resaveWithLibreOffice(t, "libreoffice", books["excelize"])
	}
	for _, name := range []string{"libreoffice.xlsx", "libreoffice.ods"} {
		data, err := os.ReadFile(filepath.Join("testdata", name))
		if err != nil {
			t.Fatal(err)
		}
		books[name] = data
	}
	for name, book := range books {
		text, formulas := string(book), reading{flags: "sheet=Formulas", want: "1×100 a, 2×200 b"}
		if name == "excelize" {
			formulas.want, formulas.says = "", "line 3: cell B3, the length, is a formula with no stored value"
		}
		cases := []reading{
			formulas,
			{flags: "?sheet=Cuts", says: "several sheets hold a list|line 6: skipped as a total",
				want: "oak, width 50: 7×76.2 rail\nleft, 4×2350.5 post; " +
					"pine, width 50: 2×1.5 a  <b> & _x0041_ü; in mm"},
			{flags: "sheet=cuts decimal=comma group-by=none", says: "as a total",
				want: "7×76.2 rail\nleft, 4×2350.5 post, 2×1.5 a  <b> & _x0041_ü; in mm"},
			{flags: "sheet=old", want: "9×99 draft"},
			{flags: "sheet=Hidden columns=length=2 ?hidden=read", want: "1×110 a, 2×210 b, 3×310 c",
				says: "line 3|hidden"},
			{flags: "sheet=Hidden ?hidden=skip", want: "1×100 a", says: "line 3: skipped|line 4: skipped"},
			{flags: "sheet=Sections", want: "2×2.4 a, 1×0.85 b; in m"},
			{flags: "sheet=Scaled", says: "cell B2|its number format shows it in thousands"},
			{flags: "sheet=Scaled unit=mm", want: "2×2400 a; in mm"},
			{flags: "sheet=Mass stock=100lb", want: "1×20 a; in kg"},
			{flags: "sheet=Times bins=2", want: "1×3725 a, 1×90 b; in seconds"},
			{flags: "sheet=Corrected", want: "2×900 a"},
			{flags: "sheet=Dated", says: `cell C2, the quantity, is the date "2026-03-04"`},
			{flags: "sheet=Shown", want: "2×36.5 a, 2×12 b; in in"},
			{flags: "sheet=Switch", want: "1×100 a", says: "switches it off"},
			{flags: "sheet=None", says: `the sheets are "Sheet1", "Old"`},
		}
		for i := range cases {
			cases[i].text = text
		}
		t.Run(name, func(t *testing.T) { expectReadings(t, cases) })
	}
}

func TestExcelizeReadsOurWorkbook(t *testing.T) {
	in := parts()
	in.Items[1].Label = "a _x0041_ <b>"
	var file bytes.Buffer
	if err := Write(&file, in, "xlsx"); err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(&file)
	if err != nil {
		t.Fatal(err)
	}
	for cell, want := range map[string]string{"A3": "1200.5", "B4": "12", "C3": "Tür", "C4": in.Items[1].Label} {
		if got, err := book.GetCellValue("Parts", cell); got != want {
			t.Errorf("%s is %q, want %q: %v", cell, got, want, err)
		}
	}
}

// rackWorkbook has formulas, a unit in a number format, a row that is struck through, and a second sheet.
func rackWorkbook(t *testing.T) []byte {
	t.Helper()
	book := excelize.NewFile()
	err := book.SetSheetName("Sheet1", "Stock")
	for i, row := range [][]any{
		{"Material", "Length", "Qty", "Total length"}, {"oak", 4800, 2}, {"oak", 9000, 1}, {"pine", 900, 3}, {"Total"},
	} {
		err = errors.Join(err, book.SetSheetRow("Stock", fmt.Sprint("A", i+1), &row))
	}
	inMM, styleErr := book.NewStyle(&excelize.Style{CustomNumFmt: new(`0" mm"`)})
	struck, struckErr := book.NewStyle(&excelize.Style{CustomNumFmt: new(`0" mm"`), Font: &excelize.Font{Strike: true}})
	_, sheetErr := book.NewSheet("Suppliers")
	var file bytes.Buffer
	err = errors.Join(err, styleErr, struckErr, sheetErr, book.SetCellStr("Suppliers", "A1", "Acme"),
		book.SetCellStyle("Stock", "B2", "B4", inMM), book.SetCellStyle("Stock", "B3", "B3", struck),
		book.SetCellFormula("Stock", "D2", "B2*C2"), book.SetCellFormula("Stock", "C5", "SUM(C2:C4)"),
		book.Write(&file))
	if err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestARackInAWorkbookIsEditedInPlace(t *testing.T) {
	if *resave {
		resaveWithLibreOffice(t, "rack", rackWorkbook(t))
	}
	saved, err := os.ReadFile(filepath.Join("testdata", "rack.xlsx"))
	if err != nil {
		t.Fatal(err)
	}
	const flags = "keep=500 stock-hidden=skip"
	job, said := withRack(t, twoWoods, "rack.xlsx", string(saved), flags)
	if job == nil {
		t.Fatal(said)
	}
	var left bytes.Buffer
	if err := job.WriteStock(&left, "rack.xlsx", []Taken{{Count: 2, Offcut: 1250}}); err != nil {
		t.Fatal(err)
	}
	if next, said := withRack(t, twoWoods, "rack.xlsx", left.String(), flags); next == nil ||
		describeStock(next) != "4800x0@4800 1250x2@1250; 900x3@900" {
		t.Fatalf("the struck bar must stay out, and the offcuts come in: %s", said)
	}
	book, err := excelize.OpenReader(&left)
	if err != nil {
		t.Fatal(err)
	}
	offcut, _ := book.GetCellValue("Stock", "B3")
	own, _ := book.GetCellFormula("Stock", "D3")
	total, _ := book.GetCellFormula("Stock", "C6")
	other, _ := book.GetCellValue("Suppliers", "A1")
	stale, _ := book.GetCellValue("Stock", "D2")
	if got := strings.Join([]string{offcut, own, total, other, stale}, "|"); got != "1250 mm|B3*C3|SUM(C2:C5)|Acme|" {
		t.Errorf("got %s", got)
	}
}

func TestARackIsNeverRewrittenWithALoss(t *testing.T) {
	saved, err := os.ReadFile(filepath.Join("testdata", "rack.ods"))
	if err != nil {
		t.Fatal(err)
	}
	job, said := withRack(t, "material,length (mm)\npine,600\n", "rack.ods", string(saved), "")
	if job == nil {
		t.Fatal(said)
	}
	for name, want := range map[string]string{"rack.ods": "would be lost", "copy.csv": "struck rows would come back"} {
		if err := job.CheckStock(name, name == "rack.ods"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestAFormulaInARackIsNeverReplaced(t *testing.T) {
	book := excelize.NewFile()
	var file bytes.Buffer
	err := errors.Join(book.SetSheetRow("Sheet1", "A1", &[]string{"Length (mm)", "Qty"}),
		book.SetSheetRow("Sheet1", "A2", &[]int{4800, 2}), book.SetCellFormula("Sheet1", "B2", "1+1"),
		book.SetSheetRow("Sheet1", "A3", &[]int{900, 0}), book.SetCellFormula("Sheet1", "B3", "1-1"), book.Write(&file))
	if err != nil {
		t.Fatal(err)
	}
	job, said := withRack(t, "length (mm)\n600\n", "rack.xlsx", file.String(), "")
	if job == nil || !strings.Contains(said, "line 3: skipped since a formula gives it 0") {
		t.Fatal(said)
	}
	err = job.WriteStock(&file, "rack.xlsx", []Taken{{Count: 1}})
	if err == nil || !strings.Contains(err.Error(), "cell B2 would change, and it is a formula") {
		t.Errorf("got %v", err)
	}
}

func TestNoWorkbookIsWrittenThatCouldNotBeRead(t *testing.T) {
	in := New(10, 1)
	in.Items = slices.Repeat(in.Items, 250_000)
	for _, format := range []string{"xlsx", "ods"} {
		var file bytes.Buffer
		err := Write(&file, in, format)
		if err == nil || !strings.Contains(err.Error(), "750,000 cells") || file.Len() > 0 {
			t.Errorf("%s: wrote %d bytes, and got %v", format, file.Len(), err)
		}
	}
}
