// Package brute holds the slow, obvious answers that tests compare the solvers with.
package brute

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/pack"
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
			if next.load += weights[item]; next.load > p.Capacity {
				next = filling{next.closed + 1, weights[item]}
			}
			if next.closed < best[set].closed || next.closed == best[set].closed && next.load < best[set].load {
				best[set] = next
			}
		}
	}
	return best[len(best)-1].closed + min(int64(len(weights)), 1)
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

// Random makes a problem of up to most items. It favours what trips solvers:
// repeated weights, odd capacities, and items of half a bin or a whole one.
func Random(random *rand.Rand, most int) *pack.Problem {
	capacity := 6 + random.Int64N([]int64{10, 40, 300}[random.IntN(3)])
	low, high := int64(1), capacity
	if random.IntN(3) > 0 {
		low, high = max(1, capacity/6), capacity*3/5
	}
	weights := make([]int64, 1+random.IntN(most))
	for i := range weights {
		switch roll := random.IntN(40); {
		case roll < 3:
			weights[i] = capacity / 2
		case roll == 3:
			weights[i] = capacity
		case roll < 12 && i > 0:
			weights[i] = weights[random.IntN(i)]
		default:
			weights[i] = low + random.Int64N(high-low+1)
		}
	}
	return pack.New(capacity, weights...)
}

// RandomTriplets makes full bins of one large item and two others, and then
// often moves weight between two items, which may spoil the perfect packing.
func RandomTriplets(random *rand.Rand, bins int) *pack.Problem {
	capacity := 8 + random.Int64N([]int64{12, 60}[random.IntN(2)])
	var weights []int64
	for range bins {
		remainder := max(2, capacity/2-random.Int64N(capacity/2))
		part := 1 + random.Int64N(remainder-1)
		weights = append(weights, capacity-remainder, part, remainder-part)
	}
	for range random.IntN(3) {
		from, to := random.IntN(len(weights)), random.IntN(len(weights))
		if moved := 1 + random.Int64N(3); weights[from] > moved && weights[to]+moved <= capacity {
			weights[from] -= moved
			weights[to] += moved
		}
	}
	return pack.New(capacity, weights...)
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
				if bin&left&-left != 0 && load <= binType.Capacity && binType.Available > 0 && int64(bits.OnesCount(bin)) <= p.PieceLimit() {
					after := slices.Clone(stock)
					after[t].Available--
					best = min(best, arith.AddCapped(binType.Cost, search(left&^bin, after)))
				}
			}
		}
		known[key] = best
		return best
	}
	return search(1<<len(weights)-1, p.Stock())
}
