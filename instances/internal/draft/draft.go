// Package draft holds an instance as a file states it: numbers in the user's units, each with its line. Every format is
// read into a Draft and written from one, so scaling and validation are written only once.
package draft

import (
	"cmp"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/units"
)

// The limits in docs/formats.md that a reader enforces while it reads.
const (
	MaxSize     = 1_000_000_000_000_000
	MaxRows     = 1_000_000
	MaxScenario = 1_000_000
	TooManyRows = "the rows are past the limit of 10^6 (1,000,000)"
)

// These repeat the values of package instances, which imports this one.
const (
	BinPacking   = "bin-packing"
	VariableSize = "variable-size"
	Skiving      = "skiving"
	Balance      = "balance"
	Unlimited    = -1
)

// Draft has the fields of an instances.Instance. What a file leaves out is zero.
type Draft struct {
	Name, Problem              string
	Capacity, Kerf, Trim, Keep Size
	MaxPieces                  int64
	Items                      []Item
	BinTypes                   []BinType
	MaxFragmentations, MaxBins *int64
	// LimitLine is the line of whichever of those two limits comes last in the file.
	LimitLine int
	Bins      int64
	BinsLine  int
	// Unit is the unit that the file states for numbers written without one.
	Unit units.Unit
	// List is nil unless the file is a cut list.
	List *List
}

// Size is a size and the line that it was read from, or 0 if it came from no line.
type Size struct {
	decimal.Number
	Line int
	Unit units.Unit
	// Computed says that the number had more digits than were kept, as the result of a formula often has.
	Computed bool
}

// Item is one row of items.
type Item struct {
	Weight    Size
	Count     int64
	Label     string
	Scenarios []int
	// Group indexes the Groups of a List.
	Group int
}

// BinType is one row of stock.
type BinType struct {
	Capacity  Size
	Cost      decimal.Number
	Available int64
	// CostsItsLength says that no cost was given. Cost is set to the length once the unit is known.
	CostsItsLength bool
	// Rate is set if Cost is a price per unit of length, such as per metre, and not per bar.
	Rate units.Unit
}

// Settings yields the capacity, kerf, trim and limit on pieces that are not zero, under their names in files.
func (d *Draft) Settings(yield func(name string, value decimal.Number) bool) {
	values := []decimal.Number{d.Capacity.Number, d.Kerf.Number, d.Trim.Number, {Units: d.MaxPieces}}
	for i, name := range []string{"capacity", "kerf", "trim", "max_pieces"} {
		if values[i].Units != 0 && !yield(name, values[i]) {
			return
		}
	}
}

// Pieces counts the copies of all the items, which may pass 64 bits.
func (d *Draft) Pieces() *big.Int {
	var pieces, count big.Int
	for i := range d.Items {
		pieces.Add(&pieces, count.SetInt64(d.Items[i].Count))
	}
	return &pieces
}

// List is what a cut list says besides its items.
type List struct {
	// Sources says which columns were read, as in `length from "Cut length", quantity from "Qty"`.
	Sources string
	Style   units.Style
	// IsTimes says that the sizes are durations, and IsTests that they are test times, which default to seconds.
	IsTimes, IsTests bool
	// Columns are the columns that identify a material. Groups are the materials, in order of first appearance.
	Columns []Column
	Groups  []Group
}

// Column is a column that rows are grouped by.
type Column struct {
	Heading string
	// Kind is the same for headings of the same meaning, as for "Section" and "Profile". It may be empty.
	Kind string
	// Unit is the unit of the column's bare numbers, which are those written without a unit.
	Unit units.Unit
}

// Group is the rows that have equal values in the Columns, and so may be cut from the same bar.
type Group struct {
	Name   string
	Values []Value
	// Line is the line of the group's first row.
	Line int
}

// Value is one cell of a Column.
type Value struct {
	Text string
	// Key is equal for all spellings of the value, and is empty for an empty cell. Bare is the same as Key, except that
	// it leaves out a size's unit.
	Key, Bare string
	// Unit is set if the value is a size whose unit is known.
	Unit units.Unit
}

// IsSize reports whether the column holds a dimension such as a width, and not a name.
func (c Column) IsSize() bool {
	return c.Kind != "" && c.Kind != "material" && c.Kind != "section" && c.Kind != "grade"
}

// Error is a fault on one line of a file.
type Error struct {
	Line  int
	Cause string
}

func (e *Error) Error() string { return e.Cause }

// Errorf returns an *Error.
func Errorf(line int, format string, args ...any) error {
	return &Error{Line: line, Cause: fmt.Sprintf(format, args...)}
}

// Quote makes a user's text safe and short enough for a message.
func Quote(text string) string {
	const longest = 40
	if len(text) > longest {
		text = strings.ToValidUTF8(text[:longest], "") + "…"
	}
	return strconv.Quote(text)
}

// Builder fills a Draft. It keeps the first fault and ignores later ones, so a reader can parse value after value
// without checking for errors, and only needs to test Err to end a loop.
type Builder struct {
	Draft
	// Line is the line that is being read.
	Line int
	Err  error
}

// Fail notes a fault on the current line.
func (b *Builder) Fail(format string, args ...any) {
	if b.Err == nil {
		b.Err = Errorf(b.Line, format, args...)
	}
}

// Size parses a number. Any error calls it by name.
func (b *Builder) Size(text, name string) Size {
	value, err := decimal.Parse(text)
	if err != nil {
		b.Fail("%s %s %v", name, Quote(text), err)
	}
	return Size{Number: value, Line: b.Line}
}

// Whole parses a whole number. Any error calls it by name.
func (b *Builder) Whole(text, name string) int64 {
	size := b.Size(text, name)
	if size.Places > 0 {
		b.Fail("%s %s is not a whole number", name, Quote(text))
		return 0
	}
	return size.Units
}

// AddItem adds a row of items, within the limit on rows.
func (b *Builder) AddItem(item Item) { b.Items = addRow(b, b.Items, item, item.Weight.Line) }

// AddBinType adds a row of stock, within the limit on rows.
func (b *Builder) AddBinType(row BinType) { b.BinTypes = addRow(b, b.BinTypes, row, row.Capacity.Line) }

func addRow[Row Item | BinType](b *Builder, rows []Row, row Row, line int) []Row {
	if len(rows) == MaxRows {
		b.Err = cmp.Or(b.Err, Errorf(line, TooManyRows))
		return rows
	}
	return append(rows, row)
}

// Result returns the first fault, and a copy of the draft that does not keep the reader's buffers in memory.
func (b *Builder) Result() (*Draft, error) { return new(b.Draft), b.Err }
