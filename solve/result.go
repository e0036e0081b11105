package solve

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/rows"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/methods"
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
	// Objective is the packing's value, where there is a packing.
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
	// Uncertified, if any, says why the proof is not one that was rechecked, though that was asked for.
	Uncertified string
	// Shortfall is nil unless the status is Partial.
	Shortfall *Shortfall
	// Patterns counts the different patterns, if the fewest were asked for. No packing of the same items
	// and cost has fewer than PatternBound.
	Patterns, PatternBound int

	proof scoreboard.Proof
	// solved is the instance that the proof is for: of a partial job, the part that is packed.
	solved *instances.Instance
	// problem names the kinds of the proof's duals, and of the packing.
	problem *pack.Problem
	packing pack.Packing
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
	Index  int
	Weight int64
	Count  int64
	// Part and Parts number a fragment among those of its item, from 1. They are 0 for a whole item.
	Part, Parts int
}

// Free returns the room left in one of the result's bins, after its trim
// and the kerfs between its items, in its fullest scenario. In skiving it is the excess, as a negative number.
func (r *Result) Free(bin Bin) int64 {
	return r.Instance.Room(bin.Capacity) - registry.Of(r.Instance).Load(r.Instance, bin.rows())
}

// Loads returns a bin's load, one kerf for each item included, in each scenario that uses it.
func (r *Result) Loads(bin Bin) map[int]int64 { return rows.Loads(r.Instance, bin.rows()) }

// Packed reports whether the result holds a packing.
func (r *Result) Packed() bool {
	return r.Status == Optimal || r.Status == Feasible || r.Status == Partial
}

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
	return emptyBins(counts)
}

// emptyBins lists so many bins of each capacity, the largest first.
func emptyBins(counts map[int64]int64) (bins []Bin) {
	for _, capacity := range slices.Backward(slices.Sorted(maps.Keys(counts))) {
		bins = append(bins, Bin{Count: counts[capacity], Capacity: capacity})
	}
	return bins
}

// explainUnits adds the unit to a note whose figures are not in the file's.
func (r *Result) explainUnits() {
	if stated, held := r.Instance.Units(); stated != held && r.Status != Partial && r.Note != "" {
		r.Note += " (Any size here is in " + held + ".)"
	}
}

func (b Bin) rows() []rows.Item {
	items := make([]rows.Item, len(b.Items))
	for i, item := range b.Items {
		items[i] = rows.Item(item)
	}
	return items
}

const pastLimit = "the number of bins, or their cost, would be past the limit of 2^63"

// asFarAsFound follows that where no bound proves it: another method may find a cheaper packing.
const asFarAsFound = " in each packing that this method found"

func isTooDear(err error) bool {
	fault, isOurs := errors.AsType[*instances.Error](err)
	return isOurs && fault.Cause == pastLimit+asFarAsFound
}

func newResult(task *methods.Task, laid *layouts, method methods.Method, hadTime bool) (*Result, error) {
	in, outcome := task.Instance, task.Outcome()
	r := &Result{Instance: in, Status: Unknown, Method: method.Name, Warning: task.Warning}
	objectiveOf := task.Problem.Rules.Objective
	r.Bound = objectiveOf(outcome.Proof.Bound)
	r.proof, r.solved, r.problem, r.packing = outcome.Proof, in, task.Problem, outcome.Packing
	if method.Name == "auto" && outcome.Method != "" {
		r.Method = outcome.Method
	}
	switch {
	case outcome.Packing == nil && r.Bound == scoreboard.PastLimit:
		return nil, &instances.Error{Cause: pastLimit}
	case outcome.Packing == nil && task.Overflowed():
		return nil, &instances.Error{Cause: pastLimit + asFarAsFound}
	case r.Bound == scoreboard.NoPacking:
		r.Status, r.Bound = Infeasible, 0
		r.Note = task.Variant.DescribeInfeasible(in, outcome.Proof)
		return r, nil
	case outcome.Packing == nil && hadTime:
		r.Note = "The method found no packing; auto can tell whether there is one."
	case outcome.Packing == nil:
		r.Note = "No packing was found in time."
	default:
		r.Note = task.Variant.DescribeBound(in, outcome.Proof)
		layout := laid.of(outcome)
		r.setPacking(layout, objectiveOf(outcome.Upper))
		if err := layout.fault; err != nil {
			return nil, fmt.Errorf("internal error, please report it: the result of %s is wrong: %w", r.Method, err)
		}
	}
	if r.Status != Optimal && r.Warning == "" && hadTime {
		reason, expected := method.EarlyEnd(task)
		r.Warning = reason
		if expected {
			r.Note = strings.TrimSpace(r.Note + " " + prose.Sentence(reason)) // No mishap, so it belongs in the plan.
		}
	}
	return r, nil
}

// setPacking gives a result that has its bound the user's bins.
func (r *Result) setPacking(laid *layout, objective int64) {
	r.Status, r.Objective, r.Bins = Feasible, objective, laid.bins
	r.Unpacked = laid.unpacked
	if r.Bound == objective {
		r.Status = Optimal
	}
}

// ResultOf returns the best packing and bound of a log, with the input's rows
// and labels, or nil if it has no packing. A log holds no certificate, so the
// result has none.
func ResultOf(log *trace.Log) *Result {
	bound, incumbent := log.Best(log.Len() - 1)
	if incumbent == trace.None {
		return nil
	}
	task, release := newTask(context.Background(), log.Instance(), Options{})
	defer release()
	best := log.At(incumbent)
	packing := make(pack.Packing, len(best.Packing))
	for i, bin := range best.Packing {
		packing[i] = pack.Pattern{Count: bin.Count, Type: bin.Type, Items: scoreboard.Kinds(task.Problem, bin.Items)}
	}
	if task.Problem.Check(packing) != nil {
		return nil
	}
	r := &Result{Instance: log.Instance(), Method: best.Reason}
	r.Bound, _, _ = log.Bounds(log.Len() - 1)
	r.setPacking(layOut(task, packing, task.Problem.Cost(packing), never), best.Value)
	if bound == trace.None {
		r.Status = Feasible
	}
	return r
}
