package verify

import (
	"fmt"
	"math/big"
)

// multiset counts items by weight, one kerf included.
type multiset map[int64]*big.Int

func (c *checker) items() multiset {
	items := multiset{}
	for _, item := range c.in.Items {
		weight := item.Weight + c.in.Kerf
		if items[weight] == nil {
			items[weight] = new(big.Int)
		}
		items[weight].Add(items[weight], big.NewInt(item.Count))
	}
	return items
}

// sum adds up a value over all items.
func (m multiset) sum(value func(weight int64) *big.Int) *big.Int {
	total := new(big.Int)
	for weight, count := range m {
		total.Add(total, new(big.Int).Mul(value(weight), count))
	}
	return total
}

func (c *checker) capacity() int64 { return c.in.Capacity + c.in.Kerf }

func (c *checker) checkBound(bound int64) error {
	items, claimed := c.items(), big.NewInt(bound)
	byWeight := ceilDiv(items.sum(big.NewInt), big.NewInt(c.capacity()))
	p := c.result.Proof
	var proven *big.Int
	var how string
	var err error
	switch p.Kind {
	case "l2":
		proven, err = c.boundL2(items)
		how = "Martello and Toth's L2, recomputed"
	case "triplets":
		proven, err = c.boundByTriplets(items)
		how = fmt.Sprintf("each of the %d triplets is forced, and what they leave has no perfect packing", len(p.Triplets))
	case "dff":
		proven, err = c.boundDFF(items)
		how = "a dual feasible function, recomputed"
	case "lp":
		proven, err = c.boundByDuals(items)
		how = "no bin can hold more than its share of the integer duals, by an exact knapsack"
	case "l3", "search":
		c.leave(fmt.Sprintf("The bound %s: it rests on %s, which leaves no certificate.", c.result.Bound, map[string]string{"l3": "a reduction", "search": "an exhaustive search"}[p.Kind]))
	default:
		proven, how = byWeight, "the total weight needs that many bins"
	}
	switch {
	case err != nil:
		return err
	case proven == nil && !c.isCost(p.Bound, bound):
		return reject(fmt.Sprintf("the bound is given as %d, but its proof is for %s", bound, p.Bound))
	case proven == nil:
		c.confirm(fmt.Sprintf("The weaker bound %s: the total weight needs that many bins.", byWeight))
	case claimed.Cmp(proven) > 0:
		return reject(fmt.Sprintf("the bound is given as %d, but its proof shows only %s", bound, proven))
	default:
		c.confirm(fmt.Sprintf("The bound %d: %s.", bound, how))
	}
	return nil
}

func (c *checker) isCost(given decimal, cost int64) bool {
	units, ok := given.In(c.in.CostDecimals)
	return ok && units == cost
}

// thresholded counts each item that has no room beside it for the threshold as a
// whole bin and each item under the threshold as nothing, and sums a function of that.
func (c *checker) thresholded(items multiset, value func(weight int64) *big.Int) (*big.Int, error) {
	capacity := c.capacity()
	threshold, ok := c.result.Proof.Threshold.In(c.in.Decimals)
	if !ok || threshold < 0 || threshold > capacity/2 {
		return nil, reject(fmt.Sprintf("the threshold %s is not between 0 and half the capacity", c.result.Proof.Threshold))
	}
	return ceilDiv(items.sum(func(weight int64) *big.Int {
		switch {
		case weight > capacity-threshold:
			weight = capacity
		case weight < threshold:
			weight = 0
		}
		return value(weight)
	}), value(capacity)), nil
}

func (c *checker) boundDFF(items multiset) (*big.Int, error) {
	step, capacity := c.result.Proof.Step, big.NewInt(c.capacity())
	if step < 1 || step > 1000 {
		return nil, reject(fmt.Sprintf("the step %d is not from 1 to 1000", step))
	}
	return c.thresholded(items, func(weight int64) *big.Int {
		parts, over := new(big.Int).DivMod(product(step+1, weight), capacity, new(big.Int))
		if over.Sign() == 0 {
			return product(step, weight)
		}
		return parts.Mul(parts, capacity)
	})
}

func (c *checker) boundL2(items multiset) (*big.Int, error) {
	capacity := c.capacity()
	counted, err := c.thresholded(items, big.NewInt)
	if err != nil {
		return nil, err
	}
	overHalf := items.sum(func(weight int64) *big.Int { return big.NewInt(min(1, max(0, 2*weight-capacity))) })
	if overHalf.Cmp(counted) > 0 {
		return overHalf, nil
	}
	return counted, nil
}
