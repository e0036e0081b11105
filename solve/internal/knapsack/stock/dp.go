package stock

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/binstep/binstep/solve/internal/core/arith"
	"github.com/binstep/binstep/solve/internal/core/pack"
)

// The limits of CountDP. Together they keep each of its products within 63 bits.
const (
	contentBits = 27      // Larger contents are scaled down and rounded up, which can only weaken a bound.
	mostCost    = 1 << 24 // The cost of one bin.
	mostBins    = 1 << 10 // The bins of one type that may be added or removed.
	mostMoves   = 2000    // The 0-1 items of the binary splits.
)

// CountDP is a dynamic program for the cheapest bin counts, after Pisinger's expanding core. It is for stock whose
// cost is nearly proportional to capacity, where Limits.Cheapest would meet the same totals again and again.
//
// It starts from the greedy counts, which stop just short of the total at the break type, and adds or removes bins.
// Reduced costs are relative to the break type's cost per unit, and are multiplied by its content to be whole.
type CountDP struct {
	// States is the number of states that the last call of Cheapest made.
	States int

	breakCost, breakContent int64
	// fractionalCost is the cost of the fraction of a bin that the greedy counts lack, times breakContent.
	fractionalCost int64
	// best is the least known extra cost that holds the total. bestChange is the last change on the way to it.
	best       int64
	bestChange int32
	states     []state
	spare      []state
	changes    []change
}

// state is the greedy counts after some moves. excess is its content less the total, and cost is its extra cost.
type state struct {
	excess, cost, reducedCost int64
	last                      int32
}

// change is one move in a linked list. earlier is the index of the change before it, or unchanged.
type change struct{ move, earlier int32 }

const unchanged = -1

// move is a 0-1 item of the binary split: it adds some bins of one type, or removes them if bins is negative.
type move struct {
	binType int
	bins    int64
	state
	// rate is the reduced cost per unit of content, rounded down.
	rate int64
}

// Cheapest returns a lower bound on the cost of holding a total, and the cheapest bin counts that it finds below
// limit, or nil. The counts cost exactly the bound, unless the states run out: the bound is then Limits.Bound.
func (dp *CountDP) Cheapest(l Limits, contents []int64, total arith.Wide, limit int64, states int) (int64, []int64) {
	dp.States = 0
	bound := l.Bound(contents, total)
	contents, needed := coarsened(contents, total)
	greedy, breakType, shortfall := l.greedy(contents, needed)
	tooExpensive := slices.ContainsFunc(l.Types, func(t pack.BinType) bool { return t.Cost > mostCost })
	if bound >= limit || breakType < 0 || tooExpensive {
		return bound, nil
	}
	base := l.Cost(greedy)
	dp.breakCost, dp.breakContent = l.Types[breakType].Cost, contents[breakType]
	dp.changes, dp.bestChange = dp.changes[:0], unchanged
	dp.fractionalCost = shortfall * dp.breakCost
	dp.best = min(limit-base, dp.breakCost+1) // One more bin of the break type holds the total.
	moves, listed := dp.listMoves(l, contents, greedy)
	if base >= Impossible-2*mostCost || !listed {
		return bound, nil
	}
	dp.states = append(dp.states[:0], state{excess: -shortfall, last: unchanged})
	for i := 0; i < len(moves) && len(dp.states) > 0 && base+dp.best > bound; i++ {
		dp.States += len(dp.states)
		if dp.States > states {
			return bound, dp.bestCounts(greedy, moves)
		}
		dp.apply(moves, i)
	}
	return max(bound, base+dp.best), dp.bestCounts(greedy, moves)
}

// bestCounts applies the best moves to the greedy counts. It returns nil if no state held the total.
func (dp *CountDP) bestCounts(greedy []int64, moves []move) []int64 {
	if dp.bestChange == unchanged {
		return nil
	}
	for at := dp.bestChange; at != unchanged; at = dp.changes[at].earlier {
		mv := moves[dp.changes[at].move]
		greedy[mv.binType] += mv.bins
	}
	return greedy
}

// coarsened rescales the contents to at most contentBits bits, and the total with them. Both are rounded up.
func coarsened(contents []int64, total arith.Wide) ([]int64, int64) {
	unit := int64(1) << max(0, bits.Len64(uint64(slices.Max(contents)))-contentBits)
	coarse := make([]int64, len(contents))
	for t, content := range contents {
		coarse[t] = arith.CeilDiv(content, unit)
	}
	return coarse, total.CeilDiv(unit)
}

