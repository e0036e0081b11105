package solve

import (
	"slices"
	"unsafe"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/rows"
	"github.com/binstep/binstep/solve/internal/methods/runner"
	"github.com/binstep/binstep/solve/internal/problem/registry"
	"github.com/binstep/binstep/solve/trace"
)

// Status says how much a result proves.
type Status string

// The statuses.
const (
	// Optimal is a packing whose objective equals a proven bound.
	Optimal Status = "optimal"
	// Feasible is a packing that may not be the best.
	Feasible Status = "feasible"
	// Infeasible is a proof that there is no packing.
	Infeasible Status = "infeasible"
	// Unknown is neither a packing nor such a proof.
	Unknown Status = "unknown"
	// Partial is a packing of some of the items, for an instance that allows one.
	// Its objective and bound are those of packing just these.
	Partial Status = "partial"
)

// Result is a packing and a bound. Sizes and costs are scaled as in Instance.
type Result struct {
	Instance *instances.Instance
	// Name is written as "instance" in the JSON form. Solve leaves it empty.
	Name   string
	Status Status
	// Objective is the packing's objective value, if there is a packing.
	Objective int64
	// Bound is a proven lower bound on the objective or, where the instance maximises, an upper one.
	Bound int64
	// Method is the one that was asked for or, under auto, the last to improve the result.
	Method  string
	Seconds float64
	Bins    []Bin
	// Unpacked lists the items that skiving leaves over.
	Unpacked []Item
	// Note says in words what the bound rests on, or why there is no packing.
	Note string
	// Warning, if any, says why the method ended without a proof while it had time, or what a back end did wrong.
	Warning string
	// Uncertified, if any, says why the bound has no certificate, although Options.Certify asked for one.
	Uncertified string
	// Shortfall is nil unless the status is Partial.
	Shortfall *Shortfall
	// Patterns counts the different patterns, if the fewest were asked for. No packing of the same items
	// and cost has fewer than PatternBound.
	Patterns, PatternBound int

	// solution holds the proof. It is nil in a result that no solver made.
	solution *runner.Solution
}

// Bin stands for Count identical bins.
type Bin struct {
	Count int64
	// Capacity, for balance, is the load of the fullest bin.
	Capacity int64
	// Type is the row of Instance.BinTypes, where there are any.
	Type  int
	Items []Item
}

// Item is Count copies, in each bin, of the input's row Index.
type Item struct {
	Index         int
	Weight, Count int64
	// Part and Parts number a fragment among those of its item, from 1. They are 0 for a whole item.
	Part, Parts int
}

// Shortfall is what a Partial result leaves out.
type Shortfall struct {
	Items []Item
	// Weight is the items' total weight, and Bound a proven lower bound on the weight that any packing leaves out.
	Weight, Bound int64
	// Buy is bins that would hold the items: of the largest capacity in stock, or just large enough for an item that
	// fits none. They have no Items.
	Buy []Bin
}

func newResult(s *runner.Solution) *Result {
	r := &Result{
		Instance: s.Instance, Status: Status(s.Status), Objective: s.Objective, Bound: s.Bound, Method: s.Method,
		Bins: newBins(s.Bins), Unpacked: publicItems(s.Unpacked), Note: s.Note, Warning: s.Warning,
		Uncertified: s.Uncertified, Patterns: s.Patterns, PatternBound: s.PatternBound, solution: s,
	}
	if left := s.Shortfall; left != nil {
		r.Shortfall = &Shortfall{publicItems(left.Items), left.Weight, left.Bound, newBins(left.Buy)}
	}
	s.Bins = nil // The result has its own copy, which may be large.
	return r
}

func newBins(internal []rows.Bin) []Bin {
	bins := slices.Grow([]Bin(nil), len(internal))
	for _, bin := range internal {
		bins = append(bins, Bin{bin.Count, bin.Capacity, bin.Type, publicItems(bin.Items)})
	}
	return bins
}

// publicItems and rowItems give a list the other item type without copying it, since a result may have millions of
// items. The pointer conversions compile only while the two types have the same fields.
func publicItems(items []rows.Item) []Item {
	return unsafe.Slice((*Item)(unsafe.SliceData(items)), len(items))
}

func rowItems(items []Item) []rows.Item {
	return unsafe.Slice((*rows.Item)(unsafe.SliceData(items)), len(items))
}

// Free returns the room left in one of the result's bins, after its trim
// and the kerfs between its items, in its fullest scenario. In skiving it is the excess, as a negative number.
func (r *Result) Free(bin Bin) int64 {
	return r.Instance.Room(bin.Capacity) - registry.Of(r.Instance).Load(r.Instance, rowItems(bin.Items))
}

// Loads returns a bin's load, one kerf for each item included, in each scenario that uses it.
func (r *Result) Loads(bin Bin) map[int]int64 { return rows.Loads(r.Instance, rowItems(bin.Items)) }

// Packed reports whether the result holds a packing.
func (r *Result) Packed() bool { return runner.Status(r.Status).Packed() }

// Offcut returns what is left of one of the result's bins. The cut after the last piece takes a kerf of it,
// if that much is there.
func (r *Result) Offcut(bin Bin) int64 { return max(0, r.Free(bin)-r.Instance.Kerf) }

// Kept returns the offcuts that are worth keeping, the longest first, as bins with no Items.
func (r *Result) Kept() []Bin {
	counts := map[int64]int64{}
	for i := 0; i < len(r.Bins) && r.Instance.Keep > 0; i++ {
		if offcut := r.Offcut(r.Bins[i]); r.Instance.Keeps(offcut) {
			counts[offcut] += r.Bins[i].Count
		}
	}
	return newBins(rows.EmptyBins(counts))
}

// ResultOf returns the best packing and bound of a log, with the input's rows and labels, or nil if it has no packing.
// A log holds no certificate, so the result has none.
func ResultOf(log *trace.Log) *Result {
	if solution := runner.SolutionOf(log); solution != nil {
		return newResult(solution)
	}
	return nil
}
