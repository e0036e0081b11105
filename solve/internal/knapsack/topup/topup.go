// Package topup finds the cheapest ways to fill a bin, for the column generation of skiving. It solves
//
//	minimise    Σ Price[i] x[i]
//	subject to  Capacity ≤ Σ Weight[i] x[i] ≤ Capacity + Excess
//	            x[i] = 0 or x[j] = 0, where i and j conflict
//	            x[i] whole, from 0 to Limit[i]
//
// in exact integers. Items are added heaviest first until the bin is filled, and a table bounds the search.
package topup

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// MostPrice bounds an item's price, and the price that a search has to beat.
const MostPrice = 1 << 55

// Item is one kind of item. Its Weight is at most the capacity.
type Item struct {
	Weight, Price, Limit int64
	// Conflicts lists the other items that may not share its bin.
	Conflicts []int32
}

// Knapsack is one pricing problem. Its Items descend by weight.
type Knapsack struct {
	Items            []Item
	Capacity, Excess int64
}

// Pattern is a set of items that fills a bin, whose Kinds index the Knapsack's, and its price.
type Pattern struct {
	Price int64
	Items []pack.Entry
}

// Pricer searches one Knapsack at a time. It keeps its memory, and the resolution that earlier ones needed.
type Pricer struct {
	// Stopped ends a search early.
	Stopped func() bool
	Meter   *effort.Meter

	*Knapsack
	table
	// blocked counts the reasons why each item cannot be taken.
	blocked []int32
	stack   []choice
	taken   []pack.Entry
	// toBeat is the price of the best pattern so far, if there is one.
	toBeat int64
	best   []pack.Entry
	// work is what the search may still do, and overrun what searches have cost beyond their tables.
	work, overrun int
}

// choice is an item, and a bound on the price of any pattern that goes on with it.
type choice struct {
	item  int
	bound int64
}

// Load sets the problem to search.
func (p *Pricer) Load(k *Knapsack) {
	const firstCells, cellsPerStep = 1 << 18, 8
	if p.Knapsack == nil {
		p.shift = shiftFor(k, firstCells)
	}
	p.Knapsack = k
	// A finer table pays once the searches cost more than building it.
	p.overrun = max(0, p.overrun-len(p.cells)/cellsPerStep)
	if p.overrun > 4*len(p.cells)/cellsPerStep && !p.isFinest() {
		p.shift--
		p.overrun = 0
	}
	p.shift = max(p.shift, shiftFor(k, mostCells))
	p.Meter.Spend(p.build(k))
}

func (p *Pricer) isFinest() bool { return p.shift <= shiftFor(p.Knapsack, mostCells) }

// leaders lists the heaviest items that a pattern under a price can have, the most promising first.
func (p *Pricer) leaders(under int64) []choice {
	p.toBeat, p.best, p.stack = under, nil, p.stack[:0]
	p.blocked = append(p.blocked[:0], make([]int32, len(p.Items))...)
	p.Meter.Spend(40 * len(p.Items))
	for i := range p.Items {
		p.list(i, p.Capacity, 0)
	}
	slices.SortFunc(p.stack, func(a, b choice) int { return cmp.Or(cmp.Compare(a.bound, b.bound), a.item-b.item) })
	return p.stack
}

// Diverse quickly finds up to most patterns under a price. No item is in many of them, since those teach the LP little.
func (p *Pricer) Diverse(under int64, most int) (patterns []Pattern) {
	const ration = 2
	uses, budget := make([]int, len(p.Items)), len(p.cells)/8+200*len(p.Items)
	for _, leader := range p.leaders(under) {
		if len(patterns) == most || budget <= 0 {
			break
		}
		if p.blocked[leader.item] > 0 {
			continue
		}
		allowance := 12 * len(p.Items)
		p.toBeat, p.best, p.work = under, nil, allowance
		p.follow(leader.item, p.Capacity, 0)
		budget -= allowance - p.work
		if p.best == nil {
			continue
		}
		patterns = append(patterns, Pattern{p.toBeat, p.best})
		for _, entry := range p.best {
			uses[entry.Kind]++
			if uses[entry.Kind] == ration {
				p.blocked[entry.Kind]++
			}
		}
	}
	return patterns
}

