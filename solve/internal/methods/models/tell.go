package models

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/lp/flow"
	"github.com/binstep/binstep/solve/internal/lp/mip"
	"github.com/binstep/binstep/solve/trace"
)

// mostShown is how many patterns a step carries as a sample.
const mostShown = 6

func (s Solver) tellPatterns(reason string, patterns pack.Packing, arcs int) {
	step := steps.PatternArcs{Reason: reason, Arcs: int64(arcs), Patterns: int64(len(patterns))}
	// The sample is the latest patterns, since the earliest are only those that the LP started from.
	for _, pattern := range patterns[max(0, len(patterns)-mostShown):] {
		step.Sample = append(step.Sample, trace.Share{Items: s.Trace.Items(pattern.Items), Type: pattern.Type})
	}
	scoreboard.Tell(s.Trace, step)
}

func (s Solver) tellSplits(splits []flow.Split) {
	step := steps.Splits{Variables: int64(len(splits))}
	if len(splits) > 0 {
		step.Whole, step.First = s.Problem.Weights[splits[0].Whole], s.Problem.Weights[splits[0].First]
	}
	scoreboard.Tell(s.Trace, step)
}

func (s Solver) tellSplit(split flow.Split, bins pack.Pattern) {
	scoreboard.Tell(s.Trace, steps.Split{
		Whole: s.Problem.Weights[split.Whole], First: s.Problem.Weights[split.First],
		Bins: bins.Count, Items: s.Trace.Items(bins.Items), Type: bins.Type,
	})
}

func (s Solver) tellRestricted(step steps.Restricted, full *flow.Formulation, kept []bool) {
	if s.Trace != nil {
		step.Arcs, step.All = int64(len(itemArcs(full, kept))), int64(len(itemArcs(full, nil)))
		scoreboard.Tell(s.Trace, step)
	}
}

func (s Solver) tellActive(full *flow.Formulation, values []float64, kept []bool) {
	if s.Trace == nil {
		return
	}
	step, used := steps.Restricted{Reason: reasons.ActiveArcs}, full.Decode(values)
	slices.SortStableFunc(used, func(a, b flow.Bins) int { return cmp.Compare(b.Amount, a.Amount) })
	for _, bins := range used {
		if len(bins.Items) > 0 && len(step.Sample) < mostShown {
			items := s.Trace.Items(pack.Tidy(bins.Items))
			step.Sample = append(step.Sample, trace.Share{Items: items, Type: bins.Type, Value: bins.Amount})
		}
	}
	s.tellRestricted(step, full, kept)
}

func (s Solver) tellCheap(full *flow.Formulation, root *mip.Search, usable []bool, target int64) {
	step := steps.Restricted{Reason: reasons.CheapArcs, Target: target}
	largest := slices.IndexFunc(s.Problem.Types, func(t pack.BinType) bool { return t.Capacity == s.Problem.Capacity })
	for i, arc := range full.Arcs {
		if arc.Kind == flow.Loss || usable[i] || len(step.Sample) == mostShown {
			continue
		}
		dropped := trace.Share{Type: int(arc.Closes), Value: max(0, root.ReducedCost(i))}
		if arc.Closes == flow.Open {
			dropped.Type = largest
		}
		if arc.Tail > 0 {
			dropped.Items = []trace.Entry{{Weight: arc.Tail / 2, Count: 1}} // Reflect doubles its positions.
		}
		dropped.Items = append(dropped.Items, trace.Entry{Weight: s.Problem.Weights[arc.Kind], Count: 1})
		step.Sample = append(step.Sample, dropped)
	}
	s.tellRestricted(step, full, usable)
}
