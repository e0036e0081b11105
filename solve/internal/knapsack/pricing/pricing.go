// Package pricing solves the pricing problem of column generation, in exact integers. For packing it is the knapsack
//
//	maximise    Σ Value[i] x[i] − Σ Price[c] ⌊Σ Multiplier[i, c] x[i] / Denominator[c]⌋
//	subject to  capacity − Waste ≤ Σ Weight[i] x[i] ≤ capacity
//	            Σ Pieces[i] x[i] ≤ Pieces
//	            x[i] = 0 or x[j] = 0, where i and j conflict
//	            x[i] whole, from 0 to Limit[i]
//
// For skiving it is a covering knapsack. The weight is then from capacity to capacity + Waste, each Value is
// minus the item's price, and there are no cuts and no limit on pieces.
//
// Both are solved by a depth-first search that adds items heaviest first (packing.go and covering.go),
// and that is bounded by a dynamic program (table.go).
package pricing

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/effort"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// ValueLimit bounds a pattern's value: an item's value may be at most ValueLimit × weight / capacity.
const ValueLimit = 1 << 60

const (
	// firstCells is the size of the first table, and narrowestRow the least resolution that it has.
	firstCells, narrowestRow = 1 << 19, 1024
	// mostCells keeps a table within 32 MB; past it, items share rows. widestRow bounds the resolution.
	mostCells, widestRow = 4 << 20, 1 << 21
	// A table is coarse if a cell spans more than 2^coarseShift units of weight.
	coarseShift = 3
	// A step of the search takes as long as cellsPerStep cells of the table. The table is made twice
	// as fine once the searches have taken refineAfter times as long as building it.
	cellsPerStep, refineAfter = 3, 4
	// A node of the search counts as stepsPerNode steps, and one more for each item that it looks at.
	stepsPerNode = 4
	// Past manyCopies, an item's counts are tried one by one, and are not all put on the stack.
	manyCopies = 32

	// patternsPerItem is how many patterns of one round may hold an item.
	patternsPerItem = 2
	// Diverse may take diverseSteps for each item, of which stepsPerFirstItem go to the patterns of one heaviest item.
	diverseSteps, stepsPerFirstItem = 200, 12
	// It may take one more for each cellsPerDiverseStep of its table, so that an expensive table is put to use.
	cellsPerDiverseStep = 4
	// Best may take bestSteps for each item before it settles for less than the optimum.
	bestSteps = 1000
	// mostStepsWithCuts ends a search under cuts, whose prices the table cannot foresee. The checker
	// of certificates repeats the last search of each leaf, and this keeps that well within its limit.
	mostStepsWithCuts = 1 << 24
	// A search asks whether it is stopped once in 2^stopCheckBits steps.
	stopCheckBits = 16

	// pairBits is the logarithm of the size of the table of pairs.
	pairBits = 14
	// pairPasses is how often that table is built in a round, each time without the items that are used up.
	pairPasses = 3
	// quartetsPerItem is how many candidates a pass keeps for each heaviest item.
	quartetsPerItem = 5
	// mostPaired keeps a pass, which looks at every two items, within a few milliseconds.
	mostPaired = 2500
	// With enoughPatterns from the pairs, a round does without the dynamic program.
	enoughPatterns = 4

	// These are charged to the meter: for a step, for listing an item as the first, and for a term of a cut.
	stepWork, firstItemWork, termWork = 7, 30, 10
	// These are charged for a pass over the pairs: for each two items, and for each cell.
	pairWork, pairCellWork = 2, 4
	// cellsPerWork cells of the table are one unit of work.
	cellsPerWork = 3
)

// Item is one kind of item in a Knapsack. Its Weight is at most the capacity.
type Item struct {
	Weight, Value int64
	// Limit is the most copies in a pattern, from 1 to as many as a bin can take.
	Limit int64
	// Pieces is what one copy counts toward the piece limit.
	Pieces int64
	// Conflicts lists the other items that may not share its pattern.
	Conflicts []int32
	// Terms has its multipliers in the cuts.
	Terms []Term
}

// Knapsack is one pricing problem. Unless it is Covering, the same table also serves for any smaller capacity.
type Knapsack struct {
	// Items descend by weight.
	Items    []Item
	Capacity int64
	// Covering asks for patterns that reach the capacity. No Value may then be over 0, or under -MostPrice.
	Covering bool
	// Waste is the most by which a pattern's weight may differ from the capacity.
	Waste int64
	// Pieces is the most pieces that a pattern may hold.
	Pieces int64
	Cuts   []Cut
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
	// GaveUp says that cuts made a search since the last Load too long, so Best proved no tight ceiling.
	GaveUp bool
	*Knapsack
	table
	pairs          pairTable
	started, built bool
	// mostValue[i] is the highest value of one item from i on.
	mostValue []int64

	// blocked counts the reasons why each item cannot be taken.
	blocked []int32
	// uses counts, for each item, the patterns of this round that hold it.
	uses  []int32
	stack []choice
	taken []pack.Entry
	// sums has, for each cut, the sum of the multipliers of the items taken.
	sums []int64
	// floor is the value to beat, and best the pattern that set it, if any.
	floor int64
	best  []pack.Entry
	// work is the steps that the search may still take. overrun is what searches have cost beyond their tables.
	work, overrun int
}

