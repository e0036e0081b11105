package instances

// readBenchmark reads BPP text (one column: weight) or CSP text (two: weight, demand).
func readBenchmark(text string, columns int) (*draft, error) {
	rows := &rowScanner{rest: text}
	items, err := rows.readPromise("items")
	if err != nil {
		return nil, err
	}
	d := &draft{}
	if err := d.readCapacity(rows); err != nil {
		return nil, err
	}
	if err := d.readItems(rows, items, columns); err != nil {
		return nil, err
	}
	return d, rows.expectEnd(items)
}

func (d *draft) readCapacity(rows *rowScanner) error {
	if err := rows.expect(1, "the capacity"); err != nil {
		return err
	}
	capacity, err := rows.size(0, "the capacity")
	d.capacity = &capacity
	return err
}

func (d *draft) readItems(rows *rowScanner, items promise, columns int) error {
	what := "one weight"
	if columns == 2 {
		what = "a weight and a demand"
	}
	// A row takes two bytes or more, which keeps a false promise from allocating.
	d.items = make([]draftItem, 0, min(items.rows, int64(len(rows.rest)/2+1)))
	return rows.each(items, columns, what, func() error {
		weight, err := rows.size(0, "the weight")
		if err != nil {
			return err
		}
		count := int64(1)
		if columns == 2 {
			if count, err = rows.whole(1, "the demand"); err != nil {
				return err
			}
		}
		return d.addItem(draftItem{weight: weight, count: count})
	})
}
