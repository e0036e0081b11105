package cutstock

import (
	"cmp"
	"math"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// A step carries about as many prices and patterns as a pane can show, so that a long log stays small.
const (
	mostPrices = 64
	mostUses   = 16
)

// traceHarvest tells of a round of pricing. binValue is the cost of the best pattern's bin, as the values are scaled.
func (r *relaxation) traceHarvest(found harvest, binValue float64) {
	if r.tracer == nil || !r.tellColumns {
		return
	}
	step := steps.Column{
		LP: r.master.value(), Added: int64(len(found.columns)), Millionths: int64(1e6 * min(found.starWorth, 1e6)),
		Type: found.star.Type, Items: r.tracer.Items(r.node.kinds(found.star.Items)),
	}
	stride := 1 + (len(r.byWeight)-1)/mostPrices
	for rank, item := range r.byWeight {
		fits := r.node.items[item].weight <= r.stock[step.Type].Capacity
		if fits && (rank%stride == 0 || found.star.Count(item) > 0) {
			items := r.tracer.Items(r.node.kinds([]pack.Entry{{Kind: item, Count: 1}}))
			price := Shown(min(float64(r.values[item])/binValue, 1e6))
			step.Prices = append(step.Prices, trace.Share{Items: items, Type: step.Type, Value: price})
		}
	}
	scoreboard.Tell(r.tracer, step)
}

func (e *Engine) traceRelaxed(n *node) {
	if e.tracer == nil || e.stopped() {
		return
	}
	used := n.used()
	slices.SortStableFunc(used, func(a, b colgen.Use) int { return cmp.Compare(b.Value, a.Value) })
	// Patterns that are used in part are what the search goes on with, so whole ones get only half the places.
	whole := slices.IndexFunc(used, func(use colgen.Use) bool { return use.Value < 1-colgen.Whole })
	sample := used
	if whole > mostUses/2 {
		sample = slices.Concat(used[:mostUses/2], used[whole:])
	}
	scoreboard.Tell(e.tracer, steps.Relaxed{LP: n.value, Patterns: int64(len(used)), Uses: e.shares(n, sample)})
}

// usesOfPair lists the LP's patterns with both items, and then those with one. Unwatched, it lists none.
func (e *Engine) usesOfPair(n *node, pair colgen.Pair) []trace.Share {
	if e.tracer == nil {
		return nil
	}
	var both, one []colgen.Use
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

func (e *Engine) shares(n *node, used []colgen.Use) (shares []trace.Share) {
	for _, use := range used[:min(len(used), mostUses)] {
		if entries := n.trimmed(use.Column); len(entries) > 0 {
			items := e.tracer.Items(n.kinds(entries))
			shares = append(shares, trace.Share{Items: items, Type: use.Type, Value: Shown(use.Value)})
		}
	}
	return shares
}

// Shown rounds to six places, which keeps a trace file short.
func Shown(value float64) float64 { return math.Round(max(0, value)*1e6) / 1e6 }
