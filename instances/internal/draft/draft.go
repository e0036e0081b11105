// Package draft is an instance as a file states it: numbers in the user's units, each with its line.
// Every format is read into a Draft and written from one, so scaling and validation happen once.
package draft

import (
	"github.com/binstep/binstep/instances/internal/decimal"
	"github.com/binstep/binstep/instances/internal/units"
)

// The limits of docs/formats.md that a reader must keep as it goes.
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
	// LimitLine is the line of the later of those two limits.
	LimitLine int
	Bins      int64
	BinsLine  int
	// Unit is that of the numbers that have none of their own, where the file says so.
	Unit units.Unit
	// List is nil unless the file is a cut list.
	List *List
}

// Size is a size and the line that gave it, which is 0 if none did.
type Size struct {
	decimal.Number
	Line int
	Unit units.Unit
	// Computed says that the number had more digits than were kept.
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
	// CostsItsLength says that no cost was given, so that Cost waits for the length's unit to be settled.
	CostsItsLength bool
	// Rate is the unit of length that the Cost is for, where it is not for a whole bar.
	Rate units.Unit
}

// Settings yields the names and values of the settings that are not zero, as files have them.
func (d *Draft) Settings(yield func(name string, value decimal.Number) bool) {
	values := []decimal.Number{d.Capacity.Number, d.Kerf.Number, d.Trim.Number, {Units: d.MaxPieces}}
	for i, name := range []string{"capacity", "kerf", "trim", "max_pieces"} {
		if values[i].Units != 0 && !yield(name, values[i]) {
			return
		}
	}
}
