// Package brute holds the slow, obvious answers that tests compare the solvers with.
package brute

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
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

// MostFilled returns the most bins that can be filled to at least the capacity, by a program like Optimum's.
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

// LeastLoad returns the least capacity at which so many bins hold the items.
func LeastLoad(p *pack.Problem, bins int64) int64 {
	low, high := p.Weights[0], p.Total().Capped()
	for low < high {
		if middle := low + (high-low)/2; Optimum(p.InBinsOf(middle)) <= bins {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return low
}

// Expand lists the weight of every item.
func Expand(p *pack.Problem) []int64 {
	var weights []int64
	for kind, weight := range p.Weights {
		for range p.Demands[kind] {
			weights = append(weights, weight)
		}
	}
	return weights
}

// Cheapest returns the least cost under any stock and piece limit, or
// pack.Unlimited if there is no packing. It tries every bin for the first item left.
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

// Subsets lists every set of the numbers below count, but the empty one.
func Subsets(count int) (sets [][]int) {
	for member := range count {
		for _, set := range sets {
			sets = append(sets, append(slices.Clip(set), member))
		}
		sets = append(sets, []int{member})
	}
	return sets
}
