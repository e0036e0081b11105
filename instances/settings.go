package instances

import (
	"slices"
	"strings"
)

func isSetting(row tableRow) bool {
	return slices.Contains([]string{"capacity", "kerf", "trim", "max_pieces", "stock"}, strings.ToLower(row.cell(0))) && isNumber(row.cell(1))
}

// readSetting takes a row above the items such as "kerf, 3" or "stock, length, available, cost".
func (t *table) readSetting(d *draft, row tableRow) (taken bool, err error) {
	if !isSetting(row) {
		return false, nil
	}
	name := strings.ToLower(row.cell(0))
	value, _, err := t.number(row, 1, name, t.mark)
	switch name {
	case "capacity":
		d.capacity = &value
	case "kerf":
		d.kerf = &value
	case "trim":
		d.trim = &value
	case "max_pieces":
		d.maxPieces, err = readWhole(row.cell(1), name, row.line)
	default:
		binType := draftBinType{capacity: value, cost: value.value, available: Unlimited}
		if err == nil && row.cell(2) != "" {
			binType.available, err = readWhole(row.cell(2), "the number available", row.line)
		}
		if err == nil && row.cell(3) != "" {
			value, _, err = t.number(row, 3, "cost", t.mark)
			binType.cost = value.value
		}
		d.binTypes = append(d.binTypes, binType)
	}
	return true, err
}
