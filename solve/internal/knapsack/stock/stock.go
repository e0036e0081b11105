// Package stock chooses how many bins of each type to use, so that together
// they hold some total: a weight, or the value of the items under LP duals.
package stock

import (
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// Impossible is the cost of a total that the stock cannot hold. Any other cost is capped just below it.
const Impossible = pack.Unlimited

// Limits is the bin types, with bounds on how many of each are used.
type Limits struct {
	Types       []pack.BinType
	Least, Most []int64
}

// Whole returns the market of a problem's whole stock.
func Whole(p *pack.Problem) Limits {
	m := Limits{Types: p.Types, Least: make([]int64, len(p.Types))}
	for _, binType := range m.Types {
		m.Most = append(m.Most, binType.Available)
	}
	return m
}

// Capacities returns what a bin of each type holds by weight.
func (m Limits) Capacities() []int64 {
	holds := make([]int64, len(m.Types))
	for t, binType := range m.Types {
		holds[t] = binType.Capacity
	}
	return holds
}

// byPrice lists the types that hold anything, the cheapest for what it holds first.
func (m Limits) byPrice(holds []int64) []int {
	order := make([]int, 0, len(holds))
	for t, held := range holds {
		if held > 0 && m.Most[t] > m.Least[t] {
			order = append(order, t)
		}
	}
	slices.SortStableFunc(order, func(a, b int) int {
		left, right := arith.Product(m.Types[a].Cost, holds[b]), arith.Product(m.Types[b].Cost, holds[a])
		if left.Less(right) {
			return -1
		} else if right.Less(left) {
			return 1
		}
		return 0
	})
	return order
}

// Cost returns that of a mix.
func (m Limits) Cost(mix []int64) (cost int64) {
	for t, bins := range mix {
		cost = arith.AddCapped(cost, arith.Product(bins, m.Types[t].Cost).Capped())
	}
	return cost
}

// committed returns the cost and the content of the bins that must be used.
func (m Limits) committed(holds []int64) (cost, held arith.Wide) {
	for t, least := range m.Least {
		cost, held = cost.Add(arith.Product(least, m.Types[t].Cost)), held.Add(arith.Product(least, holds[t]))
	}
	return cost, held
}

// fill is the least cost of holding a total with the types in order, the last in part.
func (m Limits) fill(order []int, holds []int64, total arith.Wide) int64 {
	var cost int64
	for _, t := range order {
		bins, over := total.DivMod(holds[t])
		price, room := m.Types[t].Cost, m.Most[t]-m.Least[t]
		if bins >= room && m.Most[t] != pack.Unlimited {
			cost = arith.AddCapped(cost, arith.Product(room, price).Capped())
			total = total.Sub(arith.Product(room, holds[t]))
			continue
		}
		part := arith.Product(over, price).CeilDiv(holds[t])
		cost = arith.AddCapped(cost, arith.Product(bins, price).Add(arith.Widen(part)).Capped())
		step := m.step(order)
		return min(arith.Product(arith.CeilDiv(cost, step), step).Capped(), Impossible-1)
	}
	if (arith.Wide{}).Less(total) {
		return Impossible
	}
	return min(cost, Impossible-1)
}

// step returns the costs' common divisor. Whole bins of these types cost a multiple of it.
func (m Limits) step(types []int) (step int64) {
	for _, t := range types {
		step = arith.GCD(step, m.Types[t].Cost)
	}
	return max(1, step)
}

// Floor rounds a budget down to the cost of the bins that must be used, plus whole steps of the others' costs.
func (m Limits) Floor(budget int64) int64 {
	var step int64
	for t, binType := range m.Types {
		if m.Least[t] < m.Most[t] {
			step = arith.GCD(step, binType.Cost)
		}
	}
	spare := budget - m.Cost(m.Least)
	if spare < 0 || step == 0 || budget >= Impossible-1 {
		return budget
	}
	return budget - spare%step
}

func plus(cost arith.Wide, more int64) int64 {
	if more == Impossible {
		return Impossible
	}
	return min(cost.Add(arith.Widen(more)).Capped(), Impossible-1)
}

// Bound is a quick lower bound on the cost of holding a total, when a bin of
// type t holds at most holds[t]. With one type it is Farley's bound.
func (m Limits) Bound(holds []int64, total arith.Wide) int64 {
	cost, held := m.committed(holds)
	return plus(cost, m.fill(m.byPrice(holds), holds, total.Sub(held)))
}

// Cheapest raises Bound to the least cost that whole bins can have, and returns
// how many of each type that takes. If its search runs out of nodes, it returns Bound and no mix.
func (m Limits) Cheapest(holds []int64, total arith.Wide, nodes int) (cost int64, mix []int64) {
	committed, held := m.committed(holds)
	s := mixSearch{Limits: m, holds: holds, counts: slices.Clone(m.Least), best: Impossible, nodes: nodes}
	order, rest := m.byPrice(holds), total.Sub(held)
	s.floor = m.fill(order, holds, rest)
	s.choose(order, rest, 0)
	if s.nodes < 0 || s.bestCounts == nil {
		return plus(committed, s.floor), nil
	}
	return plus(committed, s.best), s.bestCounts
}

type mixSearch struct {
	Limits
	holds, counts, bestCounts []int64
	floor, best               int64
	nodes                     int
}

func (s *mixSearch) choose(order []int, total arith.Wide, cost int64) {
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
	for bins := min(s.Most[t]-s.Least[t], total.CeilDiv(s.holds[t])); bins >= 0 && s.best > s.floor; bins-- {
		s.nodes--
		if s.nodes < 0 {
			return
		}
		spent := arith.AddCapped(cost, arith.Product(bins, s.Types[t].Cost).Capped())
		rest := total.Sub(arith.Product(bins, s.holds[t]))
		if arith.AddCapped(spent, s.fill(order[1:], s.holds, rest)) < s.best {
			s.counts[t] = s.Least[t] + bins
			s.choose(order[1:], rest, spent)
		} else if rest != (arith.Wide{}) && s.hopeless(order[1:], rest, spent) {
			break
		}
	}
	s.counts[t] = s.Least[t]
}

// hopeless reports whether the dearer types fail even in fractions, which fewer of this type only makes worse.
func (s *mixSearch) hopeless(order []int, total arith.Wide, spent int64) bool {
	least := s.fill(order, s.holds, total)
	return least == Impossible || arith.AddCapped(spent, max(0, least-(s.step(order)-1))) >= s.best
}

// pastAnyWeight is more than the items of any instance weigh, with a bin to spare.
var pastAnyWeight = arith.Product(1<<61, 1<<61)

// Room is the most capacity that a budget can buy, with a last bin in part.
func (m Limits) Room(budget int64) arith.Wide {
	holds := m.Capacities()
	cost, room := m.committed(holds)
	if arith.Widen(max(0, budget)).Less(cost) {
		return arith.Wide{}
	}
	left := max(0, budget) - cost.Capped()
	for _, t := range m.byPrice(holds) {
		price, bins := m.Types[t].Cost, m.Most[t]-m.Least[t]
		if price > 0 && left/price < bins {
			part, _ := arith.Product(left%price, holds[t]).DivMod(price)
			return room.Add(arith.Product(left/price, holds[t])).Add(arith.Widen(part))
		}
		room = room.Add(arith.Product(bins, holds[t]))
		left -= bins * price
		if !room.Less(pastAnyWeight) {
			break // Thousands more types that cost nothing could pass 128 bits.
		}
	}
	return room
}
