package instances

import (
	"errors"
	"strings"
)

// Stock is one kind of bar, in the user's units.
type Stock struct {
	Length Decimal
	// Available is how many there are, or Unlimited.
	Available int64
	// Cost is that of one bar; nil means its length.
	Cost *Decimal
}

// ParseStock reads LENGTH[xCOUNT][@COST], as in 6000, 4000x3 or 2400x10@7.5.
func ParseStock(text string) (stock Stock, err error) {
	rest, cost, priced := strings.Cut(text, "@")
	length, count, counted := strings.Cut(strings.NewReplacer("X", "x", "×", "x").Replace(rest), "x")
	stock.Available = Unlimited
	if stock.Length, err = ParseSize(length); err != nil {
		return stock, errors.New("the length " + err.Error() + "; give LENGTH[xCOUNT][@COST]")
	}
	if counted {
		available, ok := parsePlainInteger(strings.TrimSpace(count))
		if !ok {
			return stock, errors.New("the count " + quote(count) + " is not a whole number; give LENGTH[xCOUNT][@COST]")
		}
		stock.Available = available
	}
	if priced {
		price, err := parseQuoted(strings.TrimSpace(cost))
		if err != nil {
			return stock, errors.New("the cost " + err.Error() + "; give LENGTH[xCOUNT][@COST]")
		}
		stock.Cost = &price
	}
	return stock, nil
}

// override applies what the options say over what the file does.
func (d *draft) override(options *ReadOptions) error {
	capacity, stock := options.Capacity, options.Stock
	if capacity != nil && len(stock) > 0 {
		return errorAt(0, "give --capacity or --stock, not both")
	}
	if len(stock) == 1 && stock[0].Available == Unlimited && stock[0].Cost == nil {
		capacity, stock = &stock[0].Length, nil
	}
	if capacity != nil || len(stock) > 0 {
		if d.capacity, d.binTypes = nil, nil; d.problem == VariableSize || d.problem == BinPacking {
			d.problem = ""
		}
	}
	for _, s := range stock {
		binType := draftBinType{sized{value: s.Length}, s.Length, s.Available}
		if s.Cost != nil {
			binType.cost = *s.Cost
		}
		d.binTypes = append(d.binTypes, binType)
	}
	for into, value := range map[**sized]*Decimal{&d.capacity: capacity, &d.kerf: options.Kerf, &d.trim: options.Trim} {
		if value != nil {
			*into = &sized{value: *value}
		}
	}
	if options.MaxPieces != 0 {
		d.maxPieces = options.MaxPieces
	}
	if d.problem == "" && len(d.binTypes) > 0 {
		d.problem = VariableSize
	}
	if d.capacity == nil && d.problem != VariableSize && len(d.binTypes) == 0 {
		return errorAt(1, `no "capacity" is given: say how long the bars are with --stock or --capacity`)
	}
	return nil
}
