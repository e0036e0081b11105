package branchprice

import (
	"cmp"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

func (e *Engine) traceTarget(cost int64) {
	if e.root.sense == Fill {
		scoreboard.Tell(e.tracer, steps.FillTarget{Bins: e.problem.Rules.Objective(cost)})
	} else {
		scoreboard.Tell(e.tracer, steps.Target{Cost: cost})
	}
}

// traceRefuted traces a node whose bound is over a target, with the number of cuts that the bound needed.
func (e *Engine) traceRefuted(n *Node, target int64) {
	switch {
	case e.Stopped():
	case n.sense == Fill:
		scoreboard.Tell(e.tracer, steps.UnderTarget{Bins: e.problem.Rules.Objective(target)})
	case len(n.cuts) > 0 && len(n.Pricing.Cuts) > 0:
		scoreboard.Tell(e.tracer, steps.CutOff{Target: target, Cuts: int64(len(n.Pricing.Cuts))})
	default:
		scoreboard.Tell(e.tracer, steps.OverTarget{Target: target})
	}
}

func (e *Engine) traceLimit(l countLimit) {
	reason := reasons.AtMost
	switch {
	case l.tier && l.atLeast:
		reason = reasons.TierAtLeast
	case l.tier:
		reason = reasons.TierAtMost
	case l.atLeast:
		reason = reasons.AtLeast
	}
	scoreboard.Tell(e.tracer, steps.TypeBranch{Reason: reason, Type: l.binType, Bins: l.bins})
}

func (e *Engine) traceRounding(reason string, pattern pack.Pattern, value float64) {
	scoreboard.Tell(e.tracer, steps.Rounding{
		Reason: reason, Choice: reason == reasons.RoundUp, Uses: value,
		Items: e.tracer.Items(pattern.Items), Type: pattern.Type, Bins: pattern.Count,
	})
}

// tracePriced traces a round of pricing: its best column, the prices of that column's items, and a sample of others.
func (r *Relaxation) tracePriced(found Priced) {
	if r.tracer == nil || !r.tracePricing {
		return
	}
	n := r.Node
	step := steps.Column{
		LP: n.objective(r.master.value()), Added: int64(len(found.Columns)),
		Millionths: int64(1e6 * min(found.BestShare, mostTracedPrice)),
		Type:       found.Best.Type, Items: r.tracer.Items(n.kinds(found.Best.Items)),
	}
	stride := 1 + (len(r.byWeight)-1)/mostTracedPrices
	for rank, item := range r.byWeight {
		fits := n.Weight(item) <= r.problem.Types[step.Type].Capacity
		if fits && (rank%stride == 0 || found.Best.Count(item) > 0) {
			items := r.tracer.Items(n.kinds(pack.Entries(item)))
			price := Shown(min(float64(r.values[item])/found.BinPrice, mostTracedPrice))
			step.Prices = append(step.Prices, trace.Share{Items: items, Type: step.Type, Value: price})
		}
	}
	if n.sense == Fill {
		scoreboard.Tell(r.tracer, steps.CoverColumn(step))
	} else {
		scoreboard.Tell(r.tracer, step)
	}
}

func (e *Engine) traceRelaxed(n *Node) {
	if e.tracer == nil || e.Stopped() {
		return
	}
	used := n.used()
	slices.SortStableFunc(used, func(a, b colgen.Variable) int { return cmp.Compare(b.Value, a.Value) })
	// The search goes on with the fractional patterns, so those of value 1 or more get only half of the sample.
	whole := slices.IndexFunc(used, func(v colgen.Variable) bool { return v.Value < 1-colgen.Tolerance })
	sample := used
	if whole > MostTracedPatterns/2 {
		sample = slices.Concat(used[:MostTracedPatterns/2], used[whole:])
	}
	step := steps.Relaxed{LP: n.objective(n.value), Patterns: int64(len(used)), Uses: e.shares(n, sample)}
	if n.sense == Fill {
		scoreboard.Tell(e.tracer, steps.CoverRelaxed(step))
	} else {
		scoreboard.Tell(e.tracer, step)
	}
}

// usesOfPair lists the LP's patterns with both items, and then those with one. With no tracer, it lists none.
func (e *Engine) usesOfPair(n *Node, pair colgen.Pair) []trace.Share {
	if e.tracer == nil {
		return nil
	}
	var both, one []colgen.Variable
	for _, use := range n.used() {
		switch a, b := pair.Items[0], pair.Items[1]; {
		case use.Holds(a, b):
			both = append(both, use)
		case use.Count(a)+use.Count(b) > 0:
			one = append(one, use)
		}
	}
	return e.shares(n, append(both, one...))
}

func (e *Engine) shares(n *Node, used []colgen.Variable) (shares []trace.Share) {
	for _, use := range used[:min(len(used), MostTracedPatterns)] {
		if entries := n.trimmed(use.Column); len(entries) > 0 {
			items := e.tracer.Items(n.kinds(entries))
			shares = append(shares, trace.Share{Items: items, Type: use.Type, Value: Shown(use.Value)})
		}
	}
	return shares
}

// Shown rounds to six places, which keeps a trace file short.
func Shown(value float64) float64 { return math.Round(max(0, value)*1e6) / 1e6 }
