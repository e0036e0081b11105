// Package chain solves bin packing with item fragmentation (Delorme and Iori, 2020, section 6). It assumes one bin
// size, no kerf, and that any item may be cut anywhere.
//
// A chain is a set of items laid end to end across t bins. It needs at most t − 1 cuts, and t bins that are linked by
// cut items need at least that many. So a solution is a partition of the items into chains. The package has the quick
// bounds, greedy heuristics, a bound from short chains treated as stock, and the pricing for package itemsets.
package chain

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/reasons"
	"github.com/binstep/binstep/solve/internal/core/rules"
	"github.com/binstep/binstep/solve/internal/core/scoreboard"
	"github.com/binstep/binstep/solve/internal/heuristic/fit"
)

// The tuning numbers of the searches.
const (
	// Pricing.
	mostCells          = 20_000_000 // Keeps the pricing table within 160 MB.
	mostColumns        = 150        // Limits the chains that one round adds, which keeps the restricted master small.
	mostUses           = 2          // A group may be in this many of a round's chains, so that the chains differ.
	quickNodesPerGroup = 4          // The node budget of a quick search. A full one follows if all of them fail.

	// ShortChains.
	mostChainItems = 6      // Longer chains are costly to search for, and save fewer cuts for their items.
	chainSteps     = 10_000 // The budget for finding one chain.

	// AsStock.
	longestBar               = 4       // The most bins in a bar. Good solutions have almost only short chains.
	mostBinCounts, barRounds = 8, 3    // Few bin counts, and few rounds for each, leave time for the tree.
	dualScale                = 1 << 24 // Dual prices are scaled to integers by this, so that the bound is exact.
)

// Bound returns a lower bound that needs no search. An item longer than a bin forces some cuts. Also, giving each cut
// item a bin of its own leaves a packing with no cuts, so bins plus cuts is at least the bound for plain bin packing.
func Bound(p *pack.Problem) scoreboard.Proof {
	if p.Weights[0] > p.Capacity {
		return BoundFrom(p, scoreboard.Proof{})
	}
	return BoundFrom(p, bound.L2(p))
}

// BoundFrom is Bound, given a lower bound on the bins that the items need if none is cut.
func BoundFrom(p *pack.Problem, uncut scoreboard.Proof) scoreboard.Proof {
	f := p.Rules.(rules.Fragments)
	least, limited := f.Roles(bound.L1(p).Bound, forcedCuts(p))
	if limited > f.Limit {
		return scoreboard.Proof{Kind: reasons.Chains, Bound: scoreboard.NoPacking}
	}
	if uncut.Bound-f.Limit <= least {
		return scoreboard.Proof{Kind: reasons.Chains, Bound: least}
	}
	inner := &scoreboard.Inner{Proof: uncut, Problem: Uncut(p)}
	return scoreboard.Proof{Kind: reasons.Chains, Bound: uncut.Bound - f.Limit, Inner: inner}
}

// Uncut returns the items as plain bin packing.
func Uncut(p *pack.Problem) *pack.Problem {
	plain := *p
	plain.Rules = pack.Whole{}
	return &plain
}

// forcedCuts counts the cuts that the items longer than a bin need in any packing.
func forcedCuts(p *pack.Problem) (cuts int64) {
	for kind, weight := range p.Weights {
		cuts += p.Demands[kind] * ((weight - 1) / p.Capacity)
	}
	return cuts
}

// Solver holds the items that the reduction leaves, one by one, heaviest first.
type Solver struct {
	worker  *scoreboard.Worker
	problem *pack.Problem
	rules   rules.Fragments
	// paired holds the bins that two items fill exactly. Some optimal solution has these bins: taking the two items
	// out of their chains and joining the rest adds neither a bin nor a cut.
	paired      pack.Packing
	weights     []int64
	kinds       []int
	totalWeight int64
	table       []int64
}

// New lists a worker's items one by one. With reduce, it first sets aside the pairs that fill a bin exactly.
func New(worker *scoreboard.Worker, reduce bool) *Solver {
	p := worker.Problem
	s := &Solver{worker: worker, problem: p, rules: p.Rules.(rules.Fragments)}
	left := p.Without(nil)
	for kind, weight := range p.Weights {
		if other, ok := p.KindOf(p.Capacity - weight); ok && reduce {
			pattern := pack.Pattern{Items: pack.Entries(kind, other)}
			pattern.Count = pack.Repeats(pattern.Items, left.Demands)
			if pattern.Count > 0 {
				left.Take(pattern)
				s.paired = append(s.paired, pattern)
			}
		}
	}
	s.weights, s.kinds = left.Singles()
	s.totalWeight = left.Total().Capped()
	return s
}

