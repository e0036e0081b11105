package pricing

import (
	"sort"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// This file is the search of the knapsack whose patterns fit within the capacity.

// list pushes the choices of one item that might beat the floor.
func (p *Pricer) list(i int, room, value, pieces int64) {
	item := &p.Items[i]
	if item.Weight > room || item.Pieces > pieces {
		return
	}
	most := int64(1)
	if item.Limit > 1 && 2*item.Weight <= room {
		most = min(item.Limit, room/item.Weight, pieces/item.Pieces)
	}
	if most > manyCopies {
		bound := value + item.Value + p.rest(i, room-item.Weight, pieces-item.Pieces)
		p.stack = append(p.stack, choice{i, -most, bound})
		return
	}
	for copies := most; copies > 0; copies-- {
		bound := value + copies*item.Value + p.rest(i+1, room-copies*item.Weight, pieces-copies*item.Pieces)
		if bound > p.floor {
			p.stack = append(p.stack, choice{i, copies, bound})
		}
	}
}

// rest bounds what the items from an index on can add.
func (p *Pricer) rest(from int, room, pieces int64) int64 {
	if p.Pieces < pack.Unlimited {
		return min(p.bound(from, room), arith.Product(pieces, p.mostValue[from]).Capped())
	}
	return p.bound(from, room)
}

// follow takes a choice and searches on. Negative copies stand for every count up to that many.
func (p *Pricer) follow(c choice, room, value, pieces int64) {
	item := &p.Items[c.item]
	p.block(item, 1)
	most, least := c.copies, c.copies
	if c.copies < 0 {
		most, least = -c.copies, 1
	}
	p.taken = append(p.taken, pack.Entry{Kind: c.item})
	for copies := most; copies >= least && p.work > 0; copies-- {
		left, total := room-copies*item.Weight, value+copies*item.Value
		// Where no lighter item has a better ratio of value to weight, fewer copies can only lower this bound.
		falling := copies < most && p.shift > 0 && p.ratio[c.item] > p.ratio[c.item+1]
		if falling && total+p.byRatio(c.item+1, left)+1 < p.floor {
			break
		}
		p.taken[len(p.taken)-1].Count = copies
		if item.Terms == nil {
			p.extend(c.item+1, left, total, pieces-copies*item.Pieces)
		} else {
			p.extendWithCuts(c.item, copies, left, total, pieces-copies*item.Pieces)
		}
	}
	p.taken = p.taken[:len(p.taken)-1]
	p.block(item, -1)
}

// extend records the pattern so far, and goes on with the items from an index, the most promising first.
func (p *Pricer) extend(from int, room, value, pieces int64) {
	if value > p.floor && room <= p.Waste {
		p.floor, p.best = value, append(p.best[:0], p.taken...)
	}
	first := from + sort.Search(len(p.Items)-from, func(i int) bool { return p.Items[from+i].Weight <= room })
	base, i := len(p.stack), first
	for ; i < len(p.Items) && value+p.rest(i, room, pieces) > p.floor; i++ {
		if p.blocked[i] == 0 {
			p.list(i, room, value, pieces)
		}
	}
	p.finishListing(base, i-first)
	for at, end := base, len(p.stack); at < end && p.work > 0; at++ {
		if c := p.stack[at]; c.bound > p.floor {
			p.follow(c, room, value, pieces)
		}
	}
	p.stack = p.stack[:base]
}

// Affordable caps the value of an item of some weight, so that no pattern's value can pass ValueLimit.
func Affordable(value, weight, capacity int64) int64 {
	return min(value, arith.Product(ValueLimit, weight).Div(capacity))
}
