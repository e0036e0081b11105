package runner

import (
	"context"
	"fmt"
	"strings"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/prose"
	"github.com/binstep/binstep/solve/internal/core/rows"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/methods"
	"github.com/binstep/binstep/solve/trace"
)

// FormatVersion is the "version" of results and reports in JSON.
const FormatVersion = 1

// Status is solve.Status.
type Status string

// The statuses, which package solve documents.
const (
	Optimal    Status = "optimal"
	Feasible   Status = "feasible"
	Infeasible Status = "infeasible"
	Unknown    Status = "unknown"
	Partial    Status = "partial"
)

// Packed reports whether a result of this status holds a packing.
func (s Status) Packed() bool { return s == Optimal || s == Feasible || s == Partial }

// Solution is the fields of a solve.Result, which documents them, and what its bound rests on.
type Solution struct {
	Instance                           *instances.Instance
	Status                             Status
	Objective, Bound                   int64
	Bins                               []rows.Bin
	Unpacked                           []rows.Item
	Method, Note, Warning, Uncertified string
	Shortfall                          *Shortfall
	Patterns, PatternBound             int

	Proof scoreboard.Proof
	// Solved is the instance that the proof is for. In a partial job, that is the part that is packed.
	Solved *instances.Instance
	// Problem has the kinds to which the proof's duals and the Packing refer.
	Problem *pack.Problem
	Packing pack.Packing
	// Choice is the solution to the problem of what to leave out, if that proves the Shortfall's bound.
	Choice *Solution
}

const (
	// PastLimit is the cause of the error for an instance whose optimum does not fit a result.
	PastLimit = "the number of bins, or their cost, would be past the limit of 2^63"
	// FoundPastLimit is for when no bound proves PastLimit, so that another method may find a cheaper packing.
	FoundPastLimit = PastLimit + " in each packing that this method found"
)

func newSolution(task *methods.Task, layoutOf func() *layout, method methods.Method, hadTime bool) (*Solution, error) {
	in, outcome := task.Instance, task.Outcome()
	s := &Solution{Instance: in, Status: Unknown, Method: method.Name, Warning: task.Warning}
	objectiveOf := task.Problem.Rules.Objective
	s.Bound = objectiveOf(outcome.Proof.Bound)
	s.Proof, s.Solved, s.Problem, s.Packing = outcome.Proof, in, task.Problem, outcome.Packing
	if method.Name == "auto" && outcome.Method != "" {
		s.Method = outcome.Method
	}
	switch {
	case outcome.Packing == nil && s.Bound == scoreboard.PastLimit:
		return nil, &instances.Error{Cause: PastLimit}
	case outcome.Packing == nil && task.Overflowed():
		return nil, &instances.Error{Cause: FoundPastLimit}
	case s.Bound == scoreboard.NoPacking:
		s.Status, s.Bound = Infeasible, 0
		s.Note = task.Variant.DescribeInfeasible(in, outcome.Proof)
		return s, nil
	case outcome.Packing == nil && hadTime:
		s.Note = "The method found no packing; auto can tell whether there is one."
	case outcome.Packing == nil:
		s.Note = "No packing was found in time."
	default:
		s.Note = task.Variant.DescribeBound(in, outcome.Proof)
		layout := layoutOf()
		s.setPacking(layout, objectiveOf(outcome.Upper))
		if err := layout.fault; err != nil {
			return nil, fmt.Errorf("internal error, please report it: the result of %s is wrong: %w", s.Method, err)
		}
	}
	if s.Status != Optimal && s.Warning == "" && hadTime {
		reason, expected := method.EarlyEnd(task)
		s.Warning = reason
		if expected {
			s.Note = strings.TrimSpace(s.Note + " " + prose.Sentence(reason)) // This is normal, so plans show it.
		}
	}
	return s, nil
}

// setPacking gives a solution that already has its bound the user's bins.
func (s *Solution) setPacking(laid *layout, objective int64) {
	s.Status, s.Objective, s.Bins, s.Unpacked = Feasible, objective, laid.bins, laid.unpacked
	if s.Bound == objective {
		s.Status = Optimal
	}
}

// SolutionOf does the work of solve.ResultOf.
func SolutionOf(log *trace.Log) *Solution {
	bound, incumbent := log.Best(log.Len() - 1)
	if incumbent == trace.None {
		return nil
	}
	task, release := NewTask(context.Background(), log.Instance(), Options{})
	defer release()
	best := log.At(incumbent)
	packing := make(pack.Packing, len(best.Packing))
	for i, bin := range best.Packing {
		packing[i] = pack.Pattern{Count: bin.Count, Type: bin.Type, Items: scoreboard.Kinds(task.Problem, bin.Items)}
	}
	if task.Problem.Check(packing) != nil {
		return nil
	}
	s := &Solution{Instance: log.Instance(), Method: best.Reason, Problem: task.Problem}
	s.Bound, _, _ = log.Bounds(log.Len() - 1)
	s.setPacking(layOut(task, packing, task.Problem.Cost(packing), never), best.Value)
	if bound == trace.None {
		s.Status = Feasible
	}
	return s
}
