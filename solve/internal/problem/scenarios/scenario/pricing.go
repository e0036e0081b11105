package scenario

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/binstep/binstep/solve/internal/branchprice/itemsets"
	"github.com/binstep/binstep/solve/internal/core/arith"
)

// candidate is a group that could add value to a bin.
type candidate struct {
	group int
	items []int
	apart []int
	// weight is that of all its items.
	weight, value int64
	// A bin pays for a scenario's whole room. net is the value less the price of just the room that the group takes.
	net int64
	// in and common are the scenarios that have any of its items, and all of them.
	in, common set
}

// partBin is a bin at one depth of the search.
type partBin struct {
	last *candidate
	// used and common are the scenarios that have any of its items, and all of them. weight is that of all.
	used, common set
	weight       int64
	// surplus is its value less the price of the scenarios that it is used in, and net the sum of its candidates' own.
	surplus, net int64
	// rooms is worked out only where weight and common cannot tell what fits. It is stale unless known is set.
	rooms rooms
	known bool
}

type pricer struct {
	*Solver
	costs []int64
	// priced is the scenarios that have a price.
	priced set
	// bins[0] is empty, and bins[depth] the one in hand.
	bins  []*partBin
	depth int
	// stack holds the fitting candidates of every level of the search.
	stack []*candidate
	// best is the groups of a bin whose surplus is floor.
	best  []int
	floor int64
	work  int
	trial rooms
	// listing is nil if only the best bin is wanted.
	listing *listing
}

func (s *Solver) newPricer(prices []int64) *pricer {
	p := &pricer{Solver: s, costs: prices, priced: newSet(s.scenarios, nil), trial: newRooms(s.scenarios, s.capacity)}
	for k, price := range prices {
		if price > 0 {
			p.priced.add(k)
		}
	}
	p.deepen()
	p.bins[0].known = true
	return p
}

// Price is a depth-first search, heaviest group first. Each possible first group gets a short search. With
// insist, if those find nothing, each gets a full one, and then gives up as much of its value as its best set had over.
func (s *Solver) Price(groups []itemsets.Group, prices []int64, margin int64, insist bool) (sets [][]int, held bool) {
	p := s.newPricer(prices)
	if len(groups) == len(s.weights) {
		s.prices = prices
	}
	all := p.candidates(groups)
	search := func(first, work int) {
		p.floor, p.best, p.work = margin, nil, work
		p.take(all[first], all[first+1:])
		if p.best != nil {
			sets = append(sets, p.best)
		}
	}
	for _, work := range []int{300, 2000, 40_000} {
		if insist && s.fullWork > 0 && s.fullWork < 20_000*int64(work) {
			break // The full search costs little more, and it proves.
		}
		for first := 0; first < len(all) && !s.worker.Done(); first++ {
			search(first, work)
		}
		if len(sets) > 0 || work > 300 && !insist {
			return sets, false
		}
	}
	before := s.worker.Meter.Spent()
	defer func() { s.fullWork = s.worker.Meter.Spent() - before }()
	for first, c := range slices.Backward(all) {
		search(first, math.MaxInt)
		c.value -= p.floor - margin
		c.net -= p.floor - margin
		groups[c.group].Value = c.value
	}
	return sets, !s.worker.Done()
}

// candidates returns the groups that are wanted and fit a bin, heaviest first.
func (p *pricer) candidates(groups []itemsets.Group) (all []*candidate) {
	for g, group := range groups {
		if !p.wants(group.Value) || slices.Contains(group.Apart, g) {
			continue
		}
		c := &candidate{group: g, items: group.Items, apart: group.Apart, value: group.Value}
		c.in, c.common = p.sets[c.items[0]], p.sets[c.items[0]]
		var charge arith.Wide
		for _, item := range c.items {
			c.weight = arith.AddCapped(c.weight, p.weights[item])
			charge = charge.Add(arith.Product(p.priceOf(p.sets[item], nil), p.weights[item]))
		}
		owed, _ := charge.DivMod(p.capacity)
		c.net = c.value - owed
		if len(c.items) > 1 {
			if slices.Max(p.appendLoads(nil, c.items)) > p.capacity {
				continue
			}
			c.in, c.common = newSet(p.scenarios, nil), slices.Clone(c.common)
			c.in.setUnion(p.sets, c.items)
			for _, item := range c.items {
				c.common.setIntersection(c.common, p.sets[item])
			}
		}
		all = append(all, c)
	}
	p.worker.Meter.Spend(300 * len(groups))
	slices.SortStableFunc(all, func(a, b *candidate) int { return cmp.Compare(b.weight, a.weight) })
	return all
}

