package cutlist

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/draft"
)

// Rows sets a draft as settings, a header and items. Its error names what a cut list cannot hold.
func Rows(d *draft.Draft) (rows [][]string, err error) {
	if d.Problem != draft.BinPacking && d.Problem != draft.VariableSize {
		return nil, fmt.Errorf("a %s instance", d.Problem)
	}
	for name, value := range d.Settings {
		rows = append(rows, []string{name, value.String()})
	}
	for _, binType := range d.BinTypes {
		available := strings.TrimPrefix(strconv.FormatInt(binType.Available, 10), "-1")
		rows = append(rows, []string{"stock", binType.Capacity.String(), available, binType.Cost.String()})
	}
	if len(rows) >= MostHeadRows-1 {
		return nil, errors.New("so many bin types")
	}
	rows = append(rows, []string{"length", "quantity", "label"})
	for _, item := range d.Items {
		rows = append(rows, []string{item.Weight.String(), strconv.FormatInt(item.Count, 10), Guard(item.Label)})
	}
	if slices.ContainsFunc(rows[len(rows)-1], meansTotal) {
		return nil, errors.New("a last label that reads as a totals row")
	}
	return rows, nil
}

// IsLabel reports whether a cell of one of the Rows holds an item's label.
func IsLabel(row []string, at int) bool { return role(at) == labelColumn && row[0] != "stock" }

// WriteDelimited writes CSV or TSV.
func WriteDelimited(out io.Writer, d *draft.Draft, delimiter rune) error {
	rows, err := Rows(d)
	if err != nil {
		return err
	}
	writer := csv.NewWriter(out)
	writer.Comma = delimiter
	return writer.WriteAll(rows)
}

// Guard puts an apostrophe before a text that a spreadsheet would run as a formula.
func Guard(text string) string {
	const formulaStarts = "=+-@\t\r"
	if rest := strings.TrimLeft(text, "' "); rest != "" && strings.Contains(formulaStarts, rest[:1]) {
		return "'" + text
	}
	return text
}

func unguard(text string) string {
	if rest, cut := strings.CutPrefix(text, "'"); cut && Guard(rest) == text {
		return rest
	}
	return text
}
