// Package brute is for tests only. It has slow but obvious solvers to compare the real ones with,
// generators of small instances, and the reader of the benchmark sets.
package brute

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"sort"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
	"github.com/binstep/binstep/solve/internal/core/rules"
)

// Optimum returns the fewest bins, by a dynamic program over subsets of the items.
func Optimum(p *pack.Problem) int64 {
	weights := Expand(p)
	type filling struct{ closed, load int64 }
	best := make([]filling, 1<<len(weights))
	for set := 1; set < len(best); set++ {
		best[set].closed = int64(len(weights))
		for rest := uint(set); rest != 0; rest &= rest - 1 {
			item := bits.TrailingZeros(rest)
			next := best[set&^(1<<item)]
			next.load += weights[item]
			if next.load > p.Capacity {
				next = filling{next.closed + 1, weights[item]}
			}
			if next.closed < best[set].closed || next.closed == best[set].closed && next.load < best[set].load {
				best[set] = next
			}
		}
	}
	return best[len(best)-1].closed + min(int64(len(weights)), 1)
}

// MostFilled returns the most bins that can be filled to at least the capacity, by a dynamic program like Optimum's.
func MostFilled(p *pack.Problem) int64 {
	weights := Expand(p)
	type filling struct{ filled, load int64 }
	best := make([]filling, 1<<len(weights))
	for set := 1; set < len(best); set++ {
		for rest := uint(set); rest != 0; rest &= rest - 1 {
			item := bits.TrailingZeros(rest)
			next := best[set&^(1<<item)]
			next.load += weights[item]
			if next.load >= p.Capacity {
				next = filling{next.filled + 1, 0}
			}
			if next.filled > best[set].filled || next.filled == best[set].filled && next.load > best[set].load {
				best[set] = next
			}
		}
	}
	return best[len(best)-1].filled
}

// LeastLoad returns the least capacity at which the given number of bins hold the items.
func LeastLoad(p *pack.Problem, bins int64) int64 {
	holds := func(extra int) bool { return Optimum(p.InBinsOf(p.Weights[0]+int64(extra))) <= bins }
	return p.Weights[0] + int64(sort.Search(int(p.Total().Capped()-p.Weights[0]), holds))
}

// Expand lists the weight of every item.
func Expand(p *pack.Problem) []int64 {
	weights, _ := p.Singles()
	return weights
}

// Cheapest returns the least cost under any stock and piece limit, or pack.Unlimited if there is no
// packing. It tries every possible bin for the first item left.
func Cheapest(p *pack.Problem) int64 {
	weights := Expand(p)
	known := map[string]int64{}
	var search func(left uint, stock []pack.BinType) int64
	search = func(left uint, stock []pack.BinType) int64 {
		key := fmt.Sprint(left, stock)
		if best, seen := known[key]; seen || left == 0 {
			return best
		}
		best := int64(pack.Unlimited)
		for bin := left; bin > 0; bin = (bin - 1) & left {
			var load int64
			for rest := bin; rest != 0; rest &= rest - 1 {
				load += weights[bits.TrailingZeros(rest)]
			}
			for t, binType := range stock {
				fits := load <= binType.Capacity && int64(bits.OnesCount(bin)) <= p.PieceLimit()
				if hasFirst := bin&left&-left != 0; hasFirst && fits && binType.Available > 0 {
					after := slices.Clone(stock)
					after[t].Available--
					best = min(best, arith.AddCapped(binType.Cost, search(left&^bin, after)))
				}
			}
		}
		known[key] = best
		return best
	}
	return search(1<<len(weights)-1, p.Types)
}

// Subsets lists every non-empty set of the numbers below count.
func Subsets(count int) (sets [][]int) {
	for member := range count {
		for _, set := range sets {
			sets = append(sets, append(slices.Clip(set), member))
		}
		sets = append(sets, []int{member})
	}
	return sets
}

// None is what Best returns for an instance that has no packing.
const None = math.MaxInt64

// Best returns the optimum of a small instance that has one item in each row, or None.
func Best(in *instances.Instance) int64 {
	switch p, _ := rules.Prepare(in); {
	case in.Kind() == instances.Scenarios, in.Kind() == instances.Fragmentation:
		return bestDivision(in, 0, nil)
	case in.Kind() == instances.Skiving:
		return MostFilled(p)
	case in.Kind() == instances.Balance:
		return LeastLoad(p, in.Bins)
	case in.Kind() == instances.BinPacking && in.MaxPieces == 0:
		return Optimum(p)
	default:
		return Cheapest(p)
	}
}

// bestDivision tries every way to add the items from index next on to the given sets, or to new sets.
func bestDivision(in *instances.Instance, next int, sets [][]instances.Item) int64 {
	if next == len(in.Items) {
		return divisionCost(in, sets)
	}
	best := bestDivision(in, next+1, append(slices.Clip(sets), in.Items[next:next+1]))
	for i := range sets {
		joined := slices.Clone(sets)
		joined[i] = append(slices.Clip(sets[i]), in.Items[next])
		best = min(best, bestDivision(in, next+1, joined))
	}
	return best
}

// divisionCost takes each set as a bin with scenarios, or as a chain of bins. Index 0 of the loads counts all items.
func divisionCost(in *instances.Instance, sets [][]instances.Item) int64 {
	var used [5]int64
	for _, set := range sets {
		var loads [5]int64
		for _, item := range set {
			loads[0] += item.Weight
			for _, k := range item.Scenarios {
				loads[k] += item.Weight
			}
		}
		if slices.Max(loads[1:]) > in.Capacity {
			return None
		}
		for k, load := range loads {
			used[k] += (load + in.Capacity - 1) / in.Capacity
		}
	}
	switch cuts := used[0] - int64(len(sets)); {
	case in.Kind() == instances.Scenarios:
		return slices.Max(used[1:])
	case in.MaxBins != nil && used[0] <= *in.MaxBins:
		return cuts
	case in.MaxFragmentations != nil && cuts <= *in.MaxFragmentations:
		return used[0]
	}
	return None
}
