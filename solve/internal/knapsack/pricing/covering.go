package pricing

import (
	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// This file is the search of the covering knapsack. A bin's need is the weight that it still lacks.

// MostPrice bounds the price of an item of a covering knapsack, and the price that its search has to beat.
const MostPrice = 1 << 55

// listCovering pushes an item if adding it to a bin might lead to a pattern over the floor.
func (p *Pricer) listCovering(i int, need, value int64) {
	item := &p.Items[i]
	bound := value + item.Value
	switch left := need - item.Weight; {
	case left < -p.Waste:
		return
	case left > 0 && item.Limit > 1:
		bound += p.coveringBound(i, left)
	case left > 0:
		bound += p.coveringBound(i+1, left)
	}
	if bound > p.floor {
		p.stack = append(p.stack, choice{item: i, bound: bound})
	}
}

// followCovering tries each number of copies of an item.
func (p *Pricer) followCovering(i int, need, value int64) {
	item := &p.Items[i]
	p.block(item, 1)
	most := min(item.Limit, arith.CeilDiv(need, item.Weight))
	if item.Value < 0 {
		most = min(most, (value-p.floor-1)/-item.Value)
	}
	// The counts run in the direction in which the bound by ratio can only fall, so that it may end the loop.
	copies, step := int64(1), int64(1)
	if p.ratio[i] < p.ratio[i+1] {
		copies, step = most, -1
	}
	p.taken = append(p.taken, pack.Entry{Kind: i})
	for ; copies >= 1 && copies <= most && p.work > 0; copies += step {
		left, total := need-copies*item.Weight, value+copies*item.Value
		p.taken[len(p.taken)-1].Count = copies
		if left > 0 && (i+1 == len(p.Items) || total-p.byRatio(i+1, left)+1 <= p.floor) {
			break
		}
		p.extendCovering(i+1, left, total)
	}
	p.taken = p.taken[:len(p.taken)-1]
	p.block(item, -1)
}

// extendCovering records a bin that is filled, or else goes on with the items from an index.
func (p *Pricer) extendCovering(from int, need, value int64) {
	if need <= 0 {
		if value > p.floor && -need <= p.Waste {
			p.floor, p.best = value, append(p.best[:0], p.taken...)
		}
		return
	}
	base, i := len(p.stack), from
	for ; i < len(p.Items) && value+p.coveringBound(i, need) > p.floor; i++ {
		if p.blocked[i] == 0 {
			p.listCovering(i, need, value)
		}
	}
	p.finishListing(base, i-from)
	for at, end := base, len(p.stack); at < end && p.work > 0; at++ {
		if c := p.stack[at]; c.bound > p.floor {
			p.followCovering(c.item, need, value)
		}
	}
	p.stack = p.stack[:base]
}
