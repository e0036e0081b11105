package cuts

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice"
	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/core/steps"
	"github.com/binstep/binstep/solve/trace"
)

// traceCut traces a cut, with the patterns of the solution that count in it.
func traceCut(tracer *scoreboard.Tracer, node branchprice.Case, solution []colgen.Variable, cut branchprice.Cut) {
	step := steps.Cut{Denominator: cut.Denominator, Sum: cut.Sum(node.Demands), Terms: int64(len(cut.Multipliers))}
	for _, term := range cut.Multipliers {
		share := trace.Share{Items: named(node, pack.Entries(term.Kind)), Value: float64(term.Count)}
		step.Shares = append(step.Shares, share)
	}
	slices.SortStableFunc(solution, func(a, b colgen.Variable) int { return cmp.Compare(b.Value, a.Value) })
	for _, use := range solution {
		var sum int64
		for _, term := range cut.Multipliers {
			sum += term.Count * use.Count(term.Kind)
		}
		step.Counted += use.Value * float64(sum/cut.Denominator)
		if sum >= cut.Denominator && len(step.Shares) < len(cut.Multipliers)+branchprice.MostTracedPatterns {
			share := trace.Share{Items: named(node, use.Items), Value: branchprice.Shown(use.Value)}
			step.Shares = append(step.Shares, share)
		}
	}
	scoreboard.Tell(tracer, step)
}

// named gives each item its weight, and its rank among the items of that weight that are left.
func named(node branchprice.Case, entries []pack.Entry) []trace.Entry {
	items := make([]trace.Entry, len(entries))
	for i, entry := range entries {
		items[i] = trace.Entry{Weight: node.Weight(entry.Kind), Count: entry.Count}
		for earlier, demand := range node.Demands[:entry.Kind] {
			if demand > 0 && node.Weight(earlier) == items[i].Weight {
				items[i].Rank++
			}
		}
	}
	return items
}