// waste returns the room that a chain of this load leaves in its last bin.
func (s *Solver) waste(load int64) int64 {
	return (s.problem.Capacity - load%s.problem.Capacity) % s.problem.Capacity
}

// withRest returns the sets as chains, and after them whole bins for the items that they leave.
func (s *Solver) withRest(sets [][]int) pack.Packing {
	chains := slices.Clone(s.paired)
	for _, set := range sets {
		chains = append(chains, pack.OfSet(set, s.kinds))
	}
	rest := s.problem.Without(chains)
	for kind := range rest.FirstAtMost(rest.Capacity) {
		chains = append(chains, pack.Pattern{Count: rest.Demands[kind], Items: pack.Entries(kind)})
		rest.Demands[kind] = 0
	}
	return append(chains, fit.LeastSlack(rest, func() bool { return false })...)
}

// Complete packs the items that the chains leave into whole bins, and then joins the most
// wasteful chains into one: as few as the limit on bins needs, or as many as the limit on cuts allows.
func (s *Solver) Complete(sets [][]int) {
	p, capacity := s.problem, s.problem.Capacity
	var single pack.Packing
	var bins, cuts int64
	for _, chain := range s.withRest(sets) {
		length := arith.CeilDiv(p.Load(chain.Items), capacity)
		bins += length * chain.Count
		cuts += (length - 1) * chain.Count
		single = append(single, slices.Repeat(pack.Packing{{Count: 1, Items: chain.Items}}, int(chain.Count))...)
	}
	waste := func(chain pack.Pattern) int64 { return s.waste(p.Load(chain.Items)) }
	slices.SortStableFunc(single, func(a, b pack.Pattern) int { return cmp.Compare(waste(b), waste(a)) })
	best, bestValue, pooled := -1, int64(scoreboard.NoPacking), int64(0)
	for i, chain := range single {
		pooled += waste(chain)
		value, limited := s.rules.Roles(bins-pooled/capacity, cuts+int64(i)-pooled/capacity)
		if limited <= s.rules.Limit && value < bestValue {
			best, bestValue = i, value
		}
	}
	if best < 0 || bestValue >= s.worker.Upper() {
		return
	}
	single[best].Items = single[:best+1].Items()
	s.worker.Offer(split(p, single[best:]))
}

// split breaks chains wherever an item ends exactly at a bin's end, and sets each part's Type to its number of cuts.
func split(p *pack.Problem, chains pack.Packing) (parts pack.Packing) {
	for _, chain := range chains {
		kinds := pack.AppendKinds([]int{}, chain.Items)
		start, load := 0, int64(0)
		for i, kind := range kinds {
			load += p.Weights[kind]
			if load%p.Capacity == 0 || i == len(kinds)-1 {
				items, cuts := pack.Entries(kinds[start:i+1]...), int((load-1)/p.Capacity)
				parts = append(parts, pack.Pattern{Count: chain.Count, Items: items, Type: cuts})
				start, load = i+1, 0
			}
		}
	}
	return parts
}

// Sets returns a packing's chains as sets of the solver's items, without the paired items and any surplus copies.
func (s *Solver) Sets(packing pack.Packing) (sets [][]int) {
	free := map[int][]int{}
	for item, kind := range s.kinds {
		free[kind] = append(free[kind], item)
	}
	paired := slices.Clone(s.paired)
	for _, chain := range packing {
		// A paired bin must not take the items that a later chain needs.
		at := slices.IndexFunc(paired, func(pair pack.Pattern) bool { return slices.Equal(pair.Items, chain.Items) })
		if at >= 0 {
			reduced := min(chain.Count, paired[at].Count)
			chain.Count, paired[at].Count = chain.Count-reduced, paired[at].Count-reduced
		}
		for range min(chain.Count, int64(len(s.kinds))) {
			var set []int
			for _, entry := range chain.Items {
				taken := min(int(entry.Count), len(free[entry.Kind]))
				set = append(set, free[entry.Kind][:taken]...)
				free[entry.Kind] = free[entry.Kind][taken:]
			}
			if set != nil {
				sets = append(sets, set)
			}
		}
	}
	return sets
}
