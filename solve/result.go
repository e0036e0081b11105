package solve

import (
	"maps"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/prose"
	"github.com/binstep/binstep/solve/internal/scoreboard"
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
)

// Result is a packing and a bound. Sizes and costs are scaled as in Instance.
type Result struct {
	Instance *instances.Instance
	// Name is written as "instance" in the JSON form. Solve leaves it empty.
	Name   string
	Status Status
	// Objective is the packing's value, where there is a packing.
	Objective int64
	// Bound is a proven lower bound on the objective.
	Bound int64
	// Method is the one that was asked for or, under auto, the last to improve the result.
	Method  string
	Seconds float64
	Bins    []Bin
	// Note says in words what the bound rests on, or why there is no packing.
	Note string
	// Warning, if any, says why the method ended without a proof while it had time, or what a back end did wrong.
	Warning string

	proof scoreboard.Proof
	// weights names the kinds of the proof's duals.
	weights []int64
}

// Bin stands for Count identical bins.
type Bin struct {
	Count    int64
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

// Free returns the room left in one of the result's bins, after its trim and the kerfs between its items, in its fullest scenario.
func (r *Result) Free(bin Bin) int64 {
	var load int64
	for _, item := range bin.Items {
		load += (item.Weight + r.Instance.Kerf) * item.Count
	}
	if r.Instance.Kind() == instances.Scenarios {
		load = slices.Max(slices.Collect(maps.Values(r.Loads(bin))))
	}
	return r.Instance.Room(bin.Capacity) - load
}

// Loads returns a bin's load, one kerf for each item included, in each scenario that uses it.
func (r *Result) Loads(bin Bin) map[int]int64 {
	loads := map[int]int64{}
	for _, item := range bin.Items {
		for _, scenario := range r.Instance.Items[item.Index].Scenarios {
			loads[scenario] += (item.Weight + r.Instance.Kerf) * item.Count
		}
	}
	return loads
}

// Packed reports whether the result holds a packing.
func (r *Result) Packed() bool { return r.Status == Optimal || r.Status == Feasible }

func (t *task) result(m method) (*Result, error) {
	outcome := t.Outcome()
	r := &Result{Instance: t.instance, Status: Unknown, Bound: outcome.Proof.Bound, Method: m.Name, Warning: t.warning, proof: outcome.Proof, weights: t.Problem.Weights}
	if m.Name == "auto" && outcome.Method != "" {
		r.Method = outcome.Method
	}
	switch {
	case outcome.Packing == nil && (t.Overflowed() || r.Bound == scoreboard.PastLimit):
		return nil, &instances.Error{Cause: pastLimit}
	case r.Bound == scoreboard.NoPacking:
		r.Status, r.Bound, r.Note = Infeasible, 0, describeInfeasible(t.instance, outcome.Proof)
		return r, nil
	case outcome.Packing == nil:
		r.Note = "No packing was found in time."
		if t.Context.Err() == nil {
			r.Note = "The method found no packing; auto can tell whether there is one."
		}
	default:
		r.Status, r.Objective, r.Bins = Feasible, outcome.Upper, t.assignRows(outcome.Packing)
		r.Note = describeProof(t.instance, outcome.Proof)
		if r.Bound == r.Objective {
			r.Status = Optimal
		}
	}
	if r.Status != Optimal && r.Warning == "" && t.Context.Err() == nil {
		t.explainEarlyEnd(r, m)
	}
	return r, nil
}

const pastLimit = "the number of bins, or their cost, would be past the limit of 2^63"

// explainEarlyEnd says why a run that has time left has no proof.
func (t *task) explainEarlyEnd(r *Result, m method) {
	switch {
	case t.shortfall != "":
		r.Warning = t.shortfall
	case !m.Exact:
		// That is no mishap, so it belongs in the plan.
		r.Warning = "the method " + m.Name + " is a heuristic, so it ends here; auto goes on to look for a proof"
		r.Note = strings.TrimSpace(r.Note + " " + prose.Sentence(r.Warning))
	case t.Overflowed():
		r.Warning = "the method " + m.Name + " ends here, since it met a packing worth more than 2^63"
	default:
		r.Warning = "the method " + m.Name + " has nothing more to try; auto may have"
	}
}
