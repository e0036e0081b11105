package instances

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/draft"
	"github.com/binstep/binstep/instances/internal/units"
	"github.com/binstep/binstep/instances/option"
)

// ReadOptions settle what a file leaves open, or override what it says.
// The zero value reads the file as it is.
type ReadOptions struct {
	// TableOptions say how to read the file, and Rack how to read the StockFile.
	TableOptions
	Rack TableOptions
	// Merge has the paths of more lists, whose items join the file's. A test that several have takes its longest time.
	Merge []string
	// Capacity, Kerf, Trim and MaxPieces, when set, replace the file's. So does
	// Stock, which makes the problem VariableSize unless it is one plain length.
	Capacity, Kerf, Trim *Decimal
	MaxPieces            int64
	Stock                []Stock
	// StockFile is the path of a rack: a table of stock, whose rows come before those of Stock.
	StockFile string
	// Skiving reads the items as that problem. Bins, when set, reads them as Balance over so many bins.
	Skiving bool
	Bins    *int64
	// Keep and Partial are as in Instance.
	Keep    *Decimal
	Partial bool
	// Units has those of the sizes above.
	Units Units
	// Problem picks one problem of a file that has several, by name or by number from 1.
	Problem string
	// Warn, if set, is told of the rows that are skipped, and of anything else that leaves the plan as it is.
	Warn func(*Error)
}

// Units names the unit of each size of the ReadOptions, such as "mm". One that is empty is the file's.
type Units struct{ Capacity, Kerf, Trim, Keep option.Unit }

// TableOptions say how to read one file: its format, its columns, its unit and so on.
type TableOptions = option.Table

// TableFields lists the fields of TableOptions and then those of Rack, each under its full name.
func (o *ReadOptions) TableFields() []option.Field {
	return append(o.Fields(false), o.Rack.Fields(true)...)
}

// Stock is one kind of bar, in the user's units.
type Stock struct {
	Length Decimal
	// Available is how many there are, or Unlimited.
	Available int64
	// Cost is that of one bar; nil means its length.
	Cost *Decimal
	// Unit is that of the Length. When it is empty, it is the file's.
	Unit option.Unit
}

// ParseStock reads LENGTH[xCOUNT][@COST], as in 6m, 4000x3 or 2400x10@7.5.
func ParseStock(text string) (stock Stock, err error) {
	const usage = "; give LENGTH[xCOUNT][@COST]"
	rest, cost, priced := strings.Cut(text, "@")
	length, count, counted := strings.Cut(strings.NewReplacer("X", "x", "×", "x").Replace(rest), "x")
	stock.Available = Unlimited
	stock.Length, stock.Unit, err = ParseMeasure(length)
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

func (o *ReadOptions) suppliesBins() bool {
	return o.Capacity != nil || len(o.Stock) > 0 || o.StockFile != ""
}

func (o *ReadOptions) check() error {
	names := []option.Unit{o.Unit, o.Rack.Unit, o.Units.Capacity, o.Units.Kerf, o.Units.Trim, o.Units.Keep}
	for _, stock := range o.Stock {
		names = append(names, stock.Unit)
	}
	for _, name := range names {
		if name := string(name); name != "" && units.NamedOrTime(name).Dimension() == 0 {
			return fmt.Errorf("the unit %s is unknown; give one such as %s", draft.Quote(name), units.Examples)
		}
	}
	for _, field := range o.TableFields() {
		if value := *field.Value; value != "" && field.Choices != nil && !slices.Contains(field.Choices, value) {
			return fmt.Errorf("%s %s is none of %s", field.Name, draft.Quote(value), strings.Join(field.Choices, ", "))
		}
	}
	switch {
	case o.Capacity != nil && len(o.Stock) > 0:
		return errors.New("give ReadOptions.Capacity or ReadOptions.Stock, not both")
	case o.Keep != nil && o.Keep.Units <= 0:
		return fmt.Errorf("ReadOptions.Keep is %s, and must be positive", o.Keep)
	}
	return o.checkProblem()
}

// forParts returns the options that bear on how the named file is read.
func (o *ReadOptions) forParts(name string, log *draft.Log) draft.Options {
	options := draft.Options{
		Table: o.TableOptions, File: name, Log: log,
		SuppliesBins: o.suppliesBins() || o.Bins != nil, Spreads: o.Bins != nil, IsMerged: len(o.Merge) > 0,
	}
	if bins := o.bins(); len(bins) > 0 {
		options.Capacity = bins[0].Capacity
	}
	return options
}

func (o *ReadOptions) forRack(log *draft.Log) draft.Options {
	return draft.Options{Table: o.Rack, File: o.StockFile, IsStock: true, SuppliesBins: true, Log: log}
}

// override applies what the options say over what the file does, but for the bins.
func (o *ReadOptions) override(d *draft.Draft) error {
	switch {
	case d.Problem == draft.Balance:
	case d.Bins != 0, d.Problem != "" && !Problem(d.Problem).isKnown(): // Validation names the true cause.
	case o.suppliesBins() && (d.Problem == draft.VariableSize || d.Problem == draft.BinPacking):
		d.Problem = ""
	case !o.suppliesBins() && d.Capacity.Line == 0 && len(d.BinTypes) == 0 && d.Problem != draft.VariableSize:
		return draft.Errorf(1, `no "capacity" is given: say how long the bars are with `+
			"ReadOptions.Stock or ReadOptions.Capacity")
	}
	if o.Kerf != nil {
		d.Kerf = measured(*o.Kerf, o.Units.Kerf)
	}
	if o.Trim != nil {
		d.Trim = measured(*o.Trim, o.Units.Trim)
	}
	if o.Keep != nil {
		d.Keep = measured(*o.Keep, o.Units.Keep)
	}
	d.Unit = cmp.Or(units.NamedOrTime(string(o.Unit)), d.Unit)
	d.MaxPieces = cmp.Or(o.MaxPieces, d.MaxPieces)
	return nil
}

// measured is a size that comes from no line of a file.
func measured(size Decimal, unit option.Unit) draft.Size {
	return draft.Size{Number: decimal.Number(size), Unit: units.NamedOrTime(string(unit))}
}

// bins returns the capacity or the stock of the options, as rows.
func (o *ReadOptions) bins() (rows []draft.BinType) {
	if o.Capacity != nil {
		capacity := measured(*o.Capacity, o.Units.Capacity)
		return []draft.BinType{{Capacity: capacity, Available: Unlimited, CostsItsLength: true}}
	}
	for _, s := range o.Stock {
		capacity := measured(s.Length, s.Unit)
		row := draft.BinType{Capacity: capacity, Available: s.Available, CostsItsLength: s.Cost == nil}
		if s.Cost != nil {
			row.Cost = decimal.Number(*s.Cost)
		}
		rows = append(rows, row)
	}
	return rows
}
