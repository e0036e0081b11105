package itemsets

import (
	"math/big"

	"github.com/binstep/binstep/solve/internal/branchprice/colgen"
)

// valuation is integer prices under which no set of a node has a reduced cost under -margin.
type valuation struct {
	// values has an entry for each item. A group's value stands at its first.
	values []int64
	// prices has an entry for each resource, and priced lists those that are not free.
	prices []int64
	priced []int
}

// newValuation takes the groups' values as they stand. A negative value counts as 0, because
// any set may leave that group out, unless sets must come from a shortlist.
func (r *relaxation) newValuation(prices []int64) *valuation {
	v := &valuation{values: make([]int64, r.items), prices: prices}
	for _, g := range r.groups {
		if g.Value > 0 || r.shortlist != nil {
			v.values[g.Items[0]] = g.Value
		}
	}
	for resource, price := range prices {
		if price > 0 {
			v.priced = append(v.priced, resource)
		}
	}
	return v
}

// surplus is a set's value less the price of its uses.
func (m *master) surplus(column *colgen.Column, v *valuation) (surplus int64) {
	for _, entry := range column.Items {
		surplus += v.values[entry.Kind]
	}
	for at, amount := range m.uses(column, v.priced) {
		surplus -= amount * v.prices[v.priced[at]]
	}
	m.Meter.Spend(pricingWork + resourceWork*len(v.priced))
	return surplus
}

// slack is the highest reduced cost that a set of a packing within the target can have: the price of
// the resources that are left, less the value of the items, and a margin for each other set.
// If it is negative, there is no such packing.
func (n *node) slack(v *valuation) int64 {
	slack := big.NewInt(int64(n.items) * margin)
	slack.Sub(slack, n.excess(v.values, v.prices, n.target))
	// No set's surplus comes near this.
	const boundless = 1 << 62
	if slack.BitLen() > 62 {
		return int64(slack.Sign()) * boundless
	}
	return slack.Int64()
}

// left is what a packing within a target may still draw on a resource.
func (n *node) left(resource int, target int64) int64 {
	if n.limits[resource] == Objective {
		return target - n.oracle.Offset() - n.spent[resource]
	}
	return n.limits[resource] - n.spent[resource]
}

// excess is the total of some values, less the price of the resources that are left for a packing within a target.
func (n *node) excess(values, prices []int64, target int64) *big.Int {
	excess := new(big.Int)
	for _, value := range values {
		excess.Add(excess, big.NewInt(value))
	}
	for resource, price := range prices {
		if price != 0 {
			excess.Sub(excess, new(big.Int).Mul(big.NewInt(price), big.NewInt(n.left(resource, target))))
		}
	}
	return excess
}
