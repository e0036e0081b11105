package instances

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/workbook"
)

// A job's sizes are whole eighths of an inch, which have a decimal form in every unit here but feet.
type spelledPart struct {
	eighths, count int64
	material       int
}

// eighthIn is an eighth of an inch in each unit.
var eighthIn = map[string]*big.Rat{
	"in": big.NewRat(1, 8), "ft": big.NewRat(1, 96),
	"mm": big.NewRat(3175, 1000), "cm": big.NewRat(3175, 10_000), "m": big.NewRat(3175, 1_000_000),
}

func pick(t *rapid.T, what string, choices ...string) string {
	return rapid.SampledFrom(choices).Draw(t, what)
}

func numberIn(unit string, eighths int64) string {
	value := new(big.Rat).Mul(eighthIn[unit], big.NewRat(eighths, 1))
	places, _ := value.FloatPrec()
	if places == 3 {
		places++ // 1.200 could be a thousand and two hundred.
	}
	return value.FloatString(places)
}

func fractionOf(eighths int64, between string) string {
	if eighths%8 == 0 {
		return fmt.Sprint(eighths / 8)
	}
	return fmt.Sprint(eighths/8, between, big.NewRat(eighths%8, 8))
}

// withUnit spells a size in any way that names its unit.
func withUnit(t *rapid.T, eighths int64) string {
	switch unit := pick(t, "notation", "mm", "cm", "m", "in", "fraction", "feet"); unit {
	case "fraction":
		return fractionOf(eighths, pick(t, "between", " ", "-")) + pick(t, "mark", `"`, " in", "″", " inches")
	case "feet":
		return fmt.Sprint(eighths/96, pick(t, "foot", "' ", "'-", "'", " ft "), fractionOf(eighths%96, " "), `"`)
	default:
		return numberIn(unit, eighths) + pick(t, "space", "", " ") + unit
	}
}

// spelledRows lays the parts out as a table, with any of the things that people add to one.
func spelledRows(t *rapid.T, parts []spelledPart, mark string) [][]string {
	unit := pick(t, "heading's unit", "", "mm", "cm", "m", "in")
	length := pick(t, "length", "Length", "CUT LENGTH", "Länge", "Comprimento", "Rough length", "len")
	if unit != "" {
		length += fmt.Sprintf(pick(t, "brackets", " (%s)", " [%s]", "_%s", " in %s"), unit)
	}
	header := []string{
		length, pick(t, "quantity", "Qty", "QTY.", "Anzahl", "Copies", "No. of pieces"),
		pick(t, "material", "Material", "Section", "profil", "Species"), "Part", "Enabled", "Total length",
	}
	rows := [][]string{header}
	for i, part := range parts {
		size := withUnit(t, part.eighths)
		if unit != "" && rapid.Bool().Draw(t, "bare") {
			size = numberIn(unit, part.eighths)
		}
		size = pick(t, "about", "", "", "~ ") + strings.ReplaceAll(size, ".", mark)
		spellings := [][]string{{"oak", "Oak", "OAK"}, {"40x20", "40 x 20", "40×20"}}
		material := pick(t, "spelling", spellings[part.material]...)
		count := fmt.Sprint(part.count, pick(t, "pieces", "", "", " pcs", "x"))
		rows = append(rows, []string{size, count, material, fmt.Sprint("part ", i), "yes", "1"})
		switch pick(t, "extra", "", "", "", "off", "subtotal", "hardware", "header", "empty") {
		case "off":
			rows = append(rows, []string{size, count, "pine", "spare", "no", ""})
		case "subtotal":
			rows = append(rows, []string{size, "", "", "Subtotal", "", ""})
		case "hardware":
			rows = append(rows, []string{"", "0", "steel", "hinge", "yes", ""})
		case "header":
			rows = append(rows, slices.Clone(header))
		case "empty":
			rows = append(rows, make([]string, len(header)))
		}
	}
	order := rapid.Permutation([]int{0, 1, 2, 3, 4, 5}).Draw(t, "columns")
	for i, row := range rows {
		rows[i] = make([]string, len(row))
		for to, from := range order {
			rows[i][to] = row[from]
		}
	}
	if rapid.Bool().Draw(t, "title") {
		rows = slices.Insert(rows, 0, []string{"Garden shed", "", "", "", "", ""})
	}
	return rows
}

