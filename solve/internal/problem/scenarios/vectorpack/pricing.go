package vectorpack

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
	// weight is the total over the group's items, whatever their scenarios.
	weight, value int64
	// net is the value less the scenarios' dual prices, in proportion to the room that the group takes.
	net int64
	// in and common are the scenarios that have any of its items, and all of them.
	in, common set
}

// partialBin is the bin at one depth of the search.
type partialBin struct {
	last *candidate
	// used and common are the scenarios that have any of its items, and all of them. weight is the items' total.
	used, common set
	weight       int64
	// surplus is the negated reduced cost: the bin's value less its scenarios' dual prices. net sums its groups' net.
	surplus, net int64
	// rooms is computed only where weight and common cannot decide what fits. It is valid if known is set.
	rooms rooms
	known bool
}

type pricer struct {
	*Solver
	costs []int64
	// priced is the scenarios whose dual price is positive.
	priced set
	// bins[0] is empty, and bins[depth] is the current bin.
	bins  []*partialBin
	depth int
	// stack holds the fitting candidates of every level of the search.
	stack []*candidate
	// The search looks for a surplus over floor. best is the groups of the bin that last raised the floor.
	best  []int
	floor int64
	work  int
	trial rooms
	// listed holds the bins that List has found so far, up to mostListed. That is 0 if only the best bin is wanted.
	listed     [][]int
	mostListed int
}

func (s *Solver) newPricer(prices []int64) *pricer {
	p := &pricer{Solver: s, costs: prices, priced: newSet(s.scenarios, nil), trial: newRooms(s.scenarios, s.capacity)}
	for k, price := range prices {
		if price > 0 {
			p.priced.add(k)
		}
	}
	p.addLevel()
	p.bins[0].known = true
	return p
}

// Price is a depth-first search, heaviest group first, with a short search for each possible first group. If those
// find nothing and insist is set, each group gets a full search. The group's value is then lowered by its best bin's
// surplus, which leaves the dual prices feasible.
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
	for _, work := range []int{quickNodes, middleNodes, longNodes} {
		if insist && s.fullWork > 0 && s.fullWork < fullWorkPerNode*int64(work) {
			break // The full search costs little more, and it gives a bound.
		}
		for first := 0; first < len(all) && !s.worker.Done(); first++ {
			search(first, work)
		}
		if len(sets) > 0 || work > quickNodes && !insist {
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
			charge = charge.Add(arith.Product(p.priceOf(p.sets[item], p.bins[0].used), p.weights[item]))
		}
		c.net = c.value - charge.Div(p.capacity)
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
	p.worker.Meter.Spend(groupWork * len(groups))
	slices.SortStableFunc(all, func(a, b *candidate) int { return cmp.Compare(b.weight, a.weight) })
	return all
}

// priceOf sums the dual prices of some scenarios, except those in paid.
func (p *pricer) priceOf(scenarios, paid set) (price int64) {
	for word, rest := range scenarios {
		for rest &= p.priced[word] &^ paid[word]; rest != 0; rest &= rest - 1 {
			price += p.costs[64*word+bits.TrailingZeros64(rest)]
		}
	}
	return price
}

func (p *pricer) addLevel() {
	bin := &partialBin{rooms: newRooms(p.scenarios, p.capacity), used: newSet(p.scenarios, nil)}
	bin.common = slices.Repeat(set{math.MaxUint64}, len(bin.used))
	p.bins = append(p.bins, bin)
}

// take adds a candidate, which must fit, to the current bin, and continues the search among the later candidates.
func (p *pricer) take(c *candidate, later []*candidate) {
	p.depth++
	if p.depth == len(p.bins) {
		p.addLevel()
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
	p.worker.Meter.Spend(nodeWork + wordWork*len(bin.used) + candidateWork*len(later))
	p.extend(bin, later)
	p.depth--
}

// keep records the current bin, whose surplus is over the floor.
func (p *pricer) keep(bin *partialBin) {
	var groups []int
	for _, earlier := range p.bins[1 : p.depth+1] {
		groups = append(groups, earlier.last.group)
	}
	if p.mostListed == 0 {
		p.floor, p.best = bin.surplus, groups
		return
	}
	p.listed = append(p.listed, groups)
	if len(p.listed) > p.mostListed {
		p.work = 0
	}
}

// wants reports whether a group of this value belongs in the search. Only a listing needs groups with no value.
func (p *pricer) wants(value int64) bool { return value > 0 || p.mostListed > 0 }

// extend tries each later candidate that still fits a bin. It stops once they cannot lift the bin's surplus, or its
// net, over the floor. The net bounds the surplus, since a bin pays for at least the room that its items take.
func (p *pricer) extend(bin *partialBin, later []*candidate) {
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

// fits reports whether the current bin has room for a candidate in every scenario.
func (p *pricer) fits(bin *partialBin, c *candidate) bool {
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
		p.worker.Meter.Spend(roomWordWork * len(bin.rooms.words))
	}
	return bin.rooms
}

// put takes a candidate's weights off some rooms, and reports whether it fits.
func (p *pricer) put(r rooms, c *candidate) bool {
	return !slices.ContainsFunc(c.items, func(item int) bool { return !r.take(p.weights[item], p.sets[item]) })
}

// List makes the Solver an itemsets.Lister. It runs the search of Price, with a floor that never rises.
func (s *Solver) List(groups []itemsets.Group, prices []int64, slack int64, most int) (sets [][]int, complete bool) {
	p := s.newPricer(prices)
	p.mostListed, p.floor, p.work = most, -slack-1, nodesPerListed*most
	all := p.candidates(groups)
	for first := 0; first < len(all) && p.work > 0; first++ {
		p.take(all[first], all[first+1:])
	}
	return p.listed, p.work > 0 && !s.worker.Stopped()
}
