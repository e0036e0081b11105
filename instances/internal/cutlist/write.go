package cutlist

import (
	"errors"
	"fmt"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/table"
	"github.com/binstep/binstep/instances/internal/units"
)

var ownHeader = []string{"length", "quantity", "label"}

// SheetOf sets a draft as settings, a header and items. Its error names what a cut list cannot hold.
func SheetOf(d *draft.Draft) (table.Sheet, error) {
	s := table.Sheet{Name: "Parts"}
	if d.Problem != draft.BinPacking && d.Problem != draft.VariableSize {
		return s, fmt.Errorf("a %s instance", d.Problem)
	}
	add := func(cells ...table.Cell) { s.Rows = append(s.Rows, table.Edit{Cells: cells}) }
	text := func(text string) table.Cell { return table.Cell{Text: text} }
	number := func(value decimal.Number) table.Cell { return table.Cell{Text: value.String(), Number: true} }
	for name, value := range d.Settings {
		add(text(name), number(value))
	}
	for _, binType := range d.BinTypes {
		var available table.Cell
		if binType.Available != draft.Unlimited {
			available = number(decimal.Number{Units: binType.Available})
		}
		add(text("stock"), number(binType.Capacity.Number), available, number(binType.Cost))
	}
	if len(s.Rows) >= table.MostHeadRows-1 {
		return s, errors.New("so many bin types")
	}
	add(text(lengthHeading(d.Unit)), text(ownHeader[1]), text(ownHeader[2]))
	for _, item := range d.Items {
		add(number(item.Weight.Number), number(decimal.Number{Units: item.Count}), text(item.Label))
	}
	return s, nil
}

func lengthHeading(unit units.Unit) string {
	if unit == units.None {
		return ownHeader[0]
	}
	return ownHeader[0] + " (" + unit.Spelled() + ")"
}