// greedy takes the bins that must be used, and then those of the least cost per unit, until one more bin
// would hold the total. That bin's type is the break type, which is −1 if there is no such bin.
func (l Limits) greedy(contents []int64, total int64) (counts []int64, breakType int, shortfall int64) {
	counts, shortfall = slices.Clone(l.Least), total-min(total, arith.Dot(l.Least, contents).Capped())
	for _, t := range l.byUnitCost(contents) {
		if shortfall == 0 {
			break
		}
		bins := min(l.Most[t]-l.Least[t], (shortfall-1)/contents[t])
		counts[t] += bins
		shortfall -= bins * contents[t]
		if counts[t] < l.Most[t] {
			return counts, t, shortfall
		}
	}
	return nil, -1, 0
}

// reducedCostLimit is the largest reduced cost with which a state can still beat the best one.
func (dp *CountDP) reducedCostLimit() int64 { return (dp.best-1)*dp.breakContent - dp.fractionalCost }

// listMoves makes a binary split of the bins that could be added or removed, sorted by rate. It fails on too many.
func (dp *CountDP) listMoves(l Limits, contents, greedy []int64) (moves []move, listed bool) {
	for t, content := range contents {
		for _, sign := range []int64{1, -1} {
			reducedCost := sign * (l.Types[t].Cost*dp.breakContent - content*dp.breakCost)
			left := greedy[t] - l.Least[t]
			if sign > 0 {
				// It never pays to add more bins than would replace all the others.
				left = min(l.Most[t]-greedy[t], binsToReplace(l, contents, greedy, t))
			}
			if reducedCost > 0 {
				left = min(left, dp.reducedCostLimit()/reducedCost)
			}
			if left > mostBins || len(moves) > mostMoves {
				return nil, false
			}
			for bins := range arith.BinarySplit(left) {
				added := sign * bins
				effect := state{excess: added * content, cost: added * l.Types[t].Cost, reducedCost: bins * reducedCost}
				moves = append(moves, move{binType: t, bins: added, state: effect, rate: reducedCost / content})
			}
		}
	}
	slices.SortStableFunc(moves, func(a, b move) int { return cmp.Compare(a.rate, b.rate) })
	return moves, true
}

// binsToReplace returns how many bins of a type hold as much as all the other removable bins, plus the largest bin.
func binsToReplace(l Limits, contents, counts []int64, binType int) int64 {
	if contents[binType] == 0 {
		return 0
	}
	content := arith.Widen(slices.Max(contents))
	for t, bins := range counts {
		if t != binType {
			content = content.Add(arith.Product(bins-l.Least[t], contents[t]))
		}
	}
	return content.CeilDiv(contents[binType])
}

// apply merges the states with their copies that also make one more move. It drops the states that are
// dominated, and those that the later moves cannot make cheaper than the best.
func (dp *CountDP) apply(moves []move, at int) {
	mv := &moves[at]
	// Later moves must cancel a state's excess or shortfall, or else it is paid for at the break type's rate.
	rate := dp.breakCost
	if at+1 < len(moves) {
		rate = min(rate, moves[at+1].rate)
	}
	without, with, merged := dp.states, dp.states, dp.spare[:0]
	cheapest := int64(Impossible)
	for len(without)+len(with) > 0 {
		var s state
		changed := len(with) > 0 && (len(without) == 0 || with[0].excess+mv.excess > without[0].excess)
		if changed {
			s, with = with[0], with[1:]
			s = state{s.excess + mv.excess, s.cost + mv.cost, s.reducedCost + mv.reducedCost, s.last}
		} else {
			s, without = without[0], without[1:]
		}
		if s.cost >= cheapest {
			continue
		}
		cheapest = s.cost
		spare := dp.reducedCostLimit() - s.reducedCost
		if spare < 0 || arith.Widen(spare).Less(arith.Product(rate, max(s.excess, -s.excess))) {
			continue
		}
		if changed {
			dp.changes = append(dp.changes, change{int32(at), s.last})
			s.last = int32(len(dp.changes) - 1)
		}
		if s.excess >= 0 && s.cost < dp.best {
			dp.best, dp.bestChange = s.cost, s.last
		}
		merged = append(merged, s)
	}
	dp.states, dp.spare = merged, dp.states
}
