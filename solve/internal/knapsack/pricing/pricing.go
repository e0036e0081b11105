// Package pricing finds the most valuable patterns for column generation. It solves the knapsack
//
//	maximise    Σ Value[i] x[i] − Σ Price[c] ⌊Σ Multiplier[i, c] x[i] / Denominator[c]⌋
//	subject to  capacity − Waste ≤ Σ Weight[i] x[i] ≤ capacity
//	            Σ Pieces[i] x[i] ≤ Pieces
//	            x[i] = 0 or x[j] = 0, where i and j conflict
//	            x[i] whole, from 0 to Limit[i]
//
// in exact integers. A dense dynamic program bounds a depth-first search (see table).
package pricing

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// ValueLimit bounds a pattern's value: no item may be worth more than its share of it by weight.
const ValueLimit = 1 << 60

// Item is one kind of item in a Knapsack.
type Item struct {
	Weight, Value int64
	// Limit is the most copies in a pattern, from 1 to as many as fit.
	Limit int64
	// Pieces is what one copy counts toward the piece limit.
	Pieces int64
	// Conflicts lists the other items that may not share its pattern.
	Conflicts []int32
	// Terms has its multipliers in the cuts.
	Terms []Term
}

// Knapsack is one pricing problem. It serves every capacity up to its own.
type Knapsack struct {
	// Items descend by weight.
	Items    []Item
	Capacity int64
	// Waste is the most room that a pattern may leave, and Pieces the most pieces that it may hold.
	Waste, Pieces int64
	Cuts          []Cut
}

// Pattern is a set of items, whose Kinds index the Knapsack's, and its value.
type Pattern struct {
	Value int64
	Items []pack.Entry
}

// Pricer searches one Knapsack at a time. It keeps its memory from one to the
// next, and the resolution that the earlier ones turned out to need.
type Pricer struct {
	// Stopped ends a search early.
	Stopped func() bool
	// Meter, if set, is charged for the tables and the searches.
	Meter *effort.Meter
	// GaveUp says that Best has found no pattern and no tight ceiling since the last Load, for the work that cuts took.
	GaveUp bool
	*Knapsack
	table
	pairs          pairTable
	started, built bool
	// mostValue[i] is the most value of one item from i on.
	mostValue []int64

	// blocked counts the reasons why each item cannot be taken.
	blocked []int32
	uses    []int32
	stack   []choice
	taken   []pack.Entry
	// sums has, for each cut, the multipliers of the items taken.
	sums []int64
	// floor is the value to beat, and best the pattern that set it, if any.
	floor int64
	best  []pack.Entry
	// work is what the search may still do, and overrun what searches have cost beyond their tables.
	work, overrun int
}

// choice is some copies of an item, and a bound on any pattern that goes on from them.
type choice struct {
	item          int
	copies, bound int64
}

const (
	// firstCells is the size of table to start from.
	firstCells = 1 << 19
	// Past manyCopies, an item's counts are tried one by one and not listed.
	manyCopies = 32
	// cellsPerStep is what a step of the search costs, in cells of the table.
	cellsPerStep = 3
	// ration is how many patterns of one round may hold an item.
	ration = 2
	// With enoughPatterns from the pairs, a round does without the table.
	enoughPatterns = 4
)

// Load sets the problem to search.
func (p *Pricer) Load(k *Knapsack) {
	p.Knapsack, p.GaveUp = k, false
	p.sums = resized(p.sums, len(k.Cuts))
	clear(p.sums)
	if len(k.Items) == 0 {
		return
	}
	if !p.started {
		p.started = true
		p.shift = uint(bits.Len64(uint64(k.Capacity) / uint64(max(1024, firstCells/len(k.Items)))))
	}
	p.built = false
	n := len(k.Items)
	p.blocked, p.uses, p.mostValue = resized(p.blocked, n), resized(p.uses, n), resized(p.mostValue, n+1)
	p.mostValue[n] = 0
	for i := n - 1; i >= 0; i-- {
		p.mostValue[i] = max(p.mostValue[i+1], k.Items[i].Value)
	}
}

// prepare builds the table, which many rounds do without.
func (p *Pricer) prepare() {
	if p.built || len(p.Items) == 0 {
		return
	}
	// A finer table pays once the search costs more than building it.
	p.overrun = max(0, p.overrun-p.cost)
	if p.overrun > 4*p.cost && !p.finest() {
		p.shift--
		p.overrun = 0
	}
	p.build(p.Knapsack)
	p.built = true
	p.Meter.Spend(p.cost / 3)
}

// Coarse reports whether the table is far from exact, so that proving a pattern the best takes a long search.
func (p *Pricer) Coarse() bool { return p.shift > 3 }

func (p *Pricer) finest() bool { return p.shift == 0 || p.Capacity>>p.shift > widestRow/2 }

// leaders lists the ways to start a pattern with its heaviest item, most promising first.
func (p *Pricer) leaders(capacity, floor int64) []choice {
	p.floor, p.best = floor, nil
	p.stack = p.stack[:0]
	clear(p.blocked)
	p.Meter.Spend(30 * len(p.Items))
	for i := range p.Items {
		p.list(i, capacity, 0, p.Pieces)
	}
	slices.SortFunc(p.stack, func(a, b choice) int { return cmp.Or(cmp.Compare(b.bound, a.bound), a.item-b.item) })
	return p.stack
}

