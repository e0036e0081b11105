package verify

import (
	"math"
	"math/big"
	"slices"
	"sort"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	"github.com/binstep/binstep/solve/internal/proof/checker"
)

// bundle is some copies of one weight, of which a bin takes all or none. It also serves as a point of a Pareto front.
type bundle struct{ weight, value, pieces int64 }

// boundByDuals rechecks a bound by integer duals. Whatever values the items are given, the bins must hold their total,
// and a knapsack finds the most that one bin holds. If that takes too long, it says so in the report and returns nil.
//
// This knapsack is apart from that of package checker, which can only confirm a bin price that it is given, and keeps
// a row of its table for every bundle. Here no bin price is given, and there may be any number of weights.
func (v *verifier) boundByDuals(items multiset) (*big.Int, error) {
	values := map[int64]int64{}
	for _, dual := range v.result.Proof.Duals {
		weight, _ := dual.Weight.In(v.in.Decimals)
		if items[weight] == nil || dual.Value < 0 || product(dual.Value, v.capacity()).Cmp(product(1<<61, weight)) > 0 {
			return nil, reject("the dual %d of the weight %s is out of range, or is for no item",
				dual.Value, dual.Weight)
		}
		values[weight] = dual.Value
	}
	total := items.sum(func(weight int64) *big.Int { return big.NewInt(values[weight]) })
	if v.isQuickAsLeaf(items, values, total) {
		return v.claimed, nil
	}
	decided := true
	types := v.usefulTypes(func(room int64) int64 {
		bundles := bundlesOf(items, values, room)
		ceiling, ok := v.bestKnapsack(bundles, room)
		if v.in.MaxPieces > 0 {
			ceiling, ok = bestOfFewPieces(bundles, room, v.in.MaxPieces, ceiling)
		}
		decided = decided && ok
		return ceiling
	})
	if !decided {
		v.giveUp("The bound by duals", "its knapsack is too large to recheck")
		return nil, nil
	}
	return v.costOfHolding(types, total), nil
}

// isQuickAsLeaf reports whether the duals prove the bound as the leaf of a certificate, at the highest bin price that
// would do. At a large capacity, confirming a bin price is far less work than finding the greatest value of a bin.
func (v *verifier) isQuickAsLeaf(items multiset, values map[int64]int64, total *big.Int) bool {
	const largeCapacity, fewWeights = 1 << 16, 10
	if v.in.Kind() != instances.BinPacking || v.capacity() < largeCapacity || len(values) <= fewWeights {
		return false
	}
	one := big.NewInt(1)
	target := new(big.Int).Sub(v.claimed, one)
	binPrice := new(big.Int).Sub(total, one)
	leaf := &certificate.Pricing{BinPrices: []int64{atMost(binPrice.Div(binPrice, largest(target, one)), 1<<61)}}
	tree := &certificate.Tree{Version: certificate.Version, Decimals: v.in.Decimals}
	tree.Steps = []certificate.Step{{Leaf: leaf}}
	for _, weight := range descending(values) {
		tree.Items = append(tree.Items, certificate.Item{Weight: weight, Count: atMost(items[weight], math.MaxInt64)})
		leaf.Prices = append(leaf.Prices, values[weight])
	}
	return checker.Check(v.ctx, v.in, tree, target, func(int) {}) == nil
}

// bestOfFewPieces solves the knapsack under a limit on pieces, with a Pareto front for each number of pieces. If no
// bin can reach the limit, the answer is unlimited, which is the best value without it.
func bestOfFewPieces(bundles []bundle, capacity, most, unlimited int64) (best int64, decided bool) {
	if !slices.ContainsFunc(bundles, func(b bundle) bool { return capacity/(b.weight/b.pieces) > most }) {
		return unlimited, unlimited > 0 || len(bundles) == 0
	}
	if most > mostFronts {
		return 0, false
	}
	fronts := slices.Repeat([][]bundle{{{}}}, int(most)+1)
	for _, b := range bundles {
		for pieces := most; pieces >= b.pieces; pieces-- {
			fronts[pieces] = withBundle(fronts[pieces], fronts[pieces-b.pieces], b, capacity)
			if len(fronts[pieces]) > mostFrontPoints/int(most) {
				return 0, false
			}
		}
	}
	return fronts[most][len(fronts[most])-1].value, true
}

