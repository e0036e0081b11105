package checker

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/binstep/binstep/solve/internal/proof/certificate"
)

// covers checks leaves for skiving, where the target is a number of bins to fill. There the rent is the least
// that a filled bin's items are worth, and a leaf shows that all the items cannot pay it so many times.
// An item counts for no more weight than the capacity.
type covers struct {
	capacity int64
	target   *big.Int
	sizes    scale
	meter    *meter

	// lots descend by weight.
	lots         []lot
	blocks       blocks
	excess, rent int64
	taken        []int
	// patience is the steps left before a finer table is worth making.
	patience int64
	// table bounds from below what the lots from each on charge for a weight, in cells that are rounded up.
	// Whatever fills a bin still does then, so it can only understate, as it does by ignoring conflicts.
	table        []int64
	width, shift int
	// cheapest is the lot of the least worth by weight from each on.
	cheapest []lot
}

func (c *covers) close(r *rules, leaf *certificate.Pricing) error {
	err := cmp.Or(
		expect("prices", leaf.Prices, len(r.items), 0, mostWorth),
		expect("rents", leaf.BinPrices, 1, 1, mostWorth))
	switch {
	case err != nil:
		return err
	case leaf.LimitPrices != nil || leaf.Odd != nil:
		return errors.New("in skiving, a leaf has no fees and no marks")
	}
	c.rent = leaf.BinPrices[0]
	if total := r.total(leaf.Prices); total.Cmp(times(c.target, c.rent)) >= 0 {
		return fmt.Errorf("the items are worth %s, which pays the rent of %s bins", total, c.target)
	}
	if err := c.limitExcess(r, leaf.Waste); err != nil {
		return err
	}
	c.load(r, leaf.Prices)
	if !c.clears() {
		slices.Sort(c.taken)
		return fmt.Errorf("the items %v fill a bin, and are worth less than its rent", c.taken[:min(len(c.taken), 20)])
	}
	return nil
}

// limitExcess takes a leaf's limit, if the items have no more weight to spare once they fill the target.
func (c *covers) limitExcess(r *rules, given *int64) (err error) {
	c.excess = c.capacity
	if given == nil {
		return nil
	}
	weights := make([]int64, len(r.items))
	for i := range r.items {
		weights[i] = min(r.items[i].weight, c.capacity)
	}
	c.excess, err = c.sizes.of(*given)
	if err == nil && isOver(minus(r.total(weights), times(c.target, c.capacity)), c.excess) {
		return fmt.Errorf("a packing over the bound can have more weight to spare than %d", *given)
	}
	c.excess = min(c.excess, c.capacity)
	return err
}

// load splits the copies that a bin can need into lots of 1, 2, 4 and so on.
// Those that pay the rent alone are left out.
func (c *covers) load(r *rules, prices []int64) {
	c.lots, c.blocks = c.lots[:0], r.newBlocks()
	for i, count := range r.counts() {
		weight := min(r.items[i].weight, c.capacity)
		left := min(count, (c.capacity+weight-1)/weight)
		if prices[i] > 0 {
			left = min(left, (c.rent-1)/prices[i])
		}
		if slices.Contains(c.blocks.conflicts[i], i) {
			left = min(left, 1)
		}
		for copies := int64(1); left > 0; copies *= 2 {
			copies = min(copies, left)
			c.lots = append(c.lots, lot{item: i, weight: copies * weight, worth: copies * prices[i]})
			left -= copies
		}
	}
	slices.SortStableFunc(c.lots, func(a, b lot) int { return cmp.Compare(b.weight, a.weight) })
	c.cheapest = slices.Clone(c.lots)
	for i := len(c.lots) - 2; i >= 0; i-- {
		if own, later := c.lots[i], c.cheapest[i+1]; isLess(later.worth, own.weight, own.worth, later.weight) {
			c.cheapest[i] = later
		}
	}
	const firstCells = 1 << 20
	c.shift = 0
	for c.cells(c.shift) > firstCells && c.capacity>>c.shift > 0 {
		c.shift++
	}
	c.fillTable()
}

// cells is the size of the table at a shift, or something over mostCells.
func (c *covers) cells(shift int) int64 {
	return min(c.capacity>>shift+2, mostCells+1) * int64(len(c.lots)+1)
}

func (c *covers) inCells(weight int64) int64 { return (weight + 1<<c.shift - 1) >> c.shift }

func (c *covers) row(from int) []int64 { return c.table[from*c.width:][:c.width] }

func (c *covers) fillTable() {
	c.width = int(c.capacity>>c.shift) + 2
	c.table = slices.Grow(c.table[:0], int(c.cells(c.shift)))[:c.cells(c.shift)]
	c.meter.spend(len(c.table) / 2)
	c.patience = int64(len(c.table) / 4)
	if isFinest := c.shift == 0 || c.cells(c.shift-1) > mostCells; isFinest {
		c.patience = endless
	}
	spare := c.excess >> c.shift
	if c.shift > 0 && len(c.lots) > 0 {
		spare += 2 + c.capacity/c.lots[len(c.lots)-1].weight // Each lot gains up to one cell of weight.
	}
	end := c.row(len(c.lots))
	for need := range end {
		end[need] = min(int64(need), 1) * c.rent
	}
	for i, l := range slices.Backward(c.lots) {
		row, next, weight := c.row(i), c.row(i+1), c.inCells(l.weight)
		copy(row, next)
		for need := max(1, weight-spare); need < int64(c.width); need++ {
			row[need] = min(row[need], l.worth+next[max(0, need-weight)])
		}
	}
}

// mayFall reports whether the lots from one on might make up a weight for less than is owed.
func (c *covers) mayFall(from int, need, owed int64) bool {
	return from < len(c.lots) && c.row(from)[c.inCells(need)] < owed &&
		isLess(c.cheapest[from].worth, need, owed, c.cheapest[from].weight)
}

// clears reports whether no filled bin is worth less than the rent. A search that drags on gets a finer table.
func (c *covers) clears() bool {
	for {
		c.taken = c.taken[:0]
		clear(c.blocks.count)
		cleared := c.clearsFrom(0, c.capacity, c.rent)
		if cleared || c.patience >= 0 {
			return cleared
		}
		c.shift--
		c.fillTable()
	}
}

// clearsFrom reports whether a bin that lacks a weight pays what it owes, whichever lots from one on fill it.
// A bin that is filled takes no more: that could only add to its worth and its excess.
func (c *covers) clearsFrom(from int, need, owed int64) bool {
	for i := from; c.mayFall(i, need, owed); i++ {
		l := c.lots[i]
		c.patience--
		if c.patience < 0 || !c.meter.spend(8+len(c.blocks.conflicts[l.item])) {
			return false
		}
		if l.worth >= owed || l.weight-need > c.excess || c.blocks.count[l.item] > 0 {
			continue
		}
		c.taken = append(c.taken, l.item)
		c.blocks.add(l.item, 1)
		if l.weight >= need || !c.clearsFrom(i+1, need-l.weight, owed-l.worth) {
			return false
		}
		c.blocks.add(l.item, -1)
		c.taken = c.taken[:len(c.taken)-1]
	}
	return true
}