// priceOf sums the prices of some scenarios, but for those that are paid for, which may be nil.
func (p *pricer) priceOf(scenarios, paid set) (price int64) {
	for word, rest := range scenarios {
		if paid != nil {
			rest &^= paid[word]
		}
		for rest &= p.priced[word]; rest != 0; rest &= rest - 1 {
			price += p.costs[64*word+bits.TrailingZeros64(rest)]
		}
	}
	return price
}

// deepen adds an empty bin, for one more level of the search.
func (p *pricer) deepen() {
	bin := &partBin{rooms: newRooms(p.scenarios, p.capacity), used: newSet(p.scenarios, nil)}
	bin.common = slices.Repeat(set{math.MaxUint64}, len(bin.used))
	p.bins = append(p.bins, bin)
}

// take adds a candidate that fits to the bin, and searches on among the later ones.
func (p *pricer) take(c *candidate, later []*candidate) {
	p.depth++
	if p.depth == len(p.bins) {
		p.deepen()
	}
	before, bin := p.bins[p.depth-1], p.bins[p.depth]
	bin.last, bin.known, bin.weight = c, false, arith.AddCapped(before.weight, c.weight)
	bin.surplus, bin.net = before.surplus+c.value-p.priceOf(c.in, before.used), before.net+c.net
	if bin.surplus > p.floor {
		p.keep(bin)
	}
	for word, used := range before.used {
		bin.used[word] = used | c.in[word]
	}
	bin.common.setIntersection(before.common, c.common)
	p.work -= 1 + len(later)
	p.worker.Meter.Spend(40 + 5*len(bin.used) + 12*len(later))
	p.extend(bin, later)
	p.depth--
}

// keep notes the bin in hand, whose surplus is over the floor.
func (p *pricer) keep(bin *partBin) {
	var groups []int
	for _, earlier := range p.bins[1 : p.depth+1] {
		groups = append(groups, earlier.last.group)
	}
	if p.listing == nil {
		p.floor, p.best = bin.surplus, groups
		return
	}
	p.listing.sets = append(p.listing.sets, groups)
	if len(p.listing.sets) > p.listing.most {
		p.work = 0
	}
}

// wants reports whether a group of some value belongs in the search. The best bin needs none that has no value.
func (p *pricer) wants(value int64) bool { return value > 0 || p.listing != nil }

// extend tries each later candidate that still fits a bin. It stops once they cannot lift its surplus, or its net,
// over the floor. The surplus is never more than the net, since a bin pays for at least the room that it takes.
func (p *pricer) extend(bin *partBin, later []*candidate) {
	base := len(p.stack)
	defer func() { p.stack = p.stack[:base] }()
	var value, net int64
	for _, next := range later {
		value += max(0, next.value)
	}
	for _, next := range later {
		if bin.surplus+value <= p.floor {
			return
		}
		if p.wants(next.value) && p.fits(bin, next) && !slices.Contains(bin.last.apart, next.group) {
			p.stack = append(p.stack, next)
			net += max(0, next.net)
		} else {
			value -= max(0, next.value)
		}
	}
	fitting := p.stack[base:]
	for i, next := range fitting {
		if p.work <= 0 || min(bin.surplus+value, bin.net+net) <= p.floor || p.worker.Stopped() {
			return
		}
		p.take(next, fitting[i+1:])
		value, net = value-next.value, net-max(0, next.net)
	}
}

// fits reports whether the bin in hand has room for a candidate in every scenario.
func (p *pricer) fits(bin *partBin, c *candidate) bool {
	switch {
	case c.weight <= p.capacity-bin.weight:
		return true
	case bin.common.meets(c.common):
		return false
	case len(c.items) == 1:
		return p.roomsAt(p.depth).has(c.weight, c.in)
	}
	copy(p.trial.words, p.roomsAt(p.depth).words)
	return p.put(p.trial, c)
}

func (p *pricer) roomsAt(depth int) rooms {
	bin := p.bins[depth]
	if !bin.known {
		bin.known = true
		copy(bin.rooms.words, p.roomsAt(depth-1).words)
		p.put(bin.rooms, bin.last)
		p.worker.Meter.Spend(3 * len(bin.rooms.words))
	}
	return bin.rooms
}

// put takes a candidate's weights off some rooms, and reports whether it fits.
func (p *pricer) put(r rooms, c *candidate) bool {
	return !slices.ContainsFunc(c.items, func(item int) bool { return !r.take(p.weights[item], p.sets[item]) })
}
