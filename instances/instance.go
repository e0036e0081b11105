// Package instances says what a packing problem is, and reads and writes one.
//
// Sizes are integers. An instance with fractional sizes stores them multiplied
// by 10^Decimals, so no size ever passes through floating point.
//
// Only the names that docs/library.md lists are kept from release to release. The others may change.
package instances

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/instances/internal/units"
)

// Problem names a variant of one-dimensional packing.
type Problem string

// The problems that an Instance can state.
const (
	BinPacking    Problem = "bin-packing"
	VariableSize  Problem = "variable-size"
	Fragmentation Problem = "fragmentation"
	Scenarios     Problem = "scenarios"
	// Skiving fills as many bins as possible to at least the capacity. Items may be left over.
	Skiving Problem = "skiving"
	// Balance spreads the items over some bins, so that the fullest is as light as possible.
	Balance Problem = "balance"
)

// Unlimited is the value of Available for stock that never runs out.
const Unlimited = -1

// Instance is a packing problem. A capacity and items make a valid one.
type Instance struct {
	// Name identifies the problem in a file that has several.
	Name string
	// Problem is BinPacking when empty.
	Problem Problem
	// Capacity is the size of every bin. VariableSize has BinTypes instead, and Balance has Bins.
	Capacity int64
	// Kerf is the saw's width, lost between two neighbouring pieces.
	Kerf int64
	// Trim is cut off each bar before any piece.
	Trim  int64
	Items []Item
	// MaxPieces is the most items that a bin may hold; 0 is no limit.
	MaxPieces int64
	// BinTypes is the stock of a VariableSize instance.
	BinTypes []BinType
	// A Fragmentation instance sets exactly one of these two limits.
	MaxFragmentations, MaxBins *int64
	// Bins is the number of bins of a Balance instance.
	Bins int64
	// Decimals and CostDecimals are how many decimal places sizes and costs have.
	// The cost of a Balance instance is a size, so there they are equal.
	Decimals, CostDecimals int

	// Grouped says that the instance is one material of a cut list, which Name names.
	Grouped bool
	// Keep is the shortest offcut that is worth keeping; 0 is none.
	Keep int64
	// Partial allows items to be left out if they cannot all be packed. The packed weight is then maximised.
	Partial bool

	skipped  []Skipped
	notation units.Notation
	hasStock bool
}

// Item is one row of the input: Count copies of one weight.
type Item struct {
	// Weight is positive, except that Balance also takes items of weight 0 and assigns them to bins.
	Weight int64
	Count  int64
	Label  string
	// Scenarios lists the scenarios that hold this item, numbered from 1.
	Scenarios []int
}

// BinType is one kind of stock.
type BinType struct {
	Capacity int64
	Cost     int64
	// Available is how many there are, or Unlimited.
	Available int64
}

// New returns a bin-packing instance with one item for each weight.
func New(capacity int64, weights ...int64) *Instance {
	items := make([]Item, len(weights))
	for i, weight := range weights {
		items[i] = Item{Weight: weight, Count: 1}
	}
	return &Instance{Problem: BinPacking, Capacity: capacity, Items: items}
}

// Kind returns the instance's problem, reading an empty one as BinPacking.
func (in *Instance) Kind() Problem { return cmp.Or(in.Problem, BinPacking) }

// HasStock reports whether the bins are bars that came from ReadOptions.Stock or ReadOptions.StockFile.
func (in *Instance) HasStock() bool { return in.hasStock }

// Maximises reports whether a higher objective is better. Bounds are then upper bounds.
func (in *Instance) Maximises() bool { return in.Problem == Skiving }

// Prefers reports whether the objective value a is better than b. For two bounds, it reports whether a is weaker.
func (in *Instance) Prefers(a, b int64) bool { return a != b && (a > b) == in.Maximises() }

// Size returns a weight, capacity or kerf of this instance in the user's units.
func (in *Instance) Size(size int64) Decimal {
	return Decimal{Units: size, Places: in.Decimals}
}

// Cost returns a cost, objective or bound of this instance in the user's units.
func (in *Instance) Cost(cost int64) Decimal {
	return Decimal{Units: cost, Places: in.CostDecimals}
}

// LargestCapacity returns the size of the largest bin.
func (in *Instance) LargestCapacity() int64 {
	largest := in.Capacity
	for _, binType := range in.BinTypes {
		largest = max(largest, binType.Capacity)
	}
	return largest
}

// Room returns a bin's usable capacity, for pieces whose weights each include one kerf.
func (in *Instance) Room(capacity int64) int64 { return max(0, capacity-in.Trim) + in.Kerf }

// Keeps reports whether an offcut is worth keeping.
func (in *Instance) Keeps(offcut int64) bool { return in.Keep > 0 && offcut >= in.Keep }

// RemoveOne removes one copy of an item in place, and deletes the row if that was its last copy.
func (in *Instance) RemoveOne(row int) {
	in.Items[row].Count--
	if in.Items[row].Count == 0 {
		in.Items = slices.Delete(in.Items, row, row+1)
	}
}

// ScenarioNumbers lists, in order, the scenarios that hold any item.
func (in *Instance) ScenarioNumbers() (numbers []int) {
	for i := range in.Items {
		numbers = append(numbers, in.Items[i].Scenarios...)
	}
	slices.Sort(numbers)
	return slices.Compact(numbers)
}
