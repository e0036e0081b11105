package verify

import (
	"math/big"
	"slices"

	"github.com/binstep/binstep/instances"
)

// offer is a bin type, and the most of some value that one such bin holds.
type offer struct {
	cost, holds, available int64
}

// binTypes returns the stock, of which plain bin packing has one type.
func (c *checker) binTypes() []instances.BinType {
	if c.in.Kind() == instances.VariableSize {
		return c.in.BinTypes
	}
	return []instances.BinType{{Capacity: c.in.Capacity, Cost: 1, Available: instances.Unlimited}}
}

// room is what a bin offers to items that each carry one kerf.
func (c *checker) room(capacity int64) int64 { return max(0, capacity-c.in.Trim) + c.in.Kerf }

// offers returns the types that hold anything, the best bargain first.
func (c *checker) offers(holds func(room int64) int64) (offers []offer) {
	items := c.items().count()
	for _, binType := range c.binTypes() {
		if items.IsInt64() && (binType.Available == instances.Unlimited || binType.Available > items.Int64()) {
			binType.Available = items.Int64() // An empty bin is of no use.
		}
		if held := holds(c.room(binType.Capacity)); held > 0 {
			offers = append(offers, offer{binType.Cost, held, binType.Available})
		}
	}
	slices.SortFunc(offers, func(a, b offer) int { return product(a.cost, b.holds).Cmp(product(b.cost, a.holds)) })
	return offers
}

// most returns how many bins of the offer can help to hold a total.
func (o offer) most(total *big.Int) *big.Int {
	bins := ceilDiv(total, big.NewInt(o.holds))
	if o.available != instances.Unlimited && exceeds(bins, o.available) {
		return big.NewInt(o.available)
	}
	return bins
}

// fractionalCost is the least cost of holding a total with bins in fractions, rounded up; or nil if they cannot.
func fractionalCost(offers []offer, total *big.Int) *big.Int {
	cost, left := new(big.Int), new(big.Int).Set(total)
	for _, o := range offers {
		bins := o.most(left)
		if held := times(bins, o.holds); held.Cmp(left) < 0 {
			cost.Add(cost, times(bins, o.cost))
			left.Sub(left, held)
			continue
		}
		return cost.Add(cost, ceilDiv(times(left, o.cost), big.NewInt(o.holds)))
	}
	if left.Sign() > 0 {
		return nil
	}
	return cost
}

// canHold searches for whole bins that hold a total within a budget. It gives up, answering no, when steps run out.
func canHold(offers []offer, total, budget *big.Int, steps *int) bool {
	if total.Sign() <= 0 || len(offers) == 0 {
		return total.Sign() <= 0 && budget.Sign() >= 0
	}
	unit := new(big.Int)
	for _, o := range offers {
		unit.GCD(nil, nil, unit, big.NewInt(o.cost))
	}
	if unit.Sign() > 0 {
		budget = new(big.Int).Sub(budget, new(big.Int).Mod(budget, unit))
	}
	o := offers[0]
	for bins := o.most(total); bins.Sign() >= 0 && *steps > 0; bins.Sub(bins, big.NewInt(1)) {
		*steps--
		left := new(big.Int).Sub(total, times(bins, o.holds))
		spare := new(big.Int).Sub(budget, times(bins, o.cost))
		if left.Sign() > 0 {
			if least := fractionalCost(offers[1:], left); least == nil || least.Cmp(spare) > 0 {
				return false // Fewer of the best bargain can only cost more.
			}
		}
		if canHold(offers[1:], left, spare, steps) {
			return true
		}
	}
	return false
}

// costOfHolding returns the claimed bound if no cheaper bins hold the total, and
// otherwise a lower one. It returns nil, having said so in the report, where that would take too long.
func (c *checker) costOfHolding(offers []offer, total *big.Int) *big.Int {
	least, steps := fractionalCost(offers, total), 2_000_000
	switch {
	case least == nil:
		return c.claimed
	case c.result.Status == "infeasible", canHold(offers, total, new(big.Int).Sub(c.claimed, big.NewInt(1)), &steps):
		return least
	case steps <= 0:
		c.leave("The bound: there are too many mixes of bins to recheck.")
		return nil
	}
	return c.claimed
}

// boundByMix holds the weight of the items from the proof's threshold up, in the bins that can take them.
func (c *checker) boundByMix(items multiset) *big.Int {
	threshold, _ := c.result.Proof.threshold().In(c.in.Decimals)
	from := func(size int64) int64 {
		if size < threshold {
			return 0
		}
		return size
	}
	return c.costOfHolding(c.offers(from), items.sum(func(weight int64) *big.Int { return big.NewInt(from(weight)) }))
}
