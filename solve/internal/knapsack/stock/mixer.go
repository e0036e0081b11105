package stock

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// Mixer is a dynamic program for the cheapest mix, after Pisinger's expanding core. Where cost is
// nearly in proportion to capacity, the depth-first search meets the same totals again and again.
//
// It starts from the greedy mix, which stops just short of the total at the pivot type, and adds or takes
// away lots of bins. A state's loss is what it costs over the pivot's rate, times the pivot's content.
type Mixer struct {
	// States counts those that the last call made.
	States int

	pivotCost, pivotHolds int64
	// floor is the cost that the greedy mix needs on top, if the pivot could come in part, times pivotHolds.
	floor int64
	// best is the least extra cost that holds the total, and bestChange how it is reached, if it has been.
	best       int64
	bestChange int32
	states     []state
	spare      []state
	changes    []change
}

// state is the greedy mix with some lots changed. over is what it holds over the total, and cost its extra cost.
type state struct {
	over, cost, loss int64
	last             int32
}

// change is a lot, and the change before it or unchanged.
type change struct{ lot, earlier int32 }

const unchanged = -1

// lot is some bins of a type, to add or, if negative, to take away.
type lot struct {
	binType int
	bins    int64
	state
	// rate is its loss for each unit that it holds, rounded down.
	rate int64
}

// These keep every product within 63 bits. Contents are rounded up to holdBits, which can only weaken a bound.
const (
	holdBits = 27
	mostCost = 1 << 24
	mostBins = 1 << 10
	mostLots = 2000
)

// Cheapest returns a lower bound on the cost of holding a total, and the cheapest mix that it finds under limit, if
// any. That costs the bound, unless the search passes so many states: the bound is then the market's.
func (c *Mixer) Cheapest(m Limits, holds []int64, total arith.Wide, limit int64, states int) (int64, []int64) {
	c.States = 0
	floor := m.Bound(holds, total)
	holds, needed := coarsened(holds, total)
	greedy, pivot, short := m.greedy(holds, needed)
	tooDear := slices.ContainsFunc(m.Types, func(t pack.BinType) bool { return t.Cost > mostCost })
	if floor >= limit || pivot < 0 || tooDear {
		return floor, nil
	}
	base := m.Cost(greedy)
	c.pivotCost, c.pivotHolds = m.Types[pivot].Cost, holds[pivot]
	c.changes, c.bestChange = c.changes[:0], unchanged
	c.floor = short * c.pivotCost
	c.best = min(limit-base, c.pivotCost+1) // One more of the pivot holds the total.
	lots, listed := c.listLots(m, holds, greedy)
	if base >= Impossible-2*mostCost || !listed {
		return floor, nil
	}
	c.states = append(c.states[:0], state{over: -short, last: unchanged})
	for i := 0; i < len(lots) && len(c.states) > 0 && base+c.best > floor; i++ {
		c.States += len(c.states)
		if c.States > states {
			return floor, c.bestMix(greedy, lots)
		}
		c.apply(lots, i)
	}
	return max(floor, base+c.best), c.bestMix(greedy, lots)
}

// bestMix makes the best changes to the greedy mix. It returns nil if none hold the total.
func (c *Mixer) bestMix(greedy []int64, lots []lot) []int64 {
	if c.bestChange == unchanged {
		return nil
	}
	for at := c.bestChange; at != unchanged; at = c.changes[at].earlier {
		l := lots[c.changes[at].lot]
		greedy[l.binType] += l.bins
	}
	return greedy
}

// coarsened returns contents rounded up, and a total rounded up too, in units that leave at most holdBits.
func coarsened(holds []int64, total arith.Wide) ([]int64, int64) {
	unit := int64(1) << max(0, bits.Len64(uint64(slices.Max(holds)))-holdBits)
	coarse := make([]int64, len(holds))
	for t, held := range holds {
		coarse[t] = arith.CeilDiv(held, unit)
	}
	return coarse, total.CeilDiv(unit)
}

