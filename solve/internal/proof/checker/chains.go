package checker

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/binstep/binstep/instances"
	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// chains checks leaves for fragmentation. There the place of a bin is taken by a chain: items laid end to end across
// as few bins as hold them. A chain's price is the bin price for each of its bins, plus a price for each cut. Its
// surplus is the value of its items less that price, and must not be positive.
type chains struct {
	capacity int64
	// bins and cuts are the most that a packing within the target has for the certificate's items.
	bins, cuts *big.Int
	sizes      scale
	meter      *meter

	// links are the items of a case. step is the price of one more bin and the cut that leads into it.
	links       []link
	contents    contents
	step, waste int64
	// table has what the links from each index on can add to a chain's surplus, by the room left in its last bin.
	// Where that is too large, excess sums the amounts by which their prices exceed their share of a step.
	table, excess []int64
}

type link struct {
	item          int
	weight, price int64
}

func newChains(in *instances.Instance, tree *certificate.Tree, target *big.Int, sizes scale, meter *meter) *chains {
	c := &chains{capacity: in.Capacity, bins: target, cuts: target, sizes: sizes, meter: meter}
	if in.MaxBins != nil {
		c.bins = big.NewInt(*in.MaxBins)
	} else {
		c.cuts = big.NewInt(*in.MaxFragmentations)
	}
	// Two items that fill a bin can have that bin: joining the rest of their two chains adds no bin and no cut.
	for _, pair := range tree.Paired {
		c.bins = minus(c.bins, big.NewInt(pair.Count))
	}
	return c
}

func (c *chains) checkLeaf(r *proofCase, leaf *certificate.Pricing) error {
	fewest := plus(r.weight(unlimited), big.NewInt(c.capacity-1))
	fewest.Div(fewest, big.NewInt(c.capacity))
	if err := cmp.Or(checkChainRanges(r, leaf, fewest), c.limitWaste(r, leaf.Waste)); err != nil {
		return err
	}
	binPrice, cutPrice := leaf.BinPrices[0], leaf.BinPrices[1]
	bins := c.bins
	if binPrice < 0 {
		bins = fewest
	}
	total := r.total(leaf.Prices)
	if total.Cmp(plus(times(bins, binPrice), times(c.cuts, cutPrice))) <= 0 {
		return noContradiction(total)
	}
	c.load(r, leaf.Prices, binPrice+cutPrice)
	// The first bin needs no cut, but a step charges for one, so the surplus starts at the price of a cut.
	if !c.confirmsFrom(0, 0, cutPrice) {
		return binOverPrice(c.contents.items)
	}
	return nil
}

func checkChainRanges(r *proofCase, leaf *certificate.Pricing, fewest *big.Int) error {
	err := cmp.Or(
		expect("prices", leaf.Prices, len(r.items), -mostValue, mostValue),
		expect(binPricesName, leaf.BinPrices, 2, -mostValue, mostValue))
	switch {
	case err != nil:
		return err
	case leaf.LimitPrices != nil || leaf.Odd != nil:
		return errors.New("with fragmentation, a leaf has no limit prices and no marks")
	case leaf.BinPrices[1] < 0 || leaf.BinPrices[0]+leaf.BinPrices[1] < 0:
		return errors.New("the price of a cut is negative, or the price of a bin and a cut together is")
	}
	longest := new(big.Int).Mul(magnitude(leaf.BinPrices), plus(fewest, big.NewInt(1)))
	if isOver(magnitude(leaf.Prices), mostValue) || isOver(longest, mostValue) {
		return errors.New("the item prices or the bin prices of a chain could pass 2^60")
	}
	return nil
}

// limitWaste accepts a leaf's limit on the waste in one chain, if all the bins together cannot waste more.
func (c *chains) limitWaste(r *proofCase, given *int64) (err error) {
	c.waste = c.capacity
	if given == nil {
		return nil
	}
	c.waste, err = c.sizes.of(*given)
	if err == nil && isOver(minus(times(c.bins, c.capacity), r.weight(unlimited)), c.waste) {
		return fmt.Errorf("a packing under the bound can have more room to spare than %d", *given)
	}
	return err
}

func (c *chains) load(r *proofCase, prices []int64, step int64) {
	c.links, c.contents, c.step = nil, r.emptyBin(), step
	for i, count := range r.counts() {
		if count > 0 {
			c.links = append(c.links, link{i, r.items[i].weight, prices[i]})
		}
	}
	c.table, c.excess = c.table[:0], nil
	if isLess(mostCells, 1, c.capacity, int64(len(c.links)+1)) {
		c.excess = make([]int64, len(c.links)+1)
		for i, l := range slices.Backward(c.links) {
			c.excess[i] = c.excess[i+1] + max(0, l.price-scaled(step, l.weight, c.capacity))
		}
		return
	}
	cells := int(c.capacity) * (len(c.links) + 1)
	c.table = slices.Grow(c.table, cells)[:cells]
	c.meter.spend(2 * cells)
	for room := range c.capacity {
		c.row(len(c.links))[room] = 0
		if room > c.waste {
			c.row(len(c.links))[room] = impossible
		}
	}
	for i, l := range slices.Backward(c.links) {
		row, next := c.row(i), c.row(i+1)
		for room := range c.capacity {
			left, gain := c.after(l, room)
			row[room] = max(next[room], gain+next[left])
		}
	}
}

func (c *chains) row(from int) []int64 { return c.table[from*int(c.capacity):][:c.capacity] }

// after returns the room that a link leaves, and its price less the price of the bins that it opens.
func (c *chains) after(l link, room int64) (left, gain int64) {
	opened := (l.weight - room + c.capacity - 1) / c.capacity
	return room + opened*c.capacity - l.weight, l.price - opened*c.step
}

// ahead bounds what the links from an index on can add to a chain's surplus.
func (c *chains) ahead(from int, room int64) int64 {
	if c.excess == nil {
		return c.row(from)[room]
	}
	return c.excess[from] + scaled(c.step, room, c.capacity) + 1
}

// confirmsFrom reports whether a chain's surplus stays at most 0, whichever links from an index on are added.
func (c *chains) confirmsFrom(from int, room, surplus int64) bool {
	for i := from; i < len(c.links) && surplus+c.ahead(i, room) > 0; i++ {
		l := c.links[i]
		if !c.meter.spend(nodeWork + len(c.contents.conflicts[l.item])) {
			return false
		}
		if c.contents.blocked[l.item] > 0 {
			continue
		}
		left, gain := c.after(l, room)
		c.contents.push(l.item)
		exceeds := left <= c.waste && surplus+gain > 0
		if exceeds || !c.confirmsFrom(i+1, left, surplus+gain) {
			return false
		}
		c.contents.pop()
	}
	return true
}