// choice is some copies of an item, and a bound on any pattern that goes on from them.
type choice struct {
	item          int
	copies, bound int64
}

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
		p.shift = uint(bits.Len64(uint64(k.Capacity) / uint64(max(narrowestRow, firstCells/len(k.Items)))))
	}
	p.built = false
	n := len(k.Items)
	p.blocked, p.uses, p.mostValue = resized(p.blocked, n), resized(p.uses, n), resized(p.mostValue, n+1)
	p.mostValue[n] = 0
	for i := n - 1; i >= 0; i-- {
		p.mostValue[i] = max(p.mostValue[i+1], k.Items[i].Value)
	}
}

// prepare builds the table. Load does not, because many rounds do without it.
func (p *Pricer) prepare() {
	if p.built || len(p.Items) == 0 {
		return
	}
	p.overrun = max(0, p.overrun-p.cost)
	if p.overrun > refineAfter*p.cost && !p.finest() {
		p.shift--
		p.overrun = 0
	}
	p.build(p.Knapsack)
	p.built = true
	p.Meter.Spend(p.cost / cellsPerWork)
}

// Coarse reports whether the table is far from exact, so that proving a pattern the best takes a long search.
func (p *Pricer) Coarse() bool { return p.shift > coarseShift }

func (p *Pricer) finest() bool { return p.shift == 0 || p.Capacity>>p.shift > widestRow/2 }

// Diverse is heuristic pricing: it quickly finds up to most patterns whose value is over floor.
// It puts each item in only a few of them, since patterns that share the same items improve the LP little.
func (p *Pricer) Diverse(capacity, floor int64, most int) (patterns []Pattern) {
	clear(p.uses)
	clear(p.blocked)
	pairsHelp := !p.Covering && p.Coarse() && len(p.Items) <= mostPaired
	for pass := 0; pairsHelp && pass < pairPasses && len(patterns) < most; pass++ {
		before := len(patterns)
		patterns = p.upToFourItems(patterns, capacity, floor, most)
		if len(patterns) == before {
			break
		}
	}
	if len(patterns) >= min(most, enoughPatterns) {
		return patterns
	}
	p.prepare()
	budget := p.cost/cellsPerDiverseStep + diverseSteps*len(p.Items)
	for _, first := range p.firstChoices(capacity, floor) {
		if len(patterns) == most || budget <= 0 {
			break
		}
		if p.blocked[first.item] > 0 {
			continue
		}
		allowance := stepsPerFirstItem * len(p.Items)
		p.floor, p.best = floor, nil
		p.work = allowance
		p.searchFrom(first, capacity)
		budget -= allowance - p.work
		if p.best == nil {
			continue
		}
		patterns = append(patterns, Pattern{p.floor, p.best})
		p.countUses(p.best)
	}
	return patterns
}

// countUses blocks each item of a new pattern that is now in enough patterns.
func (p *Pricer) countUses(entries []pack.Entry) {
	for _, entry := range entries {
		p.uses[entry.Kind]++
		if p.uses[entry.Kind] == patternsPerItem {
			p.blocked[entry.Kind]++
		}
	}
}

// Best is exact pricing. It returns a pattern whose value is over floor, if there is one, and a ceiling on every
// pattern's value that is at least floor. Unless the search ends early, the pattern is the best and the ceiling
// is its value. A long search ends early once it has a pattern, or at any time if insist is false.
// It also ends early if it is Stopped, or if it gives up under cuts: see GaveUp.
func (p *Pricer) Best(capacity, floor int64, insist bool) (best Pattern, ceiling int64) {
	for {
		p.prepare()
		p.work = p.cost + bestSteps*len(p.Items)
		switch {
		case p.finest() && insist && len(p.Cuts) > 0:
			p.work = mostStepsWithCuts
		case p.finest() && insist:
			p.work = math.MaxInt / 2 // There is no limit.
		}
		ceiling = floor
		for _, first := range p.firstChoices(capacity, floor) {
			if first.bound > p.floor {
				p.searchFrom(first, capacity)
			}
			if p.work <= 0 {
				ceiling = first.bound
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

// firstChoices lists the ways to start a pattern with its heaviest item, the most promising first.
func (p *Pricer) firstChoices(capacity, floor int64) []choice {
	p.floor, p.best = floor, nil
	p.stack = p.stack[:0]
	clear(p.blocked)
	p.Meter.Spend(firstItemWork * len(p.Items))
	for i := range p.Items {
		if p.Covering {
			p.listCovering(i, capacity, 0)
		} else {
			p.list(i, capacity, 0, p.Pieces)
		}
	}
	slices.SortFunc(p.stack, func(a, b choice) int { return cmp.Or(cmp.Compare(b.bound, a.bound), a.item-b.item) })
	return p.stack
}

func (p *Pricer) searchFrom(first choice, capacity int64) {
	if p.Covering {
		p.followCovering(first.item, capacity, 0)
	} else {
		p.follow(first, capacity, 0, p.Pieces)
	}
}

// block adds a change to the blocked count of each item that conflicts with one.
func (p *Pricer) block(item *Item, change int32) {
	for _, other := range item.Conflicts {
		p.blocked[other] += change
	}
}

// finishListing ends the listing of a node's choices, which are on the stack from base up. It charges for
// the items that were looked at, and moves the choice of the highest bound to the front.
func (p *Pricer) finishListing(base, looked int) {
	steps := stepsPerNode + looked
	p.overrun += cellsPerStep * steps
	p.work -= steps
	p.Meter.Spend(stepWork * steps)
	if (p.work+steps)>>stopCheckBits != p.work>>stopCheckBits && p.Stopped() {
		p.work = 0
	}
	for at := base + 1; at < len(p.stack); at++ {
		if p.stack[at].bound > p.stack[base].bound {
			p.stack[at], p.stack[base] = p.stack[base], p.stack[at]
		}
	}
}
