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

// chains checks leaves for fragmentation. There a "bin" is a chain: items laid end to end
// across as few bins as hold them. It pays one rent for each of those, and another for each cut between two.
type chains struct {
	capacity int64
	// bins and cuts are the most that a packing within the target has for the certificate's items.
	bins, cuts *big.Int
	sizes      scale
	meter      *meter

	// links are the items of a case. step is what one more bin pays, with its cut.
	links       []link
	blocks      blocks
	step, waste int64
	// table has what the links from each on can add to a chain's surplus, by the room left in its last bin.
	// Where that is too large, excess sums what they are worth over their share of a step.
	table, excess []int64
	taken         []int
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
	// Two items that fill a bin can be given one: joining what their chains leave adds no bin and no cut.
	for _, pair := range tree.Paired {
		c.bins = minus(c.bins, big.NewInt(pair.Count))
	}
	return c
}

func (c *chains) close(r *rules, leaf *certificate.Pricing) error {
	fewest := plus(r.weight(), big.NewInt(c.capacity-1))
	fewest.Div(fewest, big.NewInt(c.capacity))
	if err := cmp.Or(checkChainRanges(r, leaf, fewest), c.limitWaste(r, leaf.Waste)); err != nil {
		return err
	}
	binRent, cutRent := leaf.BinPrices[0], leaf.BinPrices[1]
	bins := c.bins
	if binRent < 0 {
		bins = fewest
	}
	total := r.total(leaf.Prices)
	if total.Cmp(plus(times(bins, binRent), times(c.cuts, cutRent))) <= 0 {
		return affordable(total)
	}
	c.load(r, leaf.Prices, binRent+cutRent)
	// The first bin needs no cut, which a chain's surplus makes up for at the start.
	if !c.clearsFrom(0, 0, cutRent) {
		return passingBin(c.taken)
	}
	return nil
}

func checkChainRanges(r *rules, leaf *certificate.Pricing, fewest *big.Int) error {
	err := cmp.Or(
		expect("prices", leaf.Prices, len(r.items), -mostWorth, mostWorth),
		expect("rents", leaf.BinPrices, 2, -mostWorth, mostWorth))
	switch {
	case err != nil:
		return err
	case leaf.LimitPrices != nil || leaf.Odd != nil:
		return errors.New("with fragmentation, a leaf has no fees and no marks")
	case leaf.BinPrices[1] < 0 || leaf.BinPrices[0]+leaf.BinPrices[1] < 0:
		return errors.New("the rent of a cut is negative, or that of a bin with its cut")
	}
	longest := new(big.Int).Mul(magnitude(leaf.BinPrices), plus(fewest, big.NewInt(1)))
	if isOver(magnitude(leaf.Prices), mostWorth) || isOver(longest, mostWorth) {
		return errors.New("a chain's prices, or its rent, could pass 2^60")
	}
	return nil
}

// limitWaste takes a leaf's limit, if all the bins have no more to spare.
func (c *chains) limitWaste(r *rules, given *int64) (err error) {
	c.waste = c.capacity
	if given == nil {
		return nil
	}
	c.waste, err = c.sizes.of(*given)
	if err == nil && isOver(minus(times(c.bins, c.capacity), r.weight()), c.waste) {
		return fmt.Errorf("a packing under the bound can have more room to spare than %d", *given)
	}
	return err
}

func (c *chains) load(r *rules, prices []int64, step int64) {
	c.links, c.blocks, c.step, c.taken = nil, r.newBlocks(), step, nil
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
			c.row(len(c.links))[room] = never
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

// after returns the room that a link leaves, and its price less the rent of the bins that it opens.
func (c *chains) after(l link, room int64) (left, gain int64) {
	opened := (l.weight - room + c.capacity - 1) / c.capacity
	return room + opened*c.capacity - l.weight, l.price - opened*c.step
}

// ahead bounds what the links from one on can add to a chain's surplus.
func (c *chains) ahead(from int, room int64) int64 {
	if c.excess == nil {
		return c.row(from)[room]
	}
	return c.excess[from] + scaled(c.step, room, c.capacity) + 1
}

// clearsFrom reports whether a chain stays within its rent, whichever links from one on are added.
func (c *chains) clearsFrom(from int, room, surplus int64) bool {
	for i := from; i < len(c.links) && surplus+c.ahead(i, room) > 0; i++ {
		l := c.links[i]
		if !c.meter.spend(8 + len(c.blocks.conflicts[l.item])) {
			return false
		}
		if c.blocks.count[l.item] > 0 {
			continue
		}
		left, gain := c.after(l, room)
		c.taken = append(c.taken, l.item)
		c.blocks.add(l.item, 1)
		passes := left <= c.waste && surplus+gain > 0
		if passes || !c.clearsFrom(i+1, left, surplus+gain) {
			return false
		}
		c.blocks.add(l.item, -1)
		c.taken = c.taken[:len(c.taken)-1]
	}
	return true
}