// Cheapest returns a pattern under a price, if there is one, and a floor up to that price which no pattern is under.
// Unless the search is cut short, the floor is the cheapest pattern's price. It is cut short by Stopped,
// or when it drags on and has found a pattern or need not insist.
func (p *Pricer) Cheapest(under int64, insist bool) (best Pattern, floor int64) {
	for {
		p.work = len(p.cells)/4 + 1000*len(p.Items) + 1
		if insist && p.isFinest() {
			p.work = 1 << 60
		}
		floor = under
		for _, leader := range p.leaders(under) {
			if leader.bound < p.toBeat {
				p.follow(leader.item, p.Capacity, 0)
			}
			if p.work <= 0 {
				floor = leader.bound
				break
			}
		}
		best, floor = Pattern{p.toBeat, p.best}, min(floor, p.toBeat)
		if p.work > 0 || best.Items != nil || !insist || p.Stopped() {
			return best, floor
		}
		p.shift--
		p.Meter.Spend(p.build(p.Knapsack))
	}
}

// list pushes an item if, added to a bin that lacks a weight and has a price so far, it might beat the best.
func (p *Pricer) list(i int, need, price int64) {
	item := &p.Items[i]
	bound := price + item.Price
	switch short := need - item.Weight; {
	case short < -p.Excess:
		return
	case short > 0 && item.Limit > 1:
		bound += p.bound(i, short)
	case short > 0:
		bound += p.bound(i+1, short)
	}
	if bound < p.toBeat {
		p.stack = append(p.stack, choice{i, bound})
	}
}

// follow tries each number of copies of an item.
func (p *Pricer) follow(i int, need, price int64) {
	item := &p.Items[i]
	for _, other := range item.Conflicts {
		p.blocked[other]++
	}
	most := min(item.Limit, arith.CeilDiv(need, item.Weight))
	if item.Price > 0 {
		most = min(most, (p.toBeat-price-1)/item.Price)
	}
	// The counts go the way in which the bound by rate can only rise, so that it may end the loop.
	copies, step := int64(1), int64(1)
	if p.cheapest[i] == i {
		copies, step = most, -1
	}
	p.taken = append(p.taken, pack.Entry{Kind: i})
	for ; copies >= 1 && copies <= most && p.work > 0; copies += step {
		short, paid := need-copies*item.Weight, price+copies*item.Price
		p.taken[len(p.taken)-1].Count = copies
		if short > 0 && paid+p.byRate(i+1, short)-1 >= p.toBeat {
			break
		}
		p.extend(i+1, short, paid)
	}
	p.taken = p.taken[:len(p.taken)-1]
	for _, other := range item.Conflicts {
		p.blocked[other]--
	}
}

// extend records a bin that is filled, or else goes on with the items from an index, the most promising first.
func (p *Pricer) extend(from int, need, price int64) {
	if need <= 0 {
		if price < p.toBeat && -need <= p.Excess {
			p.toBeat, p.best = price, append(p.best[:0], p.taken...)
		}
		return
	}
	base, i := len(p.stack), from
	for ; i < len(p.Items) && price+p.bound(i, need) < p.toBeat; i++ {
		if p.blocked[i] == 0 {
			p.list(i, need, price)
		}
	}
	p.spend(4 + i - from)
	end := len(p.stack)
	for at := base + 1; at < end; at++ {
		if p.stack[at].bound < p.stack[base].bound {
			p.stack[at], p.stack[base] = p.stack[base], p.stack[at]
		}
	}
	for at := base; at < end && p.work > 0; at++ {
		if c := p.stack[at]; c.bound < p.toBeat {
			p.follow(c.item, need, price)
		}
	}
	p.stack = p.stack[:base]
}

func (p *Pricer) spend(steps int) {
	p.overrun += steps
	p.work -= steps
	p.Meter.Spend(8 * steps)
	if (p.work+steps)>>16 != p.work>>16 && p.Stopped() {
		p.work = 0
	}
}