// greedy takes the bins that must be used, and then the cheapest for what they hold, until one more of
// the pivot type would hold the total. short is what they lack. The pivot is −1 if there is no such type.
func (m Limits) greedy(holds []int64, total int64) (mix []int64, pivot int, short int64) {
	_, held := m.committed(holds)
	mix, short = slices.Clone(m.Least), total-min(total, held.Capped())
	for _, t := range m.byPrice(holds) {
		if short == 0 {
			break
		}
		bins := min(m.Most[t]-m.Least[t], (short-1)/holds[t])
		mix[t] += bins
		short -= bins * holds[t]
		if mix[t] < m.Most[t] {
			return mix, t, short
		}
	}
	return nil, -1, 0
}

// budget is the most loss with which a state can still beat the best.
func (c *Mixer) budget() int64 { return (c.best-1)*c.pivotHolds - c.floor }

// listLots splits the changes that the budget allows into lots of 1, 2, 4 and so on, the least wasteful first.
func (c *Mixer) listLots(m Limits, holds, greedy []int64) (lots []lot, listed bool) {
	for t, held := range holds {
		for _, sign := range []int64{1, -1} {
			loss := sign * (m.Types[t].Cost*c.pivotHolds - held*c.pivotCost)
			left := greedy[t] - m.Least[t]
			if sign > 0 {
				// No more is worth adding than replaces all the rest.
				left = min(m.Most[t]-greedy[t], replacing(m, holds, greedy, t))
			}
			if loss > 0 {
				left = min(left, c.budget()/loss)
			}
			if left > mostBins || len(lots) > mostLots {
				return nil, false
			}
			for bins := int64(1); left > 0; bins *= 2 {
				bins = min(bins, left)
				moved := state{over: sign * bins * held, cost: sign * bins * m.Types[t].Cost, loss: bins * loss}
				lots = append(lots, lot{binType: t, bins: sign * bins, state: moved, rate: loss / held})
				left -= bins
			}
		}
	}
	slices.SortStableFunc(lots, func(a, b lot) int { return cmp.Compare(a.rate, b.rate) })
	return lots, true
}

// replacing returns how many bins of a type hold as much as one of any type, and all of the mix that may be taken away.
func replacing(m Limits, holds, mix []int64, binType int) int64 {
	if holds[binType] == 0 {
		return 0
	}
	held := arith.Widen(slices.Max(holds))
	for t, bins := range mix {
		if t != binType {
			held = held.Add(arith.Product(bins-m.Least[t], holds[t]))
		}
	}
	return held.CeilDiv(holds[binType])
}

// apply merges the states with those that take one more lot. It keeps those that
// no other matches for less, and that the later lots could bring under the best.
func (c *Mixer) apply(lots []lot, at int) {
	l := &lots[at]
	// What a state lacks or has over must be made up by later lots, or else be wasted at the pivot's rate.
	rate := c.pivotCost
	if at+1 < len(lots) {
		rate = min(rate, lots[at+1].rate)
	}
	without, with, merged := c.states, c.states, c.spare[:0]
	cheapest := int64(Impossible)
	for len(without)+len(with) > 0 {
		var s state
		changed := len(with) > 0 && (len(without) == 0 || with[0].over+l.over > without[0].over)
		if changed {
			s = state{with[0].over + l.over, with[0].cost + l.cost, with[0].loss + l.loss, with[0].last}
			with = with[1:]
		} else {
			s, without = without[0], without[1:]
		}
		if s.cost >= cheapest {
			continue
		}
		cheapest = s.cost
		spare := c.budget() - s.loss
		if spare < 0 || arith.Widen(spare).Less(arith.Product(rate, max(s.over, -s.over))) {
			continue
		}
		if changed {
			c.changes = append(c.changes, change{int32(at), s.last})
			s.last = int32(len(c.changes) - 1)
		}
		if s.over >= 0 && s.cost < c.best {
			c.best, c.bestChange = s.cost, s.last
		}
		merged = append(merged, s)
	}
	c.states, c.spare = merged, c.states
}