// Diverse quickly finds up to most patterns worth more than floor. It rations
// each item, since patterns that share the same few items teach the LP little.
func (p *Pricer) Diverse(capacity, floor int64, most int) (patterns []Pattern) {
	clear(p.uses)
	clear(p.blocked)
	for pass := 0; p.Coarse() && len(p.Items) <= mostPaired && pass < pairPasses && len(patterns) < most; pass++ {
		before := len(patterns)
		patterns = p.short(patterns, capacity, floor, most)
		if len(patterns) == before {
			break
		}
	}
	if len(patterns) >= min(most, enoughPatterns) {
		return patterns
	}
	p.prepare()
	budget := p.cost/4 + 200*len(p.Items)
	for _, leader := range p.leaders(capacity, floor) {
		if len(patterns) == most || budget <= 0 {
			break
		}
		if p.blocked[leader.item] > 0 {
			continue
		}
		allowance := 12 * len(p.Items)
		p.floor, p.best = floor, nil
		p.work = allowance
		p.follow(leader, capacity, 0, p.Pieces)
		budget -= allowance - p.work
		if p.best == nil {
			continue
		}
		patterns = append(patterns, Pattern{p.floor, p.best})
		p.ration(p.best)
	}
	return patterns
}

// ration blocks each item of a new pattern that is in enough of them.
func (p *Pricer) ration(entries []pack.Entry) {
	for _, entry := range entries {
		p.uses[entry.Kind]++
		if p.uses[entry.Kind] == ration {
			p.blocked[entry.Kind]++
		}
	}
}

// Best returns a pattern worth more than floor, if there is one, and a ceiling
// on every pattern's value that is at least floor. Unless the search is cut
// short, the pattern is the best and the ceiling is its value. It is cut short
// by Stopped, or when it drags on and has found a pattern or need not insist.
// Under cuts it may give up all the same.
func (p *Pricer) Best(capacity, floor int64, insist bool) (best Pattern, ceiling int64) {
	for {
		p.prepare()
		p.work = p.cost + 1000*len(p.Items)
		switch {
		case p.finest() && insist && len(p.Cuts) > 0:
			p.work = mostTolledWork
		case p.finest() && insist:
			p.work = 1 << 60
		}
		ceiling = floor
		for _, leader := range p.leaders(capacity, floor) {
			if leader.bound > p.floor {
				p.follow(leader, capacity, 0, p.Pieces)
			}
			if p.work <= 0 {
				ceiling = leader.bound
				break
			}
		}
		best, ceiling = Pattern{p.floor, p.best}, max(ceiling, p.floor)
		if p.work > 0 || best.Items != nil || !insist || p.Stopped() {
			return best, ceiling
		}
		if p.finest() {
			p.GaveUp = true
			return best, ceiling
		}
		p.shift--
		p.built = false
	}
}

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
	for _, other := range item.Conflicts {
		p.blocked[other]++
	}
	most, least := c.copies, c.copies
	if c.copies < 0 {
		most, least = -c.copies, 1
	}
	p.taken = append(p.taken, pack.Entry{Kind: c.item})
	for copies := most; copies >= least && p.work > 0; copies-- {
		left, worth := room-copies*item.Weight, value+copies*item.Value
		// Where no lighter item pays better, fewer copies can only lower this bound.
		falling := copies < most && p.shift > 0 && p.ratio[c.item] > p.ratio[c.item+1]
		if falling && worth+p.byRatio(c.item+1, left)+1 < p.floor {
			break
		}
		p.taken[len(p.taken)-1].Count = copies
		if item.Terms == nil {
			p.extend(c.item+1, left, worth, pieces-copies*item.Pieces)
		} else {
			p.extendTolled(c.item, copies, left, worth, pieces-copies*item.Pieces)
		}
	}
	p.taken = p.taken[:len(p.taken)-1]
	for _, other := range item.Conflicts {
		p.blocked[other]--
	}
}

// extend records the pattern so far, and goes on with the items from an index, the most promising first.
func (p *Pricer) extend(from int, room, value, pieces int64) {
	if value > p.floor && room <= p.Waste {
		p.floor, p.best = value, append(p.best[:0], p.taken...)
	}
	base, first := len(p.stack), p.firstFitting(from, room)
	i := first
	for ; i < len(p.Items) && value+p.rest(i, room, pieces) > p.floor; i++ {
		if p.blocked[i] == 0 {
			p.list(i, room, value, pieces)
		}
	}
	steps := 4 + i - first
	p.overrun += cellsPerStep * steps
	p.work -= steps
	p.Meter.Spend(7 * steps)
	if (p.work+steps)>>16 != p.work>>16 && p.Stopped() {
		p.work = 0
	}
	end := len(p.stack)
	for at := base + 1; at < end; at++ {
		if p.stack[at].bound > p.stack[base].bound {
			p.stack[at], p.stack[base] = p.stack[base], p.stack[at]
		}
	}
	for at := base; at < end && p.work > 0; at++ {
		if c := p.stack[at]; c.bound > p.floor {
			p.follow(c, room, value, pieces)
		}
	}
	p.stack = p.stack[:base]
}

func (p *Pricer) firstFitting(from int, room int64) int {
	for end := len(p.Items); from < end; {
		if middle := int(uint(from+end) >> 1); p.Items[middle].Weight > room {
			from = middle + 1
		} else {
			end = middle
		}
	}
	return from
}

// Affordable lowers a value to the most that an item of this weight may have.
func Affordable(value, weight, capacity int64) int64 {
	most, _ := arith.Product(ValueLimit, weight).DivMod(capacity)
	return min(value, most)
}
