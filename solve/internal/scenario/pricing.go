package scenario

import (
	"cmp"
	"slices"

	"github.com/binstep/binstep/solve/internal/arith"
	"github.com/binstep/binstep/solve/internal/cover"
)

// Weights is part of cover.Oracle, in which each scenario is a resource that a bin uses once.
func (s *Solver) Weights() []int64 { return s.weights }

// Limits holds every scenario to the objective.
func (s *Solver) Limits() []int64 { return slices.Repeat([]int64{cover.Objective}, s.scenarios) }

// Offset is nothing.
func (s *Solver) Offset() int64 { return 0 }

// Centre prices nothing.
func (s *Solver) Centre() []float64 { return make([]float64, len(s.weights)+s.scenarios) }

func (s *Solver) loadsOf(items []int) []int64 {
	loads := make([]int64, s.scenarios)
	for _, item := range items {
		for _, k := range s.in[item] {
			loads[k] += s.weights[item]
		}
	}
	return loads
}

// Uses lists the scenarios that a bin is used in.
func (s *Solver) Uses(items []int) (uses []cover.Use) {
	for k, load := range s.loadsOf(items) {
		if load > 0 {
			uses = append(uses, cover.Use{Resource: k, Amount: 1})
		}
	}
	return uses
}

// candidate is a group that could add value to a bin.
type candidate struct {
	group  int
	value  int64
	excess int64
	weight int64
	loads  []int64
	in     []int32
	apart  []int
}

type pricer struct {
	*Solver
	prices []int64
	// priced lists the scenarios that have a price.
	priced      []int32
	loads       []int64
	taken, best []int
	// stack holds the fitting candidates of every level of the search.
	stack []*candidate
	floor int64
	work  int
}

// Price is a depth-first search, heaviest group first.
// Each possible first group gets a short search, and with insist a full one.
func (s *Solver) Price(groups []cover.Group, prices []int64, margin int64, insist bool) (sets [][]int) {
	p := &pricer{Solver: s, prices: prices, loads: make([]int64, s.scenarios)}
	for k, price := range prices {
		if price > 0 {
			p.priced = append(p.priced, int32(k))
		}
	}
	var all []*candidate
	for g, group := range groups {
		c := &candidate{group: g, value: group.Value, loads: s.loadsOf(group.Items), apart: group.Apart}
		for k, load := range c.loads {
			c.weight = max(c.weight, load)
			if load > 0 {
				c.in = append(c.in, int32(k))
			}
		}
		if c.value > 0 && c.weight <= s.capacity && !slices.Contains(c.apart, g) {
			c.excess = p.excess(c)
			all = append(all, c)
		}
	}
	slices.SortStableFunc(all, func(a, b *candidate) int { return cmp.Compare(b.weight, a.weight) })
	for _, work := range []int{1000, 30_000, 1 << 60} {
		for i := 0; i < len(all) && !s.worker.Done() && (work < 1<<60 || len(sets) == 0); i++ {
			p.floor, p.best, p.work = margin, nil, work
			p.take(all[i], all[i+1:], 0, 0)
			if p.best != nil {
				sets = append(sets, p.best)
			}
		}
		if len(sets) > 0 || !insist {
			break
		}
	}
	return sets
}

// take adds a candidate to a bin that has this surplus and this
// fullest scenario so far, and searches on among the later ones.
func (p *pricer) take(c *candidate, later []*candidate, surplus int64, fullest int32) {
	surplus += c.value
	most := p.loads[fullest]
	for _, k := range c.in {
		if p.loads[k] == 0 {
			surplus -= p.prices[k]
		}
		p.loads[k] += c.loads[k]
		if p.loads[k] > most {
			most, fullest = p.loads[k], k
		}
	}
	p.taken = append(p.taken, c.group)
	if surplus > p.floor {
		p.floor, p.best = surplus, slices.Clone(p.taken)
		p.work = min(p.work, 30_000) // One violated set is enough to go on with.
	}
	base := len(p.stack)
	value, excess := p.pushFitting(c, later, p.floor-surplus, fullest)
	fitting := p.stack[base:]
	p.work -= 1 + len(later)
	if surplus+value > p.floor {
		excess += p.roomWorth()
	}
	for i := 0; i < len(fitting) && p.work > 0 && surplus+min(value, excess) > p.floor && !p.worker.Stopped(); i++ {
		p.take(fitting[i], fitting[i+1:], surplus, fullest)
		value, excess = value-fitting[i].value, excess-fitting[i].excess
	}
	p.taken, p.stack = p.taken[:len(p.taken)-1], p.stack[:base]
	for _, k := range c.in {
		p.loads[k] -= c.loads[k]
	}
}

// pushFitting stacks the candidates that still fit beside c, and sums their values and
// excesses. It gives up as soon as their values cannot come to more than needed.
func (p *pricer) pushFitting(c *candidate, later []*candidate, needed int64, at int32) (value, excess int64) {
	var possible int64
	for _, next := range later {
		possible += next.value
	}
	if possible <= needed || len(later) == 0 {
		return 0, 0
	}
	fullest := p.loads[at]
	for _, next := range later {
		fits := fullest+next.weight <= p.capacity || fullest+next.loads[at] <= p.capacity && p.fits(next)
		if fits && !slices.Contains(c.apart, next.group) {
			p.stack = append(p.stack, next)
			value, excess = value+next.value, excess+next.excess
			continue
		}
		possible -= next.value
		if possible <= needed {
			return 0, 0
		}
	}
	return value, excess
}

func (p *pricer) fits(c *candidate) bool {
	for _, k := range c.in {
		if p.loads[k]+c.loads[k] > p.capacity {
			return false
		}
	}
	return true
}

// roomWorth and excess bound a bin's gain, relaxing the scenarios in Lagrange's way.
// The room in each priced scenario is charged at that scenario's price for a whole bin; the
// bin gains at most the charge on the room that is left, and each candidate's value over its own charge.
func (p *pricer) roomWorth() int64 {
	var worth arith.Wide
	for _, k := range p.priced {
		// A scenario not yet used gains nothing: using it costs the price of its whole room.
		if p.loads[k] > 0 {
			worth = worth.Add(arith.Product(p.prices[k], p.capacity-p.loads[k]))
		}
	}
	return worth.CeilDiv(p.capacity)
}

func (p *pricer) excess(c *candidate) int64 {
	var charge arith.Wide
	for _, k := range p.priced {
		charge = charge.Add(arith.Product(p.prices[k], c.loads[k]))
	}
	owed, _ := charge.DivMod(p.capacity)
	return max(0, c.value-owed)
}
