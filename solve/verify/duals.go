package verify

import (
	"math"
	"math/big"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
	treechecker "github.com/binstep/binstep/solve/internal/proof/checker"
)

// lot is some copies of one weight, taken all or not at all.
type lot struct{ weight, value, pieces int64 }

// boundByDuals rechecks an LP certificate. Whatever values the items are given,
// the bins must hold their total, and one bin holds at most the best knapsack.
// It returns nil, having said so in the report, where that would take too long.
func (c *checker) boundByDuals(items multiset) (*big.Int, error) {
	values := map[int64]int64{}
	for _, dual := range c.result.Proof.Duals {
		weight, _ := dual.Weight.In(c.in.Decimals)
		if items[weight] == nil || dual.Value < 0 || product(dual.Value, c.capacity()).Cmp(product(1<<61, weight)) > 0 {
			return nil, reject("the dual %d of the weight %s is out of range, or is for no item",
				dual.Value, dual.Weight)
		}
		values[weight] = dual.Value
	}
	total := items.sum(func(weight int64) *big.Int { return big.NewInt(values[weight]) })
	if c.isQuickAsLeaf(items, values, total) {
		return c.claimed, nil
	}
	decided := true
	offers := c.offers(func(room int64) int64 {
		lots := lotsOf(items, values, room)
		ceiling, ok := c.bestKnapsack(lots, room)
		if c.in.MaxPieces > 0 {
			ceiling, ok = bestOfFewPieces(lots, room, c.in.MaxPieces, ceiling)
		}
		decided = decided && ok
		return ceiling
	})
	if !decided {
		c.giveUp("The bound by duals", "its knapsack is too large to recheck")
		return nil, nil
	}
	return c.costOfHolding(offers, total), nil
}

// isQuickAsLeaf reports whether duals for one large capacity prove the bound as the leaf of a certificate, at the
// highest rent that would do. To confirm a rent is far less work there than to find the most that a bin is worth.
func (c *checker) isQuickAsLeaf(items multiset, values map[int64]int64, total *big.Int) bool {
	const largeCapacity, fewWeights = 1 << 16, 10
	if c.in.Kind() != instances.BinPacking || c.capacity() < largeCapacity || len(values) <= fewWeights {
		return false
	}
	one := big.NewInt(1)
	target := new(big.Int).Sub(c.claimed, one)
	rent := new(big.Int).Sub(total, one)
	leaf := &certificate.Pricing{BinPrices: []int64{atMost(rent.Div(rent, largest(target, one)), 1<<61)}}
	tree := &certificate.Tree{Version: certificate.Version, Decimals: c.in.Decimals}
	tree.Steps = []certificate.Step{{Leaf: leaf}}
	for _, weight := range descending(values) {
		tree.Items = append(tree.Items, certificate.Item{Weight: weight, Count: atMost(items[weight], math.MaxInt64)})
		leaf.Prices = append(leaf.Prices, values[weight])
	}
	return treechecker.Check(c.ctx, c.in, tree, target, func(int) {}) == nil
}

// bestOfFewPieces keeps a front of loads for each number of pieces.
// A limit that no bin can reach leaves the unlimited best.
func bestOfFewPieces(lots []lot, capacity, most, unlimited int64) (best int64, decided bool) {
	if !slices.ContainsFunc(lots, func(l lot) bool { return capacity/(l.weight/l.pieces) > most }) {
		return unlimited, unlimited > 0 || len(lots) == 0
	}
	if most > 1000 {
		return 0, false
	}
	fronts := slices.Repeat([][]lot{{{}}}, int(most)+1)
	for _, l := range lots {
		for pieces := most; pieces >= l.pieces; pieces-- {
			fronts[pieces] = withLot(fronts[pieces], fronts[pieces-l.pieces], l, capacity)
			if len(fronts[pieces]) > 1<<22/int(most) {
				return 0, false
			}
		}
	}
	return fronts[most][len(fronts[most])-1].value, true
}

// lotsOf splits the copies that fit into lots of 1, 2, 4 and so on, from which any count can be made.
func lotsOf(items multiset, values map[int64]int64, capacity int64) (lots []lot) {
	for _, weight := range descending(values) {
		left := atMost(items[weight], capacity/weight)
		for copies := int64(1); left > 0; copies *= 2 {
			copies = min(copies, left)
			lots = append(lots, lot{copies * weight, copies * values[weight], copies})
			left -= copies
		}
	}
	return lots
}

// bestKnapsack keeps the loads that no lighter one matches in value (Nemhauser
// and Ullmann), or a plain table where the capacity is small enough for one.
func (c *checker) bestKnapsack(lots []lot, capacity int64) (best int64, decided bool) {
	const work = 4_000_000_000
	if capacity <= min(1<<25, work/int64(1+len(lots))) {
		table := make([]int64, capacity+1)
		for _, l := range lots {
			if c.ctx.Err() != nil {
				return 0, false
			}
			for load := capacity; load >= l.weight; load-- {
				table[load] = max(table[load], table[load-l.weight]+l.value)
			}
		}
		return table[capacity], true
	}
	front, spent := []lot{{}}, 0
	for _, l := range lots {
		spent += 8 * len(front)
		front = withLot(front, front, l, capacity)
		if spent > work || len(front) > 1<<22 || c.ctx.Err() != nil {
			return 0, false
		}
	}
	return front[len(front)-1].value, true
}

// withLot merges one front with another whose loads each take the lot.
func withLot(without, with []lot, l lot, capacity int64) (merged []lot) {
	for {
		next := lot{weight: math.MaxInt64}
		if len(with) > 0 {
			next = lot{weight: with[0].weight + l.weight, value: with[0].value + l.value}
		}
		switch {
		case len(without) > 0 && without[0].weight <= next.weight:
			next, without = without[0], without[1:]
		case next.weight <= capacity:
			with = with[1:]
		case len(without) > 0:
			with = nil
			continue
		default:
			return merged
		}
		if len(merged) == 0 || next.value > merged[len(merged)-1].value {
			merged = append(merged, next)
		}
	}
}
