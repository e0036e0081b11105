// Package stock solves the covering knapsack problem of choosing how many bins of each type to use, at the least
// cost, so that their contents add up to some total. A bin's content is its capacity, or the most dual value that
// it can hold. The package ignores how single items fit into bins, so its costs are lower bounds for a packing.
package stock

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// Impossible is the cost of a total that the stock cannot hold. Any other cost is capped just below it.
const Impossible = pack.Unlimited

// Limits is the stock limits: the bin types, and the least and the most bins of each type that may be used.
type Limits struct {
	Types       []pack.BinType
	Least, Most []int64
}

// Whole returns the limits that allow all of a problem's stock.
func Whole(p *pack.Problem) Limits {
	l := Limits{Types: p.Types, Least: make([]int64, len(p.Types))}
	for _, binType := range l.Types {
		l.Most = append(l.Most, binType.Available)
	}
	return l
}

// Capacities returns the capacity of each type, which is its content when the total is a weight.
func (l Limits) Capacities() []int64 {
	contents := make([]int64, len(l.Types))
	for t, binType := range l.Types {
		contents[t] = binType.Capacity
	}
	return contents
}

// byUnitCost lists the types of which more bins can usefully be added, by ascending cost per unit of content.
func (l Limits) byUnitCost(contents []int64) []int {
	order := make([]int, 0, len(contents))
	for t, content := range contents {
		if content > 0 && l.Most[t] > l.Least[t] {
			order = append(order, t)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return arith.Product(l.Types[a].Cost, contents[b]).Compare(arith.Product(l.Types[b].Cost, contents[a]))
	})
	return order
}

// Cost returns the cost of the given number of bins of each type.
func (l Limits) Cost(counts []int64) (cost int64) {
	for t, bins := range counts {
		cost = arith.AddCapped(cost, arith.Product(bins, l.Types[t].Cost).Capped())
	}
	return cost
}

// fractionalCost is the LP bound on the cost of holding a total with the given types, rounded up to their costStep.
func (l Limits) fractionalCost(order []int, contents []int64, total arith.Wide) int64 {
	var cost int64
	for _, t := range order {
		bins, over := total.DivMod(contents[t])
		binCost, room := l.Types[t].Cost, l.Most[t]-l.Least[t]
		if bins >= room && l.Most[t] != pack.Unlimited {
			cost = arith.AddCapped(cost, arith.Product(room, binCost).Capped())
			total = total.Sub(arith.Product(room, contents[t]))
			continue
		}
		part := arith.Product(over, binCost).CeilDiv(contents[t])
		cost = arith.AddCapped(cost, arith.Product(bins, binCost).Add(arith.Widen(part)).Capped())
		step := l.costStep(order)
		return min(arith.Product(arith.CeilDiv(cost, step), step).Capped(), Impossible-1)
	}
	if (arith.Wide{}).Less(total) {
		return Impossible
	}
	return min(cost, Impossible-1)
}

// costStep returns the greatest common divisor of the types' costs. Whole bins of these types cost a multiple of it.
func (l Limits) costStep(types []int) (step int64) {
	for _, t := range types {
		step = arith.GCD(step, l.Types[t].Cost)
	}
	return max(1, step)
}

// Floor rounds a budget down to the cost of the bins that must be used, plus a multiple of the other bins' costStep.
func (l Limits) Floor(budget int64) int64 {
	var step int64
	for t, binType := range l.Types {
		if l.Least[t] < l.Most[t] {
			step = arith.GCD(step, binType.Cost)
		}
	}
	spare := budget - l.Cost(l.Least)
	if spare < 0 || step == 0 || budget >= Impossible-1 {
		return budget
	}
	return budget - spare%step
}

// withLeast adds the cost of the bins that must be used to that of some more.
func (l Limits) withLeast(more int64) int64 {
	if more == Impossible {
		return Impossible
	}
	return min(arith.AddCapped(l.Cost(l.Least), more), Impossible-1)
}

// Bound is a quick lower bound on the cost of holding a total, when a bin of type t holds at most
// contents[t]. With one type it is Farley's bound.
func (l Limits) Bound(contents []int64, total arith.Wide) int64 {
	return l.withLeast(l.fractionalCost(l.byUnitCost(contents), contents, total.Sub(arith.Dot(l.Least, contents))))
}

// Cheapest finds, by branch-and-bound, the least cost of whole bins that hold a total, and the count of
// each type. If the node budget runs out, it returns Bound and nil.
func (l Limits) Cheapest(contents []int64, total arith.Wide, nodes int) (cost int64, counts []int64) {
	s := countSearch{Limits: l, contents: contents, counts: slices.Clone(l.Least), best: Impossible, nodes: nodes}
	order, rest := l.byUnitCost(contents), total.Sub(arith.Dot(l.Least, contents))
	s.floor = l.fractionalCost(order, contents, rest)
	s.choose(order, rest, 0)
	if s.nodes < 0 || s.bestCounts == nil {
		return l.withLeast(s.floor), nil
	}
	return l.withLeast(s.best), s.bestCounts
}

type countSearch struct {
	Limits
	contents, counts, bestCounts []int64
	floor, best                  int64
	nodes                        int
}

func (s *countSearch) choose(order []int, total arith.Wide, cost int64) {
	if total == (arith.Wide{}) {
		if cost < s.best {
			s.best, s.bestCounts = cost, slices.Clone(s.counts)
		}
		return
	}
	if len(order) == 0 {
		return
	}
	t := order[0]
	for bins := min(s.Most[t]-s.Least[t], total.CeilDiv(s.contents[t])); bins >= 0 && s.best > s.floor; bins-- {
		s.nodes--
		if s.nodes < 0 {
			return
		}
		spent := arith.AddCapped(cost, arith.Product(bins, s.Types[t].Cost).Capped())
		rest := total.Sub(arith.Product(bins, s.contents[t]))
		if arith.AddCapped(spent, s.fractionalCost(order[1:], s.contents, rest)) < s.best {
			s.counts[t] = s.Least[t] + bins
			s.choose(order[1:], rest, spent)
		} else if rest != (arith.Wide{}) && s.hopeless(order[1:], rest, spent) {
			break
		}
	}
	s.counts[t] = s.Least[t]
}

// hopeless reports whether the remaining types fail even in fractions. Fewer bins of this type then fail too.
func (s *countSearch) hopeless(order []int, total arith.Wide, spent int64) bool {
	least := s.fractionalCost(order, s.contents, total)
	return least == Impossible || arith.AddCapped(spent, max(0, least-(s.costStep(order)-1))) >= s.best
}

// pastAnyWeight is more than the items of any instance weigh, with a bin to spare.
var pastAnyWeight = arith.Product(1<<61, 1<<61)

// Room returns the most capacity that a budget can buy, if the last bin may be a fraction.
func (l Limits) Room(budget int64) arith.Wide {
	contents := l.Capacities()
	room, left := arith.Dot(l.Least, contents), max(0, budget)-l.Cost(l.Least)
	if left < 0 {
		return arith.Wide{}
	}
	for _, t := range l.byUnitCost(contents) {
		binCost, bins := l.Types[t].Cost, l.Most[t]-l.Least[t]
		if binCost > 0 && left/binCost < bins {
			part := arith.Product(left%binCost, contents[t]).Div(binCost)
			return room.Add(arith.Product(left/binCost, contents[t])).Add(arith.Widen(part))
		}
		room = room.Add(arith.Product(bins, contents[t]))
		left -= bins * binCost
		if !room.Less(pastAnyWeight) {
			break // Adding thousands more types that cost nothing could overflow 128 bits.
		}
	}
	return room
}
