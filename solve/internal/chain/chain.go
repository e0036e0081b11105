// Package chain solves bin packing with item fragmentation (reflect paper, section 6).
//
// Items laid end to end across t bins need at most t − 1 cuts, and bins that cuts
// link need at least that many. So a solution is a division of the items into chains.
package chain

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/bound"
	"github.com/binstep/binstep/solve/internal/local"
	"github.com/binstep/binstep/solve/internal/pack"
	"github.com/binstep/binstep/solve/internal/reasons"
	"github.com/binstep/binstep/solve/internal/scoreboard"
)

// Bound needs no search. Every item needs the cuts that its own length forces;
// and giving each cut item a bin of its own would leave a packing with no cuts,
// so bins and cuts together are at least the plain bound.
func Bound(p *pack.Problem) scoreboard.Proof {
	if p.Weights[0] > p.Capacity {
		return BoundFrom(p, 0)
	}
	return BoundFrom(p, bound.L2(p).Bound)
}

// BoundFrom is Bound, given a bound on the bins that the items need uncut.
func BoundFrom(p *pack.Problem, uncut int64) scoreboard.Proof {
	bins, limit := bound.L1(p).Bound, p.Fragments.Limit
	forced := forcedCuts(p)
	both := max(bins, uncut)
	switch {
	case p.Fragments.CountsBins && forced > limit, !p.Fragments.CountsBins && bins > limit:
		return scoreboard.Proof{Kind: reasons.Chains, Bound: scoreboard.NoPacking}
	case p.Fragments.CountsBins:
		return scoreboard.Proof{Kind: reasons.Chains, Bound: max(bins, both-min(both, limit))}
	}
	return scoreboard.Proof{Kind: reasons.Chains, Bound: max(forced, both-limit)}
}

// forcedCuts counts those that the items longer than a bin need in any packing.
func forcedCuts(p *pack.Problem) (cuts int64) {
	for kind, weight := range p.Weights {
		cuts += p.Demands[kind] * ((weight - 1) / p.Capacity)
	}
	return cuts
}

// Solver holds the items of a job that the reduction leaves, one by one, heaviest first.
type Solver struct {
	worker  *scoreboard.Worker
	problem *pack.Problem
	// paired holds the bins that two items fill exactly. Some optimal solution has
	// them: joining what their two chains leave adds neither a bin nor a cut.
	paired  pack.Packing
	weights []int64
	kinds   []int
	table   []int64
}

// New expands a job's problem, after the reduction if asked.
func New(worker *scoreboard.Worker, reduce bool) *Solver {
	p := worker.Problem
	s := &Solver{worker: worker, problem: p}
	left := slices.Clone(p.Demands)
	for kind, weight := range p.Weights {
		if other, ok := p.KindOf(p.Capacity - weight); ok && reduce {
			pattern := pack.Pattern{Items: pack.Entries(kind, other)}
			if pattern.Count = pack.Repeats(pattern.Items, left); pattern.Count > 0 {
				pattern.Take(left, 1)
				s.paired = append(s.paired, pattern)
			}
		}
		for range left[kind] {
			s.weights, s.kinds = append(s.weights, weight), append(s.kinds, kind)
		}
	}
	return s
}

func (s *Solver) load(items []int) (load int64) {
	for _, item := range items {
		load += s.weights[item]
	}
	return load
}

// Complete packs the items that the chains leave into whole bins, and then joins
// the most wasteful chains into one: as few as the limit on bins needs, or as many as the limit on cuts allows.
func (s *Solver) Complete(sets [][]int) {
	p, capacity := s.problem, s.problem.Capacity
	chains := slices.Clone(s.paired)
	for _, set := range sets {
		kinds := make([]int, len(set))
		for i, item := range set {
			kinds[i] = s.kinds[item]
		}
		chains = append(chains, pack.Pattern{Count: 1, Items: pack.Entries(kinds...)})
	}
	rest := p.Without(chains)
	for kind := range p.FirstAtMost(capacity) {
		chains, rest.Demands[kind] = append(chains, pack.Pattern{Count: rest.Demands[kind], Items: pack.Entries(kind)}), 0
	}
	var single pack.Packing
	var bins, cuts int64
	for _, chain := range append(chains, local.LeastSlack(rest, func() bool { return false })...) {
		length := arith.CeilDiv(p.Load(chain.Items), capacity)
		bins, cuts = bins+length*chain.Count, cuts+(length-1)*chain.Count
		single = append(single, slices.Repeat(pack.Packing{{Count: 1, Items: chain.Items}}, int(chain.Count))...)
	}
	waste := func(chain pack.Pattern) int64 { return (capacity - p.Load(chain.Items)%capacity) % capacity }
	slices.SortStableFunc(single, func(a, b pack.Pattern) int { return cmp.Compare(waste(b), waste(a)) })
	best, bestValue, pooled := -1, int64(scoreboard.NoPacking), int64(0)
	for i, chain := range single {
		pooled += waste(chain)
		value, limited := cuts+int64(i)-pooled/capacity, bins-pooled/capacity
		if p.Fragments.CountsBins {
			value, limited = limited, value
		}
		if limited <= p.Fragments.Limit && value < bestValue {
			best, bestValue = i, value
		}
	}
	if best < 0 || bestValue >= s.worker.Upper() {
		return
	}
	var joined []pack.Entry
	for _, chain := range single[:best+1] {
		joined = append(joined, chain.Items...)
	}
	single[best].Items = pack.Tidy(joined)
	s.worker.Offer(Split(p, single[best:]))
}

// Split gives each chain its length, and breaks it wherever an item ends just at the end of a bin, which needs no cut.
func Split(p *pack.Problem, chains pack.Packing) (split pack.Packing) {
	for _, chain := range chains {
		var items []pack.Entry
		var load int64
		end := func() {
			split = append(split, pack.Pattern{Count: chain.Count, Items: pack.Tidy(items), Type: int((load - 1) / p.Capacity)})
			items, load = nil, 0
		}
		for _, entry := range chain.Items {
			for range entry.Count {
				if items, load = append(items, pack.Entry{Kind: entry.Kind, Count: 1}), load+p.Weights[entry.Kind]; load%p.Capacity == 0 {
					end()
				}
			}
		}
		if load > 0 {
			end()
		}
	}
	return split
}

// Sets names a packing's chains by the solver's items, leaving out those that the reduction took or that are surplus.
func (s *Solver) Sets(packing pack.Packing) (sets [][]int) {
	free := map[int][]int{}
	for item, kind := range s.kinds {
		free[kind] = append(free[kind], item)
	}
	paired := slices.Clone(s.paired)
	for _, chain := range packing {
		// A paired bin must not take the items that a later chain needs.
		if at := slices.IndexFunc(paired, func(pair pack.Pattern) bool { return slices.Equal(pair.Items, chain.Items) }); at >= 0 {
			reduced := min(chain.Count, paired[at].Count)
			chain.Count, paired[at].Count = chain.Count-reduced, paired[at].Count-reduced
		}
		for range min(chain.Count, int64(len(s.kinds))) {
			var set []int
			for _, entry := range chain.Items {
				taken := min(int(entry.Count), len(free[entry.Kind]))
				set, free[entry.Kind] = append(set, free[entry.Kind][:taken]...), free[entry.Kind][taken:]
			}
			if set != nil {
				sets = append(sets, set)
			}
		}
	}
	return sets
}
