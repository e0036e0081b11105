package instances

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
)

// ReadOptions settle what a file leaves open, or override what it says.
// The zero value reads the file as it is.
type ReadOptions struct {
	// Format is one of Formats; when empty, the content decides.
	Format string
	// Capacity, Kerf, Trim and MaxPieces, when set, replace the file's. So does
	// Stock, which makes the problem VariableSize unless it is one plain length.
	Capacity, Kerf, Trim *Decimal
	MaxPieces            int64
	Stock                []Stock
	// Decimal is "point" or "comma", the decimal mark of a cut list.
	Decimal string
	// Columns places a cut list's columns, as "length=2,quantity=Stück" or "label,length,quantity".
	Columns string
	// Encoding names the code page of a text that is not Unicode.
	Encoding string
	// Sheet names the sheet of a workbook.
	Sheet string
	// Problem picks one problem of a file that has several, by name or by number from 1.
	Problem string
	// Warn, if set, is told of each row that is skipped and each guess that is made.
	Warn func(*Error)
}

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
	const usage = "; give LENGTH[xCOUNT][@COST]"
	rest, cost, priced := strings.Cut(text, "@")
	length, count, counted := strings.Cut(strings.NewReplacer("X", "x", "×", "x").Replace(rest), "x")
	stock.Available = Unlimited
	stock.Length, err = ParseSize(length)
	if err != nil {
		return stock, fmt.Errorf("the length %w"+usage, err)
	}
	if counted {
		available, ok := decimal.PlainInteger(strings.TrimSpace(count))
		if !ok {
			return stock, fmt.Errorf("the count %s is not a whole number"+usage, draft.Quote(count))
		}
		stock.Available = available
	}
	if priced {
		price, err := parseDecimal(strings.TrimSpace(cost))
		if err != nil {
			return stock, fmt.Errorf("the cost %w"+usage, err)
		}
		stock.Cost = &price
	}
	return stock, nil
}

func (o *ReadOptions) suppliesBins() bool { return o.Capacity != nil || len(o.Stock) > 0 }

// forReaders returns the options that bear on how the named file is read.
func (o *ReadOptions) forReaders(name string) draft.Options {
	options := draft.Options{
		Format: o.Format, Decimal: o.Decimal, Columns: o.Columns, Encoding: o.Encoding, Sheet: o.Sheet,
		SuppliesBins: o.suppliesBins(),
	}
	if o.Warn != nil {
		options.OnWarning = func(line int, cause string) { o.Warn(&Error{File: name, Line: line, Cause: cause}) }
	}
	return options
}

// override applies what the options say over what the file does.
func (o *ReadOptions) override(d *draft.Draft) error {
	switch {
	case o.Capacity != nil && len(o.Stock) > 0:
		return errors.New("give --capacity or --stock, not both")
	case o.suppliesBins():
		d.Capacity, d.BinTypes = o.bins()
		if d.Problem == draft.VariableSize || d.Problem == draft.BinPacking {
			d.Problem = ""
		}
	case d.Capacity.Line == 0 && len(d.BinTypes) == 0 && d.Problem != draft.VariableSize:
		return draft.Errorf(1, `no "capacity" is given: say how long the bars are with --stock or --capacity`)
	}
	if d.Problem == "" && len(d.BinTypes) > 0 {
		d.Problem = draft.VariableSize
	}
	if o.Kerf != nil {
		d.Kerf = unlined(*o.Kerf)
	}
	if o.Trim != nil {
		d.Trim = unlined(*o.Trim)
	}
	d.MaxPieces = cmp.Or(o.MaxPieces, d.MaxPieces)
	return nil
}

// bins returns either the capacity or the stock that the options supply.
func (o *ReadOptions) bins() (capacity draft.Size, stock []draft.BinType) {
	if o.Capacity != nil {
		return unlined(*o.Capacity), nil
	}
	if s := o.Stock[0]; len(o.Stock) == 1 && s.Available == Unlimited && s.Cost == nil {
		return unlined(s.Length), nil
	}
	for _, s := range o.Stock {
		cost := decimal.Number(*cmp.Or(s.Cost, &s.Length))
		stock = append(stock, draft.BinType{Capacity: unlined(s.Length), Cost: cost, Available: s.Available})
	}
	return draft.Size{}, stock
}
