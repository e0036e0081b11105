package verify

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/binstep/binstep/instances"
)

// multiset counts items by weight, one kerf included.
type multiset map[int64]*big.Int

func (c *checker) items() multiset {
	items := multiset{}
	for _, item := range c.in.Items {
		addAt(items, item.Weight+c.in.Kerf, big.NewInt(item.Count))
	}
	return items
}

func addAt[Key int | int64](sums map[Key]*big.Int, key Key, amount *big.Int) {
	if sums[key] == nil {
		sums[key] = new(big.Int)
	}
	sums[key].Add(sums[key], amount)
}

// sum adds up a value over all items.
func (m multiset) sum(value func(weight int64) *big.Int) *big.Int {
	total := new(big.Int)
	for weight, count := range m {
		total.Add(total, new(big.Int).Mul(value(weight), count))
	}
	return total
}

// count is the number of items.
func (m multiset) count() *big.Int { return m.sum(func(int64) *big.Int { return big.NewInt(1) }) }

// capacity is that of the largest bin.
func (c *checker) capacity() int64 { return c.room(c.in.LargestCapacity()) }

func (c *checker) checkBound(claimed *big.Int) error {
	c.claimed = claimed
	claim, p := "The bound "+c.result.Bound.String(), c.result.Proof
	if c.result.Status == "infeasible" {
		claim = "That no packing exists"
	}
	proven, how, err := c.recheck(c.items(), claim)
	switch {
	case err != nil:
		return err
	case proven == nil && p.Bound.String() != c.result.Bound.String():
		return reject("the bound is given as %s, but its proof is for %s", c.result.Bound, p.Bound)
	case proven == nil:
		// A claim that could not be rechecked must at least stand against a quick packing.
		if value := c.quickValue(); value != nil && c.isBetter(value, claimed) {
			return reject("it claims %s, but first fit finds a packing worth %s", strings.ToLower(claim), c.cost(value))
		}
	case c.isBetter(proven, claimed):
		return reject("it claims %s, but the proof shows only %s", strings.ToLower(claim), c.cost(proven))
	default:
		c.confirm("%s: %s.", claim, how)
		c.report.Proven = true
	}
	return nil
}

// recheck returns the bound that the proof shows and how, or nil, having said why in the report.
func (c *checker) recheck(items multiset, claim string) (proven *big.Int, how string, err error) {
	p, oneType := c.result.Proof, c.in.Kind() == instances.BinPacking
	switch {
	case c.in.Kind() == instances.Balance:
		return c.balanceBound(items, claim)
	case p.Tree != nil:
		return c.boundByTree(claim)
	case c.in.Kind() == instances.Skiving:
		return c.skivingBound(items, claim)
	case c.isVariant():
		return c.variantBound(claim)
	case p.Kind == "l2" && oneType:
		proven, err = c.boundL2(items)
		return proven, "Martello and Toth's L2, recomputed", err
	case p.Kind == "dff" && oneType:
		proven, err = c.boundDFF(items)
		return proven, "a dual feasible function, recomputed", err
	case p.Kind == "triplets" && oneType:
		proven, err = c.boundByTriplets(items)
		const forced = "each of the %d triplets is forced, and what they leave has no perfect packing"
		return proven, fmt.Sprintf(forced, len(p.Triplets)), err
	case p.Kind == "pieces" && oneType && c.in.MaxPieces > 0:
		return ceilDiv(items.count(), big.NewInt(c.in.MaxPieces)), "the limit on pieces needs that many bins", nil
	case p.Kind == "lp" || p.Kind == "facet" && len(p.Duals) > 0:
		proven, err = c.boundByDuals(items)
		return proven, "no cheaper bins can hold the total of the integer duals, by an exact knapsack", err
	case p.Kind == "grid" && oneType:
		proven, err = c.boundByGrid(items)
		return proven, "no fewer bins can hold the values of the grid, by an exact knapsack", err
	case uncertified[p.Kind] != "":
		c.leave("%s: it rests on %s, and has no certificate. %s", claim, uncertified[p.Kind], p.advice())
		return nil, "", nil
	}
	return c.boundByMix(items), "no cheaper bins can hold the weight", nil
}

var uncertified = map[string]string{
	"l3": "a reduction", "search": "an exhaustive search", "model": "the LP of a model",
	"backend": "an outside solver", "facet": "a facet with numbers past 64 bits",
}

// thresholded counts each item that has no room beside it for the threshold as a
// whole bin and each item under the threshold as nothing, and sums a function of that.
func (c *checker) thresholded(items multiset, value func(weight int64) *big.Int) (*big.Int, error) {
	capacity := c.capacity()
	threshold, ok := c.result.Proof.threshold().In(c.in.Decimals)
	if !ok || threshold < 0 || threshold > capacity/2 {
		return nil, reject("the threshold %s is not between 0 and half the capacity", c.result.Proof.threshold())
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
		return nil, reject("the step %d is not from 1 to 1000", step)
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
	return largest(counted, overHalf), nil
}

func largest(values ...*big.Int) *big.Int { return slices.MaxFunc(values, (*big.Int).Cmp) }