// bundlesOf makes a binary split of the copies of each weight that fit a bin.
func bundlesOf(items multiset, values map[int64]int64, capacity int64) (bundles []bundle) {
	for _, weight := range descending(values) {
		for copies := range checker.BinarySplit(atMost(items[weight], capacity/weight)) {
			bundles = append(bundles, bundle{copies * weight, copies * values[weight], copies})
		}
	}
	return bundles
}

// bestKnapsack uses a table where the capacity is small enough for one. Otherwise it keeps the Pareto front of loads
// and values (Nemhauser and Ullmann).
func (v *verifier) bestKnapsack(bundles []bundle, capacity int64) (best int64, decided bool) {
	if capacity <= min(mostTableCells, knapsackWork/int64(1+len(bundles))) {
		table := make([]int64, capacity+1)
		for _, b := range bundles {
			if v.ctx.Err() != nil {
				return 0, false
			}
			for load := capacity; load >= b.weight; load-- {
				table[load] = max(table[load], table[load-b.weight]+b.value)
			}
		}
		return table[capacity], true
	}
	front, spent := []bundle{{}}, 0
	for _, b := range bundles {
		spent += 8 * len(front)
		front = withBundle(front, front, b, capacity)
		if spent > knapsackWork || len(front) > mostFrontPoints || v.ctx.Err() != nil {
			return 0, false
		}
	}
	return front[len(front)-1].value, true
}

// withBundle merges the front without with the front with, after adding the bundle to each point of the latter.
func withBundle(without, with []bundle, b bundle, capacity int64) (merged []bundle) {
	with = with[:sort.Search(len(with), func(i int) bool { return with[i].weight+b.weight > capacity })]
	for len(without) > 0 || len(with) > 0 {
		var next bundle
		if len(with) == 0 || len(without) > 0 && without[0].weight <= with[0].weight+b.weight {
			next, without = without[0], without[1:]
		} else {
			next, with = bundle{weight: with[0].weight + b.weight, value: with[0].value + b.value}, with[1:]
		}
		if len(merged) == 0 || next.value > merged[len(merged)-1].value {
			merged = append(merged, next)
		}
	}
	return merged
}

// boundByGrid rechecks a bound by the dual values of a grid's points. The capacity is divided into equal cells, and
// the value of a weight between two points is interpolated. No bin of real items has more value than the best set of
// points: weight can be moved between two items, without loss, until at most one is off a point.
func (v *verifier) boundByGrid(items multiset) (*big.Int, error) {
	const mostCells, mostValue = 4096, 1 << 50
	points, capacity := v.result.Proof.Points, big.NewInt(v.capacity())
	cells := len(points) - 1
	if cells < 1 || cells > mostCells || points[0] != 0 {
		return nil, reject("a grid has from 1 to %d cells, and its first point has the value 0", mostCells)
	}
	holds := make([]int64, cells+1)
	for room, value := range points {
		if value < 0 || value > mostValue {
			return nil, reject("the value %d of the grid's point %d is out of range", value, room)
		}
		for point := 1; point <= room; point++ {
			holds[room] = max(holds[room], holds[room-point]+points[point])
		}
	}
	if holds[cells] == 0 {
		return new(big.Int), nil
	}
	// All values here are multiplied by the capacity, which keeps them whole.
	total := items.sum(func(weight int64) *big.Int {
		point, past := new(big.Int).DivMod(product(weight, int64(cells)), capacity, new(big.Int))
		under := points[point.Int64()]
		value := times(capacity, under)
		if past.Sign() > 0 {
			value.Add(value, times(past, points[point.Int64()+1]-under))
		}
		return value
	})
	return ceilDiv(total, times(capacity, holds[cells])), nil
}
