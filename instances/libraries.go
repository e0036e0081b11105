package instances

import (
	"fmt"
	"strings"
)

// readVariable reads the variable-size text format.
func readVariable(text string) (*draft, error) {
	rows, d := &rowScanner{rest: text}, &draft{}
	if err := d.readBinTypes(rows, "a capacity, the number available and a cost", 1, 2); err != nil {
		return nil, err
	}
	return d, d.readDemands(rows)
}

// readBinTypes reads a count and that many rows of a capacity and, in the given places, a stock and a cost.
func (d *draft) readBinTypes(rows *rowScanner, what string, availableAt, costAt int) error {
	types, err := rows.readPromise("bin types")
	if err != nil {
		return err
	}
	return rows.each(types, 3, what, func() error {
		capacity, err := rows.size(0, "the capacity")
		if err != nil {
			return err
		}
		available, err := rows.whole(availableAt, "the number available")
		if err != nil {
			return err
		}
		cost, err := rows.size(costAt, "the cost")
		if err != nil {
			return err
		}
		return d.addBinType(draftBinType{capacity, cost.value, available})
	})
}

func (d *draft) readDemands(rows *rowScanner) error {
	items, err := rows.readPromise("items")
	if err != nil {
		return err
	}
	if err := d.readItems(rows, items, 2); err != nil {
		return err
	}
	return rows.expectEnd(items)
}

func expectOneDimension(rows *rowScanner) error {
	dimensions, err := rows.readPromise("dimensions")
	if err == nil && dimensions.rows > 1 {
		return errorAt(rows.line, fmt.Sprintf("the instance has %d dimensions, and binstep packs in one dimension only", dimensions.rows))
	}
	return err
}

func readVBP(text string) (*draft, error) {
	rows, d := &rowScanner{rest: text}, &draft{}
	if err := expectOneDimension(rows); err != nil {
		return nil, err
	}
	if err := d.readCapacity(rows); err != nil {
		return nil, err
	}
	return d, d.readDemands(rows)
}

// readMVP takes the lightest of an item's alternatives, which in one dimension is always the best.
func readMVP(text string) (*draft, error) {
	rows, d := &rowScanner{rest: text}, &draft{}
	if err := expectOneDimension(rows); err != nil {
		return nil, err
	}
	if err := d.readBinTypes(rows, "a capacity, a cost and a quantity", 2, 1); err != nil {
		return nil, err
	}
	items, err := rows.readPromise("items")
	if err != nil {
		return nil, err
	}
	err = rows.each(items, 2, "the number of alternatives and a demand", func() (err error) {
		var item draftItem
		alternatives, err := rows.promiseAt(0, "alternatives")
		if err != nil {
			return err
		}
		if item.count, err = rows.whole(1, "the demand"); err != nil {
			return err
		}
		err = rows.each(alternatives, 1, "one weight", func() error {
			weight, err := rows.size(0, "the weight")
			if item.weight.line == 0 || weight.value.less(item.weight.value) {
				item.weight = weight
			}
			return err
		})
		if err != nil {
			return err
		}
		return d.addItem(item)
	})
	if err != nil {
		return nil, err
	}
	return d, rows.expectEnd(items)
}

// readORLibrary reads a file of several named problems. Their best-known values are not used.
func readORLibrary(text string) (drafts []*draft, err error) {
	rows := &rowScanner{rest: text}
	problems, err := rows.readPromise("problems")
	if err != nil {
		return nil, err
	}
	var total int64
	err = rows.each(problems, 1, "a problem's name", func() error {
		d := &draft{name: strings.Clone(rows.fields[0])}
		if err := rows.expect(3, "a capacity, the number of items and the best known value"); err != nil {
			return err
		}
		capacity, err := rows.size(0, "the capacity")
		if err != nil {
			return err
		}
		items, err := rows.promiseAt(1, "items")
		if total += items.rows; err != nil {
			return err
		} else if total > maxRows {
			return errorAt(rows.line, tooManyRows)
		}
		d.capacity, drafts = &capacity, append(drafts, d)
		return d.readItems(rows, items, 1)
	})
	if err != nil {
		return nil, err
	}
	return drafts, rows.expectEnd(problems)
}
