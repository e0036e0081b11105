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

// ReadOptions supply what a file does not say, or override what it does. The zero value reads the file as it is.
type ReadOptions struct {
	// TableOptions say how to read the file, and Rack how to read the StockFile. Their fields, such as
	// Decimal, Columns and Unit, are documented in package option.
	TableOptions
	Rack TableOptions
	// Merge has the paths of more lists, whose items join the file's. A test that several have takes its longest time.
	Merge []string
	// Capacity, Kerf, Trim, MaxPieces and Stock replace the file's values when they are set. Stock makes the problem
	// VariableSize, unless it is a single length with no count and no cost.
	Capacity, Kerf, Trim *Decimal
	MaxPieces            int64
	Stock                []Stock
	// StockFile is the path of a rack: a table of stock, whose rows come before those of Stock.
	StockFile string
	// Skiving makes the problem Skiving. Bins, when set, makes it Balance over that many bins.
	Skiving bool
	Bins    *int64
	// Keep and Partial are as in Instance.
	Keep    *Decimal
	Partial bool
	// Units gives the units of Capacity, Kerf, Trim and Keep.
	Units Units
	// Problem picks one problem of a file that has several, by name or by number from 1.
	Problem string
	// Warn, if set, receives a warning for skipped rows, and for anything else that does not stop the reading.
	Warn func(*Error)
}

// Units gives the unit of each size in ReadOptions. An empty unit means the unit of the file.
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
	// Cost is the price of one bar. If it is nil, a bar costs its length.
	Cost *Decimal
	// Unit is the unit of Length. An empty unit means the unit of the file.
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

// check refuses unknown values, and options that conflict.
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
	isOneLength := len(o.Stock) == 1 && o.Stock[0].Available == Unlimited && o.Stock[0].Cost == nil
	switch {
	case o.Capacity != nil && len(o.Stock) > 0:
		return errors.New("give ReadOptions.Capacity or ReadOptions.Stock, not both")
	case o.Keep != nil && o.Keep.Units <= 0:
		return fmt.Errorf("ReadOptions.Keep is %s, and must be positive", o.Keep)
	case o.Skiving && o.Bins != nil:
		return errors.New("give ReadOptions.Skiving or ReadOptions.Bins, not both: they are different problems")
	case o.Skiving && (o.StockFile != "" || len(o.Stock) > 0 && !isOneLength):
		return errors.New("ReadOptions.Skiving fills bins of one capacity, so it takes no stock; " +
			"give ReadOptions.Capacity")
	case o.Bins == nil:
	case *o.Bins < 1:
		return fmt.Errorf("ReadOptions.Bins is %d, and must be at least 1", *o.Bins)
	case o.suppliesBins():
		return errors.New("ReadOptions.Bins finds the least capacity that will do, " +
			"so it takes no ReadOptions.Capacity and no stock")
	}
	return nil
}

// forParts returns the reader's options for the named list of parts.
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

// override replaces the file's settings with those of the options. The bins are replaced in supply.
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

// measured returns a size that comes from the options, and so has no line.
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

// recast changes a draft's problem to Skiving or Balance, if the options ask for that.
func (o *ReadOptions) recast(d *draft.Draft, options draft.Options) error {
	takesItsItems := []string{"", draft.BinPacking, draft.VariableSize, draft.Skiving, draft.Balance}
	switch {
	case !o.Skiving && o.Bins == nil:
	case !slices.Contains(takesItsItems, d.Problem):
		return draft.Errorf(1, "the file states the problem %s, "+
			"which ReadOptions.Skiving and ReadOptions.Bins cannot replace", draft.Quote(d.Problem))
	case o.Skiving:
		d.Problem, d.Bins = draft.Skiving, 0
	default:
		noteOwnBins(d, options)
		d.Problem, d.Bins, d.BinsLine = draft.Balance, *o.Bins, 0
		d.Capacity, d.BinTypes = draft.Size{}, nil
	}
	switch {
	case d.Problem == draft.Balance && o.suppliesBins():
		return draft.Errorf(1, "the problem balance finds the least capacity that will do, "+
			"so it takes no ReadOptions.Capacity and no stock")
	case d.Problem == draft.Skiving && len(d.BinTypes) > 0 && !o.suppliesBins():
		return draft.Errorf(d.BinTypes[0].Capacity.Line,
			"skiving fills bins of one capacity, and the file has a stock; give ReadOptions.Capacity")
	}
	return nil
}

// noteOwnBins warns that the file's own bins are ignored. That is no error, since benchmark formats must give some.
func noteOwnBins(d *draft.Draft, options draft.Options) {
	switch {
	case len(d.BinTypes) > 0:
		options.Note(d.BinTypes[0].Capacity.Line, "with ReadOptions.Bins, the file's stock is not used")
	case d.Capacity.Line > 0:
		options.Note(d.Capacity.Line, "with ReadOptions.Bins, the capacity %s is not used", d.Capacity.Number)
	}
}
