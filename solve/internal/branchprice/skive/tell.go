package skive

import (
	"cmp"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/internal/knapsack/topup"
	"github.com/binstep/binstep/solve/trace"
)

// A step carries about as many prices and patterns as a pane can show, so that a long log stays small.
const (
	mostPrices = 64
	mostUses   = 16
)

// tellHarvest tells of a round of pricing at the root, whose items are the problem's kinds.
func (r *relaxation) tellHarvest(patterns []topup.Pattern) {
	if r.tracer == nil || !r.isRoot {
		return
	}
	star := slices.MinFunc(patterns, func(a, b topup.Pattern) int { return cmp.Compare(a.Price, b.Price) })
	step := steps.CoverColumn{LP: r.master.rest(), Added: int64(len(patterns)), Items: r.tracer.Items(star.Items)}
	step.Millionths = int64(1e6 * float64(star.Price) / binPrice)
	stride := 1 + (len(r.byWeight)-1)/mostPrices
	for rank, kind := range r.byWeight {
		isOfKind := func(entry pack.Entry) bool { return entry.Kind == kind }
		if rank%stride == 0 || slices.ContainsFunc(star.Items, isOfKind) {
			price := shown(float64(r.prices[kind]) / binPrice)
			step.Prices = append(step.Prices, trace.Share{Items: r.tracer.Items(pack.Entries(kind)), Value: price})
		}
	}
	scoreboard.Tell(r.tracer, step)
}

func (e *Engine) tellRelaxed(n *node) {
	if e.tracer == nil || e.stopped() {
		return
	}
	used := n.used()
	slices.SortStableFunc(used, func(a, b colgen.Use) int { return cmp.Compare(b.Value, a.Value) })
	scoreboard.Tell(e.tracer, steps.CoverRelaxed{LP: n.value, Patterns: int64(len(used)), Uses: e.shares(n, used)})
}

func (e *Engine) tellRounding(reason string, pattern pack.Pattern, value float64) {
	scoreboard.Tell(e.tracer, steps.Rounding{
		Reason: reason, Choice: reason == reasons.RoundUp, Uses: value,
		Items: e.tracer.Items(pattern.Items), Bins: pattern.Count,
	})
}

// usesOfPair lists the LP's patterns with either of two items. Unwatched, it lists none.
func (e *Engine) usesOfPair(n *node, pair colgen.Pair) []trace.Share {
	if e.tracer == nil {
		return nil
	}
	hasNeither := func(u colgen.Use) bool { return u.Count(pair.Items[0])+u.Count(pair.Items[1]) == 0 }
	return e.shares(n, slices.DeleteFunc(n.used(), hasNeither))
}

func (e *Engine) shares(n *node, used []colgen.Use) (shares []trace.Share) {
	for _, use := range used[:min(len(used), mostUses)] {
		shares = append(shares, trace.Share{Items: e.tracer.Items(n.kinds(use.Items)), Value: shown(use.Value)})
	}
	return shares
}

// shown rounds to six places, which keeps a trace file short.
func shown(value float64) float64 { return math.Round(value*1e6) / 1e6 }
