package checker

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// covers checks leaves for skiving, where the target is a number of bins to fill. The inequality is reversed there:
// every filled bin has a value of at least the bin price, and the items' total is under the target times that price.
// An item counts for no more weight than the capacity.
//
// Its table has the least value with which the bundles from each index on can make up a weight. Weights are rounded up
// to cells, so whatever fills a bin does so in the table. The table also ignores conflicts, and so it can only
// understate a value.
type covers struct {
	bundleSearch
	target *big.Int
	sizes  scale

	excess, binPrice int64
	// cheapest has, for the bundles from each index on, the one with the least value for its weight.
	cheapest []bundle
}

func (c *covers) checkLeaf(r *proofCase, leaf *certificate.Pricing) error {
	err := cmp.Or(
		expect("prices", leaf.Prices, len(r.items), 0, mostValue),
		expect(binPricesName, leaf.BinPrices, 1, 1, mostValue))
	switch {
	case err != nil:
		return err
	case leaf.LimitPrices != nil || leaf.Odd != nil:
		return errors.New("in skiving, a leaf has no limit prices and no marks")
	}
	c.binPrice = leaf.BinPrices[0]
	if total := r.total(leaf.Prices); total.Cmp(times(c.target, c.binPrice)) >= 0 {
		return fmt.Errorf("the items' prices total %s, which is enough for %s bins", total, c.target)
	}
	if err := c.limitExcess(r, leaf.Waste); err != nil {
		return err
	}
	c.load(r, leaf.Prices)
	if !c.run(func() bool { return c.confirmsFrom(0, c.capacity, c.binPrice) }, c.fillTable) {
		return fmt.Errorf("the items %v fill a bin, and have a value under the bin price", named(c.contents.items))
	}
	return nil
}

// limitExcess accepts a leaf's limit on one bin's excess, if the target's bins together cannot have more.
func (c *covers) limitExcess(r *proofCase, given *int64) (err error) {
	c.excess = c.capacity
	if given == nil {
		return nil
	}
	c.excess, err = c.sizes.of(*given)
	if err == nil && isOver(minus(r.weight(c.capacity), times(c.target, c.capacity)), c.excess) {
		return fmt.Errorf("a packing over the bound can have more weight to spare than %d", *given)
	}
	c.excess = min(c.excess, c.capacity)
	return err
}

// load makes bundles of the copies that a bin can need, and fills the first table. It leaves out any number of copies
// whose value alone reaches the bin price.
func (c *covers) load(r *proofCase, prices []int64) {
	c.bundles, c.contents = c.bundles[:0], r.emptyBin()
	for i, count := range r.counts() {
		weight := min(r.items[i].weight, c.capacity)
		usable := min(count, (c.capacity+weight-1)/weight)
		if prices[i] > 0 {
			usable = min(usable, (c.binPrice-1)/prices[i])
		}
		if slices.Contains(c.contents.conflicts[i], i) {
			usable = min(usable, 1)
		}
		for copies := range BinarySplit(usable) {
			c.bundles = append(c.bundles, bundle{item: i, weight: copies * weight, value: copies * prices[i]})
		}
	}
	c.prepare(1, 2)
	c.cheapest = slices.Clone(c.bundles)
	for i := len(c.bundles) - 2; i >= 0; i-- {
		if own, later := c.bundles[i], c.cheapest[i+1]; isLess(later.value, own.weight, own.value, later.weight) {
			c.cheapest[i] = later
		}
	}
	c.fillTable()
}

func (c *covers) inCells(weight int64) int64 { return (weight + 1<<c.shift - 1) >> c.shift }

func (c *covers) fillTable() {
	c.allocate()
	spare := c.excess >> c.shift
	if c.shift > 0 && len(c.bundles) > 0 {
		spare += 2 + c.capacity/c.bundles[len(c.bundles)-1].weight // Each bundle may gain a cell by rounding.
	}
	end := c.tableRow(len(c.bundles))
	for need := range end {
		end[need] = min(int64(need), 1) * c.binPrice
	}
	for i, part := range slices.Backward(c.bundles) {
		row, next, weight := c.tableRow(i), c.tableRow(i+1), c.inCells(part.weight)
		copy(row, next)
		for need := max(1, weight-spare); need < c.width; need++ {
			row[need] = min(row[need], part.value+next[max(0, need-weight)])
		}
	}
}

// mayUndercut reports whether the bundles from an index on might make up a weight with less value than is lacking.
func (c *covers) mayUndercut(from int, need, lacking int64) bool {
	return from < len(c.bundles) && c.tableRow(from)[c.inCells(need)] < lacking &&
		isLess(c.cheapest[from].value, need, lacking, c.cheapest[from].weight)
}

// confirmsFrom reports whether a bin that needs more weight gains the value that it lacks, whichever bundles from an
// index on fill it. A filled bin takes no more bundles, since those could only add to its value and its excess.
func (c *covers) confirmsFrom(from int, need, lacking int64) bool {
	for i := from; c.mayUndercut(i, need, lacking); i++ {
		part := c.bundles[i]
		c.nodeBudget--
		if c.nodeBudget < 0 || !c.meter.spend(nodeWork+len(c.contents.conflicts[part.item])) {
			return false
		}
		if part.value >= lacking || part.weight-need > c.excess || c.contents.blocked[part.item] > 0 {
			continue
		}
		c.contents.push(part.item)
		if part.weight >= need || !c.confirmsFrom(i+1, need-part.weight, lacking-part.value) {
			return false
		}
		c.contents.pop()
	}
	return true
}