func spelledFile(t *rapid.T, parts []spelledPart) (text, flags string) {
	layout := pick(t, "layout", ",", ";", "\t", "xlsx", "ods", "pasted")
	if layout == "pasted" {
		for i, part := range parts {
			text += fmt.Sprintf("%s%d%s%s %s\n", pick(t, "bullet", "", "- ", "• "), part.count,
				pick(t, "times", " x ", "x ", " × ", " @ ", " pcs "), withUnit(t, part.eighths),
				[]string{"oak", "ash"}[parts[i].material])
		}
		return text, "group-by=label"
	}
	rows := spelledRows(t, parts, pick(t, "decimal mark", ".", ","))
	var file bytes.Buffer
	sheet := table.Sheet{Name: "Parts"}
	for _, row := range rows {
		cells := make([]table.Cell, len(row))
		for at, cell := range row {
			cells[at] = table.Cell{Text: cell, Number: cell != "" && strings.Trim(cell, "0123456789.") == ""}
		}
		sheet.Rows = append(sheet.Rows, table.Edit{Cells: cells})
	}
	var err error
	switch layout {
	case "xlsx":
		err = workbook.WriteXLSX(&file, sheet)
	case "ods":
		err = workbook.WriteODS(&file, sheet)
	default:
		writer := csv.NewWriter(&file)
		writer.Comma, writer.UseCRLF = rune(layout[0]), rapid.Bool().Draw(t, "crlf")
		err = writer.WriteAll(rows)
	}
	if err != nil {
		t.Fatal(err)
	}
	return file.String(), ""
}

// inEighths describes a job in a way that no unit or spelling changes. Equal descriptions are equal problems.
func inEighths(all []*Instance) (text string) {
	for _, in := range all {
		_, unit := in.Units()
		eighths := func(size int64) string {
			value, _ := new(big.Rat).SetString(in.Size(size).String())
			return value.Quo(value, eighthIn[unit]).RatString()
		}
		text += fmt.Sprintf("stock %s, kerf %s:", eighths(in.Capacity), eighths(in.Kerf))
		for _, item := range in.Items {
			text += fmt.Sprintf(" %d×%s", item.Count, eighths(item.Weight))
		}
		text += "\n"
	}
	return text
}

func TestOneJobInManySpellingsIsOneJob(t *testing.T) {
	const files = 20
	rapid.Check(t, func(t *rapid.T) {
		stock, kerf := rapid.Int64Range(960, 2000).Draw(t, "stock"), rapid.Int64Range(1, 3).Draw(t, "kerf")
		parts := make([]spelledPart, rapid.IntRange(1, 6).Draw(t, "rows"))
		var groups [2]string
		for i := range parts {
			parts[i].eighths = rapid.Int64Range(1, 960).Draw(t, "length")
			parts[i].count = rapid.Int64Range(1, 30).Draw(t, "count")
			parts[i].material = min(i, rapid.IntRange(0, 1).Draw(t, "material"))
			groups[parts[i].material] += fmt.Sprintf(" %d×%d", parts[i].count, parts[i].eighths)
		}
		var want string
		for _, items := range groups {
			if items != "" {
				want += fmt.Sprintf("stock %d, kerf %d:%s\n", stock, kerf, items)
			}
		}
		for range files {
			text, flags := spelledFile(t, parts)
			options, _, _ := optionsOf(flags)
			bar, err := ParseStock(withUnit(t, stock))
			saw, unit, sawErr := ParseMeasure(withUnit(t, kerf))
			if err != nil || sawErr != nil {
				t.Fatal(err, sawErr)
			}
			options.Capacity, options.Stock = nil, []Stock{bar}
			options.Kerf, options.Units.Kerf = &saw, unit
			job, err := ReadJob(strings.NewReader(text), "job", options)
			if err != nil {
				t.Fatalf("%q: %v", text, err)
			}
			if got := inEighths(job.Problems); got != want {
				t.Fatalf("%q: got %s\nwant %s", text, got, want)
			}
		}
	})
}
